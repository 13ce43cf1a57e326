package org.harvestatlas.fishery.fleets;

import java.util.Arrays;
import java.util.Objects;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.dynamics.bifurcations.Surveyor;
import org.harvestatlas.fishery.Optimum;
import org.harvestatlas.fishery.Precaution;
import org.harvestatlas.fishery.StockFloors;
import org.harvestatlas.fishery.fleets.Strategy.Goal;
import org.harvestatlas.model.structure.Measures;

/**
 * Holds the precautionary efforts of several fleets short of tipping. They must lie on a ray from
 * no fishing, a margin before the point where the unfished state jumps to one that breaks a floor.
 * Where the best efforts within the floors do not, a compass search (Kolda, Lewis and Torczon 2003)
 * turns the ray, and each ray gives its own {@link Precaution}.
 */
final class SafeRays {
  /** The steps by which a ray is turned, as shares of each fleet's range of efforts. */
  private static final double FIRST_TURN = 0.25;

  private static final double LAST_TURN = 1e-5;

  /** A ray goes so many times as far as the range over which a fleet's catch rises and falls. */
  private static final double LENGTH = 2;

  /** A ray's best, or why it has none. */
  private record Ray(double[] shares, Strategy strategy, double yield) {}

  private final EffortSpace space;
  private final Surveyor surveyor;
  private final double[] units;
  private final double[] unfished;
  private final StockFloors floors;
  private final double margin;

  SafeRays(
      EffortSpace space,
      Surveyor surveyor,
      double[] units,
      double[] unfished,
      StockFloors floors,
      double margin) {
    this.space = space;
    this.surveyor = surveyor;
    this.units = units;
    this.unfished = unfished;
    this.floors = floors;
    this.margin = margin;
  }

  /** The best strategy that is safe, given the best that keeps the floors. */
  Strategy restrain(Strategy withinFloors) {
    Strategy.Outcome outcome = withinFloors.outcome();
    if (outcome == null || Arrays.equals(outcome.efforts(), space.least)) {
      return withinFloors;
    }
    space.renewBudget();
    double[] shares = new double[units.length];
    Arrays.setAll(shares, f -> (outcome.efforts()[f] - space.least[f]) / units[f]);
    double wanted = outcome.means()[Measures.ofYield(surveyor.equations().size())];
    Ray best = along(shares, 2 * Arrays.stream(shares).max().orElseThrow());
    if (best.strategy().reason() != null) {
      return best.strategy();
    }
    if (best.yield() >= wanted * (1 - LAST_TURN)) {
      return withinFloors;
    }
    for (int fleet = 0; fleet < units.length; fleet++) {
      double[] alone = new double[units.length];
      alone[fleet] = 1;
      best = better(best, along(alone, LENGTH));
    }
    for (double turn = FIRST_TURN; turn > LAST_TURN && !space.exhausted(); ) {
      Ray turned = turned(best, turn);
      turn = turned.equals(best) ? turn / 2 : turn;
      best = turned;
    }
    return space.exhausted()
        ? Strategy.failed(Goal.PRECAUTIONARY, Reason.SCAN_BUDGET)
        : best.strategy();
  }

  /** The first ray a step away that yields more, or else the same one. */
  private Ray turned(Ray ray, double turn) {
    for (int k = 0; k < 2 * units.length; k++) {
      double[] shares = ray.shares().clone();
      shares[k / 2] = Math.max(0, shares[k / 2] + (k % 2 == 0 ? -turn : turn));
      Ray other = Arrays.equals(shares, ray.shares()) ? ray : better(ray, along(shares, LENGTH));
      if (!other.equals(ray)) {
        return other;
      }
    }
    return ray;
  }

  private static Ray better(Ray one, Ray other) {
    return other.yield() > one.yield() * (1 + Accuracy.EXACT) ? other : one;
  }

  /** Until its leading fleet has a multiple of its range, or some fleet its greatest effort. */
  private Ray along(double[] given, double length) {
    double largest = Arrays.stream(given).max().orElseThrow();
    double[] shares = Arrays.stream(given).map(share -> share / largest).toArray();
    double[] direction = new double[units.length];
    double end = Math.max(LENGTH, length);
    for (int f = 0; f < direction.length; f++) {
      direction[f] = shares[f] * units[f];
      end = direction[f] > 0 ? Math.min(end, (space.most[f] - space.least[f]) / direction[f]) : end;
    }
    Precaution precaution =
        space.alongRay(
            surveyor, direction, end, survey -> Precaution.of(survey, unfished, floors, margin));
    Optimum top = precaution.best();
    if (top == null) {
      Reason reason = Objects.requireNonNullElse(precaution.reason(), Reason.SCAN_BUDGET);
      return new Ray(shares, Strategy.failed(Goal.PRECAUTIONARY, reason), Double.NaN);
    }
    double[] efforts = new double[direction.length];
    Arrays.setAll(efforts, f -> space.least[f] + top.effort() * direction[f]);
    Strategy.Outcome outcome =
        new Strategy.Outcome(efforts, top.lost(), top.dynamics(), top.means());
    return new Ray(shares, Strategy.of(Goal.PRECAUTIONARY, outcome), top.yield());
  }
}
