package org.harvestatlas.dynamics.attractors;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.harvestatlas.dynamics.cycles.BatchMeans;
import org.harvestatlas.dynamics.cycles.InitialCondition;
import org.harvestatlas.dynamics.cycles.MeasuredArc;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.integration.Integrator;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.systems.Orbits;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.Measures;

/**
 * Doubles the time over which a point's irregular motions are measured. That sharpens their means,
 * and unmasks chaos that is only a long transient.
 */
final class LongerRuns {
  /** No doubling begins after so many steps of them, so they take at most twice as many. */
  private static final long BUDGET = 4L * Integrator.STEP_BUDGET;

  private record Run(Attractor.Moving attractor, List<MeasuredArc> arcs) {}

  private final Findings found;
  private final List<Attractor> reached;
  private final List<Run> runs = new ArrayList<>();
  private long budgetEnds = Long.MAX_VALUE;

  /** For the attractors that a search has found, and those that its start has reached. */
  LongerRuns(Findings found, List<Attractor> reached) {
    this.found = found;
    this.reached = reached;
  }

  /** Begins a run on each irregular attractor with most species, and says whether there is any. */
  boolean doubleRichest(Orbits orbits, PhaseSpace space) {
    int fewestLost = found.attractors.stream().mapToInt(one -> one.lost().size()).min().orElse(0);
    return begin(
        orbits, space, irregular().filter(one -> one.lost().size() == fewestLost).toList());
  }

  /**
   * Begins a run on each irregular attractor whose means are not yet accurate, and says whether it
   * did. If the budget allows none, the point is undecided.
   */
  boolean doubleInaccurate(Orbits orbits, PhaseSpace space) {
    List<Attractor.Moving> inaccurate =
        irregular().filter(one -> !isAccurate(one.motion(), space.equations())).toList();
    budgetEnds = Math.min(budgetEnds, space.work().steps() + BUDGET);
    if (!inaccurate.isEmpty() && space.work().steps() >= budgetEnds) {
      found.fail(Reason.UNSETTLED_MEANS);
      return false;
    }
    return begin(orbits, space, inaccurate);
  }

  private Stream<Attractor.Moving> irregular() {
    return Stream.concat(found.attractors.stream(), reached.stream())
        .filter(one -> one.dynamics() == Dynamics.IRREGULAR)
        .map(Attractor.Moving.class::cast)
        .distinct();
  }

  /** Of the states, the yield and the species. A profit can be zero, and has the error of these. */
  private static boolean isAccurate(Recurrence motion, Equations equations) {
    BatchMeans run = motion.batchMeans();
    return IntStream.concat(
            IntStream.rangeClosed(0, Measures.ofYield(equations.size())),
            IntStream.range(0, equations.model().species().size()).map(equations::speciesMeasure))
        .allMatch(m -> run.margin(m) <= Accuracy.ROUGH * Math.abs(motion.mean(m)));
  }

  private boolean begin(Orbits orbits, PhaseSpace space, List<Attractor.Moving> attractors) {
    for (Attractor.Moving attractor : attractors) {
      Run run = new Run(attractor, new ArrayList<>());
      runs.add(run);
      orbits.measure(space, attractor.motion(), run.arcs()::addAll);
    }
    return !runs.isEmpty();
  }

  /** Updates the findings, and returns where to follow the orbits that have left their motion. */
  List<InitialCondition> read() {
    List<InitialCondition> leaving = new ArrayList<>();
    for (Run run : runs) {
      Recurrence motion = run.attractor().motion();
      List<MeasuredArc> arcs = run.arcs();
      if (motion.batchMeans().lastsThrough(arcs)) {
        Attractor longer = found.moving(motion.prolonged(arcs));
        Collections.replaceAll(found.attractors, run.attractor(), longer);
        Collections.replaceAll(reached, run.attractor(), longer);
        continue;
      }
      double[] end = arcs.isEmpty() ? motion.state() : arcs.get(arcs.size() - 1).end();
      if (found.attractors.remove(run.attractor())) {
        leaving.add(InitialCondition.at(InitialCondition.Kind.SEARCH, end));
      }
      if (reached.remove(run.attractor())) {
        leaving.add(InitialCondition.at(InitialCondition.Kind.START, end));
      }
    }
    runs.clear();
    return leaving;
  }
}
