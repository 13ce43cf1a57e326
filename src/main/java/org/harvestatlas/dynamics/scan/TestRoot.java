package org.harvestatlas.dynamics.scan;

import java.util.List;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.ScaledProduct;
import org.harvestatlas.dynamics.stability.TestFunction;
import org.jspecify.annotations.Nullable;

/**
 * A guess at where a test function is zero between two neighbouring samples.
 *
 * @param error about how far out it is; NaN if nothing tells
 */
record TestRoot(double at, double error) {
  private static final int OUTER_NODES = 3;

  /** Two samples nearer than this many resolutions are a pair that gives a slope. */
  private static final double PAIR = 10;

  /** That of an equilibrium that changes its type after a sample, if there is one. */
  static @Nullable TestRoot after(List<Sample> samples, int index) {
    Sample left = samples.get(index);
    Sample right = samples.get(index + 1);
    for (int k = 0; k < left.equilibria().size(); k++) {
      int other = right.counterpart(left, k);
      if (other < 0) {
        continue;
      }
      Equilibrium before = left.equilibria().get(k);
      Equilibrium after = right.equilibria().get(other);
      boolean restabilised = before.spectrum().unstable() != after.spectrum().unstable();
      if (!restabilised && before.type() == after.type()) {
        continue;
      }
      for (TestFunction test : left.testFunctions()) {
        double a = left.test(k, test).fraction();
        double b = right.test(other, test).beside(left.test(k, test));
        // At a neutral saddle two real eigenvalues add up to zero, and nothing happens.
        if (a * b <= 0 && a != b && (test != TestFunction.PAIRS || restabilised || a * b == 0)) {
          double newton =
              Math.abs(a) < Math.abs(b)
                  ? tangent(samples, index, -1, k, test)
                  : tangent(samples, index + 1, 1, other, test);
          boolean inside = newton >= left.at() && newton <= right.at();
          double straight = inside ? newton : Bracket.zero(left.at(), a, right.at(), b);
          return curved(samples, index, k, test, straight);
        }
      }
    }
    return null;
  }

  /** The secant through an end and its outer neighbour, if that is nearer than the other end. */
  private static double tangent(
      List<Sample> samples, int end, int outward, int equilibrium, TestFunction test) {
    int there = Bracket.counterpart(samples, end, end + outward, equilibrium);
    if (there < 0) {
      return Double.NaN;
    }
    Sample near = samples.get(end);
    Sample outer = samples.get(end + outward);
    return Math.abs(outer.at() - near.at()) > Math.abs(samples.get(end - outward).at() - near.at())
        ? Double.NaN
        : near.zero(equilibrium, test, outer, there);
  }

  /** Betters a straight guess by the polynomial through the samples around, until one is a pair. */
  private static TestRoot curved(
      List<Sample> samples, int index, int equilibrium, TestFunction test, double straight) {
    Sample left = samples.get(index);
    ScaledProduct scale = left.test(equilibrium, test);
    Interpolant curve = new Interpolant();
    for (int outward = -1; outward <= 1; outward += 2) {
      int end = outward < 0 ? index : index + 1;
      for (int step = 0; step <= OUTER_NODES; step++) {
        int node = end + outward * step;
        int there = Bracket.counterpart(samples, index, node, equilibrium);
        if (there < 0) {
          break;
        }
        Sample sample = samples.get(node);
        double gap = Math.abs(sample.at() - samples.get(node - outward).at());
        if (gap <= PAIR * sample.resolution() * Math.abs(sample.at())) {
          if (step <= 1) {
            return new TestRoot(straight, Double.NaN);
          }
          break;
        }
        curve.add(sample.at(), sample.test(there, test).beside(scale));
      }
    }
    double root = curve.crossing(0, straight);
    return root >= left.at() && root <= samples.get(index + 1).at()
        ? new TestRoot(root, curve.errorOfCrossing(root))
        : new TestRoot(straight, Double.NaN);
  }
}
