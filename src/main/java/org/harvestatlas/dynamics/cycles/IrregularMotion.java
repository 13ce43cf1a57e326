package org.harvestatlas.dynamics.cycles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.harvestatlas.dynamics.integration.Integrator;
import org.harvestatlas.model.structure.StateSet;

/**
 * The evidence that an orbit which finds no cycle is irregular. A shadow orbit, reset each lap,
 * measures the largest Lyapunov exponent (Benettin and others 1980): positive is chaos, and zero
 * within settled bounds is a torus. Two halves of the last laps must show the same.
 */
final class IrregularMotion {
  /** The laps from one verdict to the next. */
  static final int BLOCK = 200;

  /** The distance of the shadow at the start of a lap. */
  private static final double SHADOW = 3e-5;

  /** The most that one lap adds to the logarithm of the shadow's growth. */
  private static final double MOST_LAP_GROWTH = 5;

  /** On a torus the shadow's distance only wobbles, by less than this logarithm over a block. */
  private static final double NO_GROWTH = 4;

  /** A shadow that closes in by more may be that of a weak cycle, and is watched for longer. */
  private static final double SLIGHT_SHRINKING = 2;

  private static final int BLOCKS_IF_SHRINKING = 2;

  /** In chaos it grows by more than this over two. */
  private static final double CHAOS = 15;

  /** Bounds that shift by less than this share of their range from block to block have settled. */
  private static final double SETTLED = 0.01;

  /** The same for the ranges of chaos, for each block in a half. A transient shifts them more. */
  private static final double STATIONARY = 0.1;

  /** Chaos that leaks to another attractor can last hundreds of laps, so it is watched longer. */
  private static final int BLOCKS_BESIDE_RIVAL = 3;

  private static final int FEWEST_LAPS_IN_A_HALF = 50;

  private final Orbit orbit;
  private final List<ReturnArc> laps = new ArrayList<>();

  /** The logarithm of the shadow's growth in each of those laps. */
  private final List<Double> logGrowth = new ArrayList<>();

  /** Where the shadow ended the last lap, less the orbit, scaled to a length of 1 in that lap. */
  private double[] apart = {};

  IrregularMotion(Orbit orbit) {
    this.orbit = orbit;
  }

  /** Takes a lap that was measured, and runs the shadow beside it. */
  void add(ReturnArc lap, PoincareSection section, Runnable then) {
    if (apart.length == 0) {
      apart = new double[lap.start().length];
      Arrays.setAll(apart, i -> section.unit(i) / Math.sqrt(section.size()));
    }
    // Each lap has its own units, and the change from one to the next is part of the growth.
    double[] direction = section.offset(new double[apart.length], apart);
    double before = PoincareSection.length(direction);
    orbit.settings.measuring = false;
    orbit.poincareMap.integrate(
        section.moved(lap.start(), direction, SHADOW / before),
        1,
        shadow -> {
          double length = section.distance(lap.end(), shadow.end());
          double growth = 0;
          if (shadow.returned() && length > 0) {
            Arrays.setAll(apart, i -> (shadow.end()[i] - lap.end()[i]) / length);
            // A shadow that grazes the section and misses a crossing is no sign of chaos.
            growth =
                Math.min(MOST_LAP_GROWTH, StrictMath.log(length / SHADOW)) + StrictMath.log(before);
          }
          laps.add(lap);
          logGrowth.add(growth);
          then.run();
        });
  }

  /**
   * Ends the orbit if its last laps show chaos or a torus, and says whether they did. Weak chaos
   * and a slow second rhythm need longer halves.
   */
  boolean conclude() {
    for (int blocks = 1; 2 * blocks * BLOCK <= laps.size(); blocks++) {
      int half = blocks * BLOCK;
      double earlier = growth(2 * half, half);
      double later = growth(half, half);
      boolean chaos = later > NO_GROWTH * blocks && earlier + later > CHAOS;
      double mostShrinking = blocks < BLOCKS_IF_SHRINKING ? SLIGHT_SHRINKING : NO_GROWTH;
      boolean neutral = later > 1 - NO_GROWTH && earlier + later > -mostShrinking;
      boolean lasts =
          chaos
              ? (blocks >= BLOCKS_BESIDE_RIVAL || !orbit.hasRival())
                  && isStationary(half, STATIONARY * blocks)
              : neutral && hasSettledBounds(half);
      if (lasts) {
        concludeFromLast(2 * half);
        return true;
      }
    }
    return false;
  }

  /** Where laps are so long that the whole budget has run out, strong chaos is told from fewer. */
  boolean concludeAtBudget() {
    boolean spent = orbit.poincareMap.spent() >= Integrator.STEP_BUDGET;
    for (int half = laps.size() / 2; spent && half >= FEWEST_LAPS_IN_A_HALF; half -= half / 4) {
      if (Math.min(growth(2 * half, half), growth(half, half)) > CHAOS
          && isStationary(half, BLOCKS_BESIDE_RIVAL * STATIONARY)) {
        concludeFromLast(2 * half);
        return true;
      }
    }
    return false;
  }

  private void concludeFromLast(int count) {
    List<ReturnArc> parts = new ArrayList<>();
    for (int part = BatchMeans.MOST_ARCS; part > 0; part--) {
      int back = count * part / BatchMeans.MOST_ARCS;
      parts.add(arc(back, back - count * (part - 1) / BatchMeans.MOST_ARCS));
    }
    ReturnArc whole = ReturnArc.joined(parts, orbit.settings.present);
    StateSet traces = orbit.species.traces(whole);
    if (traces.isEmpty()) {
      orbit.conclude(Recurrence.Kind.IRREGULAR, parts, growth(count, count) / whole.time());
    } else {
      // A species that was never more than a trace is on its way in, or out.
      double arcs = orbit.species.arcsToReach(Membership.FADED, traces, whole);
      orbit.followTransient(orbit.species.carry(traces, whole, arcs));
    }
  }

  /** Whether the last two halves cover the same ranges, to a share of them. */
  private boolean isStationary(int half, double share) {
    ReturnArc earlier = arc(2 * half, half);
    ReturnArc later = arc(half, half);
    StateSet present = orbit.settings.present;
    StateSet traces = orbit.species.traces(earlier.then(later, present));
    double[] lowBefore = orbit.space.state(earlier.lowest(), present);
    double[] highBefore = orbit.space.state(earlier.highest(), present);
    double[] low = orbit.space.state(later.lowest(), present);
    double[] high = orbit.space.state(later.highest(), present);
    for (int i : orbit.moving()) {
      double shift = Math.max(Math.abs(low[i] - lowBefore[i]), Math.abs(high[i] - highBefore[i]));
      double noise = 100 * orbit.settings.tolerance * high[i];
      if (!traces.has(i) && shift > share * (high[i] - low[i]) + noise) {
        return false;
      }
    }
    return true;
  }

  /** Whether the last two halves met the section within the same bounds. */
  private boolean hasSettledBounds(int half) {
    boolean settled = true;
    for (int i : orbit.alongSection()) {
      DoubleSummaryStatistics earlier = crossings(i, 2 * half, half);
      DoubleSummaryStatistics later = crossings(i, half, half);
      double shift =
          Math.abs(later.getMin() - earlier.getMin()) + Math.abs(later.getMax() - earlier.getMax());
      // A state can be the same at every crossing, but for the error of the steps.
      double noise =
          100 * orbit.settings.tolerance * (orbit.space.logarithmic(i) ? 1 : later.getMax());
      settled &= shift <= SETTLED * (later.getMax() - later.getMin()) + noise;
    }
    return settled;
  }

  private DoubleSummaryStatistics crossings(int state, int back, int count) {
    return part(laps, back, count).stream()
        .mapToDouble(lap -> lap.end()[state])
        .summaryStatistics();
  }

  private double growth(int back, int count) {
    return part(logGrowth, back, count).stream().mapToDouble(Double::doubleValue).sum();
  }

  private ReturnArc arc(int back, int count) {
    return ReturnArc.joined(part(laps, back, count), orbit.settings.present);
  }

  /** So many entries, from so far before the end. */
  private static <T> List<T> part(List<T> all, int back, int count) {
    return all.subList(all.size() - back, all.size() - back + count);
  }
}
