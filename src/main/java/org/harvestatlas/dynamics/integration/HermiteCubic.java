package org.harvestatlas.dynamics.integration;

/**
 * Hermite's cubic over a step, from 0 to 1. Its error vanishes to second order at both ends. One
 * object serves for step after step.
 */
final class HermiteCubic {
  private double c0;
  private double c1;
  private double c2;
  private double c3;

  HermiteCubic through(double start, double startSlope, double end, double endSlope) {
    double rise = end - start;
    c0 = start;
    c1 = startSlope;
    c2 = 3 * rise - 2 * startSlope - endSlope;
    c3 = startSlope + endSlope - 2 * rise;
    return this;
  }

  double at(double s) {
    return c0 + s * (c1 + s * (c2 + s * c3));
  }

  double startSlope() {
    return c1;
  }

  double endSlope() {
    return c1 + 2 * c2 + 3 * c3;
  }

  /** Where it turns, given that its slopes at the two ends differ in sign. */
  double turn() {
    double root = Math.copySign(Math.sqrt(Math.max(0, c2 * c2 - 3 * c1 * c3)), c1);
    // Of the slope's two roots, the one where it crosses from the sign of c1; in the form where
    // nothing cancels.
    return c1 * c2 <= 0 ? c1 / (root - c2) : -(c2 + root) / (3 * c3);
  }

  /** Where it takes a value that lies between those at its ends. */
  double reach(double value) {
    double rising = Math.signum(c1 + c2 + c3);
    double low = 0;
    double high = 1;
    double s = Math.min(1, (value - c0) / (c1 + c2 + c3));
    for (int iteration = 0; iteration < 12; iteration++) {
      double miss = at(s) - value;
      low = miss * rising < 0 ? s : low;
      high = miss * rising < 0 ? high : s;
      double slope = c1 + s * (2 * c2 + 3 * s * c3);
      double next = s - miss / slope;
      // The error after a Newton step is about its square, times the bend over the slope.
      if ((next - s) * (next - s) * (Math.abs(c2) + 3 * Math.abs(c3)) < 1e-12 * Math.abs(slope)) {
        return next;
      }
      s = next > low && next < high ? next : (low + high) / 2;
    }
    return s;
  }
}
