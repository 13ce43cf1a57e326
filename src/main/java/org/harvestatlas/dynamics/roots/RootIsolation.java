package org.harvestatlas.dynamics.roots;

import org.harvestatlas.model.algebra.TermSize;

/**
 * Every positive root of a polynomial. Between neighbouring roots of its derivative it is monotone,
 * so each such stretch holds one root at most; a turning point at zero height is a double root.
 */
final class RootIsolation {
  /** The polynomial and its derivatives, and the roots of each. */
  private final double[][] coefficients;

  private final double[][] roots;

  RootIsolation(int terms) {
    coefficients = new double[terms][terms];
    roots = new double[terms][terms];
  }

  /** The array to fill, from the constant term up. */
  double[] coefficients() {
    return coefficients[0];
  }

  double root(int index) {
    return roots[0][index];
  }

  /** Finds the roots, in rising order, and returns their number. */
  int solve() {
    return solve(0, coefficients[0].length - 1);
  }

  private int solve(int level, int highest) {
    double[] c = coefficients[level];
    int degree = highest;
    while (degree > 0 && c[degree] == 0) {
      degree--;
    }
    int lowest = 0;
    while (lowest < degree && c[lowest] == 0) {
      lowest++;
    }
    degree -= lowest;
    System.arraycopy(c, lowest, c, 0, degree + 1);
    if (degree == 2 && moderate(c[0] / c[2]) && moderate(c[1] / c[2])) {
      return solveQuadratic(c, roots[level]);
    }
    int signChanges = signChanges(c, degree);
    if (signChanges == 0) {
      return 0;
    }
    if (degree == 1) {
      roots[level][0] = -c[0] / c[1];
      return 1;
    }
    // By Descartes' rule one change of sign is one root, and no turning point is needed.
    int turns = 0;
    if (signChanges > 1) {
      for (int k = 1; k <= degree; k++) {
        coefficients[level + 1][k - 1] = k * c[k];
      }
      turns = solve(level + 1, degree - 1);
    }
    int count = 0;
    double left = 0;
    double before = c[0];
    for (int turn = 0; turn <= turns; turn++) {
      double right = turn < turns ? roots[level + 1][turn] : Double.POSITIVE_INFINITY;
      double after = turn < turns ? flushedValue(c, degree, right) : c[degree];
      if (after == 0) {
        roots[level][count++] = right;
      } else if (before != 0 && (before < 0) != (after < 0)) {
        roots[level][count++] = refine(c, degree, left, right, Math.signum(after));
      }
      left = right;
      before = after;
    }
    return count;
  }

  /** Whether its square is far from overflow and underflow. */
  private static boolean moderate(double value) {
    return Math.abs(value) > 1e-100 && Math.abs(value) < 1e100;
  }

  /** The root of greater size is taken where nothing cancels, and the other from their product. */
  private static int solveQuadratic(double[] c, double[] found) {
    double half = -0.5 * c[1] / c[2];
    double product = c[0] / c[2];
    double discriminant = half * half - product;
    boolean touches =
        Math.abs(discriminant) <= TermSize.ZERO * (3 * half * half + Math.abs(product));
    double outer = touches ? half : half + Math.copySign(Math.sqrt(discriminant), half);
    int count = 0;
    if (!touches && product / outer > 0) {
      found[count++] = product / outer;
    }
    if (outer > 0) {
      found[count++] = outer;
    }
    return count;
  }

  private static int signChanges(double[] c, int degree) {
    int changes = 0;
    long sign = Double.doubleToRawLongBits(c[0]);
    for (int k = 1; k <= degree; k++) {
      long next = c[k] == 0 ? sign : Double.doubleToRawLongBits(c[k]);
      changes += (int) ((sign ^ next) >>> 63);
      sign = next;
    }
    return changes;
  }

  private static double flushedValue(double[] c, int degree, double x) {
    double value = 0;
    double terms = 0;
    for (int k = degree; k >= 0; k--) {
      value = value * x + c[k];
      terms = terms * x + Math.abs(c[k]);
    }
    return Math.abs(value) <= TermSize.ZERO * terms ? 0 : value;
  }

  /** Halley's method inside a bracket, which is halved in logarithms when a step leaves it. */
  private static double refine(double[] c, int degree, double left, double right, double rising) {
    double low = left > 0 ? left : 1 / bound(c, 0, degree);
    double high = Double.isFinite(right) ? right : bound(c, degree, 0);
    double x = Math.sqrt(low) * Math.sqrt(high);
    for (int iteration = 0; iteration < 200; iteration++) {
      double value = c[degree];
      double slope = 0;
      double halfBend = 0;
      for (int k = degree - 1; k >= 0; k--) {
        halfBend = Math.fma(halfBend, x, slope);
        slope = Math.fma(slope, x, value);
        value = Math.fma(value, x, c[k]);
      }
      if (value * rising > 0) {
        high = x;
      } else {
        low = x;
      }
      double step = value * slope / (slope * slope - value * halfBend);
      if (value == 0
          || (Math.abs(step) < 1e-9 * x && Math.abs(value) < 2e-9 * Math.abs(slope) * x)) {
        return value == 0 ? x : x - step;
      }
      boolean slow = iteration % 3 == 2 && high > 16 * low && Math.abs(step) > 0.1 * x;
      x = x - step > low && x - step < high && !slow ? x - step : Math.sqrt(low) * Math.sqrt(high);
    }
    return x;
  }

  /** Kioustelidis' bound on the positive roots, rounded up to a power of two. */
  private static double bound(double[] c, int lead, int last) {
    double greatest = -1000;
    int leading = Math.getExponent(c[lead]);
    for (int k = Math.min(lead, last); k <= Math.max(lead, last); k++) {
      if (c[k] != 0 && (c[k] < 0) != (c[lead] < 0)) {
        double power = (Math.getExponent(c[k]) - leading + 1.0) / Math.abs(k - lead);
        greatest = power > greatest ? power : greatest;
      }
    }
    // Twice 2 to that power, from its bits: Math.scalb would take a third of a cubic's time.
    long exponent = Math.min((long) Math.ceil(greatest), Double.MAX_EXPONENT) + 1;
    return Double.longBitsToDouble((exponent + Double.MAX_EXPONENT) << 52);
  }
}
