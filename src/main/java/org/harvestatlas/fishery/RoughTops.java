package org.harvestatlas.fishery;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.bifurcations.Arc;
import org.harvestatlas.dynamics.bifurcations.Course;
import org.harvestatlas.dynamics.bifurcations.Leg;
import org.harvestatlas.dynamics.bifurcations.Survey;
import org.harvestatlas.dynamics.continuation.BranchPoint;

/**
 * The optimum among irregular motion, where the yield is too rough to climb, and each mean has an
 * error. Gaps that could hide the optimum are halved, and the point that could be best is measured
 * for ever longer, until it is precise and still leads. The largest of some noisy means would be
 * too large.
 */
final class RoughTops {

  /** So many standard errors count in a point's favour while it could be the best. */
  private static final double BENEFIT_OF_DOUBT = 1.5;

  /** With a larger relative standard error, an optimum could be out by more than is promised. */
  private static final double WORST_ERROR = Accuracy.ROUGH / BENEFIT_OF_DOUBT;

  /** The best point's run is always made four times as long, which few transients outlast. */
  private static final int LEAST_DOUBLINGS = 2;

  private static final int MOST_DOUBLINGS = 8;
  private static final int MOST_ROUNDS = 60;
  private final Objective objective;

  /** The points of the attractor that is followed, in order of effort. */
  private final List<BranchPoint> points = new ArrayList<>();

  private final Set<BranchPoint> rough = new HashSet<>();

  private RoughTops(Course course, Objective objective) {
    this.objective = objective;
    for (Leg leg : course.legs()) {
      Arc arc = leg.arc();
      for (BranchPoint point : arc == null ? List.<BranchPoint>of() : arc.points()) {
        if (point.value() >= leg.from() && point.value() <= leg.to()) {
          points.add(point);
          if (arc != null && arc.isRough()) {
            rough.add(point);
          }
        }
      }
    }
  }

  /** The course that a policy follows, once its survey has all that some objectives need. */
  static Course settle(Survey survey, List<Objective> objectives) {
    Course course = Course.followed(survey);
    // What is left of the budget is for the orbits from the unfished state.
    long reserve = survey.line().workLeft() / 5;
    for (Objective objective : objectives) {
      for (int round = 0; round < MOST_ROUNDS && survey.line().workLeft() > reserve; round++) {
        boolean any =
            course.legs().stream().map(Leg::arc).anyMatch(arc -> arc != null && arc.isRough());
        if (!any || !new RoughTops(course, objective).refine(survey)) {
          break;
        }
        course = Course.followed(survey);
      }
    }
    return course;
  }

  /** Whether the best point of a course has too large an error to report. */
  static boolean isVague(Course course, Objective objective) {
    RoughTops tops = new RoughTops(course, objective);
    int best = tops.rough.isEmpty() ? -1 : tops.leader(0);
    return best >= 0 && tops.relativeError(tops.points.get(best)) > WORST_ERROR;
  }

  /** The position of the best point that counts, given so many errors each; -1 if none counts. */
  private int leader(double errors) {
    int best = -1;
    double most = Double.NEGATIVE_INFINITY;
    for (int index = 0; index < points.size(); index++) {
      BranchPoint point = points.get(index);
      double value = objective.of(point) + errors * objective.error(point);
      if (objective.admits(point) && value > most) {
        most = value;
        best = index;
      }
    }
    return best;
  }

  private double relativeError(BranchPoint point) {
    double error = objective.error(point);
    return error > 0 ? error / Math.abs(objective.of(point)) : 0;
  }

  /** Has the survey do the next thing that is needed, and says whether there was any. */
  private boolean refine(Survey survey) {
    int best = leader(BENEFIT_OF_DOUBT);
    if (best < 0 || !(objective.of(points.get(best)) > 0)) {
      return false;
    }
    BranchPoint top = points.get(best);
    List<Double> middles = new ArrayList<>();
    for (int index = 1; index < points.size(); index++) {
      BranchPoint left = points.get(index - 1);
      BranchPoint right = points.get(index);
      if (isOpen(left, right, top) || isOpen(right, left, top)) {
        middles.add((left.value() + right.value()) / 2);
      }
    }
    if (!middles.isEmpty() && survey.refine(middles)) {
      return true;
    }
    Optional<BranchPoint> vague =
        Stream.of(top, points.get(leader(0))).filter(this::needsLongerRun).findFirst();
    vague.ifPresent(point -> survey.prolong(point.value()));
    return vague.isPresent();
  }

  private boolean needsLongerRun(BranchPoint point) {
    int doublings =
        point.orbit() instanceof Attractor.Moving moving
            ? moving.motion().batchMeans().doublings()
            : 0;
    return objective.error(point) > 0
        && doublings < MOST_DOUBLINGS
        && (doublings < LEAST_DOUBLINGS || relativeError(point) > Accuracy.ROUGH_ERROR);
  }

  /** Whether the gap from a point to its neighbour could hold more than the top. */
  private boolean isOpen(BranchPoint from, BranchPoint to, BranchPoint top) {
    double gap = Math.abs(to.value() - from.value()) / Math.max(from.value(), to.value());
    if (!rough.contains(from) || !objective.admits(from)) {
      return false;
    }
    if (!from.equals(top)) {
      // The value could rise as fast as the effort changes.
      return gap > Accuracy.GAP
          && objective.of(from) * (1 + gap / 2) + objective.error(from) > objective.of(top);
    }
    boolean level =
        objective.admits(to) && objective.of(to) > (1 - Accuracy.ROUGH) * objective.of(top);
    double noise = relativeError(top);
    return gap
        > Math.max(
            level ? Accuracy.ROUGH : Accuracy.ROUGH_ERROR, noise > WORST_ERROR ? 2 * noise : 0);
  }
}
