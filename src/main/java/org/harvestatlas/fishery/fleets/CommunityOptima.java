package org.harvestatlas.fishery.fleets;

import java.util.ArrayList;
import java.util.List;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.fishery.StockFloors;
import org.harvestatlas.fishery.fleets.BestReplies.Reply;
import org.harvestatlas.fishery.fleets.FishedCommunity.Face;
import org.harvestatlas.fishery.fleets.Strategy.Goal;
import org.harvestatlas.fishery.fleets.Strategy.Outcome;
import org.harvestatlas.model.structure.SpeciesSet;
import org.jspecify.annotations.Nullable;

/**
 * The strategies of a {@link FishedCommunity} with one attractor. Each face attracts on a
 * polyhedron of efforts, where the stocks are linear and every catch is quadratic. So a joint
 * optimum is the best of one {@link QuadraticProgram} for each face, and a best reply the best of
 * one parabola for each.
 */
final class CommunityOptima {
  /** Optima this close, relatively, are tied, and so are their efforts. */
  private static final double TIE = 1e-12;

  /** The relative change in a best reply that means nothing. */
  private static final double SETTLED = 1e-10;

  private final FishedCommunity community;
  private final List<Face> faces;

  /**
   * For each measure after the states: the weight of each stock, and last of 1, linear in the
   * efforts.
   */
  private final double[][][] weights;

  private final double[] least;
  private final double[] most;
  private final List<SpeciesSet> lostOnFace;
  private final int n;
  private final int k;

  CommunityOptima(
      FishedCommunity community,
      double[][][] weights,
      double[] least,
      double[] most,
      List<SpeciesSet> lostOnFace) {
    this.community = community;
    this.weights = weights;
    this.least = least;
    this.most = most;
    this.lostOnFace = lostOnFace;
    faces = community.faces();
    n = community.size();
    k = least.length;
  }

  /** Null if rounding left no face to attract there. */
  @Nullable Outcome at(double[] efforts) {
    for (Face face : faces) {
      boolean attracts = true;
      for (double[] condition : face.conditions()) {
        attracts &= QuadraticProgram.valueOf(condition, efforts) >= 0;
      }
      if (attracts) {
        double[] means = new double[n + weights.length];
        int present = 0;
        for (int m = 0; m < means.length; m++) {
          means[m] =
              m < n ? QuadraticProgram.valueOf(face.stocks()[m], efforts) : value(face, m, efforts);
          present |= m < n && means[m] > 0 ? 1 << m : 0;
        }
        return new Outcome(efforts, lostOnFace.get(present), community.dynamics(means), means);
      }
    }
    return null;
  }

  private double value(Face face, int measure, double[] efforts) {
    double sum = 0;
    for (int i = 0; i <= n; i++) {
      sum +=
          QuadraticProgram.valueOf(weights[measure - n][i], efforts)
              * QuadraticProgram.valueOf(face.stocks()[i], efforts);
    }
    return sum;
  }

  /** The efforts at which a measure is greatest with the floors kept. */
  @Nullable Outcome greatest(int measure, StockFloors floors) {
    int protectedBits = 0;
    for (StockFloors.Floor floor : floors.each()) {
      protectedBits |= 1 << floor.measure();
    }
    Best best = new Best();
    for (Face face : faces) {
      if ((protectedBits & ~face.bits()) == 0) {
        QuadraticProgram.candidates(
            form(face, measure),
            constraints(face, floors),
            efforts -> best.offer(efforts, value(face, measure, efforts)));
      }
    }
    for (int f = 0; f < k; f++) {
      best.efforts[f] = Math.max(least[f], Math.min(most[f], best.efforts[f]));
    }
    return Double.isFinite(best.value) ? at(best.efforts) : null;
  }

  /** The best efforts so far. Of those that tie, the first fleet's is least, then the second's. */
  private final class Best {
    final double[] efforts = new double[k];
    double value = Double.NEGATIVE_INFINITY;

    void offer(double[] other, double otherValue) {
      boolean tied = Math.abs(otherValue - value) <= TIE * Math.abs(otherValue);
      if (tied ? isLess(other) : otherValue > value) {
        System.arraycopy(other, 0, efforts, 0, k);
        value = otherValue;
      }
    }

    private boolean isLess(double[] other) {
      for (int f = 0; f < k; f++) {
        if (Math.abs(other[f] - efforts[f]) > Accuracy.EXACT * Math.abs(efforts[f])) {
          return other[f] < efforts[f];
        }
      }
      return false;
    }
  }

  private double[][] form(Face face, int measure) {
    double[][] form = new double[k + 1][k + 1];
    for (int i = 0; i <= n; i++) {
      double[] weight = weights[measure - n][i];
      double[] stock = face.stocks()[i];
      for (int a = 0; a <= k; a++) {
        for (int b = 0; b <= k; b++) {
          form[a][b] = SmallSystems.sum(form[a][b], weight[a] * stock[b] + weight[b] * stock[a]);
        }
      }
    }
    return form;
  }

  /** The bounds come first, so that an effort on one is solved for exactly. */
  private List<double[]> constraints(Face face, StockFloors floors) {
    List<double[]> constraints = new ArrayList<>();
    for (int f = 0; f < k; f++) {
      constraints.add(bound(f, 1, least[f]));
      if (Double.isFinite(most[f])) {
        constraints.add(bound(f, -1, most[f]));
      }
    }
    int first = constraints.size();
    constraints.addAll(face.conditions());
    for (StockFloors.Floor floor : floors.each()) {
      double[] above = face.stocks()[floor.measure()].clone();
      above[k] = SmallSystems.sum(above[k], -floor.least());
      constraints.set(first + floor.measure(), above);
    }
    return constraints;
  }

  private double[] bound(int fleet, int sign, double effort) {
    double[] bound = new double[k + 1];
    bound[fleet] = sign;
    bound[k] = -sign * effort;
    return bound;
  }

  /** The equilibrium of best replies, where {@code firstCatch} is the first fleet's measure. */
  @Nullable Strategy nash(int firstCatch, double[] units) {
    double[] efforts = least.clone();
    Reason reason =
        BestReplies.settle(
            efforts,
            units,
            (others, fleet) -> new Reply(null, reply(others, fleet, firstCatch + fleet), SETTLED));
    if (reason != null) {
      return Strategy.failed(Goal.NASH, reason);
    }
    Outcome outcome = at(efforts);
    return outcome == null ? null : Strategy.of(Goal.NASH, outcome);
  }

  private double reply(double[] efforts, int fleet, int measure) {
    double[] without = efforts.clone();
    without[fleet] = 0;
    double best = least[fleet];
    double bestCatch = Double.NEGATIVE_INFINITY;
    for (Face face : faces) {
      double from = least[fleet];
      double to = most[fleet];
      for (double[] condition : face.conditions()) {
        double rest = QuadraticProgram.valueOf(condition, without);
        double slope = condition[fleet];
        from = slope > 0 ? Math.max(from, -rest / slope) : from;
        to = slope < 0 ? Math.min(to, -rest / slope) : slope == 0 && rest < 0 ? -1 : to;
      }
      if (from > to) {
        continue;
      }
      double constant = 0;
      double slope = 0;
      double bend = 0;
      for (int i = 0; i <= n; i++) {
        double[] weight = weights[measure - n][i];
        double[] stock = face.stocks()[i];
        double weightAtZero = QuadraticProgram.valueOf(weight, without);
        double stockAtZero = QuadraticProgram.valueOf(stock, without);
        constant += weightAtZero * stockAtZero;
        slope += weightAtZero * stock[fleet] + weight[fleet] * stockAtZero;
        bend += weight[fleet] * stock[fleet];
      }
      // A parabola with no peak is best at one of its ends.
      double effort =
          bend < 0
              ? Math.max(from, Math.min(to, -slope / (2 * bend)))
              : Double.isFinite(to) && slope + bend * (from + to) > 0 ? to : from;
      double caught = constant + effort * (slope + effort * bend);
      if (Math.abs(caught - bestCatch) <= TIE * Math.abs(caught)
          ? effort < best
          : caught > bestCatch) {
        best = effort;
        bestCatch = caught;
      }
    }
    return best;
  }
}
