package org.harvestatlas.model;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.harvestatlas.model.syntax.Expression;
import org.jspecify.annotations.Nullable;

/**
 * A checked system of equations: every name in an expression is a state, a parameter, or the time
 * of a season.
 *
 * @param effort the name of the parameter that policies vary
 * @param yield the catch per unit of time, or of one step if time is discrete
 * @param profit earned per unit of time, or in one step
 * @param fleets none, or two or more
 */
public record Model(
    String name,
    List<State> states,
    List<Parameter> parameters,
    List<Species> species,
    @Nullable String effort,
    @Nullable Expression yield,
    @Nullable Expression profit,
    List<Fleet> fleets,
    Time time,
    Notes notes) {

  /**
   * A quantity that changes in time.
   *
   * @param rate its rate of change or, if time is discrete, its value one step later
   */
  public record State(String name, Expression rate) {}

  /** A population whose presence decides the regime. */
  public record Species(String name, Expression abundance) {}

  /** An effort parameter that is chosen on its own, and what it catches. */
  public record Fleet(String effort, Expression caught) {}

  /**
   * What a model says about itself.
   *
   * @param labels what figures call a state; it may leave states out
   * @param initial where to start drawing an orbit, by state; it may leave states out. A negative
   *     value marks a state that is no population.
   */
  public record Notes(
      String about, String source, Map<String, Double> initial, Map<String, String> labels) {}

  /** Whether there is an effort to vary and a yield to maximise. */
  public boolean hasPolicies() {
    return effort != null && this.yield != null;
  }

  /** The positions of the fleets' efforts among the parameters. */
  public List<Integer> fleetEfforts() {
    return fleets.stream().map(fleet -> parameterIndex(fleet.effort())).toList();
  }

  /** The same model with another parameter as its effort. */
  public Model withEffort(String parameter) {
    return new Model(
        name, states, parameters, species, parameter, this.yield, profit, fleets, time, notes);
  }

  /** The same model with another formula as its yield. */
  public Model withYield(Expression formula) {
    return new Model(
        name, states, parameters, species, effort, formula, profit, fleets, time, notes);
  }

  /** The same model with other equations, which may use more parameters. */
  public Model withEquations(List<State> equations, List<Parameter> all) {
    return new Model(
        name, equations, all, species, effort, this.yield, profit, fleets, time, notes);
  }

  /** The same model with each of its formulas changed. */
  Model withFormulas(UnaryOperator<Expression> change) {
    return new Model(
        name,
        states.stream().map(one -> new State(one.name(), change.apply(one.rate()))).toList(),
        parameters,
        species.stream()
            .map(one -> new Species(one.name(), change.apply(one.abundance())))
            .toList(),
        effort,
        this.yield == null ? null : change.apply(this.yield),
        profit == null ? null : change.apply(profit),
        fleets.stream().map(one -> new Fleet(one.effort(), change.apply(one.caught()))).toList(),
        time instanceof Time.Seasonal seasonal
            ? new Time.Seasonal(change.apply(seasonal.length()))
            : time,
        notes);
  }

  /** The position of a parameter in {@link #parameters}, or -1. */
  public int parameterIndex(String parameter) {
    return parameters.stream().map(Parameter::name).toList().indexOf(parameter);
  }

  /** The position of a state in {@link #states}, or -1. */
  public int stateIndex(String state) {
    return states.stream().map(State::name).toList().indexOf(state);
  }
}
