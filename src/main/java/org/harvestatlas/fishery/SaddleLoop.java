package org.harvestatlas.fishery;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Dynamics;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.scan.ParameterScan;
import org.harvestatlas.dynamics.scan.RegimeInterval;
import org.harvestatlas.dynamics.scan.Sample;
import org.hipparchus.util.MathArrays;

/**
 * The end of a branch of cycles, if that is a homoclinic or heteroclinic loop. The period then
 * grows with the logarithm of the distance (Kuznetsov, chapter 6), so no sample's means come near
 * their limits. But all the added time is spent at the saddles. So each integral over a period, and
 * the logarithm of the multiplier, is a straight line in the period, which can be followed.
 *
 * @param outward 1 for the high end of the interval, -1 for the low
 */
record SaddleLoop(ParameterScan scan, RegimeInterval interval, int outward) {
  /** Relative distances from the end in equal ratios, well clear of its own error. */
  private static final double[] DISTANCES = {2e-5, 1.2e-4, 7.2e-4};

  /** The nearer step adds as much to the period as the farther; before a fold, 0.41 times that. */
  private static final double LEAST_RATIO = 0.7;

  /**
   * A period that grows by a smaller factor towards the end, or a smaller cycle, meets no saddle.
   */
  private static final double LEAST_SLOWING = 1.02;

  private static final double LEAST_SWING = 0.01;

  /** Two slopes within this share of each other are those of one line. */
  private static final double STEADY = 0.3;

  /** A limit below this share of the last mean is zero, within its own error. */
  private static final double ZERO_LIMIT = 0.01;

  double effort() {
    return outward > 0 ? interval.to() : interval.from();
  }

  /** The sample nearest to the end. */
  Sample last() {
    return outward > 0 ? interval.last() : interval.first();
  }

  /** Asks for the samples or the multipliers that it lacks, and says if there are any. */
  boolean ask() {
    if (!slowsDown()) {
      return false;
    }
    List<Sample> approach = approach();
    if (approach.size() < DISTANCES.length) {
      for (double distance : DISTANCES) {
        scan.ask(inside(distance));
      }
      return true;
    }
    return diverges(approach) && scan.askForMultipliers(approach);
  }

  /** How to take the limit of any mean; none if the cycles end in another way. */
  Optional<ToDoubleFunction<ToDoubleFunction<Attractor>>> limit() {
    List<Sample> approach = slowsDown() ? approach() : List.of();
    if (!diverges(approach) || !(period(last()) > period(approach.get(0)))) {
      return Optional.empty();
    }
    List<Sample> three = List.of(last(), approach.get(0), approach.get(1));
    double[] weights = weights(three, Math.max(period(last()), longestPeriod(approach)));
    return Optional.of(
        of -> {
          double[] values =
              three.stream()
                  .map(Sample::main)
                  .mapToDouble(main -> of.applyAsDouble(requireNonNull(main)))
                  .toArray();
          double limit = MathArrays.linearCombination(weights, values);
          return Math.abs(limit) < ZERO_LIMIT * Math.abs(values[0]) ? 0 : limit;
        });
  }

  /**
   * The shares of three samples in a mean at the end. A mean is a straight line in one over the
   * period, and it also drifts with the effort: these are barycentric coordinates in that plane.
   */
  private double[] weights(List<Sample> three, double period) {
    double[] weights = new double[3];
    for (int k = 0; k < 3; k++) {
      Sample one = three.get((k + 1) % 3);
      Sample other = three.get((k + 2) % 3);
      weights[k] =
          (1 / period(one) - 1 / period) * (other.at() - effort())
              - (1 / period(other) - 1 / period) * (one.at() - effort());
    }
    return MathArrays.normalizeArray(weights, 1);
  }

  /**
   * Saddles that repel on the whole make the cycle unstable before it reaches them. The multiplier
   * then rises steadily, which one that is lost in its error does not.
   */
  private static double longestPeriod(List<Sample> approach) {
    double nearer = growth(approach.get(0), approach.get(1));
    double farther = growth(approach.get(1), approach.get(2));
    return Math.abs(nearer - farther) < STEADY * nearer
        ? period(approach.get(0)) - logMultiplier(approach.get(0)) / nearer
        : Double.POSITIVE_INFINITY;
  }

  private static double growth(Sample one, Sample other) {
    return (logMultiplier(one) - logMultiplier(other)) / (period(one) - period(other));
  }

  private static double logMultiplier(Sample sample) {
    Recurrence cycle = sample.motion();
    return cycle == null ? Double.NaN : cycle.stability().lyapunov() * cycle.period();
  }

  private double inside(double distance) {
    return effort() * (1 - outward * distance);
  }

  private boolean slowsDown() {
    Recurrence cycle = last().motion();
    if (cycle == null
        || cycle.swing() < LEAST_SWING
        || last().at() == effort()
        || !(Math.abs(effort() - last().at()) < DISTANCES[0] * effort() / 2)) {
      return false;
    }
    double farthest = inside(DISTANCES[DISTANCES.length - 1]);
    List<Sample> beyond =
        interval.samples().stream().filter(one -> outward * (farthest - one.at()) > 0).toList();
    return !beyond.isEmpty()
        && period(last()) > LEAST_SLOWING * period(beyond.get(outward > 0 ? beyond.size() - 1 : 0));
  }

  /** The samples at those distances, nearest first. */
  private List<Sample> approach() {
    List<Sample> approach = new ArrayList<>();
    for (double distance : DISTANCES) {
      double at = inside(distance);
      interval.samples().stream().filter(one -> one.at() == at).forEach(approach::add);
    }
    return approach;
  }

  private static boolean diverges(List<Sample> approach) {
    if (approach.size() < DISTANCES.length) {
      return false;
    }
    double nearer = period(approach.get(0)) - period(approach.get(1));
    double farther = period(approach.get(1)) - period(approach.get(2));
    return farther > 0 && nearer > LEAST_RATIO * farther;
  }

  private static double period(Sample sample) {
    Recurrence motion = sample.motion();
    return motion != null && sample.follows(Dynamics.LIMIT_CYCLE) ? motion.period() : Double.NaN;
  }
}
