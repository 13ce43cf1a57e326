package org.harvestatlas.fishery;

import java.util.List;
import java.util.stream.Stream;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.dynamics.bifurcations.Arc;
import org.harvestatlas.dynamics.bifurcations.Course;
import org.harvestatlas.dynamics.bifurcations.Leg;
import org.harvestatlas.dynamics.bifurcations.Survey;
import org.harvestatlas.dynamics.continuation.BranchPoint;
import org.harvestatlas.dynamics.continuation.ParameterLine;
import org.harvestatlas.fishery.Objective.Among;
import org.harvestatlas.fishery.ReferencePoints.Economics;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.structure.Measures;
import org.harvestatlas.model.structure.SpeciesSet;
import org.jspecify.annotations.Nullable;

/** The policy of one ecosystem, from a survey along its effort. */
public final class YieldCurve {
  private final Survey survey;
  private final Model model;
  private final EffortCurve curve;
  private final Objective caught;
  private final @Nullable Objective profit;
  private final double @Nullable [] unfished;
  private final StockFloors floors;

  private YieldCurve(Survey survey, Model model, Floors shares) {
    this.survey = survey;
    this.model = model;
    caught = Objective.greatest(Measures.ofYield(model.states().size()));
    profit = model.profit() == null ? null : Objective.greatest(Measures.ofProfit(model));
    unfished = unfished(survey);
    floors =
        unfished == null ? StockFloors.NONE : shares.below(unfished, Measures.ofAllSpecies(model));
    List<Objective> objectives =
        Stream.concat(
                Stream.of(caught, caught.only(Among.WITH_EVERY_SPECIES), caught.keeping(floors)),
                Stream.ofNullable(profit))
            .toList();
    curve = EffortCurve.settled(survey, objectives);
  }

  public static Policy policy(Survey survey, Model model, Floors floors) {
    Reason failure = survey.failure();
    return failure != null
        ? Policy.failed(failure)
        : new YieldCurve(survey, model, floors).policy(floors.margin());
  }

  /** The means at the least effort or, where zero is degenerate, their limit in a straight line. */
  public static double @Nullable [] unfished(Survey survey) {
    Attractor main = survey.unfished();
    if (main == null) {
      return null;
    }
    double[] means = main.means();
    double least = survey.line().from();
    Arc arc =
        survey.startsAboveZero() && main instanceof Attractor.Steady
            ? Course.followed(survey).above(2 * least).arc()
            : null;
    if (arc != null && arc.lost().equals(main.lost())) {
      BranchPoint next = arc.at(2 * least);
      for (int m = 0; m < means.length; m++) {
        double limit = 2 * means[m] - next.mean(m);
        means[m] = Math.abs(limit) < Accuracy.ROUGH * Math.abs(means[m]) ? 0 : limit;
      }
    }
    return means;
  }

  private Policy policy(double margin) {
    Reason reason = curve.failure(caught);
    Optimum msy = reason == null ? curve.best(caught) : null;
    if (msy == null || curve.outgrows(caught, msy)) {
      return Policy.failed(reason == null ? Reason.UNBOUNDED_YIELD : reason);
    }
    Precaution precaution =
        unfished == null
            ? Precaution.NONE
            : Precaution.of(curve, caught.keeping(floors), unfished, margin);
    Optimum rmy = curve.best(Objective.RESILIENCE);
    Attractor first = survey.unfished();
    SpeciesSet absent = first == null ? null : first.lost();
    ParameterLine line = survey.line();
    double pretty = ReferencePoints.PRETTY_GOOD * msy.yield();
    boolean catches = msy.yield() > 0;
    Policy policy =
        new Policy(
            null,
            msy,
            curve.best(caught.only(Among.EQUILIBRIA)),
            curve.best(caught.only(Among.WITH_EVERY_SPECIES)),
            rmy != null && rmy.effort() != line.from() ? rmy : null,
            extinctionEffort(absent),
            absent,
            new ReferencePoints(
                unfished,
                precaution.best(),
                precaution.tippingEffort(),
                catches
                    ? curve.fall(caught.measure(), msy.effort(), pretty, -1, line.from())
                    : Double.NaN,
                catches
                    ? curve.fall(
                        caught.measure(),
                        msy.effort(),
                        pretty,
                        1,
                        survey.openEnded() ? Double.NaN : line.to())
                    : Double.NaN,
                profit == null ? null : economics(profit, absent),
                unfished == null ? List.of() : Targets.of(model, curve, unfished)));
    // A branch that runs out of work gives straight lines between its points.
    Reason late = line.isExhausted() ? Reason.SCAN_BUDGET : precaution.reason();
    return late == null ? policy : Policy.failed(late);
  }

  /** Where zero effort alone has no answer, the species at the least efforts are those to lose. */
  private double extinctionEffort(@Nullable SpeciesSet unfishedLost) {
    List<Leg> legs = curve.course().legs();
    Arc first = legs.get(0).arc();
    SpeciesSet absent = unfishedLost != null ? unfishedLost : first != null ? first.lost() : null;
    for (Leg leg : legs) {
      Arc arc = leg.arc();
      if (absent != null && arc != null && !arc.lost().minus(absent).isEmpty()) {
        return leg.from();
      }
    }
    return Double.NaN;
  }

  private @Nullable Economics economics(Objective earned, @Nullable SpeciesSet absent) {
    Optimum best = curve.best(earned);
    if (best == null || curve.outgrows(earned, best)) {
      return null;
    }
    return earned.of(best) > 0
        ? Economics.at(
            best, earned.measure(), curve.fall(earned.measure(), best.effort(), 0, 1, Double.NaN))
        : Economics.unprofitable(absent);
  }
}
