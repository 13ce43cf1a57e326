package org.harvestatlas.dynamics.attractors;

import java.util.ArrayList;
import java.util.List;
import org.harvestatlas.dynamics.cycles.InitialCondition;
import org.harvestatlas.dynamics.cycles.MeasuredArc;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.systems.Orbits;

/**
 * Doubles the time over which a point's irregular motions are measured. That sharpens their means,
 * and unmasks chaos that is only a long transient.
 */
final class LongerRuns {
  private record Run(Attractor.Moving attractor, List<MeasuredArc> arcs) {}

  private final Findings found;
  private final List<Run> runs = new ArrayList<>();

  LongerRuns(Findings found) {
    this.found = found;
  }

  /** Begins a run on each irregular attractor with most species, and says whether there is any. */
  boolean begin(Orbits orbits, PhaseSpace space) {
    int fewestLost = found.attractors.stream().mapToInt(one -> one.lost().size()).min().orElse(0);
    for (Attractor attractor : found.attractors) {
      if (attractor instanceof Attractor.Moving moving
          && moving.dynamics() == Dynamics.IRREGULAR
          && moving.lost().size() == fewestLost) {
        Run run = new Run(moving, new ArrayList<>());
        runs.add(run);
        orbits.measure(space, moving.motion(), run.arcs()::addAll);
      }
    }
    return !runs.isEmpty();
  }

  /** Updates the findings, and returns where to follow the orbits that have left their motion. */
  List<InitialCondition> read() {
    List<InitialCondition> leaving = new ArrayList<>();
    for (Run run : runs) {
      Recurrence motion = run.attractor().motion();
      List<MeasuredArc> arcs = run.arcs();
      found.attractors.remove(run.attractor());
      if (motion.batchMeans().lastsThrough(arcs)) {
        found.attractors.add(found.moving(motion.prolonged(arcs)));
      } else {
        double[] end = arcs.isEmpty() ? motion.state() : arcs.get(arcs.size() - 1).end();
        leaving.add(InitialCondition.at(InitialCondition.Kind.SEARCH, end));
      }
    }
    runs.clear();
    return leaving;
  }
}
