package org.harvestatlas.dynamics.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Neighbours.Reach;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.hipparchus.util.FastMath;

/** Raises the effort rung by rung until no more can be learned of the yield. */
final class EffortLadder {
  /** A falling yield below this share of the best has vanished, whatever else still changes. */
  private static final double VANISHED = 1e-9;

  /** The same, once nothing else changes. */
  private static final double NEGLIGIBLE = 1e-3;

  /** A yield that changes by less than this share between rungs has reached its limit. */
  private static final double LEVEL = 1e-6;

  /**
   * Multiples of the natural effort: the first rungs, and the least and most that a climb takes.
   */
  private static final double LOWEST = 1.0 / 32;

  private static final double FIRST_TOP = 8;
  private static final double FAR = 1e3;
  private static final double HIGHEST = 1e12;

  /** Keeps rungs off the round numbers at which thresholds tend to lie. */
  private static final double OFFSET = 1.0372;

  /** Two lines that reach zero within this share of each other show a true threshold. */
  private static final double SAME_ZERO = 1e-3;

  /** An extrapolated limit below this share of the last value is zero, within its own error. */
  private static final double ZERO_LIMIT = 1e-3;

  /** A quantity that changes by less than this share between the top rungs is at its limit. */
  private static final double AT_LIMIT = 1e-9;

  /** A state that may fall no further, and the least ratio of rungs that is worth that limit. */
  private static final double SMALLEST = 1e-250;

  private static final double LEAST_RISE = 1.3;

  /** After a rung of equilibria alone that took so many steps, the rest go without a spread. */
  private static final long DEAR_RUNG = 150_000;

  private final double natural;
  private final int species;
  private final List<Double> rungs = new ArrayList<>();
  private boolean stiff;

  EffortLadder(double natural, int species) {
    this.natural = natural;
    this.species = species;
    for (double multiple = LOWEST; multiple <= FIRST_TOP; multiple *= 2) {
      rungs.add(OFFSET * natural * multiple);
    }
  }

  List<Double> rungs() {
    return rungs;
  }

  /** Adds a rung, unless the climb is over. */
  boolean climb(ParameterScan scan) {
    Sample top = below(scan, 0);
    Sample second = below(scan, 1);
    double best = scan.bestYield();
    boolean falling = top.meanYield() < second.meanYield();
    boolean calm =
        top.at() >= FAR * natural
            && top.signature() == second.signature()
            && top.signature() == below(scan, 2).signature();
    boolean level = !(Math.abs(top.meanYield() - second.meanYield()) > LEVEL * top.meanYield());
    // A stock that falls off exponentially would soon underflow.
    double next =
        top.at() * (top.meanYield() > 0 && top.meanYield() < 0.1 * second.meanYield() ? 2 : 4);
    double underflow = underflowAhead(second, top);
    boolean over =
        top.at() >= HIGHEST * natural
            || (level && top.meanYield() > 0 && Double.isFinite(underflow))
            || (collapsedForGood(scan, top) && collapsed(second))
            || (falling && top.meanYield() > 0 && top.meanYield() < VANISHED * best)
            || (calm && foretellsLimit(scan))
            || (calm && (level || (falling && top.meanYield() < NEGLIGIBLE * best)));
    double extinction = over && !collapsedForGood(scan, top) ? extinctionAhead(scan) : Double.NaN;
    if (extinction > top.at() && extinction < HIGHEST * natural) {
      rungs.add(1.5 * extinction);
      return true;
    }
    if (!over) {
      rungs.add(underflow > LEAST_RISE * top.at() ? Math.min(underflow, next) : next);
    }
    return !over;
  }

  /** Whether yields that come from orbits, which are dear far out, twice point to one limit. */
  private boolean foretellsLimit(ParameterScan scan) {
    Attractor main = below(scan, 0).main();
    if (main == null || main.noise() < Attractor.EXACT) {
      return false;
    }
    double limit = limit(scan, Sample::meanYield, 0).orElse(Double.NaN);
    return Math.abs(limit - limit(scan, Sample::meanYield, 1).orElse(Double.NaN)) < LEVEL * limit;
  }

  /** How far to search the rung just added. Orbits grow ever stiffer with the effort. */
  Reach reachOfTop(ParameterScan scan) {
    Sample last = below(scan, 1);
    stiff |= last.motions().isEmpty() && last.portrait().spent().steps() > DEAR_RUNG;
    return stiff ? Reach.NEAR : Reach.WIDE;
  }

  /**
   * Where a state that falls off exponentially, as survivors do with exp(-E), would be about to
   * underflow. That would pass for a threshold.
   */
  private static double underflowAhead(Sample second, Sample top) {
    Attractor before = second.main();
    Attractor now = top.main();
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; before != null && now != null && i < top.equations().size(); i++) {
      if (now.mean(i) > 0 && now.mean(i) < 1e-3 * before.mean(i)) {
        double height = FastMath.log(now.mean(i) / SMALLEST);
        double fall = FastMath.log(before.mean(i) / now.mean(i));
        least = Math.min(least, top.at() + (top.at() - second.at()) * height / fall);
      }
    }
    return least;
  }

  /**
   * Where an invasion rate that falls in a straight line over the top rungs will reach zero. A
   * stock can be too small to yield anything long before then.
   */
  private double extinctionAhead(ParameterScan scan) {
    Sample top = below(scan, 0);
    for (int k = 0; k < top.equilibria().size(); k++) {
      int second = below(scan, 1).counterpart(top, k);
      int third = below(scan, 2).counterpart(top, k);
      Equilibrium host = top.equilibria().get(k);
      if (second >= 0
          && third >= 0
          && host.resilience() < 0
          && host.spectrum().unstableInFace() == 0) {
        double rate = host.resilience();
        double near =
            Bracket.zero(
                top.at(),
                rate,
                below(scan, 1).at(),
                below(scan, 1).equilibria().get(second).resilience());
        double far =
            Bracket.zero(
                top.at(),
                rate,
                below(scan, 2).at(),
                below(scan, 2).equilibria().get(third).resilience());
        if (near > top.at() && Math.abs(near - far) < SAME_ZERO * near) {
          return near;
        }
      }
    }
    return Double.NaN;
  }

  /** The limit of a quantity beyond the top rung, by Aitken's extrapolation. */
  Optional<Double> limit(ParameterScan scan, ToDoubleFunction<Sample> quantity) {
    return limit(scan, quantity, 0);
  }

  private Optional<Double> limit(
      ParameterScan scan, ToDoubleFunction<Sample> quantity, int leftOut) {
    double top = quantity.applyAsDouble(below(scan, leftOut));
    double second = quantity.applyAsDouble(below(scan, leftOut + 1));
    double ratio = (top - second) / (second - quantity.applyAsDouble(below(scan, leftOut + 2)));
    Attractor main = below(scan, leftOut).main();
    double noise = Math.max(AT_LIMIT, main == null ? 0 : main.noise());
    if (Math.abs(top - second) <= noise * Math.abs(top)) {
      return Optional.of(top);
    }
    double limit = top + (top - second) * ratio / (1 - ratio);
    return Math.abs(ratio) < 0.9
        ? Optional.of(Math.abs(limit) < ZERO_LIMIT * Math.abs(top) ? 0 : limit)
        : Optional.empty();
  }

  private Sample below(ParameterScan scan, int steps) {
    return scan.at(rungs.get(rungs.size() - 1 - steps));
  }

  /**
   * Fishing out a predator can end a collapse. That is possible while an equilibrium outlasts it,
   * and, since large models list only the stable ones, if fishing did not cause it.
   */
  private boolean collapsedForGood(ParameterScan scan, Sample sample) {
    return collapsed(sample)
        && sample.equilibria().stream().allMatch(one -> one.lost().size() == species)
        && !scan.samples().stream().allMatch(this::collapsed);
  }

  private boolean collapsed(Sample sample) {
    Attractor main = sample.main();
    return main != null && main.lost().size() == species;
  }
}
