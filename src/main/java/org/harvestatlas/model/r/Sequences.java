package org.harvestatlas.model.r;

import static org.harvestatlas.model.r.BaseFunctions.match;
import static org.harvestatlas.model.r.BaseFunctions.only;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.harvestatlas.input.Limits;
import org.harvestatlas.model.r.Value.Real;
import org.harvestatlas.model.r.Value.Vector;
import org.harvestatlas.model.r.syntax.NotUnderstood;
import org.jspecify.annotations.Nullable;

/** The functions of base R that make a vector of a given length. */
final class Sequences {
  /** How far short of its end a sequence may fall by rounding, in steps. It is R's own figure. */
  private static final double SLACK = 1e-10;

  private final Evaluator evaluator;

  Sequences(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  /** The result for a list of arguments, or null if there is no such function. */
  @Nullable Value call(String name, Vector given) {
    return switch (name) {
      case ":", "seq" -> seq(match(given, "from", "to", "by", "length.out"));
      case "seq_len" -> steps(1, 1, evaluator.whole(only(given)));
      case "seq_along" -> steps(1, 1, only(given).vector().whole().size());
      case "numeric", "double" -> zeros(match(given, "length"));
      case "vector" -> vector(match(given, "mode", "length"));
      case "rep" -> rep(match(given, "x", "times", "length.out", "each"));
      default -> null;
    };
  }

  private Vector seq(Arguments arguments) {
    double from = evaluator.fixed(arguments.get("from"));
    if (arguments.find("length.out").isPresent()) {
      double count = Math.ceil(evaluator.fixed(arguments.get("length.out")));
      double by =
          arguments.find("to").isPresent()
              ? (evaluator.fixed(arguments.get("to")) - from) / Math.max(1, count - 1)
              : arguments.find("by").map(evaluator::fixed).orElse(1.0);
      return steps(from, by, count);
    }
    double to = evaluator.fixed(arguments.get("to"));
    double by = arguments.find("by").map(evaluator::fixed).orElse(to < from ? -1.0 : 1.0);
    return steps(from, by, Math.floor((to - from) / by + SLACK) + 1);
  }

  /** Whether an item stands for the rest of a sequence, which goes on as it began. */
  static boolean isRest(Value item) {
    return item instanceof Value.Gap gap && gap.cause().reason().equals(Budget.TOO_LONG);
  }

  /** A sequence that is too long keeps its first step, which a solver's times are read for. */
  private Vector steps(double from, double by, double count) {
    if (count > Limits.SCRIPT_VECTOR && by != 0) {
      Value.Unknown rest = new Value.Unknown(Budget.TOO_LONG, evaluator.budget.line());
      return Vector.of(List.of(Real.of(from), Real.of(from + by), new Value.Gap(rest, "", null)));
    }
    return Vector.of(
        IntStream.range(0, evaluator.budget.allocate(count))
            .<Value>mapToObj(i -> Real.of(from + i * by))
            .toList());
  }

  private Vector zeros(Arguments arguments) {
    return steps(0, 0, arguments.find("length").map(evaluator::whole).orElse(0));
  }

  private Vector vector(Arguments arguments) {
    if (arguments.find("mode").flatMap(Value::string).equals(Optional.of("list"))) {
      return new Vector(
          Collections.nCopies(zeros(arguments).size(), Vector.NULL),
          zeros(arguments).names(),
          true);
    }
    return zeros(arguments);
  }

  private Vector rep(Arguments arguments) {
    Value x = arguments.get("x");
    // NA is one item, and is how a vector is often made before it is filled.
    Vector items =
        x instanceof Value.Unknown unknown && unknown.reason().equals(Evaluator.NOT_AVAILABLE)
            ? Vector.of(x)
            : Arithmetic.numbers(x);
    int each = arguments.find("each").map(evaluator::whole).orElse(1);
    int times = arguments.find("times").map(evaluator::whole).orElse(1);
    if (each < 1 || items.size() == 0) {
      throw new NotUnderstood("there is nothing to repeat");
    }
    double length =
        arguments
            .find("length.out")
            .map(evaluator::fixed)
            .orElse((double) items.size() * each * times);
    List<Integer> sources =
        IntStream.range(0, evaluator.budget.allocate(length))
            .mapToObj(i -> i / each % items.size())
            .toList();
    return new Vector(
        sources.stream().map(items.items()::get).toList(),
        sources.stream().map(items.names()::get).toList(),
        false);
  }
}
