package org.harvestatlas.dynamics.scan;

import java.util.List;
import org.harvestatlas.dynamics.stability.ScaledProduct;
import org.harvestatlas.dynamics.stability.TestFunction;

/**
 * Places the change between two samples that are very near. If a test function is so flat that the
 * tolerance rounds it to zero well short of its root, it is carried on to that root.
 */
final class FlatRoots {
  /** A root that is relatively further from a change than this belongs to another. */
  private static final double FLAT_REACH = 1e-5;

  private FlatRoots() {}

  static double between(SampleList list, Sample left, Sample right) {
    double middle = left.crossing(right);
    double root = rootBeyond(list, left, right, -1);
    root = Double.isNaN(root) ? rootBeyond(list, right, left, 1) : root;
    return Math.abs(root - middle) < FLAT_REACH * Math.abs(middle) ? root : middle;
  }

  private static double rootBeyond(SampleList list, Sample end, Sample rounded, int outward) {
    for (int k = 0; k < end.equilibria().size(); k++) {
      int there = rounded.counterpart(end, k);
      for (TestFunction test : there < 0 ? List.<TestFunction>of() : end.testFunctions()) {
        ScaledProduct value = end.test(k, test);
        boolean flushed = value.fraction() != 0 && rounded.test(there, test).fraction() == 0;
        for (int index = list.samples.position(end.at());
            flushed && index >= 0 && index < list.samples.size();
            index += outward) {
          Sample outer = list.samples.get(index);
          if (outer.equilibriumSignature() == end.equilibriumSignature()
              && outer.test(k, test).beside(value) / value.fraction() > 1.2) {
            return end.zero(k, test, outer, k);
          }
        }
      }
    }
    return Double.NaN;
  }
}
