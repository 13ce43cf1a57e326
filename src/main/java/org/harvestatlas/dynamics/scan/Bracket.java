package org.harvestatlas.dynamics.scan;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Dynamics;
import org.harvestatlas.dynamics.attractors.Status;
import org.harvestatlas.dynamics.stability.ScaledProduct;
import org.harvestatlas.dynamics.stability.TestFunction;

/**
 * Two neighbouring samples that differ, and where to look between them. A good guess is tried from
 * both sides, very close together: that closes the bracket if the guess is right, and otherwise
 * gives the slope for a Newton step.
 *
 * @param floor a distance too small to matter, for thresholds at zero
 * @param coarse zero, or once samples have become dear, as they do in irregular motion, the width
 *     to which a mere change of motion is placed
 * @param reserve whether the scan can afford to gain digits
 */
record Bracket(List<Sample> samples, int index, double floor, double coarse, boolean reserve) {
  /** Relative widths to close to, where the equilibria are the same on both sides. */
  private static final double BASIN = 5e-10;

  private static final double CYCLE = 2e-6;
  private static final double UNDECIDED = 2e-5;

  /** Chaos is shot through with periodic windows, at every scale, and each sample of it is dear. */
  private static final double IRREGULAR = 1e-2;

  /** Where samples are dear, the same for the loss of a species from a cycle. */
  private static final double DEAR_LOSS = 5e-4;

  /** A step of less than this share of the bracket gains next to nothing. */
  private static final double CREEP = 1e-3;

  /** In a scan's first rounds, a guess that may be out by more than this share is tried once. */
  private static final double ROUGH = 1e-6;

  private static final int FIRST_ROUNDS = 3;

  private Sample left() {
    return samples.get(index);
  }

  private Sample right() {
    return samples.get(index + 1);
  }

  /** Asks for the samples that would narrow it, if it is still too wide. */
  void narrow(int round, DoubleConsumer ask) {
    double low = left().at();
    double high = right().at();
    if (askBesideUndecided(ask)) {
      return;
    }
    if (high - low
        <= Math.max(floor, tolerance() * RegimeInterval.scale(samples, Math.max(-low, high)))) {
      return;
    }
    if (coarse > 0 && differsInMotionAlone()) {
      // Samples are too dear to look for such a change at zero, or on a scale of logarithms.
      if (high - low > coarse) {
        ask.accept((low + high) / 2);
      }
      return;
    }
    double guess = Double.NaN;
    boolean sure = false;
    boolean rough = false;
    if (left().equilibriumSignature() != right().equilibriumSignature()) {
      TestRoot root = TestRoot.after(samples, index);
      guess = root == null ? Double.NaN : root.at();
      sure = guess >= low && guess <= high;
      rough = root != null && round <= FIRST_ROUNDS && root.error() > ROUGH * Math.abs(guess);
      guess = sure ? guess : endSeenFrom(index, index - 1, right());
      guess = guess >= low && guess <= high ? guess : endSeenFrom(index + 1, index + 2, left());
    }
    guess = creeps(guess, index, -1) || creeps(guess, index + 1, 1) ? Double.NaN : guess;
    double offset = 0.4 * Math.max(floor, left().resolution() * Math.abs(guess));
    boolean asked = false;
    for (double side : new double[] {guess - offset, guess + offset}) {
      if (side > low && side < high && !(rough && asked)) {
        ask.accept(side);
        asked = true;
      }
    }
    if (low == 0 && !sure) {
      ask.accept(floor);
    }
    if (!asked || !sure || round % 4 == 3) {
      ask.accept(low > 0 && high > 16 * low ? Math.sqrt(low * high) : (low + high) / 2);
    }
  }

  /**
   * Whether guesses inch away from one end in steps that no longer shrink, as they do by a pole.
   */
  private boolean creeps(double guess, int end, int outward) {
    int earlier = end + 2 * outward;
    if (earlier < 0
        || earlier >= samples.size()
        || samples.get(earlier).signature() != samples.get(end).signature()) {
      return false;
    }
    double step = Math.abs(guess - samples.get(end).at());
    double before = Math.abs(samples.get(end).at() - samples.get(earlier).at());
    return step > 0.6 * before && step < CREEP * (right().at() - left().at());
  }

  /**
   * An orbit very near a bifurcation is too slow to settle. One sample close by shows whether an
   * undecided one is only that, where halving the gap would take many.
   */
  private boolean askBesideUndecided(DoubleConsumer ask) {
    boolean onLeft = left().status() == Status.UNDECIDED;
    if (onLeft == (right().status() == Status.UNDECIDED) || isWidelyUndecided()) {
      return false;
    }
    double at = (onLeft ? left() : right()).at();
    double step = 0.4 * RegimeInterval.UNDECIDED_BLUR * RegimeInterval.scale(samples, at);
    boolean wide = step > 0 && right().at() - left().at() > 1.2 * step;
    if (wide) {
      ask.accept(onLeft ? at + step : at - step);
    }
    return wide;
  }

  private boolean differsInMotionAlone() {
    Attractor before = left().main();
    Attractor after = right().main();
    return left().equilibriumSignature() == right().equilibriumSignature()
        && !(before instanceof Attractor.Steady || after instanceof Attractor.Steady)
        && (before == null || after == null || before.lost().equals(after.lost()));
  }

  private boolean losesSpeciesWithoutChaos() {
    Attractor before = left().main();
    Attractor after = right().main();
    return before != null
        && after != null
        && !before.lost().equals(after.lost())
        && !left().has(Dynamics.IRREGULAR)
        && !right().has(Dynamics.IRREGULAR);
  }

  private double tolerance() {
    boolean undecided = left().status() == Status.UNDECIDED || right().status() == Status.UNDECIDED;
    if (undecided && (coarse > 0 || isWidelyUndecided())) {
      return IRREGULAR;
    }
    if (left().equilibriumSignature() != right().equilibriumSignature()) {
      return left().resolution();
    }
    if (coarse > 0) {
      return reserve && losesSpeciesWithoutChaos() ? DEAR_LOSS : IRREGULAR;
    }
    if (undecided) {
      return UNDECIDED;
    }
    boolean cycling = left().has(Dynamics.LIMIT_CYCLE) || right().has(Dynamics.LIMIT_CYCLE);
    return cycling ? CYCLE : Math.max(BASIN, left().resolution());
  }

  /** A range that is no mere blur of a threshold stays undecided, wherever exactly it ends. */
  private boolean isWidelyUndecided() {
    int end = left().status() == Status.UNDECIDED ? index : index + 1;
    int outward = end == index ? -1 : 1;
    int far = end;
    while (far + outward >= 0
        && far + outward < samples.size()
        && samples.get(far + outward).status() == Status.UNDECIDED) {
      far += outward;
    }
    double at = samples.get(end).at();
    return Math.abs(samples.get(far).at() - at)
        > RegimeInterval.UNDECIDED_BLUR * RegimeInterval.scale(samples, at);
  }

  /**
   * Where an equilibrium that the other end lacks will cease. Towards a fold the square of its
   * determinant falls in a straight line. Where only sinks are listed, any test function may.
   */
  private double endSeenFrom(int end, int outer, Sample beyond) {
    Sample near = samples.get(end);
    for (int k = 0; k < near.equilibria().size(); k++) {
      int there = counterpart(samples, end, outer, k);
      if (there < 0 || beyond.counterpart(near, k) >= 0) {
        continue;
      }
      Sample far = samples.get(outer);
      for (TestFunction test : near.listsAll() ? List.<TestFunction>of() : near.testFunctions()) {
        double guess = near.zero(k, test, far, there);
        if (guess >= left().at() && guess <= right().at()) {
          return guess;
        }
      }
      ScaledProduct determinant = near.test(k, TestFunction.DETERMINANT);
      double a = determinant.fraction();
      double b = far.test(there, TestFunction.DETERMINANT).beside(determinant);
      double guess = zero(near.at(), a * a, far.at(), b * b);
      if (guess >= left().at() && guess <= right().at()) {
        return guess;
      }
    }
    return Double.NaN;
  }

  /** The position of one sample's equilibrium in another; -1 if it has none, or there is none. */
  static int counterpart(List<Sample> samples, int end, int outer, int equilibrium) {
    return outer < 0 || outer >= samples.size()
        ? -1
        : samples.get(outer).counterpart(samples.get(end), equilibrium);
  }

  /** Where the line through two values is zero. */
  static double zero(double t0, double value0, double t1, double value1) {
    return t0 + (t1 - t0) * (value0 / (value0 - value1));
  }
}
