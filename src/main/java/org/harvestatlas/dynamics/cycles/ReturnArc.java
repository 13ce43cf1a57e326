package org.harvestatlas.dynamics.cycles;

import java.util.Arrays;
import java.util.List;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.model.structure.StateSet;
import org.jspecify.annotations.Nullable;

/**
 * An orbit's run from one place until it has returned often enough, or has not.
 *
 * @param end the states' coordinates, then the integrals of the measures. That of an absent state
 *     is the logarithm of the factor by which it would have grown.
 * @param limitSet how the orbit ends, if this arc showed it
 * @param died the states that reached zero in finite time
 */
public record ReturnArc(
    boolean returned,
    double[] start,
    double[] end,
    double time,
    double[] lowest,
    double[] highest,
    @Nullable LimitSet limitSet,
    StateSet died) {

  /** The states' coordinates at the end. */
  public double[] endPoint() {
    return Arrays.copyOf(end, start.length);
  }

  /** What it shows in the model's own units, with zero for any mean below the least. */
  public MeasuredArc measured(PhaseSpace space, StateSet present, double leastMean) {
    int n = space.states();
    double[] integrals = Arrays.copyOfRange(end, n, n + space.equations().measures().size());
    Arrays.setAll(integrals, m -> Math.abs(integrals[m]) < leastMean * time ? 0 : integrals[m]);
    double[] low = space.state(lowest, present);
    double[] last = space.state(end, present);
    for (int i = 0; i < n; i++) {
      low[i] = Math.max(0, low[i]);
      last[i] =
          present.has(i) && space.logarithmic(i) ? Math.max(last[i], Double.MIN_NORMAL) : last[i];
    }
    return new MeasuredArc(time, integrals, low, space.state(highest, present), last);
  }

  /** Some arcs, of which each follows the one before, as one. */
  static ReturnArc joined(List<ReturnArc> arcs, StateSet present) {
    ReturnArc whole = arcs.get(0);
    for (ReturnArc next : arcs.subList(1, arcs.size())) {
      whole = whole.then(next, present);
    }
    return whole;
  }

  /** This arc followed by another. Integrals, and the growth of the absent states, add up. */
  ReturnArc then(ReturnArc next, StateSet present) {
    double[] total = next.end.clone();
    for (int i = 0; i < total.length; i++) {
      total[i] += i >= start.length || !present.has(i) ? end[i] : 0;
    }
    double[] low = new double[start.length];
    double[] high = new double[start.length];
    Arrays.setAll(low, i -> Math.min(lowest[i], next.lowest[i]));
    Arrays.setAll(high, i -> Math.max(highest[i], next.highest[i]));
    return new ReturnArc(
        next.returned, start, total, time + next.time, low, high, next.limitSet, next.died);
  }
}
