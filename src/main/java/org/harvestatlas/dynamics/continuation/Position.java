package org.harvestatlas.dynamics.continuation;

/**
 * A solution of a curve's equations.
 *
 * @param tangent of unit length
 * @param weights of the unknowns in a length, which is that of the largest weighted component
 * @param orientation the sign of the Jacobian bordered by the tangent, which changes only where
 *     another branch crosses
 */
record Position(
    Curve curve, double[] unknowns, double[] tangent, double[] weights, int orientation) {

  double value() {
    return unknowns[unknowns.length - 1];
  }

  /** The tangent's weighted parameter component, whose zero is a fold. */
  double slope() {
    double slope = tangent[tangent.length - 1] * weights[tangent.length - 1];
    return Math.abs(slope) < curve.tolerances.noise() ? 0 : slope;
  }

  Position reversed() {
    return new Position(curve, unknowns, moved(new double[curve.size], -1), weights, -orientation);
  }

  /** The unknowns so far along the tangent. */
  double[] ahead(double length) {
    return moved(unknowns, length);
  }

  private double[] moved(double[] from, double length) {
    double[] moved = new double[from.length];
    for (int i = 0; i < moved.length; i++) {
      moved[i] = from[i] + length * tangent[i];
    }
    return moved;
  }

  double distance(double[] other) {
    return apart(unknowns, other);
  }

  /** How far another tangent has turned from this one. */
  double turn(Position other) {
    double length = apart(new double[curve.size], other.tangent);
    double largest = 0;
    for (int i = 0; i < weights.length; i++) {
      largest = Math.max(largest, Math.abs(other.tangent[i] / length - tangent[i]) * weights[i]);
    }
    return largest;
  }

  private double apart(double[] a, double[] b) {
    double largest = 0;
    for (int i = 0; i < weights.length; i++) {
      largest = Math.max(largest, Math.abs(a[i] - b[i]) * weights[i]);
    }
    return largest;
  }
}
