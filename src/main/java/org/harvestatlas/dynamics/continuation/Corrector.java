package org.harvestatlas.dynamics.continuation;

import static org.harvestatlas.dynamics.cycles.Tolerances.SMALL_SWING;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.harvestatlas.model.algebra.LinearSystem;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method on a curve's equations and one more, which keeps the iterates on a plane across
 * the branch (Keller 1977; Kuznetsov, Elements of Applied Bifurcation Theory, section 10.2).
 */
final class Corrector {
  private Corrector() {}

  /** The solution on the plane through a guess, with its tangent on the side of the normal. */
  static @Nullable Position correct(Curve curve, double[] guess, double[] normal) {
    int last = curve.size - 1;
    double[] unknowns = guess.clone();
    double[] weights = curve.weights(guess);
    double[] step = new double[curve.size];
    boolean fixed = true;
    for (int i = 0; i < last; i++) {
      fixed &= normal[i] == 0;
    }
    double longest = 2 * Tolerances.LONGEST_STEP;
    for (int iteration = 0; iteration < Tolerances.NEWTON_ITERATIONS; iteration++) {
      if (!factor(curve, unknowns, weights, normal, step)) {
        return null;
      }
      curve.system().solve(step);
      step[last] = fixed ? 0 : step[last];
      double length = 0;
      for (int i = 0; i <= last; i++) {
        unknowns[i] -= step[i] / weights[i];
        length = Math.max(length, Math.abs(step[i]));
      }
      if (length < curve.tolerances.newton()) {
        return withTangent(curve, unknowns, weights);
      }
      if (!(length < longest)) {
        return null;
      }
      longest = length;
    }
    return null;
  }

  /** Factors the Jacobian in the weighted unknowns, bordered by a normal. */
  private static boolean factor(
      Curve curve, double[] unknowns, double[] weights, double[] normal, double[] residuals) {
    LinearSystem system = curve.system();
    int last = curve.size - 1;
    double[] units = new double[curve.size];
    system.clear();
    for (int j = 0; j <= last; j++) {
      units[j] = 1 / weights[j];
      system.add(last, j, normal[j] * weights[j]);
    }
    residuals[last] = 0;
    return !curve.line.isExhausted()
        && curve.linearise(unknowns, units, residuals)
        && system.factor();
  }

  private static @Nullable Position withTangent(Curve curve, double[] unknowns, double[] weights) {
    double[] tangent = curve.alongParameter(1);
    curve.system().solve(tangent);
    double length = 0;
    for (double part : tangent) {
      length = Math.max(length, Math.abs(part));
    }
    for (int i = 0; i < tangent.length; i++) {
      tangent[i] /= length * weights[i];
    }
    return Double.isFinite(length)
        ? new Position(curve, unknowns, tangent, weights, curve.system().sign())
        : null;
  }

  /**
   * Starts on the branch that crosses at a branch point. There the Jacobian has a second null
   * vector, across the tangent (Kuznetsov, section 10.3).
   */
  static List<Curve.Start> crossing(Curve curve, double[] unknowns, double[] tangent) {
    double[] weights = curve.weights(unknowns);
    if (!factor(curve, unknowns, weights, tangent, new double[curve.size])) {
      return List.of();
    }
    double[] across = curve.system().nullVector();
    Arrays.setAll(across, i -> across[i] / weights[i]);
    return starts(curve, unknowns, across);
  }

  /** Starts at ever shorter distances in one direction, since a branch may be small. */
  static List<Curve.Start> starts(Curve curve, double[] unknowns, double[] direction) {
    List<Curve.Start> starts = new ArrayList<>();
    for (double length = SMALL_SWING; starts.size() < 3; length /= 10) {
      double[] guess = unknowns.clone();
      for (int i = 0; i < guess.length; i++) {
        guess[i] += length * direction[i];
      }
      starts.add(new Curve.Start(curve, guess, direction));
    }
    return starts;
  }
}
