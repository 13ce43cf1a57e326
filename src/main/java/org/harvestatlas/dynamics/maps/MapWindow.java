package org.harvestatlas.dynamics.maps;

import java.util.Arrays;
import org.harvestatlas.dynamics.cycles.MeasuredArc;
import org.harvestatlas.dynamics.cycles.ReturnArc;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.integration.Work;
import org.harvestatlas.model.structure.StateSet;

/** Some steps of one orbit for the {@link MapIterator}: where they start, and what they showed. */
final class MapWindow {
  /** A step of a map costs about this share of a step of the integrator. */
  private static final int STEPS_PER_UNIT_OF_WORK = 8;

  final double[] parameters;

  /** The inverse of each state's natural size, or zero if the state is idle. */
  final double[] tangentWeights;

  /** The same for the distance from the start. */
  final double[] weights;

  /** At the start, and afterwards at the end. */
  final double[] state;

  final double[] tangent;
  int length;
  Runnable onEnd = () -> {};

  final double[] lowest;
  final double[] highest;

  /** Of the model's measures. */
  final double[] sums;

  /** The logarithm of the factor by which each multiplicative state would grow while rare. */
  final double[] logFactors;

  /** That of the growth of the tangent. */
  double logGrowth;

  /** How near the orbit came back to its start, and after how many steps. */
  double miss;

  int lag;

  MapWindow(PhaseSpace space, double[] start) {
    int n = start.length;
    parameters = space.parameters();
    state = start.clone();
    tangentWeights = new double[n];
    Arrays.setAll(tangentWeights, i -> space.idle(i) ? 0 : 1 / space.naturalSize(i));
    weights = new double[n];
    tangent = new double[n];
    lowest = new double[n];
    highest = start.clone();
    sums = new double[space.equations().measures().size()];
    logFactors = new double[n];
  }

  void charge(Work work) {
    work.add(length / STEPS_PER_UNIT_OF_WORK);
  }

  /** Its steps from a start, in the coordinates that the laps of a flow have. */
  ReturnArc lap(PhaseSpace space, double[] start) {
    double[] from = space.coordinates(start);
    double[] end = Arrays.copyOf(space.coordinates(state), state.length + sums.length);
    System.arraycopy(sums, 0, end, state.length, sums.length);
    for (int i = 0; i < state.length; i++) {
      // Only its factors show what a species does that is absent, or held on the floor.
      if (space.logarithmic(i) && state[i] <= MapIterator.FLOOR) {
        end[i] = from[i] + logFactors[i];
      }
    }
    return new ReturnArc(
        true,
        from,
        end,
        length,
        space.coordinates(lowest),
        space.coordinates(highest),
        null,
        StateSet.NONE);
  }

  MeasuredArc measured() {
    return new MeasuredArc(length, sums.clone(), lowest.clone(), highest.clone(), state.clone());
  }
}
