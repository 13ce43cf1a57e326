package org.harvestatlas.dynamics.bifurcations;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.attractors.Dynamics;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.dynamics.attractors.Status;
import org.harvestatlas.dynamics.bifurcations.Threshold.Criticality;
import org.harvestatlas.dynamics.bifurcations.Threshold.Detail;
import org.harvestatlas.dynamics.bifurcations.Threshold.Kind;
import org.harvestatlas.dynamics.continuation.BranchPoint;
import org.harvestatlas.dynamics.continuation.Event;
import org.harvestatlas.dynamics.continuation.ParameterLine;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.HopfNormalForm;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Lists the bifurcations of a survey's branches once each, and the changes that no branch shows.
 */
public final class Thresholds {
  /** An attractor whose states are this near to an orbit's, as a sum of shares, is born from it. */
  private static final double BORN_BESIDE = 0.5;

  private final Survey survey;
  private final Course course;
  private final List<Threshold> found = new ArrayList<>();

  private Thresholds(Course course) {
    this.course = course;
    survey = course.survey();
  }

  /** In order of the parameter. One that changes an attractor lies on a cut between stretches. */
  public static List<Threshold> of(Survey survey) {
    Reason failure = survey.failure();
    if (failure == Reason.SCAN_BUDGET || Status.of(failure) == Status.INVALID) {
      return List.of(Threshold.gap(requireNonNull(failure), Double.NaN));
    }
    Thresholds thresholds = new Thresholds(Course.followed(survey));
    thresholds.addEvents();
    thresholds.addOtherChanges();
    thresholds.found.sort(Comparator.comparingDouble(Threshold::value));
    return thresholds.found;
  }

  /** Each branch that takes part in a bifurcation has a point there. The surest stands for all. */
  private void addEvents() {
    ParameterLine line = survey.line();
    List<BranchPoint> events =
        survey.branches().all().stream()
            .flatMap(branch -> branch.points().stream())
            .filter(point -> point.event() != Event.NONE && point.event() != Event.ABANDONED)
            .filter(
                point ->
                    Math.min(point.value() - line.from(), line.to() - point.value())
                        > point.uncertainty())
            .sorted(
                Comparator.comparing(
                        (BranchPoint point) ->
                            point.event() == Event.VANISHING || point.event() == Event.SHRINKING)
                    .thenComparingDouble(BranchPoint::uncertainty))
            .collect(Collectors.toCollection(ArrayList::new));
    List<BranchPoint> folds =
        events.stream()
            .filter(one -> one.event() == Event.FOLD && one.orbit() instanceof Attractor.Steady)
            .toList();
    while (!events.isEmpty()) {
      BranchPoint first = events.get(0);
      List<BranchPoint> together = events.stream().filter(other -> isOne(first, other)).toList();
      events.removeAll(together);
      if (first.event() == Event.LOOP) {
        Loops.End end = Loops.endOf(survey, first, folds);
        add(end.value(), first, Kind.CYCLE_END, end.detail());
      } else if (first.event() != Event.SHRINKING) {
        name(first, together);
      }
    }
  }

  private boolean isOne(BranchPoint a, BranchPoint b) {
    boolean related =
        a.event() == b.event()
            || (isCrossing(a) && isCrossing(b))
            || (b.event() == Event.SHRINKING
                && (a.event() == Event.HOPF || a.event() == Event.FLIP));
    return a.equals(b) || (related && survey.branches().meet(a, b));
  }

  private static boolean isCrossing(BranchPoint point) {
    return switch (point.event()) {
      case FOLD, BRANCH_POINT, PITCHFORK, INVASION, VANISHING, RELEASE, JUMP -> true;
      default -> false;
    };
  }

  private void name(BranchPoint point, List<BranchPoint> together) {
    Set<Event> events = together.stream().map(BranchPoint::event).collect(Collectors.toSet());
    Detail kink = point.isOnKink() ? Detail.KINK : null;
    double value = point.value();
    if (events.contains(Event.PITCHFORK)
        || events.containsAll(List.of(Event.FOLD, Event.BRANCH_POINT))) {
      add(value, point, Kind.TRANSCRITICAL, Detail.PITCHFORK);
      return;
    }
    switch (point.event()) {
      case FOLD -> {
        boolean steady = point.orbit() instanceof Attractor.Steady;
        add(
            value,
            point,
            steady ? Kind.FOLD : Kind.CYCLE_END,
            steady ? kink : Detail.FOLD_OF_CYCLES);
      }
      case HOPF -> add(value, point, Kind.HOPF, kink);
      case FLIP -> add(value, point, Kind.PERIOD_DOUBLING, kink);
      case TORUS -> add(value, point, Kind.TORUS, kink);
      case NODE_SPIRAL -> add(value, point, Kind.NODE_SPIRAL, kink);
      case JUMP -> add(value, point, slidesOn(point) ? Kind.OTHER : Kind.FOLD, Detail.KINK);
      default -> add(value, point, Kind.TRANSCRITICAL, kink);
    }
  }

  /** Whether an attractor that ends on a jump goes on along it. */
  private boolean slidesOn(BranchPoint end) {
    double cut = cutAt(end.value(), end.uncertainty());
    return end.attracts()
        && survey.stretchAt(Math.nextDown(cut)).arcs().size()
            == survey.stretchAt(cut).arcs().size();
  }

  /** The cut between two stretches that lies within a distance of a value, or else that value. */
  private double cutAt(double value, double distance) {
    Stretch around = survey.stretchAt(value);
    double nearest = value - around.from() < around.to() - value ? around.from() : around.to();
    return Math.abs(nearest - value) <= 2 * distance ? nearest : value;
  }

  private void add(double value, BranchPoint point, Kind kind, @Nullable Detail detail) {
    double cut = cutAt(value, point.uncertainty());
    boolean oscillates = kind == Kind.HOPF || kind == Kind.PERIOD_DOUBLING || kind == Kind.TORUS;
    found.add(
        new Threshold(
            null,
            cut,
            kind,
            detail,
            oscillates && detail == null ? criticality(point, cut) : null,
            Arrays.copyOf(point.means(), survey.surveyor.equations().size()),
            course.below(cut).like(cut),
            course.above(cut).like(cut)));
  }

  /** By the normal form of an equilibrium; for another orbit, by whether an attractor is born. */
  private @Nullable Criticality criticality(BranchPoint point, double cut) {
    if (point.orbit() instanceof Attractor.Steady steady && !steady.equilibrium().isSeasonal()) {
      Equilibrium equilibrium = steady.equilibrium();
      AttractorFinder finder = survey.surveyor.finder;
      survey.line().place(point.value(), finder.parameters(), 0);
      finder.batch().load(1);
      int sign =
          equilibrium.spectrum().nearestOscillation() < 0
              ? 0
              : finder
                  .system()
                  .fixedPoints()
                  .around(0, equilibrium, equilibrium.face())
                  .map(near -> HopfNormalForm.of(near, equilibrium.spectrum()).sign())
                  .orElse(0);
      return sign < 0 ? Criticality.SUPERCRITICAL : sign > 0 ? Criticality.SUBCRITICAL : null;
    }
    List<Stretch> sides = List.of(survey.stretchAt(Math.nextDown(cut)), survey.stretchAt(cut));
    long beside =
        sides.stream()
            .filter(
                side ->
                    side.arcs().stream()
                        .anyMatch(arc -> arc.distance(cut, point.orbit()) < BORN_BESIDE))
            .count();
    if (sides.get(0).equals(sides.get(1))
        || sides.stream().anyMatch(side -> side.reason() != null)
        || beside == 0) {
      return null;
    }
    // The rest of a cascade can be too short for a search to meet.
    boolean known = point.event() != Event.FLIP || survey.branches().hasEndOn(point);
    return beside == 2 ? Criticality.SUPERCRITICAL : known ? Criticality.SUBCRITICAL : null;
  }

  /** The ends of attractors that lie on no branch, changes of the one followed, and gaps. */
  private void addOtherChanges() {
    List<Stretch> stretches = survey.stretches();
    for (int k = 0; k < stretches.size(); k++) {
      Stretch stretch = stretches.get(k);
      Reason reason = stretch.reason();
      Reason before = k == 0 ? null : stretches.get(k - 1).reason();
      if (reason != null
          && reason.status() == Status.UNDECIDED
          && Status.of(before) != Status.UNDECIDED) {
        found.add(Threshold.gap(reason, stretch.from()));
      } else if (k > 0 && reason == null && before == null && isUnexplained(stretch.from())) {
        addCycleEnd(stretches.get(k - 1), stretch);
      }
    }
    for (int k = 1; k < course.legs().size(); k++) {
      Leg below = course.legs().get(k - 1);
      Leg above = course.legs().get(k);
      boolean decided =
          Status.of(below.reason()) != Status.UNDECIDED
              && Status.of(above.reason()) != Status.UNDECIDED;
      if (decided && (below.arc() != null || above.arc() != null) && isUnexplained(above.from())) {
        Kind kind = kindOfChange(below, above);
        if (kind != null) {
          add(above.from(), below.arc() != null ? below.last() : above.first(), kind, null);
        }
      }
    }
  }

  private boolean isUnexplained(double cut) {
    return found.stream().noneMatch(one -> one.value() == cut);
  }

  private void addCycleEnd(Stretch below, Stretch above) {
    double cut = above.from();
    ToLongFunction<Stretch> motions =
        side ->
            side.arcs().stream().filter(arc -> arc.like(cut) instanceof Attractor.Moving).count();
    long gain = motions.applyAsLong(above) - motions.applyAsLong(below);
    (gain > 0 ? above : below)
        .arcs().stream()
            .filter(arc -> gain != 0 && arc.like(cut).dynamics() == Dynamics.LIMIT_CYCLE)
            .filter(arc -> !(gain > 0 ? below : above).arcs().contains(arc))
            .findFirst()
            .ifPresent(
                arc ->
                    add(
                        cut,
                        arc.roughlyAt(cut),
                        isPoint(arc.nearest(cut).orbit()) ? Kind.HOPF : Kind.CYCLE_END,
                        null));
  }

  private static boolean isPoint(Attractor cycle) {
    return cycle instanceof Attractor.Moving moving && moving.motion().swing() < BORN_BESIDE / 10;
  }

  /**
   * Null if the labels stay. Two equilibria that meet have crossed, though neither is on a branch.
   */
  private @Nullable Kind kindOfChange(Leg below, Leg above) {
    Attractor before = below.like(above.from());
    Attractor after = above.like(above.from());
    if (before == null || after == null) {
      return Kind.OTHER;
    }
    boolean sameSpecies = before.lost().equals(after.lost());
    if (sameSpecies && motionOf(before) == motionOf(after)) {
      return null;
    }
    boolean steady = before instanceof Attractor.Steady && after instanceof Attractor.Steady;
    double[] sizes =
        IntStream.range(0, before.state().length)
            .mapToDouble(i -> FastMath.exp(survey.line().logSize(i)))
            .toArray();
    return !steady || below.jumpsTo(above, sizes)
        ? Kind.OTHER
        : sameSpecies ? Kind.NODE_SPIRAL : Kind.TRANSCRITICAL;
  }

  /** The dynamics, with all orbits that repeat each season as one, whether they move or not. */
  public static Dynamics motionOf(Attractor attractor) {
    boolean seasonal =
        attractor instanceof Attractor.Steady steady && steady.equilibrium().isSeasonal();
    return seasonal ? Dynamics.SEASONAL : attractor.dynamics();
  }
}
