package org.harvestatlas.model.r;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.harvestatlas.model.r.Value.Closure;
import org.harvestatlas.model.r.Value.Unknown;
import org.harvestatlas.model.r.Value.Vector;

/**
 * What a script hands to a solver of deSolve, rootSolve, simecol, phaseR, deBif or grind.
 *
 * @param solver its name; empty if the script has no call
 * @param function the model, or what stands in its place
 * @param arguments matched to the solver's leading ones; {@link SolverOptions} reads the rest
 * @param namesAreDefault whether the states' names are the solver's own, and not the script's
 * @param line of the call, or 0 if the script has none
 */
record SolverCall(
    String solver,
    Value function,
    Value state,
    Value parameters,
    Arguments arguments,
    boolean namesAreDefault,
    int line) {
  private enum Family {
    DESOLVE("func", "y", "parms"),
    PHASER("deriv", "y0", "parameters"),
    DEBIF("model", "state", "parms"),
    GRIND("odes", "state", "parms"),
    SIMECOL("main", "init", "parms");

    private final String function;
    private final String state;
    private final String parameters;

    Family(String function, String state, String parameters) {
      this.function = function;
      this.state = state;
      this.parameters = parameters;
    }
  }

  /** Solvers with the same leading arguments. */
  private record Signature(Family family, String solvers, String formals) {}

  private static final List<Signature> SIGNATURES =
      List.of(
          new Signature(Family.DESOLVE, "ode steady", "y times func parms method ..."),
          new Signature(Family.DESOLVE, "dede", "y times func parms method control ..."),
          new Signature(
              Family.DESOLVE,
              "rk",
              "y times func parms rtol atol verbose tcrit hmin hmax hini ynames method ..."),
          new Signature(
              Family.DESOLVE,
              "ode.1D",
              "y times func parms nspec dimens method names bandwidth restructure ..."),
          new Signature(
              Family.DESOLVE,
              "ode.band",
              "y times func parms nspec dimens bandup banddown method names ..."),
          new Signature(
              Family.DESOLVE,
              "lsoda lsodar lsode lsodes vode daspk radau rk4 euler runsteady stode stodes",
              "y times func parms ..."),
          new Signature(
              Family.PHASER, "flowField nullclines", "deriv xlim ylim parameters system ..."),
          new Signature(
              Family.PHASER, "phasePlaneAnalysis", "deriv xlim ylim tend parameters system ..."),
          new Signature(Family.PHASER, "trajectory", "deriv y0 n tlim tstep parameters system ..."),
          new Signature(Family.PHASER, "numericalSolution", "deriv y0 tlim tstep parameters ..."),
          new Signature(Family.PHASER, "stability", "deriv ystar parameters system ..."),
          new Signature(Family.PHASER, "findEquilibrium drawManifolds", "deriv y0 parameters ..."),
          new Signature(Family.PHASER, "phasePortrait", "deriv ylim ystep parameters ..."),
          new Signature(Family.DEBIF, "phaseplane bifurcation", "model state parms ..."),
          new Signature(Family.GRIND, "run", "tmax tstep state parms odes ..."),
          new Signature(Family.GRIND, "newton continue", "state parms odes ..."),
          new Signature(
              Family.GRIND,
              "plane",
              "xmin xmax ymin ymax xlab ylab log npixels state parms odes ..."),
          new Signature(Family.SIMECOL, "sim", "... main init parms"));

  private static final Map<String, Signature> BY_NAME = byName();

  static final Set<String> SOLVERS = BY_NAME.keySet();

  private static Map<String, Signature> byName() {
    Map<String, Signature> all = new HashMap<>();
    SIGNATURES.forEach(
        signature -> words(signature.solvers()).forEach(name -> all.put(name, signature)));
    return Map.copyOf(all);
  }

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  /** The call, if it is a solver's. */
  static Optional<SolverCall> of(
      String name, Vector given, Function<String, Value> variables, int line) {
    Signature signature = BY_NAME.get(name);
    if (signature == null) {
      return Optional.empty();
    }
    Family family = signature.family();
    if (family == Family.SIMECOL && (given.size() == 0 || !Simecol.isModel(given.get(0)))) {
      return Optional.empty();
    }
    Arguments arguments =
        new Arguments(
            family == Family.SIMECOL ? Simecol.slotsAndOptions(given) : given,
            words(signature.formals()));
    // Grind falls back on the variables model, s and p.
    boolean grind = family == Family.GRIND;
    Value absent = new Unknown("the solver is given no such argument", line);
    Value function =
        arguments.find(family.function).orElseGet(() -> grind ? variables.apply("model") : absent);
    Value state =
        arguments.find(family.state).orElseGet(() -> grind ? variables.apply("s") : absent);
    Value parameters =
        arguments
            .find(family.parameters)
            .orElseGet(() -> grind ? variables.apply("p") : Vector.NULL);
    if (family != Family.DESOLVE && !(function instanceof Closure)) {
      return Optional.empty();
    }
    SolverCall call = new SolverCall(name, function, state, parameters, arguments, false, line);
    return Optional.of(
        family == Family.PHASER ? call.inPhasePlane(name.equals("phasePortrait")) : call);
  }

  /** Stands for the call in a script that has none. */
  static SolverCall none(Value function, Value state, Value parameters) {
    return new SolverCall(
        "", function, state, parameters, new Arguments(Vector.NULL, List.of()), false, 0);
  }

  /** Whether the solver is known to hand the function whatever arguments it does not take. */
  static boolean passesArgumentsOn(String solver) {
    Signature signature = BY_NAME.get(solver);
    return signature != null && signature.family() == Family.DESOLVE;
  }

  boolean passesArgumentsOn() {
    return passesArgumentsOn(solver);
  }

  /** phaseR names the states itself, and takes a vector of starts for a model of one state. */
  private SolverCall inPhasePlane(boolean onLine) {
    boolean one =
        onLine || arguments.find("system").flatMap(Value::string).equals(Optional.of("one.dim"));
    List<String> names = one ? List.of("y") : List.of("x", "y");
    Value start =
        state instanceof Vector vector && vector.size() == names.size()
            ? vector
            : new Unknown("no start", line);
    Optional<Value> given = arguments.dots().find("state.names").filter(Vector.class::isInstance);
    Vector named =
        BaseFunctions.setNames(
            start, given.orElse(Vector.of(names.stream().<Value>map(Value.Text::new).toList())));
    return new SolverCall(solver, function, named, parameters, arguments, given.isEmpty(), line);
  }

  SolverCall withState(Value other) {
    return new SolverCall(solver, function, other, parameters, arguments, namesAreDefault, line);
  }
}
