package org.harvestatlas.model.r;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.harvestatlas.model.r.Value.Real;
import org.harvestatlas.model.r.Value.Vector;
import org.harvestatlas.model.r.syntax.Code;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the {@link Origin} of each number up to date while the script's own code is followed. In
 * the model's function it does nothing, since there the {@link Symbols} make formulas.
 */
final class Origins {
  /** A call of a function of base R, whose result is null if there is no such function. */
  interface Operation {
    @Nullable Value result();
  }

  private final Evaluator evaluator;

  /** The numbers that the operation under way took as lengths or positions, or rounded. */
  private List<Real> fixed = new ArrayList<>();

  Origins(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  boolean areKept() {
    return evaluator.symbols().isEmpty();
  }

  /** What a variable holds. After {@code b <- a}, b is a quantity of its own that follows a. */
  Value assigned(String variable, Value value, Frame frame) {
    if (!areKept() || !(value instanceof Vector vector)) {
      return value;
    }
    if (!(Value.lone(vector) instanceof Real number)) {
      return eachNumber(
          named(vector, frame),
          (i, item) -> {
            if (item.origin().name().isEmpty()) {
              item.origin().offerName(variable + Symbols.position(vector, i), true, frame);
            }
            return item;
          });
    }
    String earlier = number.origin().name();
    boolean same = earlier.isEmpty() || earlier.equals(variable) || vector.hasNames();
    Real held = same ? number : copy(number);
    held.origin().offerName(variable, false, frame);
    return vector.withItems(List.of(held));
  }

  /** In {@code a <- b <- 0}, each is worked out as the other is, and neither follows the other. */
  Value again(Value value) {
    return changed(
        value,
        number -> {
          Origin first = number.origin();
          Origin second = new Origin(first.operands, first.operation, first.line);
          second.deciders.addAll(first.deciders);
          return number.withOrigin(second);
        });
  }

  /** A vector that was just made or changed, with its items' names offered to their numbers. */
  Value named(Value value, Frame frame) {
    if (!areKept() || !(value instanceof Vector vector)) {
      return value;
    }
    return eachNumber(
        distinct(vector),
        (i, number) -> {
          number.origin().offerName(vector.names().get(i), false, frame);
          return number;
        });
  }

  /** A number that fills several places, as in {@code rep(m, 3)}, is a quantity in each. */
  Vector distinct(Vector vector) {
    if (!areKept()) {
      return vector;
    }
    Map<Origin, Integer> uses = new HashMap<>();
    numbers(vector).forEach(number -> uses.merge(number.origin(), 1, Integer::sum));
    return eachNumber(
        vector,
        (i, number) -> {
          String name = vector.names().get(i);
          boolean itself = !name.isEmpty() && name.equals(number.origin().name());
          return itself || uses.getOrDefault(number.origin(), 0) == 1 ? number : copy(number);
        });
  }

  /** The result of an operation, as decided by the lengths and positions that it took. */
  @Nullable Value watching(Operation operation) {
    fixed = new ArrayList<>();
    Value result = operation.result();
    if (result != null) {
      decide(result, fixed);
    }
    return result;
  }

  void tookAsFixed(Real number) {
    fixed.add(number);
  }

  /** The value of a branch or a function, which some tests chose. */
  Value chosen(Value value, List<Real> tests) {
    boolean lone = !tests.isEmpty() && Value.lone(value) instanceof Real;
    Value own = lone ? changed(value, this::copy) : value;
    decide(own, tests);
    return own;
  }

  /** What subscripts picked stays itself, so that two picks of it are one quantity. */
  Value picked(Value value, List<Value> subscripts) {
    decide(
        value,
        numbers(Vector.of(subscripts)).stream().filter(at -> !at.origin().isBare()).toList());
    return value;
  }

  /** An argument names a number that has no name yet, for as long as its call lasts. */
  Value passed(String formal, Value value, Frame frame) {
    if (areKept() && Value.lone(value) instanceof Real number) {
      number.origin().offerName(formal, false, frame);
    }
    return value;
  }

  /** Some tests decided which of the assignments in this code were made, or how often. */
  void decideAssignments(Code code, List<Real> tests, Frame frame) {
    if (!areKept() || tests.isEmpty()) {
      return;
    }
    List<Code> parts = code.parts();
    evaluator.budget.spend(parts.size() / 10);
    for (Code part : parts) {
      if (part instanceof Code.Call call && call.name().matches("<?<-")) {
        Value target = evaluator.evaluate(call.operand(0), frame);
        evaluator.budget.moveTo(code.line());
        decide(target, tests);
      }
    }
  }

  private void decide(Value value, List<Real> tests) {
    if (!areKept() || tests.isEmpty()) {
      return;
    }
    // One node for all the tests, so that the work does not grow as their number times the items.
    Real all = Real.of(0).withOrigin(new Origin(List.copyOf(tests), null, evaluator.budget.line()));
    numbers(value).forEach(number -> number.origin().deciders.add(all));
  }

  private Real copy(Real number) {
    return number.withOrigin(new Origin(List.of(number), x -> x.get(0), evaluator.budget.line()));
  }

  /** The items that are numbers, of a vector or a list. */
  List<Real> numbers(Value value) {
    List<Value> items = value instanceof Vector vector ? vector.items() : List.of();
    evaluator.budget.spend(items.size() / 50);
    return items.stream().map(Value::lone).filter(Real.class::isInstance).map(Value::real).toList();
  }

  private Value changed(Value value, UnaryOperator<Real> change) {
    return areKept() && value instanceof Vector vector
        ? eachNumber(vector, (i, number) -> change.apply(number))
        : value;
  }

  private static Vector eachNumber(Value value, BiFunction<Integer, Real, Real> change) {
    List<Value> items = new ArrayList<>(value.vector().items());
    for (int i = 0; i < items.size(); i++) {
      if (Value.lone(items.get(i)) instanceof Real number) {
        Real changed = change.apply(i, number);
        items.set(
            i, items.get(i) instanceof Vector lone ? lone.withItems(List.of(changed)) : changed);
      }
    }
    return value.vector().withItems(items);
  }
}
