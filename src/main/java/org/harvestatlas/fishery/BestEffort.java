package org.harvestatlas.fishery;

import java.util.List;
import java.util.stream.Stream;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.dynamics.bifurcations.Survey;
import org.jspecify.annotations.Nullable;

/**
 * The greatest mean of any one measure along one effort.
 *
 * @param reason why the survey has no answer
 * @param optimum null if there is a reason, or if no effort keeps the floors
 * @param noise the relative error of the means there
 */
public record BestEffort(@Nullable Reason reason, @Nullable Optimum optimum, double noise) {
  /** Of a survey along that effort. */
  public static BestEffort of(Survey survey, int measure, StockFloors floors) {
    Objective objective = Objective.greatest(measure).keeping(floors);
    if (survey.failure() != null) {
      return new BestEffort(survey.failure(), null, 0);
    }
    EffortCurve curve = EffortCurve.settled(survey, List.of(objective));
    Reason reason = curve.failure(objective);
    Optimum best = reason == null ? curve.best(objective) : null;
    if (best == null) {
      return new BestEffort(reason, null, 0);
    }
    if (Double.isNaN(best.effort()) || curve.outgrows(objective, best)) {
      return new BestEffort(Reason.UNBOUNDED_YIELD, null, 0);
    }
    double noise =
        Stream.of(curve.course().below(best.effort()), curve.course().above(best.effort()))
            .flatMap(leg -> Stream.ofNullable(leg.like(best.effort())))
            .mapToDouble(Attractor::noise)
            .max()
            .orElse(0);
    return new BestEffort(null, best, noise);
  }
}
