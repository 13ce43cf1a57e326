package org.harvestatlas.dynamics.continuation;

import org.harvestatlas.dynamics.cycles.MeasuredArc;
import org.jspecify.annotations.Nullable;

/** How one kind of model carries a state over each of the equal pieces of a periodic orbit. */
interface Pieces {
  /**
   * Where a piece ends, and how that changes. The vectors are of the logarithms of the states
   * present, in their order.
   *
   * @param velocity its change with the logarithm of a free period
   * @param matrix the relative change of each state with each, by their positions in the model. An
   *     absent multiplicative state has the logarithm of its growth on the diagonal.
   */
  record Piece(double[] end, double[] byLine, double[] velocity, double[][] matrix) {
    /** One whose vectors are yet to be filled. */
    Piece(int present, double[][] matrix) {
      this(new double[present], new double[present], new double[present], matrix);
    }
  }

  /** Each piece from its node; null if an orbit cannot be followed. */
  Piece @Nullable [] linearise(PeriodicCurve curve, double[] unknowns);

  /** The whole orbit, over the pieces; null if one is lost, or an absent state does not stay so. */
  @Nullable MeasuredArc measure(PeriodicCurve curve, double[] unknowns);

  /** Sets each node after the first to the end of the piece before it. False if one is lost. */
  boolean fill(PeriodicCurve curve, double[] unknowns);

  /** How many nodes suit an orbit of so many steps or seasons, or if that is zero, of a period. */
  int nodes(ParameterLine line, double value, double[] state, int turns, double period);
}
