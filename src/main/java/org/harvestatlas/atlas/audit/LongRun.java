package org.harvestatlas.atlas.audit;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where a plain run settled: the means and extremes of each state. One that died out has zeros.
 *
 * @param caught the mean yield
 * @param time over which they were taken
 * @param state in which the run stopped
 */
public record LongRun(
    String regime,
    double[] means,
    double[] min,
    double[] max,
    double caught,
    double time,
    double[] state) {
  /** Whether it stands still, to within the error of the run. */
  public boolean steady() {
    return IntStream.range(0, means.length).allMatch(i -> max[i] - min[i] <= 3e-4 * max[i]);
  }

  /** Whether it could be the attractor that has these means and extremes. */
  public boolean resembles(double[] otherMeans, double[] otherMin, double[] otherMax) {
    for (int i = 0; i < means.length; i++) {
      // A window is no whole number of turns, and meets few of irregular motion's extremes.
      double allowed =
          2e-3 * means[i] + 0.25 * Math.max(max[i] - min[i], otherMax[i] - otherMin[i]);
      boolean apart =
          Math.abs(means[i] - otherMeans[i]) > allowed
              || Math.abs(max[i] - otherMax[i]) > 2 * allowed;
      // A run cannot tell a state that is very rare from one that is absent.
      if (apart
          && (means[i] > 0 || otherMeans[i] > 1e-9 * Arrays.stream(otherMeans).max().orElse(0))) {
        return false;
      }
    }
    return true;
  }
}
