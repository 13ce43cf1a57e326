package org.harvestatlas.atlas.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.harvestatlas.atlas.audit.Shooting.Cycle;
import org.harvestatlas.model.Time;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;

/**
 * Tests a row of {@code branches}. A point on a threshold carries the labels of the part of the
 * branch beside it, so labels are tested only away from thresholds.
 *
 * @param parameter the name of the one that is followed
 */
record BranchAudit(Ecosystem ecosystem, String parameter, Row row, Comparison comparison) {
  private static final double BALANCE = 1e-6;
  private static final double MEAN = 1e-5;
  private static final double EXTREME = 1e-3;

  /** A plain run sees the extremes of a season only at its own steps. */
  private static final double SEASONAL_EXTREME = 0.02;

  /** At a fold, an error of 1e-8 in the parameter moves the eigenvalue by 1e-4. */
  private static final double CRITICAL_EIGENVALUE = 1e-3;

  /** With a multiplier this near to 1, another orbit may lie just beside the row's. */
  private static final double CRITICAL_MULTIPLIER = 0.05;

  /**
   * An orbit is taken for the row's if its extremes differ by less than this share of the range.
   */
  private static final double RESEMBLES = 0.02;

  private static final List<Integer> SETTLING_PERIODS = List.of(8, 64);

  void run() {
    boolean cycles = row.text("type").endsWith("cycle");
    Time time = ecosystem.model().time();
    if (Arrays.stream(row.states("%s")).anyMatch(x -> !(x >= 0))) {
      comparison.disagree("a state is negative or missing");
    } else if (time instanceof Time.Continuous && !cycles) {
      equilibrium();
    } else if (time instanceof Time.Continuous) {
      judge(cyclesOfFlow());
    } else {
      if (time instanceof Time.Discrete && !cycles) {
        new MapAudit(ecosystem, row, comparison).equilibrium();
      }
      judge(orbitsOfMap());
    }
  }

  private void equilibrium() {
    double[] state = row.states("%s");
    RestPoint point = new RestPoint(ecosystem, state);
    if (!point.isSmooth()) {
      comparison.giveUp();
      return;
    }
    point.compareResiduals(comparison, BALANCE);
    // A state that starts to be held at zero makes a threshold with no critical eigenvalue. Under a
    // quota that is at a quota of zero, so it shows only just beside the row's value.
    Ecosystem beside = ecosystem.with(parameter, row.number("value") + BALANCE);
    if (point.isOnLeakyFace() || new RestPoint(beside, state).isOnLeakyFace()) {
      return;
    }
    if (row.has("yield")) {
      comparison.near(
          "yield",
          row.number("yield"),
          ecosystem.yieldAt(state),
          ecosystem.yieldSize(state),
          BALANCE);
    }
    List<Complex> values = point.eigenvalues();
    double critical = CRITICAL_EIGENVALUE * point.timeScale();
    if (!values.isEmpty() && values.stream().allMatch(one -> Math.abs(one.getReal()) > critical)) {
      long growing = values.stream().filter(one -> one.getReal() > 0).count();
      comparison.same(
          "type",
          row.text("type").replaceFirst("_.*", ""),
          growing == 0 ? "stable" : growing == values.size() ? "unstable" : "saddle");
      comparison.same("regime", row.text("regime"), ecosystem.regime(state));
    }
  }

  /** The row names no point of its cycle, so there are several tries, the cheapest first. */
  private List<Supplier<Optional<Cycle>>> cyclesOfFlow() {
    double[] mean = row.states("%s");
    double[] min = row.states("%s_min");
    double period = row.number("period");
    boolean[] restsAtZero = new boolean[mean.length];
    for (int i = 0; i < mean.length; i++) {
      double[] without = mean.clone();
      without[i] = 0;
      restsAtZero[i] = min[i] == 0 && ecosystem.termSize(i, without) > 0;
    }
    Shooting shooting = new Shooting(ecosystem, mean, restsAtZero);
    List<Supplier<Optional<Cycle>>> tries = new ArrayList<>();
    if (!Double.isFinite(period)) {
      return tries;
    }
    // In the plane, a cycle that repels attracts when time runs backwards.
    boolean reversed =
        !claimsStable() && mean.length == 2 && Arrays.stream(mean).allMatch(x -> x > 0);
    for (int periods : SETTLING_PERIODS) {
      double time = (reversed ? -periods : periods) * period;
      tries.add(() -> shooting.close(shooting.settle(atWidest(), time), period));
    }
    tries.add(claimsStable() ? tries.size() : 0, () -> shooting.close(atWidest(), period));
    return tries;
  }

  private List<Supplier<Optional<Cycle>>> orbitsOfMap() {
    PlainModel plain = new PlainModel(ecosystem, row.sizes("%s"));
    MapShooting shooting =
        new MapShooting(plain, Math.max(1, Math.round(row.number("period") / plain.stepLength())));
    List<Supplier<Optional<Cycle>>> tries = new ArrayList<>();
    tries.add(() -> shooting.close(atWidest()));
    tries.add(() -> shooting.close(extremes("%s_min")));
    for (int periods : SETTLING_PERIODS) {
      tries.add(() -> shooting.close(shooting.settle(atWidest(), periods)));
    }
    return tries;
  }

  /** The means, with the state that swings most at its greatest. */
  private double[] atWidest() {
    double[] state = row.states("%s");
    double[] max = extremes("%s_max");
    int widest = 0;
    for (int i = 0; i < state.length; i++) {
      if (state[widest] == 0 || max[i] / state[i] > max[widest] / state[widest]) {
        widest = i;
      }
    }
    state[widest] = max[widest];
    return state;
  }

  /** Where nothing moves, they are the means. */
  private double[] extremes(String pattern) {
    double[] mean = row.states("%s");
    double[] values = row.states(pattern);
    Arrays.setAll(values, i -> Double.isNaN(values[i]) ? mean[i] : values[i]);
    return values;
  }

  /** A try may end on another branch, which says nothing against the row. */
  private void judge(List<Supplier<Optional<Cycle>>> tries) {
    Optional<Cycle> suspect = Optional.empty();
    for (Supplier<Optional<Cycle>> attempt : tries) {
      Optional<Cycle> found;
      try {
        found = attempt.get();
      } catch (MathRuntimeException lost) {
        continue;
      }
      if (found.isPresent() && compare(found.get(), new Comparison()).agrees()) {
        compare(found.get(), comparison);
        return;
      }
      if (suspect.isEmpty()) {
        suspect = found.filter(cycle -> !isCritical(cycle) && resembles(cycle));
      }
    }
    suspect.ifPresentOrElse(cycle -> compare(cycle, comparison), comparison::giveUp);
  }

  private static boolean isCritical(Cycle cycle) {
    return Math.abs(cycle.multiplier() - 1) < CRITICAL_MULTIPLIER;
  }

  private boolean resembles(Cycle cycle) {
    double[] min = extremes("%s_min");
    double[] max = extremes("%s_max");
    return IntStream.range(0, min.length)
        .allMatch(
            i ->
                Math.max(Math.abs(cycle.min()[i] - min[i]), Math.abs(cycle.max()[i] - max[i]))
                    <= RESEMBLES * (max[i] - min[i]) + MEAN * max[i]);
  }

  private Comparison compare(Cycle cycle, Comparison into) {
    double[] mean = row.states("%s");
    double[] min = extremes("%s_min");
    double[] max = extremes("%s_max");
    double extreme = ecosystem.model().time() instanceof Time.Seasonal ? SEASONAL_EXTREME : EXTREME;
    if (row.has("period")) {
      into.near("period", row.number("period"), cycle.period(), MEAN);
    }
    if (row.has("yield")) {
      into.near("yield", row.number("yield"), cycle.meanYield(), MEAN);
    }
    for (int i = 0; i < mean.length; i++) {
      String state = row.stateColumns().get(i);
      into.near(state, mean[i], cycle.mean()[i], MEAN);
      into.near(state + "_min", min[i], cycle.min()[i], cycle.max()[i], extreme);
      into.near(state + "_max", max[i], cycle.max()[i], extreme);
    }
    // With a state absent, the instability may be an invader's, which the multiplier leaves out.
    boolean whole = Arrays.stream(mean).allMatch(x -> x > 0);
    if (!isCritical(cycle) && (whole || cycle.multiplier() > 1)) {
      if (claimsStable() != (cycle.multiplier() < 1)) {
        into.disagree(
            "type is " + row.text("type") + " with a multiplier of " + cycle.multiplier());
      }
      if (whole) {
        into.same("regime", row.text("regime"), ecosystem.regime(mean));
      }
    }
    return into;
  }

  private boolean claimsStable() {
    return row.text("type").startsWith("stable");
  }
}
