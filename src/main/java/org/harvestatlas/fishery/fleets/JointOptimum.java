package org.harvestatlas.fishery.fleets;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.fishery.BestEffort;
import org.harvestatlas.fishery.Optimum;
import org.harvestatlas.fishery.StockFloors;
import org.harvestatlas.fishery.fleets.EffortSpace.Point;
import org.harvestatlas.fishery.fleets.NelderMead.Vertex;
import org.harvestatlas.fishery.fleets.Strategy.Goal;
import org.jspecify.annotations.Nullable;

/**
 * The efforts at which one measure is greatest, with some floors kept. {@link NelderMead} climbs
 * from the best points of an even spread, on the measure less a penalty for stocks below their
 * floors. Whole scans along each effort then test the top: they find any higher one on those lines,
 * put it exactly on its thresholds and floors, and take the least effort on a plateau.
 */
final class JointOptimum {
  private static final int MOST_STARTS = 6;

  /** A point of the spread starts a climb if no better one of its regime is this near. */
  private static final double NEIGHBOURHOOD = 0.3;

  private static final int MOST_SWEEPS = 6;

  /** Differences in value, beside the measure's size, that a rough and a full climb resolve. */
  private static final double ROUGH = 1e-5;

  private static final double FINE = 1e-14;

  /** A scan that gains more than this has found what the climb missed. */
  private static final double MISSED = 1e-7;

  /** A penalty that leaves a greater shortfall than this is too weak. */
  private static final double SHORTFALL = 1e-7;

  /**
   * The weight of a squared shortfall. Each update of the multipliers cuts their error about as
   * much.
   */
  private static final double STIFFNESS = 30;

  private static final int MOST_MULTIPLIER_UPDATES = 10;

  private final EffortSpace space;
  private final double[] units;
  private final int measure;
  private final StockFloors floors;
  private final List<Point> spread;
  private final double size;

  /** For each whole floor that is lost, in sizes of the measure. At 2, no catch makes up for it. */
  private double penalty = 2;

  /** For efforts of about the given units, at which a spread of points is known. */
  JointOptimum(
      EffortSpace space, double[] units, List<Point> spread, int measure, StockFloors floors) {
    this.space = space;
    this.units = units;
    this.spread = spread;
    this.measure = measure;
    this.floors = floors;
    double greatest = spread.stream().mapToDouble(point -> point.means()[measure]).max().orElse(0);
    // Losses at efforts that nobody would choose say nothing about the size of the profit.
    size =
        greatest > 0
            ? greatest
            : spread.stream()
                .mapToDouble(point -> Math.abs(point.means()[measure]))
                .filter(value -> value > 0)
                .min()
                .orElse(1);
  }

  Strategy find(Goal goal) {
    List<Vertex> tops =
        starts().stream()
            .map(start -> search(ROUGH, 0).climb(start, 0.05, 1))
            .sorted(Comparator.comparingDouble(top -> -top.value()))
            .toList();
    Vertex best = refine(tops.get(0).at(), 0);
    for (int k = 1; k < tops.size(); k++) {
      Vertex top = tops.get(k);
      if (top.value() > best.value() - Accuracy.NEGLIGIBLE * size
          && tops.subList(0, k).stream()
              .allMatch(other -> NelderMead.distance(other.at(), top.at()) > 0.02)) {
        Vertex rival = refine(top.at(), 0);
        best = rival.value() > best.value() + Accuracy.EXACT * size ? rival : best;
      }
    }
    return confirm(goal, withFewestFleets(best));
  }

  /** The best points of the spread that have no better neighbour in their regime. */
  private List<double[]> starts() {
    List<Point> ranked =
        spread.stream().sorted(Comparator.comparingDouble(point -> -value(point))).toList();
    List<double[]> places = ranked.stream().map(point -> scaled(point.efforts())).toList();
    return IntStream.range(0, ranked.size())
        .filter(
            k ->
                IntStream.range(0, k)
                    .noneMatch(
                        better ->
                            ranked.get(better).lost().equals(ranked.get(k).lost())
                                && NelderMead.distance(places.get(better), places.get(k))
                                    < NEIGHBOURHOOD))
        .limit(MOST_STARTS)
        .mapToObj(places::get)
        .toList();
  }

  /** A full climb, with the fleets in {@code idle}, one bit each, held at their least effort. */
  private Vertex refine(double[] start, int idle) {
    Vertex top =
        space.fleets() > 2 && !floors.each().isEmpty()
            ? search(FINE, idle).climb(alongFloors(start, idle), 1e-5, 2)
            : search(FINE, idle).climb(start, 0.01, space.fleets());
    for (int raised = 0; raised < 4 && breaksFloors(top); raised++) {
      penalty *= 10;
      top = search(FINE, idle).climb(top.at(), 0.05, space.fleets());
    }
    return top;
  }

  /**
   * Where several floors meet, the penalty's ridge is too sharp for a simplex to follow. So this
   * climbs the augmented Lagrangian, which has no ridge there (Nocedal and Wright, section 17.4).
   */
  private double[] alongFloors(double[] start, int idle) {
    double[] multipliers = new double[floors.each().size()];
    ToDoubleFunction<Point> lagrangian =
        point ->
            point.means()[measure]
                - size
                    * Arrays.stream(prices(multipliers, point)).map(price -> price * price).sum()
                    / (2 * STIFFNESS);
    double[] at = start;
    double step = 0.01;
    for (int round = 0; round < MOST_MULTIPLIER_UPDATES; round++) {
      at = search(lagrangian, FINE, idle).climb(at, step, 1).at();
      Point point = space.at(efforts(at));
      if (point == null) {
        return start;
      }
      double[] next = prices(multipliers, point);
      double change = NelderMead.distance(next, multipliers) / STIFFNESS;
      if (change < Math.max(SHORTFALL, point.noise())) {
        break;
      }
      System.arraycopy(next, 0, multipliers, 0, next.length);
      step = Math.min(0.01, change);
    }
    return at;
  }

  /**
   * Each floor's multiplier, raised by the stock's shortfall at a point, or lowered by its excess.
   */
  private double[] prices(double[] multipliers, Point point) {
    double[] prices = new double[multipliers.length];
    for (int s = 0; s < prices.length; s++) {
      StockFloors.Floor floor = floors.each().get(s);
      prices[s] =
          Math.max(
              0, multipliers[s] + STIFFNESS * (1 - point.means()[floor.measure()] / floor.least()));
    }
    return prices;
  }

  private boolean breaksFloors(Vertex top) {
    Point point = floors.each().isEmpty() ? null : space.at(efforts(top.at()));
    return point != null
        && floors.shortfall(point.means()) > Math.max(SHORTFALL, 100 * point.noise());
  }

  /** Where fleets can stand in for one another, the earlier ones stay in port. */
  private Vertex withFewestFleets(Vertex top) {
    Vertex best = top;
    int idle = 0;
    for (int fleet = 0; fleet + 1 < space.fleets(); fleet++) {
      int trial = idle | 1 << fleet;
      Vertex without = best;
      if (best.at()[fleet] > 0) {
        without = search(ROUGH, trial).climb(intoBounds(best.at(), trial), 0.05, 2);
        without =
            without.value() > top.value() - Accuracy.NEGLIGIBLE * size
                ? refine(without.at(), trial)
                : without;
      }
      if (without.value() >= top.value() - Accuracy.EXACT * size) {
        best = without;
        idle = trial;
      }
    }
    return best;
  }

  private Strategy confirm(Goal goal, Vertex top) {
    double[] efforts = efforts(top.at());
    double reached = top.value();
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      Optimum held = null;
      Reason failure = null;
      boolean higher = false;
      boolean onThreshold = false;
      for (int fleet = 0; fleet < efforts.length; fleet++) {
        BestEffort line = space.best(efforts, fleet, measure, floors);
        Optimum found = line.optimum();
        failure = line.reason() == null ? failure : line.reason();
        double margin = Math.max(MISSED, 100 * line.noise()) * size;
        // A line that runs along a threshold or a floor can fall on the wrong side of it.
        if (found == null || found.mean(measure) < reached - 10 * margin) {
          continue;
        }
        higher |= found.mean(measure) > reached + margin;
        onThreshold |= found.place() == Optimum.Place.THRESHOLD;
        boolean same =
            Math.abs(found.effort() - efforts[fleet]) <= Math.sqrt(margin / size) * units[fleet];
        if (held == null || !same || held.lost().minus(found.lost()).isEmpty()) {
          held = found;
          efforts[fleet] = found.effort();
          reached = Math.max(reached, found.mean(measure));
        }
      }
      if (space.exhausted()) {
        break;
      }
      if (failure != null && (!onThreshold || failure == Reason.UNBOUNDED_YIELD)) {
        return Strategy.failed(goal, failure);
      }
      if (held == null) {
        break;
      }
      if (!higher) {
        return Strategy.of(
            goal, new Strategy.Outcome(efforts, held.lost(), held.dynamics(), held.means()));
      }
      Vertex next = refine(scaled(efforts), 0);
      if (next.value() > reached) {
        efforts = efforts(next.at());
        reached = next.value();
      }
    }
    return Strategy.failed(goal, Reason.SCAN_BUDGET);
  }

  private NelderMead search(double precision, int idle) {
    return search(this::value, precision, idle);
  }

  /** Each simplex begins with a full search, which its own points then carry on from. */
  private NelderMead search(ToDoubleFunction<Point> function, double precision, int idle) {
    return new NelderMead(
        at -> valueOf(space.exhausted() ? null : space.near(efforts(at), units), function),
        at -> intoBounds(at, idle),
        at -> {
          Point point = space.exhausted() ? null : space.at(efforts(at));
          // The noise that an attractor states is a bound, well above its usual error.
          double resolution = size * Math.max(precision, point == null ? 0 : point.noise() / 100);
          return new NelderMead.Footing(valueOf(point, function), resolution);
        });
  }

  private static double valueOf(@Nullable Point point, ToDoubleFunction<Point> function) {
    double value = point == null ? Double.NaN : function.applyAsDouble(point);
    return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
  }

  private double value(Point point) {
    return point.means()[measure] - penalty * size * floors.shortfall(point.means());
  }

  private double[] intoBounds(double[] at, int idle) {
    double[] inside = new double[at.length];
    Arrays.setAll(
        inside,
        f ->
            (idle >> f & 1) != 0
                ? 0
                : Math.max(0, Math.min(at[f], (space.most[f] - space.least[f]) / units[f])));
    return inside;
  }

  private double[] efforts(double[] scaled) {
    double[] efforts = new double[scaled.length];
    Arrays.setAll(efforts, f -> Math.min(space.most[f], space.least[f] + units[f] * scaled[f]));
    return efforts;
  }

  private double[] scaled(double[] efforts) {
    double[] scaled = new double[efforts.length];
    Arrays.setAll(scaled, f -> (efforts[f] - space.least[f]) / units[f]);
    return scaled;
  }
}
