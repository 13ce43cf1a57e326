package org.harvestatlas.dynamics.bifurcations;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.continuation.ParameterLine;
import org.harvestatlas.model.structure.SpeciesSet;

/**
 * Where a survey searches when nothing points to an attractor: over its range, then each stretch.
 */
final class Spacing {
  /** A given range is first searched at so many even steps. */
  private static final int FIRST_GAPS = 12;

  /**
   * No gap between searches is wider than one part in so many of the range in which all happens.
   */
  private static final int PARTS = 8;

  private final Survey survey;
  private final List<Seed> seeds;
  private final List<Double> wanted = new ArrayList<>();

  Spacing(Survey survey, List<Seed> seeds) {
    this.survey = survey;
    this.seeds = seeds;
  }

  /** The first values of a range, which may have no end. */
  static List<Double> first(double from, double to, double natural) {
    List<Double> values = new ArrayList<>(List.of(from));
    if (to == Double.POSITIVE_INFINITY) {
      values.addAll(EffortLadder.firstRungs(natural));
    } else if (to > from) {
      values.add(to);
      for (int k = 1; k < FIRST_GAPS; k++) {
        values.add(from + (to - from) * (k + EffortLadder.OFFSET - 1) / FIRST_GAPS);
      }
      // A wide range hides its detail near zero.
      for (double size = 0.7 * Math.max(-from, to) / FIRST_GAPS;
          size > natural * EffortLadder.LOWEST;
          size /= 2) {
        DoubleStream.of(size, -size)
            .filter(value -> value > from && value < to)
            .forEach(values::add);
      }
    }
    return values;
  }

  /** The values that would fill the wide gaps. Past the last change, the rungs are enough. */
  List<Double> wanted() {
    ParameterLine line = survey.line();
    List<Stretch> stretches = survey.stretches();
    for (Stretch stretch : stretches) {
      Stretch last = stretches.get(stretches.size() - 1);
      double span = (survey.openEnded() ? last.from() : line.to()) - line.from();
      boolean sampled = stretch.arcs().stream().anyMatch(Arc::isSampled);
      if (survey.openEnded() && stretch.to() == line.to()) {
        if (sampled
            || stretch.arcs().isEmpty()
            || Seed.position(seeds, stretch.from()) == seeds.size()) {
          wanted.add(line.to());
        }
      } else if (stretch.reason() == null) {
        cover(stretch, (sampled ? Math.min(span, stretch.width()) : span) / PARTS);
      }
    }
    return wanted;
  }

  private void cover(Stretch stretch, double widestGap) {
    double scale = survey.line().scale(stretch.to());
    int first = Seed.position(seeds, Math.nextUp(stretch.from()));
    int end = Seed.position(seeds, stretch.to());
    if (first >= end && (stretch.width() > Accuracy.NEGLIGIBLE * scale || isHole(stretch))) {
      wanted.add(stretch.from() + stretch.width() * EffortLadder.OFFSET / 2);
    }
    boolean rough = stretch.arcs().stream().anyMatch(Arc::isRough);
    double allowed = Math.max(widestGap, rough ? scale / PARTS : Accuracy.NEGLIGIBLE * scale);
    for (int k = first; k <= end && k < seeds.size() && first < end; k++) {
      double low = Math.max(stretch.from(), seeds.get(k - 1).value);
      double gap = Math.min(stretch.to(), seeds.get(k).value) - low;
      int parts = (int) Math.ceil(gap / allowed / EffortLadder.OFFSET);
      for (int part = 1; part < parts; part++) {
        wanted.add(low + gap * part / parts);
      }
    }
  }

  /** Whether a stretch has no attractor, or lacks a regime that both of its neighbours have. */
  private boolean isHole(Stretch stretch) {
    Set<SpeciesSet> around = regimes(survey.stretchAt(Math.nextDown(stretch.from())));
    around.retainAll(regimes(survey.stretchAt(stretch.to())));
    return stretch.arcs().isEmpty() || !regimes(stretch).containsAll(around);
  }

  private static Set<SpeciesSet> regimes(Stretch stretch) {
    return stretch.arcs().stream().map(Arc::lost).collect(Collectors.toCollection(HashSet::new));
  }
}
