package org.harvestatlas.fishery;

import org.harvestatlas.dynamics.scan.Interpolant;

/**
 * Five values at equal spacing near a peak, and the top of the quartic through them. The spacing
 * must suit the peak: too wide for one beside a fold, or too narrow for a flat one, it loses
 * digits.
 *
 * @param top NaN if the values show a kink, or do not bend down
 * @param height the value there
 * @param error about how far the top may be out
 * @param resizing the factor on the spacing that should lessen the error; 1 if none would
 */
record Stencil(double spacing, double top, double height, double error, double resizing) {
  static final int POINTS = 5;

  /** The relative rounding of a second difference of values. */
  private static final double ROUNDING = 1e-15;

  /**
   * Shares of the second difference in the fourth. Over a smooth peak that share falls with the
   * square of the spacing, and over a kink it stays near 1.
   */
  private static final double KINKED = 1e-2;

  private static final double SMOOTH = 2e-6;

  static final double MOST_WIDENING = 30;

  static Stencil of(double middle, double spacing, double[] values) {
    double first = (values[3] - values[1]) / 2;
    double second = values[1] + values[3] - 2 * values[2];
    double fourth = values[0] + values[4] - 2 * values[2] - 4 * second;
    double noise = ROUNDING * Math.abs(values[2]);
    double roughness = Math.abs(fourth / second);
    double top = Double.NaN;
    double height = Double.NaN;
    if (second < -noise && roughness < KINKED) {
      Interpolant quartic = new Interpolant();
      for (int k = 0; k < POINTS; k++) {
        quartic.add(at(middle, spacing, k), values[k]);
      }
      top = quartic.turningPoint(middle);
      height = quartic.value(top);
    }
    double error = spacing * (noise / Math.abs(second) + 0.1 * roughness);
    if (Math.abs(fourth) > 10 * noise) {
      return new Stencil(
          spacing, top, height, error, Math.min(1, Math.sqrt(SMOOTH / Math.min(1, roughness))));
    }
    boolean inReach = Math.abs(first) < 2 * MOST_WIDENING * (Math.abs(second) + noise);
    return new Stencil(spacing, top, height, error, inReach ? MOST_WIDENING : 1);
  }

  /** The effort of one of the values. */
  static double at(double middle, double spacing, int index) {
    return middle + (index - POINTS / 2) * spacing;
  }
}
