package org.harvestatlas.atlas.audit;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.harvestatlas.model.syntax.Expression;
import org.hipparchus.exception.MathRuntimeException;

/**
 * A plain run of any kind of model, in ever longer windows until two of them have the same means.
 */
final class SettledRun {
  private static final double STEP_TOLERANCE = 1e-10;
  private static final int MOST_EVALUATIONS = 200_000;
  private static final int MOST_WINDOWS = 12;
  private static final double FIRST_WINDOW = 32;
  private static final double SETTLED = 1e-7;

  /** A window is no whole number of turns, so a cycle's means close in only slowly. */
  private static final double ROUGHLY_SETTLED = 3e-3;

  /** The accuracy of an optimum on a cycle. */
  private static final double LEAST_ERROR = 1e-5;

  private final Ecosystem ecosystem;
  private final double[] sizes;
  private final PlainModel.Span from;
  private final double time;
  private final double change;
  private final double[] means;

  private SettledRun(
      Ecosystem ecosystem,
      double[] sizes,
      PlainModel.Span from,
      double time,
      double change,
      double[] means) {
    this.ecosystem = ecosystem;
    this.sizes = sizes;
    this.from = from;
    this.time = time;
    this.change = change;
    this.means = means;
  }

  /** From near a state, whose zeros stay zero. Empty if it does not settle within its budget. */
  static Optional<SettledRun> from(Ecosystem ecosystem, double[] near, double[] sizes) {
    double[] state =
        IntStream.range(0, near.length).mapToDouble(i -> near[i] * (1 + 0.01 / (1 + i))).toArray();
    return exactlyFrom(ecosystem, state, sizes);
  }

  /** The same with no push, which could cross the edge of a basin. */
  static Optional<SettledRun> exactlyFrom(Ecosystem ecosystem, double[] state, double[] sizes) {
    PlainModel plain = new PlainModel(ecosystem, sizes);
    double time =
        FIRST_WINDOW
            * (plain.stepLength() > 0
                ? plain.stepLength()
                : 1 / plain.typicalRate(Arrays.stream(sizes).map(size -> 0.37 * size).toArray()));
    if (!Double.isFinite(time + Arrays.stream(state).sum())) {
      return Optional.empty();
    }
    PlainModel.Span before = PlainModel.Span.at(state);
    SettledRun last = null;
    double lastChange = Double.POSITIVE_INFINITY;
    double change = Double.POSITIVE_INFINITY;
    try {
      for (int window = 0;
          window < MOST_WINDOWS && plain.evaluations() < MOST_EVALUATIONS && change > SETTLED;
          window++, time *= 2) {
        PlainModel.Span span = plain.runOn(before, time, STEP_TOLERANCE, 4 * MOST_EVALUATIONS);
        double newChange =
            last == null ? Double.POSITIVE_INFINITY : difference(last.means, span.means(), sizes);
        // Two windows on a cycle can agree by chance, so three must.
        change = Math.max(newChange, lastChange / 2);
        lastChange = newChange;
        last = new SettledRun(ecosystem, sizes, before, time, change, span.means());
        before = span;
      }
    } catch (MathRuntimeException outOfBudget) {
      return Optional.empty();
    }
    return Optional.ofNullable(last).filter(run -> run.change <= ROUGHLY_SETTLED);
  }

  private static double difference(double[] a, double[] b, double[] sizes) {
    return IntStream.range(0, sizes.length)
        .mapToDouble(i -> Math.abs(a[i] - b[i]) / Math.max(b[i], 0.01 * sizes[i]))
        .max()
        .orElse(0);
  }

  Ecosystem ecosystem() {
    return ecosystem;
  }

  /** The relative error that its means may have. */
  double error() {
    return Math.max(LEAST_ERROR, 10 * change);
  }

  double[] states() {
    return Arrays.copyOf(means, sizes.length);
  }

  /** The same, with zero for each that is only dying out. */
  double[] survivors() {
    double[] states = states();
    Arrays.setAll(states, i -> states[i] < error() * sizes[i] ? 0 : states[i]);
    return states;
  }

  /** The mean of a formula over the last window. */
  double mean(Expression formula) {
    return new PlainModel(ecosystem.measuring(formula), sizes)
        .runOn(from, time, STEP_TOLERANCE, 8 * MOST_EVALUATIONS)
        .means()[sizes.length];
  }

  /** The size of a formula's terms, which an error in its mean is measured against. */
  double size(Expression formula) {
    double[] at =
        IntStream.range(0, sizes.length)
            .mapToDouble(i -> Math.max(means[i], 0.01 * sizes[i]))
            .toArray();
    return Math.max(Math.abs(mean(formula)), ecosystem.measuring(formula).yieldSize(at));
  }

  /** The greatest difference from another run in a mean, relative to the size of its state. */
  double distance(SettledRun other) {
    return IntStream.range(0, sizes.length)
        .mapToDouble(
            i ->
                Math.abs(means[i] - other.means[i])
                    / Math.max(0.01 * sizes[i], Math.max(means[i], other.means[i])))
        .max()
        .orElse(0);
  }

  /** Whether it ended with these means. */
  boolean isAt(double[] state) {
    return difference(means, state, sizes) <= error();
  }

  /** Whether another run ended on the same attractor. */
  boolean agreesWith(SettledRun other) {
    return difference(means, other.means, sizes) <= error() + other.error();
  }
}
