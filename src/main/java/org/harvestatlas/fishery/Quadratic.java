package org.harvestatlas.fishery;

/** {@code constant + slope E + bend E^2}, in the effort E. */
record Quadratic(double constant, double slope, double bend) {
  double at(double effort) {
    return constant + effort * (slope + effort * bend);
  }

  /** The least effort at which it is greatest within a range. */
  double bestBetween(double from, double to) {
    if (bend < 0) {
      return Math.max(from, Math.min(to, top()));
    }
    return Double.isFinite(to) && at(to) > at(from) ? to : from;
  }

  /** The effort at its peak; NaN if it has none. */
  double top() {
    return bend < 0 ? -slope / (2 * bend) : Double.NaN;
  }

  /**
   * Where it falls through a level as the effort rises (1) or falls (-1); not finite if nowhere.
   */
  double fall(double level, int direction) {
    double excess = constant - level;
    // The derivative at that root. Of the root's two forms, take the one that does not cancel.
    double there = -direction * Math.sqrt(slope * slope - 4 * bend * excess);
    return there * slope > 0 ? -2 * excess / (there + slope) : (there - slope) / (2 * bend);
  }
}
