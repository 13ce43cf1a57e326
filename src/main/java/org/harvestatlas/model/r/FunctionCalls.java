package org.harvestatlas.model.r;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.harvestatlas.input.Limits;
import org.harvestatlas.input.Names;
import org.harvestatlas.model.r.Value.Closure;
import org.harvestatlas.model.r.Value.Unknown;
import org.harvestatlas.model.r.Value.Vector;
import org.harvestatlas.model.r.syntax.Code;
import org.harvestatlas.model.r.syntax.NotUnderstood;

/** Follows the script's own functions, whether it calls them itself or hands them to others. */
final class FunctionCalls {
  /** With this many steps spent in one call, the calls within it are given up. */
  private static final int CALL_STEPS = Limits.SCRIPT_STEPS / 20;

  private final Evaluator evaluator;
  private int depth;
  private long spentBefore;

  FunctionCalls(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  /** How many calls are under way. */
  int depth() {
    return depth;
  }

  Value apply(Value function, Vector given) {
    if (!(function instanceof Closure closure)) {
      throw function instanceof Unknown unknown
          ? unknown.stop()
          : new NotUnderstood("this is no function");
    }
    int line = evaluator.budget.line();
    spentBefore = depth == 0 ? evaluator.budget.spent() : spentBefore;
    if (evaluator.budget.spent() - spentBefore > CALL_STEPS) {
      Unknown tooLong = new Unknown("this call takes too long to follow", line);
      evaluator.environments.forgetShared(closure.frame(), tooLong);
      return tooLong;
    }
    List<Code.Argument> formals = closure.definition().formals();
    Arguments arguments = new Arguments(evaluator.origins.distinct(given), closure.formals());
    Frame frame = new Frame(closure.frame(), evaluator.symbols().isPresent());
    for (Code.Argument formal : formals) {
      String name = formal.name();
      Code fallback = formal.value();
      Value absent =
          fallback == null
              ? new Unknown("the argument " + Names.quote(name) + " is not given", line)
              : new Value.Promise(fallback);
      frame.variables.put(
          name,
          name.equals(Arguments.DOTS)
              ? arguments.dots()
              : evaluator.origins.passed(name, arguments.find(name).orElse(absent), frame));
    }
    depth++;
    try {
      Value result = evaluator.control.body(closure.definition().body(), frame);
      frame.ended = true;
      return result;
    } finally {
      depth--;
      evaluator.budget.moveTo(line);
    }
  }

  /** A call that is no operation on plain values. */
  Value other(String name, Vector given, Frame frame, int line) {
    switch (name) {
      case "do.call" -> {
        Arguments arguments = BaseFunctions.match(given, "what", "args");
        return doCall(arguments.get("what"), arguments.get("args").vector().asList(), frame);
      }
      case "lapply", "sapply", "map", "map_dbl", "map_df", "map_dfr", "mclapply" -> {
        if (given.size() > 1
            && given.get(0) instanceof Vector items
            && items.gap().isEmpty()
            && given.get(1) instanceof Closure) {
          return each(name, items, given, frame, line);
        }
      }
      default -> {}
    }
    Unknown result = new Unknown("the function " + Names.quote(name) + " is not understood", line);
    for (Value argument : given.items()) {
      if (argument instanceof Closure closure) {
        callWithUnknowns(closure, result);
        evaluator.environments.forgetShared(frame, result);
      }
    }
    return result;
  }

  /** To purrr, a formula with no left side is a function of {@code .x} and {@code .y}. */
  Value formula(Code.Call call, Frame frame) {
    if (call.arguments().size() != 1) {
      throw new NotUnderstood("a formula is not understood");
    }
    List<Code.Argument> formals =
        Stream.of(".x", ".y", Arguments.DOTS).map(name -> new Code.Argument(name, null)).toList();
    return new Closure(new Code.Definition(formals, call.operand(0), call.line()), frame, "");
  }

  private Value doCall(Value function, Vector arguments, Frame frame) {
    Optional<String> name = function.string().or(() -> Evaluator.undefinedName(function));
    Optional<Closure> own = name.flatMap(frame::function);
    return name.isPresent() && own.isEmpty() && !name.get().equals("do.call")
        ? evaluator.call(name.get(), arguments, frame)
        : apply(own.isPresent() ? own.get() : function, arguments);
  }

  private Value each(String name, Vector items, Vector given, Frame frame, int line) {
    List<Value> results = new ArrayList<>();
    long start = evaluator.budget.spent();
    for (int i = 0; i < items.size() && evaluator.budget.spent() - start < CALL_STEPS; i++) {
      List<Value> arguments = new ArrayList<>(given.items().subList(1, given.size()));
      List<String> names = new ArrayList<>(given.names().subList(1, given.size()));
      arguments.set(0, items.get(i));
      names.set(0, "");
      results.add(apply(given.get(1), new Vector(arguments, names, true)));
    }
    if (results.size() < items.size() || name.startsWith("map_df")) {
      Unknown unknown = new Unknown("this " + name + " cannot be followed to its end", line);
      evaluator.environments.forgetShared(frame, unknown);
      return unknown;
    }
    boolean byString =
        name.equals("sapply")
            && !items.hasNames()
            && items.items().stream().allMatch(Value.Text.class::isInstance);
    List<String> names =
        byString
            ? items.items().stream().map(item -> item.string().orElseThrow()).toList()
            : items.names();
    Vector list = new Vector(results, names, true);
    if (!name.equals("sapply") && !name.equals("map_dbl")) {
      return list;
    }
    results.forEach(Value::real);
    return evaluator.functions.unlist(list);
  }

  /** Whatever is handed a function, such as {@code optim}, may call it with any arguments. */
  private void callWithUnknowns(Closure closure, Unknown cause) {
    List<String> names =
        closure.formals().stream().filter(name -> !name.equals(Arguments.DOTS)).toList();
    apply(closure, new Vector(Collections.nCopies(names.size(), cause), names, true));
  }
}
