package org.harvestatlas.model.r;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.harvestatlas.input.Limits;
import org.harvestatlas.input.Names;
import org.harvestatlas.input.Place;
import org.harvestatlas.model.r.Symbols.Role;
import org.harvestatlas.model.r.Symbols.Symbol;
import org.harvestatlas.model.r.Value.Closure;
import org.harvestatlas.model.r.Value.Real;
import org.harvestatlas.model.r.Value.Unknown;
import org.harvestatlas.model.r.Value.Vector;
import org.harvestatlas.model.r.syntax.NotUnderstood;
import org.harvestatlas.model.syntax.Expression;
import org.jspecify.annotations.Nullable;

/** The model's function, followed once with symbols for the time, states and parameters. */
final class RateFunction {
  /** The ways in which the rate of N is named: dN, d_N, dNdt, dN.dt and the like. */
  private static final Pattern RATE_NAME =
      Pattern.compile("(?:dt(?=[A-Z])|[dD][._]?)(.+?)(?:[._]?d[._]?[tT])?");

  final int line;
  final Symbols symbols;
  final List<Symbol> states = new ArrayList<>();

  /** In the states' order. */
  final List<Real> rates = new ArrayList<>();

  /** Why the function's result cannot be used, if it cannot. */
  private @Nullable Unknown fault;

  /** How many rates came back, or 0 if that is not known. */
  private int returned;

  private RateFunction(Evaluator evaluator, SolverOptions options, SolverCall call) {
    Closure function = (Closure) call.function();
    symbols = new Symbols(evaluator.budget, evaluator.environments.global);
    line = function.definition().line();
    evaluator.budget.moveTo(line);
    try {
      Vector arguments = arguments(function.formals(), call, options);
      takeRates(evaluator.using(symbols, () -> evaluator.apply(function, arguments)));
    } catch (NotUnderstood e) {
      fault = Unknown.of(e, line);
    }
  }

  /** Follows a call's function, or refuses it with the line that is not understood. */
  static RateFunction of(
      Evaluator evaluator,
      SolverCall call,
      SolverOptions options,
      Place file,
      List<String> notices) {
    boolean statesKnown =
        call.state() instanceof Vector vector && vector.gap().isEmpty() && vector.size() > 0;
    if (statesKnown && call.state().vector().size() > Limits.STATES) {
      throw file.onLine(call.line())
          .error(
              "the model has %d states, and the limit is %d. Use fewer."
                  .formatted(call.state().vector().size(), Limits.STATES));
    }
    RateFunction followed =
        statesKnown
            ? new RateFunction(evaluator, options, call)
            : withUnknownStates(evaluator, options, call);
    if (followed.fault != null) {
      throw RScript.refusal(followed.fault, file);
    }
    followed.symbols.remembered.forEach(
        (name, line) -> {
          throw RScript.refusal(
              new Unknown(
                  "the function remembers " + Names.quote(name) + " from one call to the next",
                  line),
              file);
        });
    if (!statesKnown) {
      notices.add(
          "%s: no initial values could be read, so the states are taken from the function itself."
              .formatted(file.onLine(followed.line)));
    }
    return followed;
  }

  /**
   * There are as many states as rates. They go by position, or else N is what dN is the rate of.
   */
  private static RateFunction withUnknownStates(
      Evaluator evaluator, SolverOptions options, SolverCall call) {
    Unknown noStart = new Unknown("no start", call.line());
    IntFunction<Vector> start = size -> Vector.of(Collections.nCopies(size, noStart));
    RateFunction byPosition = new RateFunction(evaluator, options, call.withState(start.apply(1)));
    for (int size = 2; size <= Limits.STATES && byPosition.fault != null; size++) {
      RateFunction next = new RateFunction(evaluator, options, call.withState(start.apply(size)));
      byPosition =
          next.returned == size || byPosition.returned != byPosition.states.size()
              ? next
              : byPosition;
    }
    if (byPosition.fault != null) {
      return byPosition;
    }
    Set<Symbol> used = byPosition.used();
    if (byPosition.states.stream().anyMatch(used::contains)) {
      return byPosition;
    }
    List<String> free =
        used.stream()
            .filter(one -> one.role == Role.PARAMETER && !one.passed)
            .map(one -> one.name)
            .toList();
    List<String> names = new ArrayList<>();
    for (int i = 0; i < byPosition.rates.size(); i++) {
      byPosition
          .stateNamedBy(i)
          .filter(free::contains)
          .filter(name -> !names.contains(name))
          .ifPresent(names::add);
    }
    if (names.size() == byPosition.rates.size()) {
      return new RateFunction(
          evaluator, options, call.withState(start.apply(names.size()).withNames(names)));
    }
    byPosition.fault =
        new Unknown(
            "the names of the states are not known, since no solver is given a vector such as c(N = 1, P = 1) that can be read",
            call.line() > 0 ? call.line() : byPosition.line);
    return byPosition;
  }

  private Vector arguments(List<String> formals, SolverCall call, SolverOptions options) {
    if (formals.size() < 3 && !formals.contains(Arguments.DOTS)) {
      throw new NotUnderstood("a model's function takes the time, the states and the parameters");
    }
    Vector extras = options.extras;
    List<String> names = new ArrayList<>(List.of("", "", ""));
    names.addAll(extras.names());
    List<String> labels = labels(formals, names, call.line());
    Vector states = states(call, labels.get(1));
    List<Value> values = new ArrayList<>();
    values.add(Vector.of(new Real(new Expression.Name(Symbols.TIME), Double.NaN, false)));
    values.add(options.namesStates() ? states : states.withoutNames());
    values.add(symbols.parameters(labels.get(2), call.parameters(), true));
    for (int i = 0; i < extras.size(); i++) {
      values.add(symbols.parameters(labels.get(3 + i), extras.get(i), false));
    }
    return new Vector(values, names, true);
  }

  /** What the function calls each argument. One that goes to its dots keeps the name it has. */
  private static List<String> labels(List<String> formals, List<String> names, int line) {
    Arguments matched;
    try {
      matched =
          new Arguments(
              new Vector(Collections.nCopies(names.size(), Vector.NULL), names, true), formals);
    } catch (NotUnderstood e) {
      throw new NotUnderstood(
          "the solver passes on what the function does not take: " + e.reason(), line);
    }
    List<String> labels = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String label = matched.target(i).isEmpty() ? names.get(i) : matched.target(i);
      labels.add(!label.isEmpty() ? label : i == 1 ? "y" : "p");
    }
    return labels;
  }

  private Vector states(SolverCall call, String formal) {
    Vector start = Arithmetic.numbers(call.state());
    for (int i = 0; i < start.size(); i++) {
      String given = start.names().get(i);
      String byPosition = start.size() == 1 ? formal : formal + (i + 1);
      boolean unnamed = given.isEmpty() || (call.namesAreDefault() && start.size() == 1);
      Symbol state =
          symbols.add(Role.STATE, unnamed ? byPosition : given, start.items().get(i), call.line());
      state.named = !given.isEmpty() && !call.namesAreDefault();
      states.add(state);
    }
    return start.withItems(states.stream().<Value>map(Symbol::reference).toList());
  }

  private void takeRates(Value result) {
    Vector list = result.vector();
    if (!list.isList() || list.size() == 0) {
      list.whole().items().stream().filter(Unknown.class::isInstance).forEach(Value::real);
      throw new NotUnderstood(
          "the function must return its rates in a list, as in list(c(dN, dP))");
    }
    Vector vector = Arithmetic.numbers(list.get(0));
    returned = vector.size();
    vector.items().forEach(rate -> rates.add(rate.real()));
    if (returned != states.size()) {
      fault =
          new Unknown(
              "the function returns %d rate(s) for %d state(s), which R refuses too"
                  .formatted(returned, states.size()),
              line);
    }
  }

  /** The symbols that the rates depend on. */
  Set<Symbol> used() {
    return symbols.reachedFrom(rates.stream().map(Real::formula).toList());
  }

  /** The variable through which a rate is returned. */
  Optional<Symbol> variableOf(int rate) {
    return rates.get(rate).formula() instanceof Expression.Name name
        ? Optional.ofNullable(symbols.all.get(name.name()))
        : Optional.empty();
  }

  /** What a rate is named after: N for dN. */
  Optional<String> stateNamedBy(int rate) {
    return variableOf(rate)
        .map(variable -> RATE_NAME.matcher(variable.name))
        .filter(Matcher::matches)
        .map(name -> name.group(1));
  }
}
