package org.harvestatlas.dynamics.continuation;

import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The zero of a function between two points at which it has opposite signs: the secant method, kept
 * within the bracket as in Anderson and Björck (1973), BIT 13, 253. Unlike a library's solvers it
 * works on whole points, which are dear, and which may fail to exist next to the zero.
 */
public final class Zeros {
  private static final int MOST_STEPS = 80;

  private Zeros() {}

  /** A place, the point there, and the function's value. */
  public record Known<T>(double place, T point, double value) {}

  /** The point that is nearest to the zero on the side where the function is not positive. */
  public static <T> T between(
      Known<T> one,
      Known<T> other,
      DoubleFunction<@Nullable T> pointAt,
      ToDoubleFunction<T> function,
      double tolerance) {
    Known<T> old = one;
    Known<T> last = other;
    double kept = old.value();
    for (int step = 0; step < MOST_STEPS && last.value() != 0 && old.value() != 0; step++) {
      double width = old.place() - last.place();
      if (Math.abs(width) <= 2 * tolerance) {
        break;
      }
      double share = last.value() / (last.value() - kept);
      // Halving now and then bounds the work on a function that jumps.
      share = share >= 0 && share <= 1 && (step < 8 || step % 2 == 0) ? share : 0.5;
      double least = tolerance / Math.abs(width);
      double place = last.place() + width * Math.max(least, Math.min(1 - least, share));
      T point = pointAt.apply(place);
      if (point == null) {
        // The equations are singular on a branch point, but not a little to one side.
        place += ((share < 0.5 ? old : last).place() - place) / 16;
        point = pointAt.apply(place);
      }
      double value = point == null ? Double.NaN : function.applyAsDouble(point);
      if (point == null || Double.isNaN(value)) {
        return (Math.abs(last.value()) < Math.abs(old.value()) ? last : old).point();
      }
      if ((value > 0) == (last.value() > 0)) {
        double shrink = 1 - value / last.value();
        kept *= shrink > 0 ? shrink : 0.5;
      } else {
        old = last;
        kept = last.value();
      }
      last = new Known<>(place, point, value);
    }
    return (last.value() == 0 || (last.value() < 0 && old.value() != 0) ? last : old).point();
  }
}
