package org.harvestatlas.model.compilation;

/** What {@link LaneWriter} generates. */
interface LaneCode {
  /** Computes a part of a kernel in one lane. Values for later parts go to {@code carried}. */
  void run(double[][] columns, int lane, double[] carried);

  /** A branch that all formulas share is seen to go both ways, so HotSpot never compiles twice. */
  static double below(double value, double limit, double then, double otherwise) {
    return value < limit ? then : otherwise;
  }
}
