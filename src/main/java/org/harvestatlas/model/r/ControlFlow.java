package org.harvestatlas.model.r;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.harvestatlas.input.Limits;
import org.harvestatlas.model.r.Value.Real;
import org.harvestatlas.model.r.Value.Unknown;
import org.harvestatlas.model.r.Value.Vector;
import org.harvestatlas.model.r.syntax.Code;
import org.harvestatlas.model.r.syntax.NotUnderstood;
import org.jspecify.annotations.Nullable;

/**
 * Follows R's conditions, loops and returns. Where a condition has no fixed value, both branches
 * are followed, and each variable becomes a choice between what they leave in it.
 */
final class ControlFlow {
  /** Ends code early: {@code return}, {@code stop}, {@code break} or {@code next}. */
  static final class Jump extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String keyword;
    private final transient Value value;

    Jump(String keyword, Value value) {
      super(keyword, null, false, false);
      this.keyword = keyword;
      this.value = value;
    }

    private boolean leavesLoop() {
      return keyword.equals("break") || keyword.equals("next");
    }
  }

  /** A return that happens only if a condition holds. */
  private record EarlyReturn(Value condition, Value result) {}

  /** How a branch ended, and the variables that it left. */
  private record Branch(Value value, @Nullable Jump jump, Map<String, Value> variables) {}

  /** After this many steps a loop is given up, which leaves unknown whatever it sets. */
  private static final int LOOP_STEPS = Limits.SCRIPT_STEPS / 100;

  private static final Set<String> ASSIGNMENTS = Set.of("<-", "for", "assign");

  private final Evaluator evaluator;
  private List<EarlyReturn> earlyReturns = new ArrayList<>();

  /** The fixed tests, in the body under way, that decided whether code was left early. */
  private List<Real> exits = new ArrayList<>();

  private int undecidedBranches;
  private boolean mayHaveLeftLoop;

  ControlFlow(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  /** Whether the code being followed may not run at all. */
  boolean isUndecided() {
    return undecidedBranches > 0 || !earlyReturns.isEmpty();
  }

  /** The value of a function's body, or of code in {@code with}, which a return also ends. */
  Value body(Code code, Frame frame) {
    List<EarlyReturn> outer = earlyReturns;
    List<Real> outerExits = exits;
    earlyReturns = new ArrayList<>();
    exits = new ArrayList<>();
    try {
      Value result;
      try {
        result = evaluator.evaluate(code, frame);
      } catch (Jump jump) {
        result = jump.value;
      }
      for (int i = earlyReturns.size() - 1; i >= 0; i--) {
        result = merge(earlyReturns.get(i).condition(), earlyReturns.get(i).result(), result);
      }
      return evaluator.origins.chosen(result, exits);
    } finally {
      earlyReturns = outer;
      exits = outerExits;
    }
  }

  Value conditional(Code.Call call, Frame frame) {
    Value test = condition(call.operand(0), frame);
    Supplier<Value> yes = () -> evaluator.evaluate(call.operand(1), frame);
    Supplier<Value> no =
        () ->
            call.arguments().size() > 2 ? evaluator.evaluate(call.operand(2), frame) : Vector.NULL;
    if (test instanceof Vector && test.real().isConstant()) {
      return decidedBy(test.real(), call, frame, test.real().value() != 0 ? yes : no);
    }
    Map<String, Value> before = new LinkedHashMap<>(frame.variables);
    Branch first = branch(test, yes, frame);
    restore(frame, before);
    Branch second = branch(logic("!", test), no, frame);
    evaluator.budget.moveTo(call.line());
    if (first.jump() != null && second.jump() != null) {
      throw second.jump();
    }
    if (first.jump() != null || second.jump() != null) {
      Branch onward = first.jump() == null ? first : second;
      restore(frame, onward.variables());
      return onward.value();
    }
    restore(frame, before);
    mergeVariables(test, first, second, frame);
    return merge(test, first.value(), second.value());
  }

  /** Follows the branch that a fixed test takes. What any branch gives depends on that test. */
  private Value decidedBy(Real test, Code.Call call, Frame frame, Supplier<Value> branch) {
    Origins origins = evaluator.origins;
    if (origins.areKept() && call.calls(Set.of("return", "break", "next"))) {
      exits.add(test);
    }
    Value value = branch.get();
    evaluator.budget.moveTo(call.line());
    origins.decideAssignments(call, List.of(test), frame);
    return origins.chosen(value, List.of(test));
  }

  private Value condition(Code code, Frame frame) {
    try {
      return Vector.of(evaluator.evaluate(code, frame).real());
    } catch (NotUnderstood e) {
      return Unknown.of(e, code.line());
    }
  }

  private void restore(Frame frame, Map<String, Value> variables) {
    evaluator.budget.spend(variables.size());
    frame.variables.clear();
    frame.variables.putAll(variables);
  }

  private Branch branch(Value condition, Supplier<Value> code, Frame frame) {
    int earlier = earlyReturns.size();
    Value value = Vector.NULL;
    Jump ending = null;
    undecidedBranches++;
    try {
      value = code.get();
    } catch (Jump jump) {
      ending = jump;
      mayHaveLeftLoop |= jump.leavesLoop();
      if (jump.keyword.equals("return")) {
        earlyReturns.add(new EarlyReturn(Vector.of(Real.of(true)), jump.value));
      }
    } finally {
      undecidedBranches--;
    }
    earlyReturns
        .subList(earlier, earlyReturns.size())
        .replaceAll(
            inner -> new EarlyReturn(logic("&", condition, inner.condition()), inner.result()));
    return new Branch(value, ending, new LinkedHashMap<>(frame.variables));
  }

  private Value logic(String operator, Value... operands) {
    try {
      return evaluator.arithmetic.operator(operator, List.of(operands));
    } catch (NotUnderstood e) {
      return Unknown.of(e, evaluator.budget.line());
    }
  }

  private void mergeVariables(Value test, Branch first, Branch second, Frame frame) {
    Set<String> names = new LinkedHashSet<>(first.variables().keySet());
    names.addAll(second.variables().keySet());
    for (String name : names) {
      Value yes = first.variables().get(name);
      Value no = second.variables().get(name);
      if (!identical(yes, no)) {
        Value merged = merge(test, orPresent(yes, name, frame), orPresent(no, name, frame));
        evaluator.bind(name, merged, frame, false);
      } else if (yes != null) {
        frame.variables.put(name, yes);
      }
    }
  }

  private Value orPresent(@Nullable Value set, String name, Frame frame) {
    return set == null || set instanceof Value.Promise ? evaluator.variable(name, frame) : set;
  }

  /** Comparing contents could take as long as the values would take to write out. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean identical(@Nullable Value a, @Nullable Value b) {
    return a == b;
  }

  private Value merge(Value test, Value yes, Value no) {
    evaluator.budget.spend(1);
    if (identical(yes, no)) {
      return yes;
    }
    try {
      if (!(yes instanceof Vector) && !(no instanceof Vector)) {
        return evaluator.arithmetic.choose(test.real(), yes, no);
      }
      Vector a = yes.vector();
      Vector b = no.vector();
      // A model's result is the first item of a list, and the others may differ in number.
      if (a.isList() != b.isList() || (a.size() != b.size() && !a.isList())) {
        throw new NotUnderstood("the branches of this 'if' give values of different lengths");
      }
      int size = Math.min(a.size(), b.size());
      List<Value> items = new ArrayList<>();
      List<String> names = new ArrayList<>();
      for (int i = 0; i < size; i++) {
        items.add(merge(test, a.items().get(i), b.items().get(i)));
        names.add(a.names().get(i).equals(b.names().get(i)) ? a.names().get(i) : "");
      }
      if (a.size() != b.size() || (a.isList() && !a.names().equals(b.names()))) {
        items.add(
            new Value.Gap(
                new Unknown(
                    "the branches of this 'if' give different lists", evaluator.budget.line()),
                "",
                null));
        names.add("");
      }
      return new Vector(items, names, a.isList(), a.rows() == b.rows() ? a.rows() : 0);
    } catch (NotUnderstood e) {
      return Unknown.of(e, evaluator.budget.line());
    }
  }

  /** R's {@code switch} on a string or a fixed number. */
  Value selection(Code.Call call, Frame frame) {
    Value key = evaluator.evaluate(call.operand(0), frame);
    try {
      int position =
          key.string().isPresent() ? label(call, key.string().get()) : evaluator.whole(key);
      boolean found = position >= 1 && position < call.arguments().size();
      Supplier<Value> branch =
          () -> found ? evaluator.evaluate(call.operand(position), frame) : Vector.NULL;
      return key.string().isPresent() ? branch.get() : decidedBy(key.real(), call, frame, branch);
    } catch (NotUnderstood e) {
      forget(call, frame, Unknown.of(e, call.line()));
      throw e;
    }
  }

  /** An empty alternative falls through to the next, and one with no name takes the rest. */
  private static int label(Code.Call call, String key) {
    boolean reached = false;
    for (int i = 1; i < call.arguments().size(); i++) {
      Code.Argument alternative = call.arguments().get(i);
      reached |= alternative.name().equals(key) || alternative.name().isEmpty();
      if (reached && alternative.value() != null) {
        return i;
      }
    }
    return 0;
  }

  Value forLoop(Code.Call call, Frame frame) {
    String variable = call.operand(0).variable().orElse("");
    Value range = evaluator.evaluate(call.operand(1), frame);
    if (!(range instanceof Vector items) || items.gap().isPresent()) {
      Unknown unknown = range instanceof Unknown cause ? cause : notFollowed(call);
      frame.variables.put(variable, unknown);
      return loop(call, frame, round -> unknown);
    }
    return loop(
        call,
        frame,
        round -> {
          if (round < items.size()) {
            frame.variables.put(variable, items.get(round));
          }
          Real goesOn = Real.of(round < items.size());
          // The ends of a sequence decide how many rounds there are.
          if (items.size() > 0 && items.items().get(0) instanceof Real first) {
            goesOn.origin().deciders.addAll(first.origin().deciders.stream().limit(1).toList());
          }
          return Vector.of(goesOn);
        });
  }

  Value whileLoop(Code.Call call, Frame frame) {
    return loop(call, frame, round -> condition(call.operand(0), frame));
  }

  /** The first round is always followed, since it may hold the first solver call. */
  private Value loop(Code.Call call, Frame frame, IntFunction<Value> goesOn) {
    boolean outer = mayHaveLeftLoop;
    mayHaveLeftLoop = false;
    long start = evaluator.budget.spent();
    int earlierExits = exits.size();
    List<Real> tests = new ArrayList<>();
    boolean followed = true;
    for (int round = 0; followed; round++) {
      Value test = goesOn.apply(round);
      followed = test instanceof Vector && test.real().isConstant();
      tests.addAll(evaluator.origins.numbers(test));
      if (followed && test.real().value() == 0) {
        break;
      }
      boolean broke = round(call.operand(call.arguments().size() - 1), frame);
      followed &= !mayHaveLeftLoop && evaluator.budget.spent() - start < LOOP_STEPS;
      if (broke) {
        break;
      }
    }
    mayHaveLeftLoop = outer;
    if (!followed) {
      forget(call, frame, notFollowed(call));
    }
    tests.addAll(exits.subList(earlierExits, exits.size()));
    evaluator.origins.decideAssignments(call, tests, frame);
    return Vector.NULL;
  }

  /** Follows a loop's body once, and says whether that broke the loop. */
  private boolean round(Code body, Frame frame) {
    try {
      evaluator.evaluate(body, frame);
      return false;
    } catch (Jump jump) {
      if (!jump.leavesLoop()) {
        throw jump;
      }
      return jump.keyword.equals("break");
    }
  }

  private static Unknown notFollowed(Code loop) {
    return new Unknown("this loop cannot be followed to its end", loop.line());
  }

  /** Makes unknown whatever code that was not fully followed could have changed. */
  private void forget(Code code, Frame frame, Unknown cause) {
    evaluator.budget.spend(code.parts().size());
    if (code.calls(Set.of("assign", "list2env"))) {
      frame.variables.replaceAll((name, value) -> value instanceof Value.Closure ? value : cause);
    }
    if (frame.inModel && code.calls(Set.of("return"))) {
      earlyReturns.add(new EarlyReturn(cause, cause));
    }
    code.assignedBy(ASSIGNMENTS).forEach(name -> frame.variables.put(name, cause));
    evaluator.environments.forgetShared(frame, cause);
  }
}
