package org.harvestatlas.figures.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.bifurcations.Arc;
import org.harvestatlas.dynamics.bifurcations.Course;
import org.harvestatlas.dynamics.bifurcations.Leg;
import org.harvestatlas.dynamics.bifurcations.Survey;
import org.harvestatlas.dynamics.continuation.Branch;
import org.harvestatlas.dynamics.continuation.BranchPoint;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.figures.data.Diagram.At;

/**
 * The branches of a survey as curves, cut wherever they gain or lose stability. Every point is a
 * solution on its own branch, so nothing is joined by its looks.
 *
 * @param motions the stable cycles, and irregular motion
 * @param returning the attractor that a policy follows, where it has a finite return time
 * @param crowded whether only the unstable equilibria with every species are there
 */
public record DrawnBranches(
    List<List<At<Equilibrium>>> stable,
    List<List<At<Equilibrium>>> unstable,
    List<List<At<Attractor.Moving>>> motions,
    List<List<At<Recurrence>>> unstableCycles,
    List<List<At<Equilibrium>>> returning,
    boolean crowded) {

  /** With a point at each of some values, which are in order. */
  static DrawnBranches of(Course course, List<Double> values) {
    Survey survey = course.survey();
    List<List<BranchPoint>> parts =
        survey.branches().all().stream().flatMap(branch -> branch.parts().stream()).toList();
    boolean crowded =
        values.stream()
            .anyMatch(
                value ->
                    parts.stream().filter(part -> spans(part, value)).count()
                        > Diagram.MOST_EQUILIBRIA);
    List<List<BranchPoint>> repelling =
        parts.stream()
            .filter(part -> !Branch.typical(part).attracts())
            .filter(part -> !crowded || Branch.typical(part).orbit().lost().isEmpty())
            .map(part -> filled(part, values))
            .toList();
    List<List<BranchPoint>> attracting =
        survey.stretches().stream()
            .flatMap(stretch -> stretch.arcs().stream())
            .distinct()
            .map(arc -> arc.isSampled() ? arc.points() : filled(arc.points(), values))
            .toList();
    List<List<BranchPoint>> followed = new ArrayList<>();
    for (Leg leg : course.legs()) {
      Arc arc = leg.arc();
      if (arc != null && arc.like(leg.from()) instanceof Attractor.Steady) {
        followed.add(
            (arc.isSampled() ? leg.points() : filled(leg.points(), values))
                .stream()
                    .filter(point -> point.resilience() > 0 && point.orbit().resilience() > 0)
                    .toList());
      }
    }
    return new DrawnBranches(
        curves(attracting, Attractor.Steady.class, Attractor.Steady::equilibrium),
        curves(repelling, Attractor.Steady.class, Attractor.Steady::equilibrium),
        curves(attracting, Attractor.Moving.class, motion -> motion),
        curves(repelling, Attractor.Moving.class, Attractor.Moving::motion),
        curves(followed, Attractor.Steady.class, Attractor.Steady::equilibrium),
        crowded);
  }

  private static boolean spans(List<BranchPoint> part, double value) {
    return (part.get(0).value() < value) != (part.get(part.size() - 1).value() < value);
  }

  /** The points of a part and those at the values between them, in order of the parameter. */
  private static List<BranchPoint> filled(List<BranchPoint> part, List<Double> values) {
    List<BranchPoint> points = new ArrayList<>(part);
    for (int k = 1; k < part.size(); k++) {
      for (double value : values) {
        if (spans(part.subList(k - 1, k + 1), value)) {
          points.add(Branch.between(part.get(k - 1), part.get(k), value));
        }
      }
    }
    points.sort(Comparator.comparingDouble(BranchPoint::value));
    return points;
  }

  private static <A extends Attractor, T> List<List<At<T>>> curves(
      List<List<BranchPoint>> parts, Class<A> kind, Function<A, T> shown) {
    return parts.stream()
        .filter(part -> !part.isEmpty() && kind.isInstance(part.get(0).orbit()))
        .map(
            part ->
                part.stream()
                    .map(point -> new At<>(point.value(), shown.apply(kind.cast(point.orbit()))))
                    .toList())
        .toList();
  }
}
