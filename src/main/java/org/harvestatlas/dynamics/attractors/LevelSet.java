package org.harvestatlas.dynamics.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.Spectrum;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.Parameter;
import org.harvestatlas.model.structure.Batch;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.StateSet;
import org.harvestatlas.model.syntax.Expression;

/**
 * A model with conserved totals, held to the values that its start gives them. Each total's deficit
 * is added to the rates (Baumgarte's stabilisation, 1972). On the level set nothing changes, and
 * off it orbits are drawn back, so its equilibria and cycles are isolated and every solver applies.
 */
final class LevelSet {
  /** A deficit decays this many times faster than the natural rate. */
  private static final double SPEED = 7.3;

  /** A state whose total is off by more than this share is not on the level set. */
  private static final double ON_LEVEL = 1e-5;

  /** An exponent within this share of the deficit's decay is taken to be that decay. */
  private static final double SAME_RATE = 1e-2;

  /** For each total: its pivot, and the states that it weighs. */
  record Shape(List<Integer> pivots, List<StateSet> supports) {
    static Shape of(List<ConservedTotals.Total> totals) {
      return new Shape(
          totals.stream().map(ConservedTotals.Total::pivot).toList(),
          totals.stream()
              .map(total -> StateSet.where(total.weights().length, i -> total.weights()[i] != 0))
              .toList());
    }
  }

  private final Equations equations;
  private final List<ConservedTotals.Total> totals;
  private final double[] start;
  private final double decay;

  LevelSet(Batch batch, int lane, List<ConservedTotals.Total> totals, double[] start) {
    equations = batch.equations();
    this.totals = totals;
    this.start = start;
    decay = equations.isDiscrete() ? 1 : SPEED * batch.scales().rate(lane);
  }

  /** The model with the deficits. Its new parameters are those that {@link #parameters} gives. */
  static Model stabilised(Equations equations, Shape shape) {
    Model model = equations.model();
    List<Parameter> parameters = new ArrayList<>(model.parameters());
    // No model can spell these names.
    Supplier<Expression> next =
        () -> {
          parameters.add(Parameter.unbounded("#" + parameters.size(), 0));
          return new Expression.Name("#" + (parameters.size() - 1));
        };
    List<Model.State> states = new ArrayList<>(model.states());
    for (int t = 0; t < shape.pivots().size(); t++) {
      int[] members = shape.supports().get(t).members();
      Expression deficit = next.get();
      for (int i : members) {
        deficit =
            new Expression.Binary(
                Expression.Operator.SUBTRACT,
                deficit,
                times(next.get(), new Expression.Name(states.get(i).name())));
      }
      for (int i : corrected(equations, shape.pivots().get(t), members)) {
        Model.State state = states.get(i);
        Expression pull = times(next.get(), deficit);
        // In proportion to a multiplicative state, so that its absence still lasts.
        pull = equations.multiplicative(i) ? times(new Expression.Name(state.name()), pull) : pull;
        states.set(
            i,
            new Model.State(
                state.name(), new Expression.Binary(Expression.Operator.ADD, state.rate(), pull)));
      }
    }
    return model.withEquations(states, parameters);
  }

  private static int[] corrected(Equations equations, int pivot, int[] members) {
    return equations.multiplicative(pivot) ? members : new int[] {pivot};
  }

  private static Expression times(Expression a, Expression b) {
    return new Expression.Binary(Expression.Operator.MULTIPLY, a, b);
  }

  /** A point's parameters, followed by those that {@link #stabilised} adds. */
  double[] parameters(double[] point) {
    DoubleStream.Builder values = DoubleStream.builder();
    Arrays.stream(point).forEach(values::add);
    for (ConservedTotals.Total total : totals) {
      double[] weights = total.weights();
      int[] members = IntStream.range(0, weights.length).filter(i -> weights[i] != 0).toArray();
      values.add(total.at(i -> start[i]));
      Arrays.stream(members).forEach(i -> values.add(weights[i]));
      double size = total.sizeAt(start) > 0 ? total.sizeAt(start) : 1;
      for (int i : corrected(equations, total.pivot(), members)) {
        values.add(equations.multiplicative(i) ? Math.copySign(decay / size, weights[i]) : decay);
      }
    }
    return values.build().toArray();
  }

  /** The portrait of the stabilised model, less all that the stabilisation added to it. */
  PhasePortrait restrict(PhasePortrait stabilised) {
    List<Equilibrium> equilibria =
        stabilised.equilibria().stream()
            .filter(e -> isOnLevel(e::measure))
            .map(this::restrict)
            .toList();
    Attractor main = stabilised.main();
    return new PhasePortrait(
        stabilised.reason(),
        equilibria,
        stabilised.attractors().stream()
            .filter(a -> isOnLevel(a::mean))
            .map(this::restrict)
            .toList(),
        main == null ? null : restrict(main),
        stabilised.steps());
  }

  private boolean isOnLevel(IntToDoubleFunction mean) {
    return totals.stream()
        .allMatch(
            total ->
                Math.abs(total.at(mean) - total.at(i -> start[i]))
                    <= ON_LEVEL * total.sizeAt(start));
  }

  private Equilibrium restrict(Equilibrium equilibrium) {
    Equilibrium restricted = equilibrium;
    for (int t = 0; t < totals.size(); t++) {
      restricted =
          restricted.withoutGrowthRate(
              equations.isDiscrete() ? Spectrum.LEAST_LOG_MULTIPLIER : -decay);
    }
    return restricted;
  }

  private Attractor restrict(Attractor attractor) {
    if (attractor instanceof Attractor.Moving moving) {
      // The cycle's own exponent is then hidden behind that of the deficit.
      boolean hidden =
          !equations.isDiscrete() && Math.abs(moving.lyapunov() / decay + 1) < SAME_RATE;
      return hidden
          ? new Attractor.Moving(moving.motion().with(Recurrence.Stability.UNKNOWN), moving.lost())
          : moving;
    }
    return new Attractor.Steady(restrict(((Attractor.Steady) attractor).equilibrium()));
  }
}
