package org.harvestatlas.dynamics.cycles;

import java.util.Arrays;
import java.util.List;
import org.harvestatlas.model.structure.StateSet;
import org.jspecify.annotations.Nullable;

/**
 * An orbit's run from one place until it has crossed its section often enough, or has not.
 *
 * @param end the states' coordinates, then the integrals of the measures
 * @param limitSet how the orbit ends, if this arc showed it
 * @param died the states that reached zero in finite time
 */
record ReturnArc(
    boolean returned,
    double[] start,
    double[] end,
    double time,
    double[] lowest,
    double[] highest,
    @Nullable LimitSet limitSet,
    StateSet died) {

  /** The states' coordinates at the end. */
  double[] endPoint() {
    return Arrays.copyOf(end, start.length);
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
