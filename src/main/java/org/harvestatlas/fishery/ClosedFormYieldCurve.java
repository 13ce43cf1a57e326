package org.harvestatlas.fishery;

import static org.harvestatlas.fishery.AttractingRange.OFF_TOP;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.attractors.Dynamics;
import org.harvestatlas.fishery.ClosedFormColumns.Range;
import org.harvestatlas.fishery.Optimum.Place;
import org.harvestatlas.fishery.ReferencePoints.Economics;
import org.harvestatlas.model.structure.SpeciesSet;
import org.jspecify.annotations.Nullable;

/**
 * The policy of a damped {@link LotkaVolterraSystem} in closed form. Each face attracts over one
 * range of efforts. There its stocks are lines, its yield is a parabola, and with every species
 * present its resilience is convex between the changes from node to spiral. So each optimum is the
 * top of a parabola or the end of a range, or is where a stock meets its floor.
 */
final class ClosedFormYieldCurve {
  private static final Comparator<Optimum> BY_EFFORT = Comparator.comparingDouble(Optimum::effort);

  private final ClosedFormColumns system;
  private final int lane;
  private final List<SpeciesSet> lostOnFace;
  private final double least;
  private final double most;
  private final List<Range> ranges;
  private final int wholeFace;
  private boolean doubtful;

  private ClosedFormYieldCurve(
      ClosedFormColumns system, int lane, List<SpeciesSet> lostOnFace, double least, double most) {
    this.system = system;
    this.lane = lane;
    this.lostOnFace = lostOnFace;
    this.least = least;
    this.most = most;
    ranges = system.ranges(lane);
    wholeFace = (1 << system.species()) - 1;
  }

  /** The policy over some efforts; null if it rests on a tie, or some effort has no attractor. */
  static @Nullable Policy policy(
      ClosedFormColumns system,
      int lane,
      List<SpeciesSet> lostOnFace,
      double least,
      double most,
      Function<double[], StockFloors> floorsOf) {
    ClosedFormYieldCurve curve = new ClosedFormYieldCurve(system, lane, lostOnFace, least, most);
    Policy policy = curve.seamless() ? curve.choose(floorsOf) : null;
    return curve.doubtful ? null : policy;
  }

  /** Whether the ranges cover every effort. */
  private boolean seamless() {
    double reached = least;
    for (int k = 0; k < ranges.size(); k++) {
      if (!close(ranges.get(k).from(), reached, Accuracy.EXACT)) {
        return false;
      }
      reached = ranges.get(k).to();
    }
    return !ranges.isEmpty() && reached == most;
  }

  private static boolean close(double a, double b, double share) {
    return Math.abs(a - b) <= share * (a < b ? a : b);
  }

  private Policy choose(Function<double[], StockFloors> floorsOf) {
    List<Optimum> all = new ArrayList<>(2 * ranges.size());
    List<Optimum> safe = new ArrayList<>(2 * ranges.size());
    SpeciesSet unfished = lostOnFace.get(ranges.get(0).face());
    double extinction = Double.NaN;
    for (int index = 0; index < ranges.size(); index++) {
      Range range = ranges.get(index);
      int known = all.size();
      addCandidates(index, all);
      for (int k = known; k < all.size() && range.face() == wholeFace; k++) {
        safe.add(all.get(k));
      }
      if (Double.isNaN(extinction) && (ranges.get(0).face() & ~range.face()) != 0) {
        extinction = ranges.get(index - 1).to();
      }
    }
    Objective caught = Objective.greatest(system.species());
    Optimum msy = Objects.requireNonNullElse(caught.best(all), all.get(0));
    Optimum rmy = Objective.RESILIENCE.best(safe);
    double[] sizes = all.get(0).means();
    double level = ReferencePoints.PRETTY_GOOD * msy.yield();
    ReferencePoints points =
        new ReferencePoints(
            sizes,
            precautionary(floorsOf.apply(sizes), msy),
            // Its one attractor moves with the effort, and never jumps.
            Double.NaN,
            level > 0 ? fall(this::yieldOn, msy.effort(), level, -1, least) : Double.NaN,
            level > 0 ? fall(this::yieldOn, msy.effort(), level, 1, most) : Double.NaN,
            system.hasProfit() ? economics(all) : null,
            List.of());
    return new Policy(
        null,
        msy,
        msy,
        caught.best(safe),
        rmy != null && rmy.effort() > least ? rmy : null,
        extinction,
        unfished,
        points);
  }

  /** The floors cut each range short, and the best of what is left is its top or an end. */
  private @Nullable Optimum precautionary(StockFloors floors, Optimum msy) {
    if (floors.keptBy(msy.means(), 0)) {
      return msy;
    }
    Range best = null;
    double bestEffort = Double.NaN;
    double bestYield = 0;
    for (int index = 0; index < ranges.size(); index++) {
      Range range = ranges.get(index);
      double from = range.from();
      double to = range.to();
      for (int k = 0; k < floors.each().size() && from <= to; k++) {
        StockFloors.Floor floor = floors.each().get(k);
        double room = system.stock(lane, range.face(), floor.measure(), 0) - floor.least();
        double slope = system.stockSlope(lane, range.face(), floor.measure());
        if (slope == 0) {
          to = room < 0 ? -1 : to;
        } else {
          double root = -room / slope;
          from = slope > 0 && root > from ? root : from;
          to = slope < 0 && root < to ? root : to;
        }
      }
      if (from <= to) {
        Quadratic caught = yieldOn(range.face());
        double effort = caught.bestBetween(from, to);
        if (best == null || caught.at(effort) > bestYield + Accuracy.EXACT * Math.abs(bestYield)) {
          best = range;
          bestEffort = effort;
          bestYield = caught.at(effort);
        }
      }
    }
    // Only rounding leaves no effort at all, since no fishing keeps every floor.
    doubtful |= best == null;
    return best == null ? null : at(best, best, Place.PEAK, bestEffort);
  }

  private Quadratic yieldOn(int face) {
    return system.yieldOn(lane, face);
  }

  private Quadratic profitOn(int face) {
    return system.profitOn(lane, face);
  }

  private static boolean isAtEnd(Range range, double top) {
    return close(top, range.from(), OFF_TOP) || close(top, range.to(), OFF_TOP);
  }

  private void addInside(Range range, double effort, List<Optimum> candidates) {
    if (effort > range.from() && effort < range.to()) {
      candidates.add(at(range, range, Place.PEAK, effort));
    }
  }

  private @Nullable Economics economics(List<Optimum> ofYield) {
    Objective earned = Objective.greatest(system.species() + 1);
    List<Optimum> candidates = new ArrayList<>(ofYield);
    candidates.removeIf(candidate -> candidate.place() == Place.PEAK && candidate.effort() > least);
    for (Range range : ranges) {
      Quadratic profit = profitOn(range.face());
      boolean unbounded =
          range.to() == Double.POSITIVE_INFINITY && (profit.bend() != 0 || profit.slope() > 0);
      doubtful |= unbounded || Double.isNaN(profit.at(1)) || isAtEnd(range, profit.top());
      addInside(range, profit.top(), candidates);
    }
    candidates.sort(BY_EFFORT);
    Optimum best = earned.best(candidates);
    if (best == null) {
      return null;
    }
    return earned.of(best) > 0
        ? Economics.at(
            best, earned.measure(), fall(this::profitOn, best.effort(), 0, 1, Double.NaN))
        : Economics.unprofitable(ofYield.get(0).lost());
  }

  /** The first effort, going one way from a start, at which a quantity falls to a level. */
  private double fall(
      IntFunction<Quadratic> onFace, double start, double level, int direction, double otherwise) {
    for (int k = 0; k < ranges.size(); k++) {
      Range range = ranges.get(direction > 0 ? k : ranges.size() - 1 - k);
      double from = direction > 0 && start > range.from() ? start : range.from();
      double to = direction < 0 && start < range.to() ? start : range.to();
      double root = from < to ? onFace.apply(range.face()).fall(level, direction) : Double.NaN;
      if (root >= from * (1 - Accuracy.EXACT)
          && root <= to * (1 + Accuracy.EXACT)
          && Double.isFinite(root)) {
        return root;
      }
    }
    return otherwise;
  }

  private void addCandidates(int index, List<Optimum> candidates) {
    Range range = ranges.get(index);
    // The yield and the resilience are continuous, so of two ends that meet, the first stands.
    if (index == 0) {
      candidates.add(at(range, range, Place.PEAK, least));
    } else if (range.face() == wholeFace && ranges.get(index - 1).face() != range.face()) {
      candidates.add(at(range, ranges.get(index - 1), Place.THRESHOLD, ranges.get(index - 1).to()));
    }
    addInside(range, range.top(), candidates);
    if (index + 1 < ranges.size()) {
      candidates.add(at(range, ranges.get(index + 1), Place.THRESHOLD, range.to()));
    } else if (Double.isFinite(most)) {
      candidates.add(at(range, range, Place.MAX_EFFORT, most));
    }
  }

  /** The attractor at an effort, which is where the range meets another if that is not itself. */
  private Optimum at(Range range, Range beyond, Place place, double effort) {
    int n = system.species();
    int face = range.face() & beyond.face();
    double[] means = new double[n + 2];
    double caught = 0;
    for (int i = 0; i < n; i++) {
      means[i] = system.stock(lane, face, i, effort);
      caught += system.fishing(lane, i, effort) * means[i];
    }
    means[n] = caught;
    means[n + 1] = system.hasProfit() ? profitOn(face).at(effort) : Double.NaN;
    // Where a node becomes a spiral, the spiral's formula needs no root of a rounded zero.
    Dynamics formula = beyond.dynamics() == Dynamics.SPIRAL ? Dynamics.SPIRAL : range.dynamics();
    double resilience =
        range.face() == beyond.face() ? system.resilience(lane, face, formula, effort, means) : 0;
    return new Optimum(
        place, effort, lostOnFace.get(face), range.dynamics(), 1, means[n], resilience, means);
  }
}
