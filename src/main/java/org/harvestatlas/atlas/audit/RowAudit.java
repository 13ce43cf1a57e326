package org.harvestatlas.atlas.audit;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.harvestatlas.atlas.audit.Shooting.Cycle;
import org.hipparchus.complex.Complex;

/**
 * Tests what one row claims. Tolerances are the product's stated accuracies, with room for the
 * second method's own error.
 */
record RowAudit(Ecosystem ecosystem, Row row, boolean hasStart, Comparison comparison)
    implements RowCheck {
  private static final double EQUILIBRIUM = 1e-8;
  private static final double THRESHOLD = 1e-6;

  /** Rounding moves a repeated eigenvalue by its square root. */
  private static final double EIGENVALUE = 1e-6;

  /** At a fold, an error of 1e-8 in the parameter moves the eigenvalue by 1e-4. */
  private static final double CRITICAL_EIGENVALUE = 1e-3;

  private static final double CYCLE_MEAN = 1e-5;
  private static final double CYCLE_EXTREME = 1e-3;
  private static final double DEEPEST_DIP = 1e-250;
  private static final List<Integer> SETTLING_PERIODS = List.of(8, 64);

  @Override
  public void attractor() {
    switch (row.text("dynamics")) {
      case "node", "spiral" -> stableEquilibrium();
      case "limit_cycle" -> cycle();
      default -> comparison.giveUp();
    }
  }

  private void stableEquilibrium() {
    Optional<RestPoint> point = restPoint(ecosystem, "%s", EQUILIBRIUM);
    if (point.isEmpty()) {
      return;
    }
    compareLabels(point.get().state());
    List<Complex> values = point.get().eigenvalues();
    if (values.isEmpty()) {
      return;
    }
    double scale = point.get().timeScale();
    double resilience = -values.get(0).getReal();
    comparison.near("resilience", row.number("resilience"), resilience, scale, EIGENVALUE);
    if (resilience < -EIGENVALUE * scale && !isReachedThoughInvadable()) {
      comparison.disagree("the equilibrium is unstable");
    }
    if (closestPair(values) > CRITICAL_EIGENVALUE * scale) {
      boolean turns = values.stream().anyMatch(value -> value.getImaginary() != 0);
      comparison.same("dynamics", row.text("dynamics"), turns ? "spiral" : "node");
    }
  }

  /** A start can lack the invader, and an invader can overshoot and be wiped out again. */
  private boolean isReachedThoughInvadable() {
    double[] state = row.states("%s");
    if (Arrays.stream(state).allMatch(x -> x > 0)) {
      return false;
    }
    return hasStart
        || SettledRun.from(ecosystem, row.seeded("%s"), row.sizes("%s"))
            .filter(run -> run.isAt(state))
            .isPresent();
  }

  @Override
  public void equilibrium() {
    Optional<RestPoint> point = restPoint(ecosystem, "%s", EQUILIBRIUM);
    if (point.isEmpty()) {
      return;
    }
    compareLabels(point.get().state());
    for (Complex leading : point.get().eigenvalues().stream().limit(1).toList()) {
      double scale = point.get().timeScale();
      comparison.near(
          "eigenvalue_re", row.number("eigenvalue_re"), leading.getReal(), scale, EIGENVALUE);
      if (Math.abs(leading.getReal()) > EIGENVALUE * scale
          && row.text("type").startsWith("stable") != (leading.getReal() < 0)) {
        comparison.disagree(
            "type is " + row.text("type") + " with a real part of " + leading.getReal());
      }
    }
  }

  @Override
  public void policy() {
    if (!row.has("msy_effort")) {
      comparison.giveUp();
      return;
    }
    switch (row.text("msy_dynamics")) {
      case "node", "spiral" -> steadyMsy();
      case "limit_cycle" -> cyclingMsy();
      default -> comparison.giveUp();
    }
  }

  private void steadyMsy() {
    Optional<RestPoint> point = restPoint(atEffort(1), "msy_%s", THRESHOLD);
    if (point.isEmpty()) {
      return;
    }
    comparison.near("msy", row.number("msy"), atEffort(1).yieldAt(point.get().state()), THRESHOLD);
    if (row.text("msy_at").equals("peak")) {
      for (double factor : new double[] {0.999, 1.001}) {
        Ecosystem nearby = atEffort(factor);
        point
            .get()
            .followInto(nearby)
            .ifPresent(next -> requireNoBetter(nearby.yieldAt(next.state()), factor, EQUILIBRIUM));
      }
    }
  }

  private void cyclingMsy() {
    // On a threshold the cycle is only a limit, which no integration reaches.
    Optional<Cycle> cycle = row.text("msy_at").equals("threshold") ? Optional.empty() : msyCycle(1);
    if (cycle.isEmpty() || row.number("msy_attractors") > 1) {
      comparison.giveUp();
      return;
    }
    comparison.near("msy", row.number("msy"), cycle.get().meanYield(), CYCLE_MEAN);
    if (row.text("msy_at").equals("peak")) {
      for (double factor : new double[] {0.99, 1.01}) {
        msyCycle(factor).ifPresent(next -> requireNoBetter(next.meanYield(), factor, CYCLE_MEAN));
      }
    }
  }

  private Optional<Cycle> msyCycle(double effortFactor) {
    double[] mean = row.states("msy_%s");
    Shooting shooting = new Shooting(atEffort(effortFactor), mean, new boolean[mean.length]);
    double period = shooting.roughPeriod(mean);
    return Double.isNaN(period)
        ? Optional.empty()
        : shooting.close(shooting.settle(mean, SETTLING_PERIODS.get(1) * period), period);
  }

  private Ecosystem atEffort(double factor) {
    return ecosystem.with(
        requireNonNull(ecosystem.model().effort()), factor * row.number("msy_effort"));
  }

  private void requireNoBetter(double caught, double factor, double tolerance) {
    if (caught - row.number("msy") > tolerance * Math.abs(caught)) {
      comparison.disagree(
          "msy is " + row.number("msy") + ", but " + factor + " times its effort yields " + caught);
    }
  }

  @Override
  public void threshold() {
    String kind = row.text("kind");
    if (!List.of("fold", "transcritical", "hopf", "node_spiral").contains(kind)) {
      comparison.giveUp();
      return;
    }
    // A cycle of two states or more can be invaded by a third, and the row then has its means.
    double[] state = row.states("%s");
    if (kind.equals("transcritical")
        && state.length > 2
        && Arrays.stream(state).filter(x -> x > 0).count() > 1) {
      Comparison trial = new Comparison();
      new RowAudit(ecosystem, row, hasStart, trial).bifurcationOfEquilibrium(kind);
      if (!trial.agrees()) {
        comparison.giveUp();
        return;
      }
    }
    bifurcationOfEquilibrium(kind);
  }

  private void bifurcationOfEquilibrium(String kind) {
    Optional<RestPoint> point = restPoint(ecosystem, "%s", THRESHOLD);
    // A state that runs into zero and is held there changes the regime with no critical eigenvalue.
    if (point.isEmpty() || point.get().isOnLeakyFace()) {
      comparison.giveUp();
      return;
    }
    List<Complex> values = point.get().eigenvalues();
    double critical =
        switch (kind) {
          case "node_spiral" -> closestPair(values);
          case "hopf" ->
              values.stream()
                  .filter(value -> value.getImaginary() != 0)
                  .mapToDouble(value -> Math.abs(value.getReal()))
                  .min()
                  .orElse(Double.MAX_VALUE);
          default -> values.stream().mapToDouble(Complex::norm).min().orElse(Double.MAX_VALUE);
        };
    if (critical > CRITICAL_EIGENVALUE * point.get().timeScale()) {
      comparison.disagree("the eigenvalues " + values + " make no " + kind);
    }
  }

  private void cycle() {
    double[] mean = row.states("%s");
    double[] min = row.states("%s_min");
    double[] max = row.states("%s_max");
    boolean[] restsAtZero = new boolean[mean.length];
    int widest = 0;
    for (int i = 0; i < mean.length; i++) {
      // A minimum of zero can also be a dip below what a double holds.
      double[] without = mean.clone();
      without[i] = 0;
      restsAtZero[i] = min[i] == 0 && ecosystem.termSize(i, without) > 0;
      widest = mean[widest] == 0 || max[i] / mean[i] > max[widest] / mean[widest] ? i : widest;
    }
    // The row names no point on the cycle. This one has its amplitude, which is the slow thing.
    double[] state = mean.clone();
    state[widest] = max[widest];
    Shooting shooting = new Shooting(ecosystem, mean, restsAtZero);
    double period = row.number("period");
    Optional<Cycle> found = Optional.empty();
    for (int periods : SETTLING_PERIODS) {
      state = shooting.settle(state, periods * period);
      found = shooting.close(state, period);
      if (found.isPresent() && compareCycle(found.get(), new Comparison()).agrees()) {
        compareCycle(found.get(), comparison);
        return;
      }
    }
    Cycle last = shooting.observe(state, period);
    if (row.number("attractors") > 1) {
      comparison.giveUp(); // The orbit may have gone to a rival.
    } else if (found.isPresent()) {
      compareCycle(found.get(), comparison);
    } else if (last.max()[widest] - last.min()[widest] < THRESHOLD * (max[widest] - min[widest])) {
      comparison.disagree("dynamics is limit_cycle, but the orbit comes to rest");
    } else {
      comparison.giveUp();
    }
  }

  private Comparison compareCycle(Cycle cycle, Comparison into) {
    into.near("period", row.number("period"), cycle.period(), CYCLE_MEAN);
    into.same("regime", row.text("regime"), ecosystem.regime(cycle.mean()));
    if (row.has("yield")) {
      into.near("yield", row.number("yield"), cycle.meanYield(), CYCLE_MEAN);
    }
    if (row.has(row.lyapunovColumn()) && Arrays.stream(cycle.mean()).allMatch(mean -> mean > 0)) {
      // One-sided differences give a multiplier to about this, beside 1.
      into.near(
          "the largest multiplier",
          Math.exp(row.number(row.lyapunovColumn()) * cycle.period()),
          cycle.multiplier(),
          1,
          10 * CYCLE_EXTREME);
    }
    for (int i = 0; i < cycle.mean().length; i++) {
      String state = row.stateColumns().get(i);
      into.near(state, row.number(state), cycle.mean()[i], CYCLE_MEAN);
      into.near(state + "_max", row.states("%s_max")[i], cycle.max()[i], CYCLE_EXTREME);
      double least = row.states("%s_min")[i];
      // Near zero, what is left to compare is that the orbit gets there.
      double scale = least > DEEPEST_DIP * cycle.mean()[i] ? least : cycle.max()[i];
      into.near(state + "_min", least, cycle.min()[i], scale, CYCLE_EXTREME);
    }
    return into;
  }

  /** The row's state with its residuals compared, unless the rates have no slope there. */
  private Optional<RestPoint> restPoint(Ecosystem where, String columns, double tolerance) {
    double[] state = row.states(columns);
    if (Arrays.stream(state).anyMatch(x -> x < 0)) {
      comparison.disagree("a state is negative");
    }
    RestPoint point = new RestPoint(where, state);
    if (Arrays.stream(state).anyMatch(Double::isNaN) || !point.isSmooth()) {
      comparison.giveUp();
      return Optional.empty();
    }
    point.compareResiduals(comparison, tolerance);
    return Optional.of(point);
  }

  private void compareLabels(double[] state) {
    comparison.same("regime", row.text("regime"), ecosystem.regime(state));
    if (row.has("yield")) {
      double caught = ecosystem.yieldAt(state);
      comparison.near(
          "yield", row.number("yield"), caught, ecosystem.yieldSize(state), EQUILIBRIUM);
    }
  }

  private static double closestPair(List<Complex> values) {
    double closest = Double.MAX_VALUE;
    for (int i = 0; i < values.size(); i++) {
      for (int j = 0; j < i; j++) {
        closest = Math.min(closest, values.get(i).subtract(values.get(j)).norm());
      }
    }
    return closest;
  }
}
