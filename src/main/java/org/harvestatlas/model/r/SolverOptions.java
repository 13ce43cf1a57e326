package org.harvestatlas.model.r;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.harvestatlas.input.Names;
import org.harvestatlas.model.r.RModel.Stepping;
import org.harvestatlas.model.r.Value.Closure;
import org.harvestatlas.model.r.Value.Real;
import org.harvestatlas.model.r.Value.Unknown;
import org.harvestatlas.model.r.Value.Vector;
import org.harvestatlas.model.r.syntax.NotUnderstood;

/** A solver call's further arguments: its method, the options it takes, and what it passes on. */
final class SolverOptions {
  private static final String COMPILED =
      " dllname initfunc initpar rpar ipar nout outnames forcings initforc fcontrol";
  private static final String STEPS = " verbose tcrit hmin hmax hini ynames ";
  private static final String ROOTS = " rootfunc verbose nroot tcrit hmin hmax hini ynames ";
  private static final String BANDS = " bandup banddown maxsteps" + COMPILED;
  private static final String EVENTS = " events lags";

  /** Each solver's arguments after {@code parms}, in order, as in deSolve 1.34 and rootSolve. */
  private static final Map<String, String> OPTIONS =
      Map.ofEntries(
          Map.entry(
              "lsoda", "rtol atol jacfunc jactype" + ROOTS + "maxordn maxords" + BANDS + EVENTS),
          Map.entry("lsode", "rtol atol jacfunc jactype mf" + ROOTS + "maxord" + BANDS + EVENTS),
          Map.entry(
              "lsodes",
              "rtol atol jacvec sparsetype nnz inz"
                  + (ROOTS + "maxord maxsteps lrw liw" + COMPILED + EVENTS)),
          Map.entry("vode", "rtol atol jacfunc jactype mf" + STEPS + "maxord" + BANDS + EVENTS),
          Map.entry(
              "daspk",
              "nind dy res nalg rtol atol jacfunc jacres jactype mass estini"
                  + (STEPS + "maxord" + BANDS + EVENTS)),
          Map.entry(
              "radau",
              "nind rtol atol jacfunc jactype mass massup massdown rootfunc verbose nroot hmax hini"
                  + (" ynames" + BANDS + EVENTS)),
          Map.entry("rk", "rtol atol" + STEPS + "method maxsteps" + COMPILED + " events"),
          Map.entry("euler", "verbose ynames" + COMPILED),
          Map.entry("iteration", "hini verbose ynames" + COMPILED),
          Map.entry(
              "runsteady", "stol rtol atol jacfunc jactype mf" + STEPS + "maxord" + BANDS + EVENTS),
          Map.entry(
              "stode",
              "rtol atol ctol jacfunc jactype verbose bandup banddown positive maxiter ynames"
                  + COMPILED),
          Map.entry(
              "stodes",
              "rtol atol ctol sparsetype verbose nnz inz lrw ngp positive maxiter ynames"
                  + (COMPILED + " spmethod control")));

  /** The methods that a call can name, and the solver that takes each one's options. */
  private static final Map<String, String> METHODS = methods();

  /** Steps that differ by less are taken as equal, since {@code seq} rounds. */
  private static final double SLACK = 1e-9;

  /** The arguments that reach the model's function. */
  final Vector extras;

  final Stepping stepping;

  /** Each says what was left out or read in R's way, and is about the line of the call. */
  final List<String> notices = new ArrayList<>();

  private final SolverCall call;
  private final Arguments options;

  /** Reads the arguments, or ends with what cannot be followed. */
  SolverOptions(SolverCall call) {
    this.call = call;
    Arguments given = call.arguments();
    Optional<Value> chosen =
        Stream.of("method", "solver")
            .flatMap(name -> given.find(name).or(() -> given.dots().find(name)).stream())
            .filter(value -> !value.equals(Vector.NULL))
            .findFirst()
            .filter(value -> !call.passesArgumentsOn() || given.find("method").isPresent());
    String method = chosen.map(SolverOptions::method).orElse(call.solver());
    String taken = OPTIONS.get(optionsOf(method, chosen.isPresent()));
    // Other packages have arguments of their own, and pick out the solver's by their full names.
    String formals = call.passesArgumentsOn() ? taken + " ..." : "... " + taken;
    options = new Arguments(given.dots(), List.of(formals.split(" ", -1)));
    extras = call.passesArgumentsOn() ? options.dots() : Vector.NULL;
    checkOptions();
    checkNames();
    if (chosen.isPresent() && method.isEmpty()) {
      stepping = new Stepping.Unread(whyUnread(chosen.orElseThrow()), call.line());
    } else if (method.equals("euler")) {
      stepping = euler();
    } else if (method.equals("iteration")) {
      stepping = new Stepping.Iteration();
    } else {
      stepping = new Stepping.Rates();
      if (chosen.isPresent() || method.equals("rk4")) {
        notices.add(
            "the method %s is not copied: the rates are solved in continuous time."
                .formatted(Names.quote(method)));
      }
    }
  }

  private static Map<String, String> methods() {
    Map<String, String> methods = new HashMap<>();
    Stream.of(
            "lsoda lsodar",
            "lsode bdf bdf_d adams impAdams impAdams_d",
            "rk euler rk2 rk4 rk23 rk23bs rk34f rk45f rk45ck rk45e rk45dp6 rk45dp7 rk78dp rk78f"
                + " irk3r irk5r irk4hh irk6kb irk4l irk6l ode23 ode45",
            "lsodes",
            "vode",
            "daspk",
            "radau",
            "iteration",
            "runsteady",
            "stode",
            "stodes")
        .map(group -> List.of(group.split(" ", -1)))
        .forEach(group -> group.forEach(method -> methods.put(method, group.get(0))));
    return Map.copyOf(methods);
  }

  /** The functions euler and rk4 have fewer options than the methods of those names. */
  private String optionsOf(String method, boolean chosen) {
    if (call.solver().equals("rk")) {
      return "rk";
    }
    if (!chosen && method.matches("euler|rk4")) {
      return "euler";
    }
    return METHODS.getOrDefault(method, method.equals("steady") ? "stode" : "lsoda");
  }

  /** The method that a string, its start or a solver's function names; or else nothing. */
  private static String method(Value value) {
    String written = value.string().or(() -> Evaluator.undefinedName(value)).orElse("");
    List<String> started =
        METHODS.keySet().stream()
            .filter(name -> value.string().isPresent() && name.startsWith(written))
            .toList();
    return METHODS.containsKey(written) ? written : started.size() == 1 ? started.get(0) : "";
  }

  private String whyUnread(Value method) {
    String written = call.arguments().written().getOrDefault("method", "method");
    if (!written.equals("method") && !written.isEmpty()) {
      return "R takes the argument " + Names.quote(written) + " for it";
    }
    return method instanceof Unknown cause
        ? cause.reason() + ", on line " + cause.line()
        : "it is not one that deSolve has";
  }

  /** An option of the solver's own. */
  private Optional<Value> own(String name) {
    return call.arguments().find(name).or(() -> options.find(name));
  }

  /** That, or an option of a package that calls the solver. */
  private Optional<Value> option(String name) {
    return own(name).or(() -> options.dots().find(name));
  }

  /** Whether the function sees the names of the states. */
  boolean namesStates() {
    return own("ynames").map(value -> value.real().value() != 0).orElse(true);
  }

  private void checkOptions() {
    for (String name : List.of("events", "event", "after", "mass", "res", "initfunc", "inputs")) {
      if (isSet(name)) {
        throw new NotUnderstood(
            "the solver's %s is not supported: states cannot jump at events, or follow anything but their function"
                .formatted(Names.quote(name)));
      }
    }
    if (isSet("rootfunc")) {
      notices.add(
          "the solver's 'rootfunc' is left out. R stops at its root, and here the states go on to their long-run behaviour.");
    }
  }

  /** An argument that is the function's own, by its name, must not be lost on the way to it. */
  private void checkNames() {
    List<String> formals = ((Closure) call.function()).formals();
    List<String> own = formals.subList(Math.min(3, formals.size()), formals.size());
    if (!call.passesArgumentsOn()) {
      for (String name : own) {
        if (call.arguments().dots().names().contains(name)) {
          throw new NotUnderstood(
              "reading cannot tell whether %s passes %s on to the function"
                  .formatted(call.solver(), Names.quote(name)));
        }
      }
      return;
    }
    for (Arguments solver : List.of(call.arguments(), options)) {
      solver
          .written()
          .forEach(
              (option, written) -> {
                boolean shortened = !written.isEmpty() && !written.equals(option);
                if (own.stream().anyMatch(one -> !written.isEmpty() && one.startsWith(written))
                    || (shortened && formals.contains(Arguments.DOTS))) {
                  notices.add(
                      "R gives the argument %s to the solver, as its %s, and not to the function. If that is not meant, rename it."
                          .formatted(Names.quote(written), Names.quote(option)));
                }
              });
    }
  }

  /** NULL and FALSE leave an option off. An argument of the function's own is no option. */
  private boolean isSet(String name) {
    boolean extra =
        ((Closure) call.function()).formals().contains(name) && extras.find(name).isPresent();
    return !extra
        && option(name)
            .filter(
                value ->
                    !(value instanceof Vector vector)
                        || !vector.items().stream().allMatch(SolverOptions::isFalse))
            .isPresent();
  }

  private static boolean isFalse(Value item) {
    return item instanceof Real real && real.logical() && real.value() == 0;
  }

  /** deSolve steps from each of the times to the next, in pieces of hini if that is given. */
  private Stepping euler() {
    double most =
        Stream.of("hini", "hmax")
            .flatMap(name -> own(name).stream())
            .filter(value -> !value.equals(Vector.NULL))
            .findFirst()
            .map(SolverOptions::number)
            .filter(step -> step != 0)
            .orElse(Double.POSITIVE_INFINITY);
    DoubleSummaryStatistics steps = new DoubleSummaryStatistics();
    for (double interval : intervals()) {
      steps.accept(Math.min(interval, most));
      if (interval > most && Math.abs(Math.IEEEremainder(interval, most)) > SLACK * interval) {
        steps.accept(interval % most);
      }
    }
    double step = steps.getMax();
    boolean even = step > 0 && step - steps.getMin() <= SLACK * step;
    step = Math.abs(step - Math.rint(step)) <= SLACK * step ? Math.rint(step) : step;
    return new Stepping.Euler(even ? step : Double.NaN, most < 1 || step < 1, call.line());
  }

  /** Between the times of the output. NaN stands for any that cannot be read. */
  private List<Double> intervals() {
    Optional<Value> given = option("times").filter(value -> !value.equals(Vector.NULL));
    if (given.isEmpty() && call.solver().equals("run")) {
      return List.of(option("tstep").map(SolverOptions::number).orElse(1.0));
    }
    if (!(given.orElse(Vector.NULL) instanceof Vector times) || times.size() < 2) {
      return List.of(Double.NaN);
    }
    if (call.solver().equals("sim") && times.find("by").isPresent()) {
      return List.of(number(times.find("by").get()));
    }
    List<Value> items = times.items();
    int known = Sequences.isRest(items.get(items.size() - 1)) ? items.size() - 1 : items.size();
    List<Double> intervals = new ArrayList<>();
    for (int i = 1; i < known; i++) {
      intervals.add(number(items.get(i)) - number(items.get(i - 1)));
    }
    return intervals;
  }

  private static double number(Value value) {
    return Value.lone(value) instanceof Real real ? real.value() : Double.NaN;
  }
}
