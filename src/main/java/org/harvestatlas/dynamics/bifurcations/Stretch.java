package org.harvestatlas.dynamics.bifurcations;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.dynamics.continuation.Branch;
import org.harvestatlas.dynamics.continuation.BranchPoint;
import org.harvestatlas.dynamics.continuation.ParameterLine;
import org.jspecify.annotations.Nullable;

/**
 * A range of the parameter over which the attractors stay the same.
 *
 * @param reason why the searches within it have no answer, if they have none
 */
public record Stretch(double from, double to, List<Arc> arcs, @Nullable Reason reason) {
  /** A range that searches could not settle, between the ends where others could. */
  record Gap(Arc.End low, Arc.End high, Reason reason) {}

  public double width() {
    return to - from;
  }

  /**
   * Cuts a line wherever an arc or a gap ends. Ends that lie within the uncertainty of a surer one,
   * such as those of a cycle and of the equilibrium that it is born from, are one cut.
   */
  static List<Stretch> cut(ParameterLine line, List<Arc> arcs, List<Gap> gaps) {
    List<Arc.End> ends = new ArrayList<>();
    arcs.forEach(arc -> ends.addAll(List.of(arc.low, arc.high)));
    gaps.forEach(gap -> ends.addAll(List.of(gap.low(), gap.high())));
    ends.sort(Comparator.comparingDouble(Arc.End::uncertainty));
    TreeSet<Double> cuts = new TreeSet<>(List.of(line.from(), line.to()));
    Map<Arc.End, Double> cutOf = new HashMap<>();
    Map<Double, Double> uncertainties = new HashMap<>();
    for (Arc.End end : ends) {
      if (cutOf.containsKey(end)) {
        continue;
      }
      double nearest = nearest(cuts, end.value());
      double allowed =
          end.uncertainty()
              + uncertainties.getOrDefault(nearest, 0.0)
              + Accuracy.EXACT * line.scale(nearest);
      cutOf.put(end, Math.abs(nearest - end.value()) <= allowed ? nearest : end.value());
      if (cuts.add(cutOf.get(end))) {
        uncertainties.put(end.value(), end.uncertainty());
      }
    }
    List<Stretch> stretches = new ArrayList<>();
    double from = line.from();
    for (double to : cuts.tailSet(from, false)) {
      double middle = (from + to) / 2;
      BiPredicate<Arc.End, Arc.End> spans =
          (low, high) ->
              requireNonNull(cutOf.get(low)) < middle && requireNonNull(cutOf.get(high)) > middle;
      List<Arc> within =
          distinct(arcs.stream().filter(arc -> spans.test(arc.low, arc.high)).toList(), from, to);
      Reason reason =
          gaps.stream()
              .filter(gap -> spans.test(gap.low(), gap.high()))
              .map(Gap::reason)
              .findAny()
              .orElse(null);
      stretches.add(new Stretch(from, to, within, reason));
      from = to;
    }
    return stretches;
  }

  private static double nearest(TreeSet<Double> cuts, double value) {
    Double below = cuts.floor(value);
    Double above = cuts.ceiling(value);
    if (below == null || above == null) {
      return below == null ? cuts.first() : below;
    }
    return value - below <= above - value ? below : above;
  }

  /**
   * Lists each attractor once. A walk that was given up may be overtaken by another along the same
   * branch, and searches on both sides of a narrow stretch do not show that they hold within it.
   */
  private static List<Arc> distinct(List<Arc> arcs, double from, double to) {
    List<Arc> distinct = new ArrayList<>();
    List<BranchPoint> middles = new ArrayList<>();
    for (Arc arc : arcs) {
      List<Arc> rivals =
          arcs.stream()
              .filter(other -> !other.equals(arc) && !other.isSampled())
              .filter(other -> Branch.isAlike(other.like(from), arc.like(from)))
              .toList();
      if (!rivals.isEmpty() && !arc.isSampled()) {
        BranchPoint middle = arc.at((from + to) / 2);
        if (middles.stream().noneMatch(known -> Branch.isSame(known, middle))) {
          middles.add(middle);
          distinct.add(arc);
        }
      } else if (rivals.isEmpty() || standsApart(arc, rivals, from, to)) {
        distinct.add(arc);
      }
    }
    return distinct;
  }

  /** Whether some search within a range has found an arc's attractor, away from all its rivals. */
  private static boolean standsApart(Arc sampled, List<Arc> rivals, double from, double to) {
    return sampled.points().stream()
        .filter(point -> point.value() > from && point.value() < to)
        .anyMatch(
            point ->
                rivals.stream()
                    .allMatch(
                        rival -> rival.distance(point.value(), point.orbit()) > Accuracy.ROUGH));
  }
}
