package org.harvestatlas.dynamics.bifurcations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Neighbours;
import org.harvestatlas.dynamics.continuation.BranchPoint;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.model.structure.SpeciesSet;
import org.jspecify.annotations.Nullable;

/**
 * Where one state ends up, by an orbit at each value. That need not be an attractor: a catch that
 * overshoots can wipe out a stock which would have recovered from any remnant, and so can a
 * predator whose appetite depends on the ratio of prey to predators.
 */
final class Outcomes implements Course.Choice {
  private final Survey survey;
  private final double @Nullable [] state;
  private final boolean mayWipeOut;

  /** The ends that are no attractors, by the species that they lack. */
  private final Map<SpeciesSet, Arc> wipedOut = new HashMap<>();

  /** From a state, or else from the job's start, whose ends the survey has listed already. */
  Outcomes(Survey survey, double @Nullable [] state) {
    this.survey = survey;
    this.state = state;
    mayWipeOut =
        state != null && (survey.surveyor.finder.batch().wipesOut() || survey.hasSingularState());
  }

  @Override
  public boolean keepsToArcs() {
    return !mayWipeOut;
  }

  @Override
  public @Nullable Arc[] at(Stretch stretch, double[] values) {
    double[] open = Arrays.stream(values).filter(value -> !isNearlyGone(stretch, value)).toArray();
    Map<Double, Seed> ends = new HashMap<>();
    search(stretch.arcs(), open).forEach(seed -> ends.put(seed.value, seed));
    return Arrays.stream(values)
        .mapToObj(ends::get)
        .map(seed -> seed == null ? null : arcOf(stretch, seed.value, seed.portrait.main()))
        .toArray(Arc[]::new);
  }

  /** Orbits are slowest where the only attractor vanishes, and by then it has nothing to lose. */
  private boolean isNearlyGone(Stretch stretch, double value) {
    if (state == null || stretch.arcs().size() != 1 || stretch.to() == survey.line().to()) {
      return false;
    }
    double[] means = stretch.arcs().get(0).roughlyAt(value).means();
    double[] start = state;
    return IntStream.range(0, start.length)
        .allMatch(i -> means[i] <= Accuracy.NEGLIGIBLE * start[i]);
  }

  private List<Seed> search(List<Arc> arcs, double... values) {
    return survey.surveyor.search(
        survey.line(),
        Arrays.stream(values).mapToObj(value -> request(arcs, value)).toList(),
        state);
  }

  private static Survey.Request request(List<Arc> arcs, double value) {
    // An orbit that covers the range of a known motion need not be measured.
    List<Recurrence> known = new ArrayList<>();
    for (Arc arc : arcs) {
      if (arc.isRough() && arc.nearest(value).orbit() instanceof Attractor.Moving moving) {
        known.add(moving.motion());
      }
    }
    return new Survey.Request(
        value, new Neighbours(List.of(), known, Neighbours.Reach.NONE, false));
  }

  private @Nullable Arc arcOf(Stretch stretch, double value, @Nullable Attractor end) {
    return end == null
        ? null
        : stretch.arcs().stream()
            .filter(arc -> arc.lost().equals(end.lost()))
            .min(Comparator.comparingDouble(arc -> arc.distance(value, end)))
            .orElseGet(() -> keepsToArcs() ? null : amongWipedOut(BranchPoint.of(value, end)));
  }

  private Arc amongWipedOut(BranchPoint end) {
    Arc arc =
        wipedOut.computeIfAbsent(
            end.orbit().lost(),
            lost ->
                Arc.ofSearches(
                    new ArrayList<>(),
                    this::between,
                    new Arc.End(survey.line().from(), 0),
                    new Arc.End(survey.line().to(), 0)));
    arc.points().add(end);
    arc.points().sort(Comparator.comparingDouble(BranchPoint::value));
    return arc;
  }

  private @Nullable BranchPoint between(BranchPoint below, BranchPoint above, double value) {
    Attractor end = search(List.of(), value).get(0).portrait.main();
    return end != null && end.lost().equals(below.orbit().lost())
        ? BranchPoint.of(value, end)
        : null;
  }
}
