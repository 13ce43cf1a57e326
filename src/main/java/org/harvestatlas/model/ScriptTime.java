package org.harvestatlas.model;

import java.util.List;
import org.harvestatlas.input.Numbers;
import org.harvestatlas.input.Place;
import org.harvestatlas.model.TimeDraft.Kind;
import org.harvestatlas.model.r.RModel.Stepping;
import org.harvestatlas.model.syntax.Expression;
import org.harvestatlas.model.syntax.Operations;
import org.jspecify.annotations.Nullable;

/** What an R script's solver says about time. Euler's method in whole steps is a map. */
record ScriptTime(Stepping stepping, Place file) {
  static final ScriptTime NONE = new ScriptTime(new Stepping.Rates(), Place.of(""));

  boolean isEuler() {
    return stepping instanceof Stepping.Euler;
  }

  /**
   * The kind of time, or a refusal if neither the script nor a model file tells it.
   *
   * @param chosen by a model file
   */
  @Nullable Kind kind(@Nullable Kind chosen, List<String> notices) {
    if (stepping instanceof Stepping.Unread unread && chosen == null) {
      throw file.onLine(unread.line())
          .error(
              "reading cannot tell the solver's method: %s. Write it out in the call, or add to the model 'time: continuous' if the function gives rates, or 'time: discrete' if it gives the next state."
                  .formatted(unread.why()));
    }
    if (!(stepping instanceof Stepping.Euler euler)) {
      return chosen;
    }
    Place call = file.onLine(euler.line());
    boolean known = !Double.isNaN(euler.step());
    boolean whole = euler.step() == Math.rint(euler.step());
    if (!known && (chosen == Kind.DISCRETE || (chosen == null && !euler.fine()))) {
      throw call.error(
          "the method 'euler' is a map if its steps are whole, and these are uneven or cannot be read. Give the solver times such as 0:100, or add 'time: continuous' to the model.");
    }
    Kind kind = chosen != null ? chosen : whole ? Kind.DISCRETE : Kind.CONTINUOUS;
    String steps = known ? " in steps of " + Numbers.text(euler.step()) : "";
    notices.add(
        kind == Kind.DISCRETE
            ? "%s: the method 'euler'%s is a map, so time is discrete, and is counted in those steps. To solve the rates in continuous time, add 'time: continuous' to the model."
                .formatted(call, steps)
            : "%s: the method 'euler'%s is not copied: the rates are solved in continuous time.%s"
                .formatted(
                    call,
                    steps,
                    known && chosen == null
                        ? " For its map, add 'time: discrete' to the model."
                        : ""));
    return kind;
  }

  /** Euler's next state, x + h*rate; for any other solver, the formula as it is. */
  Expression next(String state, Expression rate) {
    if (!(stepping instanceof Stepping.Euler euler)) {
      return rate;
    }
    Expression step = new Expression.Constant(euler.step());
    return Operations.infix(
        "+",
        new Expression.Name(state),
        euler.step() == 1 ? rate : Operations.infix("*", step, rate));
  }
}
