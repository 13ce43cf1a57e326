package org.harvestatlas.dynamics.cycles;

/** What is asked of one arc of a {@link PoincareMap}. */
record ArcRequest(int laps, double tolerance, Detail detail) {
  /** What the arc must show, from the cheapest. */
  enum Detail {
    /** Only whether a sink captures it soon. No other arc is compared with it. */
    FATE,
    /** Where it ends. */
    END,
    /** Its means too, and its range as far as the steps show it. */
    MEANS,
    /** Its means, and its exact extremes. */
    EXTREMES
  }

  /** One lap, for its end. */
  static ArcRequest lap(double tolerance) {
    return new ArcRequest(1, tolerance, Detail.END);
  }

  boolean measures() {
    return detail.compareTo(Detail.MEANS) >= 0;
  }
}
