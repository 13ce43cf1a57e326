package org.harvestatlas.dynamics.cycles;

import java.util.Arrays;
import java.util.List;

/**
 * What an orbit showed over some time.
 *
 * @param integrals of the model's measures
 * @param lowest the least of each state
 * @param end the state at its end
 */
public record MeasuredArc(
    double time, double[] integrals, double[] lowest, double[] highest, double[] end) {

  /** Some arcs, of which each follows the one before, as one. */
  public static MeasuredArc joined(List<MeasuredArc> arcs) {
    return arcs.stream().reduce(MeasuredArc::then).orElseThrow();
  }

  double mean(int measure) {
    return integrals[measure] / time;
  }

  /** This arc followed by another. */
  public MeasuredArc then(MeasuredArc next) {
    double[] sums = new double[integrals.length];
    double[] low = new double[end.length];
    double[] high = new double[end.length];
    Arrays.setAll(sums, m -> integrals[m] + next.integrals[m]);
    Arrays.setAll(low, i -> Math.min(lowest[i], next.lowest[i]));
    Arrays.setAll(high, i -> Math.max(highest[i], next.highest[i]));
    return new MeasuredArc(time + next.time, sums, low, high, next.end);
  }
}
