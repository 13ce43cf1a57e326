package org.harvestatlas.fishery;

import org.harvestatlas.model.algebra.Node;

/** A straight line in the effort, as formulas. A coefficient that has lost its digits is NaN. */
record Line(Node unfished, Node slope) {
  /** A sum this small beside its terms is too rough for an answer to 1e-8. */
  static final double CANCELLED = 1e-5;

  Line plus(Line other) {
    return new Line(sum(unfished, other.unfished), sum(slope, other.slope));
  }

  private static Node sum(Node a, Node b) {
    Node sum = a.plus(b);
    return a.is(0) || b.is(0)
        ? sum
        : sum.abs().below(a.abs().times(CANCELLED), a.graph().constant(Double.NaN), sum);
  }

  Line times(Node factor) {
    return new Line(factor.times(unfished), factor.times(slope));
  }

  Line negate() {
    return new Line(unfished.negate(), slope.negate());
  }

  /** The effort at which it is zero. */
  Node root() {
    return unfished.negate().over(slope);
  }

  /** Zero only if the line is, and not finite if a coefficient is not. */
  Node size() {
    return unfished.abs().plus(slope.abs());
  }
}
