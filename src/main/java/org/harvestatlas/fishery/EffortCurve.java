package org.harvestatlas.fishery;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.dynamics.attractors.Status;
import org.harvestatlas.dynamics.bifurcations.Arc;
import org.harvestatlas.dynamics.bifurcations.Asymptote;
import org.harvestatlas.dynamics.bifurcations.Course;
import org.harvestatlas.dynamics.bifurcations.Leg;
import org.harvestatlas.dynamics.bifurcations.Survey;
import org.harvestatlas.dynamics.bifurcations.Thresholds;
import org.harvestatlas.dynamics.continuation.BranchPoint;
import org.harvestatlas.dynamics.continuation.Zeros;
import org.harvestatlas.model.structure.Measures;
import org.harvestatlas.model.structure.SpeciesSet;
import org.jspecify.annotations.Nullable;

/**
 * The measures and the resilience along a course of efforts. Within a leg they are continuous, so
 * every optimum is a peak inside one, a limit at its end or a place where a stock meets its floor,
 * and the best of those is the global one.
 */
final class EffortCurve {
  /** A point that is this share below the best is beside no top that could beat it. */
  private static final double HOPELESS = 0.25;

  /** The top beside a point of a leg, for a measure or the resilience. */
  private record Top(int leg, int point, int measure) {}

  private final Survey survey;
  private final Course course;
  private final List<Leg> legs;
  private final List<List<BranchPoint>> points;
  private final Map<Top, Optional<BranchPoint>> tops = new HashMap<>();
  private final int caught;

  /** The points of an endless leg that its limits come from, once one is wanted. */
  private List<BranchPoint> farOut = List.of();

  EffortCurve(Course course) {
    this.course = course;
    survey = course.survey();
    legs = course.legs();
    points =
        legs.stream()
            .map(leg -> leg.arc() == null ? List.<BranchPoint>of() : leg.points())
            .toList();
    caught = Measures.ofYield(survey.line().states());
  }

  /** Along the course that a policy follows, once its survey has all that some objectives need. */
  static EffortCurve settled(Survey survey, List<Objective> objectives) {
    return new EffortCurve(RoughTops.settle(survey, objectives));
  }

  /** Why the best of an objective is not known, if it is not. */
  @Nullable Reason failure(Objective objective) {
    return RoughTops.isVague(course, objective) ? Reason.SCAN_BUDGET : failure();
  }

  Course course() {
    return course;
  }

  /** Efforts that diverge are skipped. Any others without an answer could hide the optimum. */
  @Nullable Reason failure() {
    Reason failure = survey.failure();
    for (Leg leg : legs) {
      Status status = Status.of(leg.reason());
      if (failure == null && (status == Status.UNDECIDED || status == Status.DEGENERATE)) {
        failure = leg.reason();
      }
    }
    return failure;
  }

  private boolean isEndless(Leg leg) {
    return survey.openEnded() && leg.to() == survey.line().to();
  }

  /** Whether a quantity rises without bound, past the best of its optima. */
  boolean outgrows(Objective objective, Optimum best) {
    Leg last = legs.get(legs.size() - 1);
    return isEndless(last)
        && last.arc() != null
        && objective.admits(last.last())
        && Double.isNaN(limit(last, objective::of))
        && objective.of(last.last()) > objective.of(best);
  }

  private double limit(Leg endless, ToDoubleFunction<BranchPoint> quantity) {
    Arc arc = requireNonNull(endless.arc());
    double top = endless.to();
    double ratio = Math.max(0.25, Math.cbrt(endless.from() / top));
    if (farOut.isEmpty()) {
      farOut = List.of(arc.at(top * ratio * ratio), arc.at(top * ratio), arc.at(top));
    }
    return Asymptote.of(
        quantity.applyAsDouble(farOut.get(0)),
        quantity.applyAsDouble(farOut.get(1)),
        quantity.applyAsDouble(farOut.get(2)),
        arc.like(top).noise());
  }

  @Nullable Optimum best(Objective objective) {
    double most = Double.NEGATIVE_INFINITY;
    for (int leg = 0; leg < legs.size(); leg++) {
      for (BranchPoint point : admits(objective, leg) ? points.get(leg) : List.<BranchPoint>of()) {
        most =
            objective.floors().keptBy(point) && objective.of(point) > most
                ? objective.of(point)
                : most;
      }
    }
    List<Optimum> candidates = new ArrayList<>();
    for (int leg = 0; leg < legs.size(); leg++) {
      double least = most - HOPELESS * Math.abs(most);
      boolean promising =
          isEndless(legs.get(leg))
              ? most <= 0 || !isBarren(leg, objective)
              : reaches(leg, objective, least);
      if (promising && admits(objective, leg)) {
        addCandidates(leg, objective, least, candidates);
      }
    }
    return objective.best(candidates);
  }

  private boolean reaches(int leg, Objective objective, double least) {
    return points.get(leg).stream().anyMatch(point -> objective.of(point) >= least);
  }

  private boolean isBarren(int leg, Objective objective) {
    return points.get(leg).stream().allMatch(point -> objective.of(point) == 0);
  }

  private boolean admits(Objective objective, int leg) {
    Attractor attractor = legs.get(leg).like(legs.get(leg).from());
    return attractor != null && objective.admits(attractor);
  }

  /** Adds what could be best on a leg, in order of effort. */
  private void addCandidates(
      int index, Objective objective, double least, List<Optimum> candidates) {
    Leg leg = legs.get(index);
    Arc arc = requireNonNull(leg.arc());
    List<BranchPoint> along = points.get(index);
    List<BranchPoint> inside = new ArrayList<>();
    Peaks peaks = new Peaks(arc, along, objective);
    for (int k = 0; k < along.size(); k++) {
      int point = k;
      if (arc.isRough()) {
        inside.add(along.get(k));
      } else if (objective.of(along.get(k)) >= least) {
        tops.computeIfAbsent(new Top(index, k, objective.measure()), top -> peaks.beside(point))
            .ifPresent(inside::add);
      }
      for (StockFloors.Floor floor :
          k == 0 || arc.isRough() ? List.<StockFloors.Floor>of() : objective.floors().each()) {
        BranchPoint a = along.get(k - 1);
        BranchPoint b = along.get(k);
        if (floor.keptBy(a) != floor.keptBy(b)
            && Math.max(objective.of(a), objective.of(b)) >= least
            && objective.floors().each().stream()
                .allMatch(other -> other.keptBy(a) || other.keptBy(b))) {
          BranchPoint onFloor = level(arc, a, b, floor.measure(), floor.least());
          BranchPoint judged = arc.at(onFloor.value());
          inside.add(judged.with(judged.value(), onFloor.means(), judged.resilience()));
        }
      }
    }
    inside.sort(Comparator.comparingDouble(BranchPoint::value));
    List<Optimum> found = new ArrayList<>(List.of(end(index, along.get(0), index - 1)));
    for (BranchPoint point : inside) {
      if (point.value() > leg.from() && point.value() < leg.to()) {
        found.add(optimum(Optimum.Place.PEAK, point, point.orbit(), arc.lost(), point.value()));
      }
    }
    if (!isEndless(leg)) {
      found.add(end(index, along.get(along.size() - 1), index + 1));
    } else if (!Double.isNaN(limit(leg, point -> point.mean(caught)))) {
      found.add(asymptote(leg));
    }
    found.removeIf(one -> !objective.floors().keptBy(one.means(), arc.like(leg.from()).noise()));
    candidates.addAll(found);
  }

  /** The point between two at which a measure has a level, on the side where it is no lower. */
  private static BranchPoint level(
      Arc arc, BranchPoint a, BranchPoint b, int measure, double level) {
    if ((a.mean(measure) < level) == (b.mean(measure) < level)) {
      return Math.abs(a.mean(measure) - level) < Math.abs(b.mean(measure) - level) ? a : b;
    }
    return Zeros.between(
        new Zeros.Known<>(a.value(), a, level - a.mean(measure)),
        new Zeros.Known<>(b.value(), b, level - b.mean(measure)),
        arc::meansAt,
        point -> level - point.mean(measure),
        arc.like(a.value()).noise() * Math.abs(b.value() - a.value()) / 10);
  }

  /** The limit at one end of a leg, given the place of the leg beyond it. */
  private Optimum end(int index, BranchPoint limit, int beyondIndex) {
    Leg leg = legs.get(index);
    double effort = limit.value();
    Attractor own = requireNonNull(leg.like(effort));
    double inside = beyondIndex > index ? Math.nextDown(effort) : effort;
    if (beyondIndex < 0 || beyondIndex == legs.size()) {
      return optimum(
          beyondIndex < 0 ? Optimum.Place.PEAK : Optimum.Place.MAX_EFFORT,
          limit,
          own,
          own.lost(),
          inside);
    }
    Attractor beyond = legs.get(beyondIndex).like(effort);
    Leg lower = legs.get(Math.min(index, beyondIndex));
    // Two arcs that meet on a kink, with nothing else changed, make a sharp peak.
    boolean kink =
        beyond != null
            && beyond.lost().equals(own.lost())
            && Thresholds.motionOf(beyond) == Thresholds.motionOf(own)
            && survey.stretchAt(Math.nextDown(effort)).arcs().size()
                == survey.stretchAt(effort).arcs().size()
            && !lower.jumpsTo(legs.get(Math.max(index, beyondIndex)), limit.means());
    SpeciesSet poorer =
        beyond != null && beyond.lost().size() > own.lost().size() ? beyond.lost() : own.lost();
    return optimum(kink ? Optimum.Place.PEAK : Optimum.Place.THRESHOLD, limit, own, poorer, inside);
  }

  private Optimum asymptote(Leg leg) {
    BranchPoint last = leg.last();
    double[] means = last.means();
    Arrays.setAll(means, m -> limit(leg, point -> point.mean(m)));
    Attractor own = requireNonNull(leg.like(leg.to()));
    return optimum(
        Optimum.Place.ASYMPTOTE,
        last.with(Double.NaN, means, limit(leg, BranchPoint::resilience)),
        own,
        own.lost(),
        leg.to());
  }

  private Optimum optimum(
      Optimum.Place place, BranchPoint point, Attractor like, SpeciesSet lost, double within) {
    return new Optimum(
        place,
        point.value(),
        lost,
        like.dynamics(),
        survey.stretchAt(within).arcs().size(),
        point.mean(caught),
        point.resilience(),
        point.means());
  }

  /**
   * The first effort, going one way from another, at which a measure falls to a level or its
   * attractor ends; {@code otherwise} if the course ends first. An optimum at no effort, which is
   * NaN, lies at the far end.
   */
  double fall(int measure, double from, double level, int direction, double otherwise) {
    double start = Double.isNaN(from) ? survey.line().to() : from;
    for (int step = 0; step < legs.size(); step++) {
      int index = direction > 0 ? step : legs.size() - 1 - step;
      Leg leg = legs.get(index);
      double entry = direction > 0 ? leg.from() : leg.to();
      if (direction * ((direction > 0 ? leg.to() : leg.from()) - start) <= 0) {
        continue;
      }
      Arc arc = leg.arc();
      if (arc == null) {
        return entry;
      }
      List<BranchPoint> along = points.get(index);
      BranchPoint above = direction * (start - entry) > 0 ? arc.at(start) : null;
      for (int k = 0; k < along.size(); k++) {
        BranchPoint point = along.get(direction > 0 ? k : along.size() - 1 - k);
        if (direction * (point.value() - start) < 0) {
          continue;
        }
        // One noisy mean must not cut the range short.
        if (point.mean(measure) + 2 * point.orbit().error(measure) <= level) {
          return above == null ? entry : level(arc, above, point, measure, level).value();
        }
        above = point;
      }
    }
    return otherwise;
  }
}
