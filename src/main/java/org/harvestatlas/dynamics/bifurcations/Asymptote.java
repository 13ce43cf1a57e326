package org.harvestatlas.dynamics.bifurcations;

import org.harvestatlas.dynamics.attractors.Accuracy;

/** The limit of a quantity as the effort grows without bound. */
public final class Asymptote {
  /** Differences that shrink more slowly than this may add up to anything. */
  private static final double SLOWEST = 0.9;

  private Asymptote() {}

  /** By Aitken's extrapolation, from values at efforts in one ratio; NaN if they have no limit. */
  public static double of(double first, double second, double top, double noise) {
    if (Math.abs(top - second) <= Math.max(Accuracy.EXACT, noise) * Math.abs(top)) {
      return top;
    }
    double ratio = (top - second) / (second - first);
    if (!(Math.abs(ratio) < SLOWEST)) {
      return Double.NaN;
    }
    double limit = top + (top - second) * ratio / (1 - ratio);
    return Math.abs(limit) < Accuracy.NEGLIGIBLE * Math.abs(top) ? 0 : limit;
  }
}
