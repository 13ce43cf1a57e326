package org.harvestatlas.dynamics.cycles;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.stability.Traces;
import org.harvestatlas.model.structure.StateSet;

/**
 * The evidence that an orbit which finds no cycle is irregular. The growth of a small push gives
 * the largest Lyapunov exponent: positive is chaos, and zero within settled bounds is a torus, or
 * in a map a closed curve. Two halves of the last laps must show the same.
 */
public final class IrregularMotion {
  /** Chaos that leaks to another attractor can last hundreds of laps, so it is watched longer. */
  private static final int BLOCKS_BESIDE_RIVAL = 3;

  private static final int FEWEST_LAPS_IN_A_HALF = 50;

  private final Orbit orbit;
  private final Tolerances tolerances;
  private final List<ReturnArc> laps = new ArrayList<>();

  /** The logarithm of a push's growth in each of those laps. */
  private final List<Double> logGrowth = new ArrayList<>();

  IrregularMotion(Orbit orbit) {
    this.orbit = orbit;
    tolerances = orbit.tolerances;
  }

  /** Forgets the laps so far. */
  public void clear() {
    laps.clear();
    logGrowth.clear();
  }

  /** Takes a lap that was measured, and says whether it ends a block. */
  boolean add(ReturnArc lap, double growth) {
    laps.add(lap);
    logGrowth.add(growth);
    return laps.size() % tolerances.block() == 0;
  }

  /** Whether a block has just ended in which a push shrank, as it does near a weak cycle. */
  boolean hasContracted() {
    int block = tolerances.block();
    return !laps.isEmpty() && laps.size() % block == 0 && growth(block, block) < -1;
  }

  /**
   * Ends or restarts the orbit if its last laps show chaos or a torus, and says whether they did.
   * Weak chaos and a slow second rhythm need longer halves.
   */
  boolean conclude() {
    double wobble = tolerances.wobble();
    for (int blocks = 1; 2 * blocks * tolerances.block() <= laps.size(); blocks++) {
      int half = blocks * tolerances.block();
      double later = growth(half, half);
      double both = growth(2 * half, half) + later;
      boolean grows = later > wobble * blocks;
      // A push that shrinks may be closing in on a weak cycle, so a short run allows less of it.
      // One that grew only in the earlier half shows chaos that has just ended.
      boolean neutral =
          later > 1 - wobble
              && both > -wobble * Math.min(1, blocks / 2.0)
              && both <= 2 * wobble * blocks;
      boolean lasts =
          grows
              ? both > tolerances.chaos()
                  && (blocks >= BLOCKS_BESIDE_RIVAL || !orbit.hasRival())
                  && isStationary(half, tolerances.stationary() * blocks)
              : neutral && hasSettledBounds(half);
      if (lasts && !anyEmerges(half)) {
        concludeFromLast(2 * half);
        return true;
      }
    }
    return false;
  }

  /** Where laps are so long that the whole budget has run out, strong chaos is told from fewer. */
  boolean concludeAtBudget() {
    for (int half = laps.size() / 2; half >= FEWEST_LAPS_IN_A_HALF; half -= half / 4) {
      if (Math.min(growth(2 * half, half), growth(half, half)) > tolerances.chaos()
          && isStationary(half, BLOCKS_BESIDE_RIVAL * tolerances.stationary())) {
        concludeFromLast(2 * half);
        return true;
      }
    }
    return false;
  }

  private void concludeFromLast(int count) {
    List<ReturnArc> parts = new ArrayList<>();
    int arcs = Math.min(count, BatchMeans.MOST_ARCS);
    for (int part = arcs; part > 0; part--) {
      int back = count * part / arcs;
      parts.add(arc(back, back - count * (part - 1) / arcs));
    }
    ReturnArc whole = ReturnArc.joined(parts, orbit.species.present());
    StateSet traces = orbit.species.passingTraces(whole);
    if (traces.isEmpty()) {
      double lyapunov = orbit.withInvaders(growth(count, count) / whole.time(), whole);
      orbit.conclude(
          Recurrence.irregular(parts.stream().map(orbit::measured).toList(), lyapunov), whole);
    } else {
      double more = orbit.species.arcsToRecover(traces, whole);
      orbit.followTransient(orbit.species.carry(traces, whole, more));
    }
  }

  /**
   * Whether a state's troughs are deep and rise in each quarter of the run, as when one year class
   * is still rare. Its range hardly shows that, and its growth would pass for chaos.
   */
  private boolean anyEmerges(int half) {
    List<MeasuredArc> quarters =
        IntStream.of(4, 3, 2, 1)
            .mapToObj(k -> orbit.measured(arc(k * half / 2, half / 2)))
            .toList();
    double share = tolerances.settled();
    return IntStream.of(orbit.moving())
        .filter(i -> quarters.get(0).lowest()[i] < share * quarters.get(0).highest()[i])
        .anyMatch(
            i ->
                IntStream.range(1, quarters.size())
                    .allMatch(
                        k ->
                            quarters.get(k).lowest()[i]
                                > (1 + share) * quarters.get(k - 1).lowest()[i]));
  }

  /** Whether the last two halves cover the same ranges, to a share of them. */
  private boolean isStationary(int half, double share) {
    ReturnArc earlier = arc(2 * half, half);
    ReturnArc later = arc(half, half);
    StateSet present = orbit.species.present();
    StateSet traces = orbit.species.traces(earlier.then(later, present));
    double[] lowBefore = orbit.space.state(earlier.lowest(), present);
    double[] highBefore = orbit.space.state(earlier.highest(), present);
    double[] low = orbit.space.state(later.lowest(), present);
    double[] high = orbit.space.state(later.highest(), present);
    for (int i : orbit.moving()) {
      double shift = Math.max(Math.abs(low[i] - lowBefore[i]), Math.abs(high[i] - highBefore[i]));
      double noise = orbit.noise() * high[i] + Traces.TRACE;
      if (!traces.has(i) && shift > share * (high[i] - low[i]) + noise) {
        return false;
      }
    }
    return true;
  }

  /** Whether the last two halves met the section within the same bounds. */
  private boolean hasSettledBounds(int half) {
    boolean settled = true;
    StateSet traces = orbit.species.traces(arc(2 * half, 2 * half));
    for (int i : orbit.alongSection()) {
      DoubleSummaryStatistics earlier = crossings(i, 2 * half, half);
      DoubleSummaryStatistics later = crossings(i, half, half);
      double shift =
          Math.abs(later.getMin() - earlier.getMin()) + Math.abs(later.getMax() - earlier.getMax());
      // A state can be the same at every crossing, but for the error of the steps.
      double noise = orbit.noise() * (orbit.space.logarithmic(i) ? 1 : later.getMax());
      settled &=
          traces.has(i)
              || shift
                  <= tolerances.settled() * (later.getMax() - later.getMin())
                      + noise
                      + Traces.TRACE;
    }
    return settled;
  }

  /** In a map, every step is a crossing. */
  private DoubleSummaryStatistics crossings(int state, int back, int count) {
    boolean everyStep = orbit.space.equations().isDiscrete();
    DoubleSummaryStatistics bounds = new DoubleSummaryStatistics();
    for (ReturnArc lap : part(laps, back, count)) {
      bounds.accept((everyStep ? lap.lowest() : lap.end())[state]);
      bounds.accept((everyStep ? lap.highest() : lap.end())[state]);
    }
    return bounds;
  }

  private double growth(int back, int count) {
    return part(logGrowth, back, count).stream().mapToDouble(Double::doubleValue).sum();
  }

  private ReturnArc arc(int back, int count) {
    return ReturnArc.joined(part(laps, back, count), orbit.species.present());
  }

  /** So many entries, from so far before the end. */
  private static <T> List<T> part(List<T> all, int back, int count) {
    return all.subList(all.size() - back, all.size() - back + count);
  }
}
