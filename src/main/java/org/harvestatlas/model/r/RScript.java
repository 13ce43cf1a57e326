package org.harvestatlas.model.r;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.harvestatlas.input.InputException;
import org.harvestatlas.input.Names;
import org.harvestatlas.input.Place;
import org.harvestatlas.input.Typography;
import org.harvestatlas.model.r.Value.Closure;
import org.harvestatlas.model.r.Value.Unknown;
import org.harvestatlas.model.r.Value.Vector;
import org.harvestatlas.model.r.syntax.Code;
import org.harvestatlas.model.r.syntax.NotUnderstood;
import org.harvestatlas.model.r.syntax.RMarkdown;
import org.harvestatlas.model.r.syntax.RParser;
import org.jspecify.annotations.Nullable;

/** Finds the model in an R script: the function and values of its first solver call. */
public final class RScript {
  /** Ends the reading, with every variable as it is at the call. */
  private static final class Found extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient SolverCall call;

    Found(SolverCall call) {
      super(null, null, false, false);
      this.call = call;
    }
  }

  private static final Pattern TIME = Pattern.compile("(?i)t.?|t[ie].*|.*time.*");

  private final Place file;
  private final Optional<String> wanted;
  private final List<Code> statements;
  private final Evaluator evaluator;
  private final Frame global;
  private final List<Code.Invalid> skipped = new ArrayList<>();

  /** The lines of the solver calls that were given a function of the script's. */
  private final Set<Integer> readLines = new HashSet<>();

  /** Why the first solver that was given no readable function had none. */
  private @Nullable Unknown noFunction;

  private RScript(String code, Place file, Optional<String> wanted) {
    this.file = file;
    this.wanted = wanted;
    statements = RParser.statements(code, file);
    evaluator = new Evaluator(statements, new Budget(file), this::called);
    global = evaluator.environments.global;
  }

  /** Whether a file is R's, by its ending. */
  public static boolean isScript(String location) {
    return Names.fold(location).endsWith(".r") || isMarkdown(location);
  }

  private static boolean isMarkdown(String location) {
    return Stream.of(".rmd", ".qmd").anyMatch(Names.fold(location)::endsWith);
  }

  /**
   * The model in a script's text, or a refusal.
   *
   * @param function the name of the model's function, if the user has chosen one
   */
  public static RModel read(String text, String location, Optional<String> function) {
    List<String> lines = Typography.plainSpaces(text).lines().toList();
    Place file = Place.of(location);
    if (!isMarkdown(location)) {
      return new RScript(String.join("\n", lines), file, function).model();
    }
    RScript knitted = new RScript(RMarkdown.code(lines, false), file, function);
    boolean hasModel =
        knitted.statements.stream()
            .anyMatch(code -> code.calls(SolverCall.SOLVERS) || code instanceof Code.Invalid);
    return (hasModel ? knitted : new RScript(RMarkdown.code(lines, true), file, function)).model();
  }

  static InputException refusal(Unknown cause, Place file) {
    return file.onLine(cause.line())
        .error(
            cause.reason()
                + ". Change the script, or write the model's equations in a model file.");
  }

  private RModel model() {
    SolverCall call = firstCall().orElseGet(this::withoutCall);
    Closure function = (Closure) call.function();
    SolverOptions options;
    try {
      options = new SolverOptions(call);
    } catch (NotUnderstood e) {
      throw refusal(Unknown.of(e, call.line()), file);
    }
    List<String> notices = describe(function, call);
    options.notices.forEach(notice -> notices.add(file.onLine(call.line()) + ": " + notice));
    RateFunction rates = RateFunction.of(evaluator, call, options, file, notices);
    return ModelWriter.write(rates, options.stepping, file, notices);
  }

  private Optional<SolverCall> firstCall() {
    try {
      for (Code statement : statements) {
        if (statement instanceof Code.Invalid invalid) {
          skipped.add(invalid);
        }
        evaluator.control.body(statement, global);
      }
      // A function that wraps the solver may be meant for callers outside the script.
      for (Value value : List.copyOf(global.variables.values())) {
        if (value instanceof Closure wrapper && wrapper.definition().calls(SolverCall.SOLVERS)) {
          evaluator.budget.moveTo(wrapper.definition().line());
          evaluator.apply(wrapper, Vector.NULL);
        } else if (Simecol.isModel(value)) {
          called("sim", Vector.of(value), global, 0);
        }
      }
      return Optional.empty();
    } catch (Found found) {
      return Optional.of(found.call);
    } catch (NotUnderstood e) {
      throw refusal(Unknown.of(e, evaluator.budget.line()), file);
    }
  }

  private void called(String name, Vector arguments, Frame frame, int line) {
    SolverCall.of(name, arguments, variable -> evaluator.variable(variable, frame), line)
        .ifPresent(
            call -> {
              if (call.function() instanceof Closure function) {
                readLines.add(line);
                if (isWanted(function)) {
                  throw new Found(call);
                }
              } else if (noFunction == null) {
                noFunction =
                    call.function() instanceof Unknown cause
                        ? cause
                        : new Unknown("the model is compiled code", line);
              }
            });
  }

  private boolean isWanted(Closure function) {
    return wanted.isEmpty()
        || wanted.get().equals(function.name())
        || global
            .function(wanted.get())
            .filter(other -> other.definition().equals(function.definition()))
            .isPresent();
  }

  /** With no call to go by, the values are the variables that are named like the arguments. */
  private SolverCall withoutCall() {
    List<String> candidates = modelNames();
    Closure function =
        wanted.map(List::of).orElse(candidates).stream()
            .flatMap(name -> global.function(name).stream())
            .filter(found -> found.definition().formals().size() >= 3)
            .findFirst()
            .orElseThrow(() -> noModel(candidates));
    refuseUnreadCalls();
    List<Code.Argument> formals = function.definition().formals();
    boolean grind = function.name().equals("model");
    Unknown none =
        new Unknown("no solver call gives this function its values", function.definition().line());
    return SolverCall.none(
        function,
        namedVector(formals.get(1).name())
            .or(() -> grind ? namedVector("s") : Optional.empty())
            .orElse(none),
        namedVector(formals.get(2).name())
            .or(() -> grind ? namedVector("p") : Optional.empty())
            .orElse(none));
  }

  /** A call that was never followed may have a method or events, which change the model. */
  private void refuseUnreadCalls() {
    for (Code part :
        statements.stream().flatMap(statement -> statement.parts().stream()).toList()) {
      if (part instanceof Code.Call call && !readLines.contains(call.line()) && hasOptions(call)) {
        throw refusal(
            new Unknown(
                "this solver call cannot be followed, so its method and other arguments are not known",
                call.line()),
            file);
      }
    }
  }

  private static boolean hasOptions(Code.Call call) {
    List<Code.Argument> arguments = call.arguments();
    if (call.name().equals("do.call") && !arguments.isEmpty()) {
      return Optional.ofNullable(arguments.get(0).value())
          .flatMap(Code::variable)
          .filter(SolverCall::passesArgumentsOn)
          .isPresent();
    }
    return SolverCall.passesArgumentsOn(call.name())
        && (call.name().equals("euler")
            || arguments.size() > 4
            || arguments.stream().anyMatch(one -> one.name().matches("method|events")));
  }

  private Optional<Value> namedVector(String variable) {
    return Optional.ofNullable(global.variables.get(variable))
        .filter(value -> value instanceof Vector vector && vector.hasNames());
  }

  private InputException noModel(List<String> candidates) {
    if (wanted.isPresent() && !candidates.isEmpty()) {
      return file.error(
          "no solver is given a function %s. %s"
              .formatted(Names.quote(wanted.get()), Names.suggest(wanted.get(), candidates)));
    }
    if (noFunction != null) {
      return refusal(noFunction, file);
    }
    if (!skipped.isEmpty()) {
      return refusal(new Unknown(skipped.get(0).fault(), skipped.get(0).line()), file);
    }
    return file.error(
        "the script has no model. That is a function(t, y, parms) which returns list(c(...)), as deSolve's ode takes it.");
  }

  /** The functions that look like models: they take a time and two more, and make a list. */
  private List<String> modelNames() {
    List<String> names = new ArrayList<>();
    for (Code part :
        statements.stream().flatMap(statement -> statement.parts().stream()).toList()) {
      if (part instanceof Code.Call call
          && call.name().equals("<-")
          && call.arguments().size() == 2
          && call.arguments().get(1).value() instanceof Code.Definition definition
          && definition.formals().size() >= 3
          && TIME.matcher(definition.formals().get(0).name()).matches()
          && definition.calls(Set.of("list"))
          && !definition.calls(SolverCall.SOLVERS)) {
        call.variable().ifPresent(names::add);
      }
    }
    return names.stream().distinct().toList();
  }

  private List<String> describe(Closure function, SolverCall call) {
    List<String> others =
        modelNames().stream().filter(name -> !name.equals(function.name())).toList();
    List<String> notices = new ArrayList<>();
    notices.add(
        "%s: the model is the function %son line %d, %s.%s"
            .formatted(
                file,
                function.name().isEmpty() ? "" : Names.quote(function.name()) + " ",
                function.definition().line(),
                call.line() > 0
                    ? "with the values in force at the solver call on line " + call.line()
                    : "which no solver is given, so its values are those at the script's end",
                others.isEmpty() || wanted.isPresent()
                    ? ""
                    : " For another, add 'function: NAME' beside 'file': "
                        + Names.list(others)
                        + "."));
    if (!skipped.isEmpty()) {
      notices.add(
          "%s: skipped as not valid R: line %s."
              .formatted(
                  file,
                  Names.list(skipped.stream().map(code -> String.valueOf(code.line())).toList())));
    }
    evaluator.environments.unread.stream()
        .map(
            code ->
                "%s: %s is not followed, and is taken to change no value."
                    .formatted(file.onLine(code.line()), Names.quote(code.name())))
        .distinct()
        .limit(5)
        .forEach(notices::add);
    return notices;
  }
}
