package org.harvestatlas.fishery;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.dynamics.attractors.Status;
import org.harvestatlas.dynamics.bifurcations.Course;
import org.harvestatlas.dynamics.bifurcations.Leg;
import org.harvestatlas.dynamics.bifurcations.Survey;
import org.harvestatlas.model.structure.Measures;
import org.jspecify.annotations.Nullable;

/**
 * What can be taken from the unfished state with no risk of tipping it.
 *
 * @param reason why that is not known
 * @param tippingEffort the least at which the outcome jumps to one that breaks a floor, or
 *     diverges; or NaN
 * @param best the greatest yield that keeps every floor, a margin short of that; null if none does
 */
public record Precaution(@Nullable Reason reason, double tippingEffort, @Nullable Optimum best) {
  static final Precaution NONE = new Precaution(null, Double.NaN, null);

  /** Along the efforts of a survey, with the floors of its ecosystem. */
  public static Precaution of(Survey survey, double[] unfished, StockFloors floors, double margin) {
    if (survey.failure() != null) {
      return new Precaution(survey.failure(), Double.NaN, null);
    }
    Objective caught = Objective.greatest(Measures.ofYield(survey.line().states())).keeping(floors);
    return of(EffortCurve.settled(survey, List.of(caught)), caught, unfished, margin);
  }

  static Precaution of(EffortCurve followed, Objective caught, double[] unfished, double margin) {
    BiPredicate<Leg, Leg> tips =
        (before, after) ->
            after.arc() == null
                ? before.arc() != null && Status.of(after.reason()) == Status.DIVERGED
                : !caught.floors().keptBy(after.first()) && before.jumpsTo(after, unfished);
    Course reached = followed.course().reachedFrom(unfished, tips);
    List<Leg> legs = reached.legs();
    double tipping =
        IntStream.range(1, legs.size())
            .filter(k -> tips.test(legs.get(k - 1), legs.get(k)))
            .mapToDouble(k -> legs.get(k).from())
            .findFirst()
            .orElse(Double.NaN);
    Course safe = Double.isNaN(tipping) ? reached : reached.upTo((1 - margin) * tipping);
    EffortCurve curve = safe.equals(followed.course()) ? followed : new EffortCurve(safe);
    Reason reason = curve.failure();
    return new Precaution(reason, tipping, reason == null ? curve.best(caught) : null);
  }
}
