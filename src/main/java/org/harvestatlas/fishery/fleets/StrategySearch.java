package org.harvestatlas.fishery.fleets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.dynamics.bifurcations.Course;
import org.harvestatlas.dynamics.bifurcations.ParameterRange;
import org.harvestatlas.dynamics.bifurcations.Survey;
import org.harvestatlas.dynamics.bifurcations.Surveyor;
import org.harvestatlas.dynamics.continuation.BranchPoint;
import org.harvestatlas.dynamics.continuation.Scope;
import org.harvestatlas.fishery.BestEffort;
import org.harvestatlas.fishery.Floors;
import org.harvestatlas.fishery.Optimum;
import org.harvestatlas.fishery.StockFloors;
import org.harvestatlas.fishery.YieldCurve;
import org.harvestatlas.fishery.fleets.BestReplies.Reply;
import org.harvestatlas.fishery.fleets.EffortSpace.Point;
import org.harvestatlas.fishery.fleets.Strategy.Goal;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.structure.Measures;
import org.hipparchus.random.SobolSequenceGenerator;

/** The strategies of any model with fleets, one ecosystem at a time. For one thread. */
public final class StrategySearch {
  /** The points of the spread, for each square of the number of fleets. */
  private static final int SPREAD = 32;

  /** The relative change in a best reply at an equilibrium that means nothing. */
  private static final double SETTLED = 1e-8;

  /**
   * A catch that is this small a share of the yield is the rounding of a stock that is just lost.
   */
  private static final double NO_CATCH = 1e-12;

  private final AttractorFinder finder;
  private final Model model;
  private final Floors floors;
  private final List<ParameterRange.Efforts> ranges;
  private final List<Surveyor> surveyors;
  private final Surveyor ofRays;

  /** For a range of efforts for each of the model's fleets. */
  public StrategySearch(
      AttractorFinder finder, List<ParameterRange.Efforts> ranges, Floors floors) {
    this.finder = finder;
    this.ranges = ranges;
    this.floors = floors;
    model = finder.batch().equations().model();
    ofRays = Surveyor.ofRays(finder, ranges);
    surveyors =
        ranges.stream().map(range -> new Surveyor(finder, range, Scope.ATTRACTORS)).toList();
  }

  /** One for each of the model's goals. The efforts among the parameters are not read. */
  public List<Strategy> strategies(double[] parameters) {
    EffortSpace space = new EffortSpace(finder, surveyors, ranges, parameters.clone());
    List<Survey> alone = alone(space);
    double[] units = reach(alone, space);
    List<Point> spread = new ArrayList<>();
    Reason failure = space.spread(spread(space, units), spread);
    List<Strategy> strategies = new ArrayList<>();
    for (Goal goal : Goal.of(model)) {
      space.renewBudget();
      Optional<StockFloors> kept =
          goal == Goal.PRECAUTIONARY ? stockFloors(alone) : Optional.of(StockFloors.NONE);
      if (goal == Goal.NASH) {
        strategies.add(nash(space, units));
      } else if (failure != null) {
        strategies.add(Strategy.failed(goal, failure));
      } else if (kept.isEmpty()) {
        Reason ofUnfished = alone.get(0).first().reason();
        strategies.add(Strategy.failed(goal, Objects.requireNonNull(ofUnfished)));
      } else {
        int measure =
            goal == Goal.MEY ? Measures.ofProfit(model) : Measures.ofYield(model.states().size());
        Strategy best = new JointOptimum(space, units, spread, measure, kept.get()).find(goal);
        strategies.add(
            goal == Goal.PRECAUTIONARY
                ? new SafeRays(
                        space,
                        ofRays,
                        units,
                        unfished(alone).orElseThrow(),
                        kept.get(),
                        floors.margin())
                    .restrain(best)
                : best);
      }
    }
    return strategies;
  }

  /** For each fleet, the width of the efforts over which its catch rises and falls. */
  public double[] reach(double[] parameters) {
    EffortSpace space = new EffortSpace(finder, surveyors, ranges, parameters.clone());
    return reach(alone(space), space);
  }

  /** The floors of an ecosystem; none if it has no attractor unfished. */
  public StockFloors floors(double[] parameters) {
    return stockFloors(alone(new EffortSpace(finder, surveyors, ranges, parameters.clone())))
        .orElse(StockFloors.NONE);
  }

  /** A survey along each fleet's effort, with no other fishing. */
  private static List<Survey> alone(EffortSpace space) {
    return IntStream.range(0, space.fleets())
        .mapToObj(fleet -> space.survey(space.least, fleet))
        .toList();
  }

  private double[] reach(List<Survey> alone, EffortSpace space) {
    return IntStream.range(0, space.fleets())
        .mapToDouble(fleet -> reach(alone.get(fleet), fleet, space))
        .toArray();
  }

  private static Optional<double[]> unfished(List<Survey> alone) {
    return alone.stream()
        .flatMap(survey -> Stream.ofNullable(YieldCurve.unfished(survey)))
        .findFirst();
  }

  private Optional<StockFloors> stockFloors(List<Survey> alone) {
    return unfished(alone).map(unfished -> floors.below(unfished, Measures.ofAllSpecies(model)));
  }

  /**
   * The width of a fleet's efforts that the spread covers: somewhat past where its catch ends when
   * it fishes alone or, if that tails off slowly, well past where it has risen.
   */
  private double reach(Survey survey, int fleet, EffortSpace space) {
    int measure = Measures.ofCatch(model, fleet);
    List<BranchPoint> points =
        Course.followed(survey).legs().stream()
            .filter(leg -> leg.arc() != null)
            .flatMap(leg -> leg.points().stream())
            .toList();
    double best =
        points.stream()
            .mapToDouble(point -> point.mean(measure))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    double[] good =
        points.stream()
            .filter(point -> point.mean(measure) > best / 2)
            .mapToDouble(BranchPoint::value)
            .toArray();
    double top =
        good.length > 0 && good[0] > 0
            ? Math.min(2 * good[good.length - 1], 16 * good[0])
            : 2 * survey.line().natural();
    double width = Math.min(top, space.most[fleet] - space.least[fleet]);
    return width > 0 ? width : 1;
  }

  /** A Sobol sequence of efforts, closer together where they are low. */
  private static List<double[]> spread(EffortSpace space, double[] units) {
    int fleets = space.fleets();
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(fleets);
    List<double[]> spread = new ArrayList<>();
    for (int k = 0; k < SPREAD * fleets * fleets; k++) {
      double[] shares = sequence.nextVector();
      double[] efforts = new double[fleets];
      // The odd factor keeps points off the round numbers at which thresholds tend to lie.
      Arrays.setAll(
          efforts,
          f ->
              Math.min(
                  space.most[f],
                  space.least[f] + 0.9871 * units[f] * shares[f] * Math.sqrt(shares[f])));
      spread.add(efforts);
    }
    return spread;
  }

  private Strategy nash(EffortSpace space, double[] units) {
    double[] efforts = space.least.clone();
    // Each fleet's last reply describes the equilibrium. One on a threshold does so best.
    Map<Integer, Optimum> replies = new TreeMap<>();
    Reason reason =
        BestReplies.settle(
            efforts,
            units,
            (others, fleet) -> {
              int measure = Measures.ofCatch(model, fleet);
              BestEffort line = space.best(others, fleet, measure, StockFloors.NONE);
              Optimum best = line.optimum();
              if (best == null) {
                return new Reply(
                    Objects.requireNonNullElse(line.reason(), Reason.SCAN_BUDGET), Double.NaN, 0);
              }
              replies.put(fleet, best);
              boolean catches = best.mean(measure) > NO_CATCH * best.yield();
              // Values fix a peak to half their digits, but the climb does better at an
              // equilibrium.
              return new Reply(
                  null,
                  catches ? best.effort() : space.least[fleet],
                  line.noise() < Accuracy.EXACT ? SETTLED : Math.sqrt(line.noise()));
            });
    if (reason != null) {
      return Strategy.failed(Goal.NASH, reason);
    }
    Optimum there =
        replies.entrySet().stream()
            .max(
                Comparator.comparingInt(
                    reply ->
                        efforts[reply.getKey()] == space.least[reply.getKey()]
                            ? -1
                            : reply.getKey()
                                + (reply.getValue().place() == Optimum.Place.THRESHOLD
                                    ? efforts.length
                                    : 0)))
            .orElseThrow()
            .getValue();
    return Strategy.of(
        Goal.NASH, new Strategy.Outcome(efforts, there.lost(), there.dynamics(), there.means()));
  }
}
