package org.harvestatlas.fishery.fleets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.attractors.Neighbours;
import org.harvestatlas.dynamics.attractors.PhasePortrait;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.dynamics.attractors.Status;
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
  private static final long MOST_WORK = 60_000_000;

  /** Fills the lanes, and wastes little if an early point ends the search. */
  private static final int SIDE_BY_SIDE = 32;

  /** The attractor that policies follow at some efforts. */
  record Point(double[] efforts, SpeciesSet lost, double[] means, double noise) {}

  private final AttractorFinder finder;
  private final List<Surveyor> surveyors;
  private final List<ParameterRange.Efforts> ranges;
  private final int measures;
  private final double[] parameters;
  final double[] least;
  final double[] most;
  private final List<Searched> searched = new ArrayList<>();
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

  /** A point that has been searched in full. */
  private record Searched(double[] efforts, PhasePortrait portrait) {}

  /**
   * Searches a spread of points in full, and adds those that have an attractor. Returns why they
   * are no guide, or null.
   */
  @Nullable Reason spread(List<double[]> efforts, List<Point> points) {
    Reason last = null;
    for (int k = 0; k < efforts.size(); k++) {
      int lane = k % SIDE_BY_SIDE;
      if (lane == 0) {
        List<double[]> some = efforts.subList(k, Math.min(efforts.size(), k + SIDE_BY_SIDE));
        IntStream.range(0, some.size()).forEach(next -> place(some.get(next), next));
        finder.skim(some.size());
      }
      Point point = keep(efforts.get(k), lane);
      if (point != null) {
        points.add(point);
        continue;
      }
      last = finder.reason(lane);
      // As for a policy, efforts that diverge are skipped, and others could hide the optimum.
      if (Status.of(last) == Status.UNDECIDED || (Status.of(last) == Status.DEGENERATE && k > 0)) {
        return last;
      }
    }
    return points.isEmpty() ? last : null;
  }

  private @Nullable Point keep(double[] efforts, int lane) {
    searched.add(new Searched(efforts, finder.portrait(lane)));
    return read(efforts, lane);
  }

  /** By a full search. Null where there is no attractor. */
  @Nullable Point at(double[] efforts) {
    place(efforts, 0);
    finder.skim(1);
    return keep(efforts, 0);
  }

  /**
   * The same at a fraction of the cost, by carrying on from the nearest point that has been
   * searched in full. It lacks any rival that neither that point nor an equilibrium leads to.
   */
  @Nullable Point near(double[] efforts, double[] units) {
    Searched nearest =
        Collections.min(
            searched,
            Comparator.comparingDouble(
                known ->
                    IntStream.range(0, units.length)
                        .mapToDouble(f -> Math.abs(known.efforts()[f] - efforts[f]) / units[f])
                        .sum()));
    place(efforts, 0);
    Neighbours neighbours =
        new Neighbours(List.of(nearest.portrait()), List.of(), Neighbours.Reach.NEAR, false);
    finder.run(1, lane -> neighbours);
    return read(efforts, 0);
  }

  private @Nullable Point read(double[] efforts, int lane) {
    work += finder.work(lane);
    Attractor main =
        finder.attractorCount(lane) > 1
            ? BestYielding.of(finder.portrait(lane), finder)
            : finder.main(lane);
    if (main == null) {
      return null;
    }
    double[] means = new double[measures];
    Arrays.setAll(means, main::mean);
    return new Point(efforts, main.lost(), means, main.noise());
  }

  /** A survey along one fleet's effort, with the others held. */
  Survey survey(double[] efforts, int fleet) {
    place(efforts, 0);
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
    place(least, 0);
    double[] direction = new double[parameters.length];
    for (int fleet = 0; fleet < speeds.length; fleet++) {
      direction[ranges.get(fleet).parameter()] = speeds[fleet];
    }
    Survey survey = surveyor.alongRay(parameters.clone(), direction, end);
    R result = read.apply(survey);
    work += survey.line().workDone();
    return result;
  }

  private void place(double[] efforts, int lane) {
    for (int fleet = 0; fleet < efforts.length; fleet++) {
      parameters[ranges.get(fleet).parameter()] = efforts[fleet];
    }
    finder.place(parameters, lane);
  }
}
