package org.harvestatlas.fishery.fleets;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.dynamics.bifurcations.BestYielding;
import org.harvestatlas.dynamics.bifurcations.ParameterRange;
import org.harvestatlas.dynamics.bifurcations.Survey;
import org.harvestatlas.dynamics.bifurcations.Surveyor;
import org.harvestatlas.fishery.BestEffort;
import org.harvestatlas.fishery.StockFloors;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.structure.Measures;
import org.harvestatlas.model.structure.SpeciesSet;
import org.jspecify.annotations.Nullable;

/** One ecosystem as a function of its fleets' efforts, with a count of the work spent on it. */
final class EffortSpace {
  /** For each objective, in steps of orbits: a few times what one scan may take. */
  private static final long MOST_WORK = 30_000_000;

  /** The steps that a point counts as, beside those of its orbits. */
  private static final long WORK_OF_POINT = 50;

  /** The attractor that policies follow at some efforts. */
  record Point(double[] efforts, SpeciesSet lost, double[] means, double noise) {}

  private final AttractorFinder finder;
  private final List<Surveyor> surveyors;
  private final List<ParameterRange.Efforts> ranges;
  private final int measures;
  private final double[] parameters;
  final double[] least;
  final double[] most;
  private long work;

  EffortSpace(
      AttractorFinder finder,
      List<Surveyor> surveyors,
      List<ParameterRange.Efforts> ranges,
      double[] parameters) {
    this.finder = finder;
    this.surveyors = surveyors;
    this.ranges = ranges;
    this.parameters = parameters;
    Model model = finder.batch().equations().model();
    measures = Measures.count(model);
    least = ranges.stream().mapToDouble(range -> range.least(model)).toArray();
    most = ranges.stream().mapToDouble(range -> range.most(model)).toArray();
  }

  int fleets() {
    return ranges.size();
  }

  /** Gives the next objective a whole budget. */
  void renewBudget() {
    work = 0;
  }

  boolean exhausted() {
    return work >= MOST_WORK;
  }

  /** Null where there is no attractor, and {@link #lastReason} then says why. */
  @Nullable Point at(double[] efforts) {
    place(efforts);
    finder.skim(1);
    work += WORK_OF_POINT + finder.work(0);
    Attractor main =
        finder.attractorCount(0) > 1 ? BestYielding.of(finder.portrait(0), finder) : finder.main(0);
    if (main == null) {
      return null;
    }
    double[] means = new double[measures];
    Arrays.setAll(means, main::mean);
    return new Point(efforts, main.lost(), means, main.noise());
  }

  @Nullable Reason lastReason() {
    return finder.reason(0);
  }

  /** A survey along one fleet's effort, with the others held. */
  Survey survey(double[] efforts, int fleet) {
    place(efforts);
    return surveyors.get(fleet).survey(1).get(0);
  }

  /** The best effort of one fleet, with the others held. */
  BestEffort best(double[] efforts, int fleet, int measure, StockFloors floors) {
    if (exhausted()) {
      return new BestEffort(Reason.SCAN_BUDGET, null, 0);
    }
    Survey survey = survey(efforts, fleet);
    BestEffort best = BestEffort.of(survey, measure, floors);
    work += survey.line().workDone();
    return best;
  }

  /** What is read from a survey of the efforts {@code least + value * speeds}, up to an end. */
  <R> R alongRay(Surveyor surveyor, double[] speeds, double end, Function<Survey, R> read) {
    place(least);
    double[] direction = new double[parameters.length];
    for (int fleet = 0; fleet < speeds.length; fleet++) {
      direction[ranges.get(fleet).parameter()] = speeds[fleet];
    }
    Survey survey = surveyor.alongRay(parameters.clone(), direction, end);
    R result = read.apply(survey);
    work += survey.line().workDone();
    return result;
  }

  private void place(double[] efforts) {
    for (int fleet = 0; fleet < efforts.length; fleet++) {
      parameters[ranges.get(fleet).parameter()] = efforts[fleet];
    }
    finder.place(parameters, 0);
  }
}
