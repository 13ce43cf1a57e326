package org.harvestatlas.dynamics.cycles;

import java.util.Arrays;
import org.harvestatlas.dynamics.stability.Multipliers;
import org.harvestatlas.model.algebra.LinearSystem;

/**
 * Newton's method for a cycle of a return map P with derivative D, damped by the dynamics. After N
 * more turns the linearised orbit has moved by (I + D + ... + D^(N-1)) (P(z) - z), and N doubles
 * until that leaves the trusted radius. Near a stable cycle the sum is Newton's step; near an
 * unstable one it leads away, as the orbit would. So a cycle that this converges on is stable.
 *
 * <p>The caller evaluates P and D, in relative units, and takes each {@link Jump}.
 */
public final class CycleNewton {
  /** An attempt that is this share of the swing away has left its orbit behind. */
  public static final double FARTHEST = 0.5;

  /** A power of the derivative with a smaller norm shows that every multiplier is below 1. */
  private static final double CONTRACTED = 1e-4;

  /** Enough to show that a multiplier on the unit circle counts as inside it. */
  private static final int MOST_DOUBLINGS = 36;

  private static final int MOST_JUMPS = 40;

  /** A long arc's gap must halve within so many jumps. On a torus they only circle. */
  private static final int MOST_STALLED_JUMPS = 4;

  /** A smaller gap is rounding, however long a step it asks for beside a multiplier of 1. */
  public static final double ROUNDING = 1e-14;

  /** How an attempt stands. */
  public enum Progress {
    CONVERGED,
    /** The jump is Newton's step. */
    SETTLING,
    /** It follows the linearised orbit as far as that is trusted. */
    DRIFTING,
    FAILED
  }

  /**
   * Where to go from the start of the arc.
   *
   * @param turns how many times longer the offset is than the arc's own
   * @param turnsBack whether it undoes the jump before, and is no shorter
   */
  public record Jump(Progress progress, double[] offset, double turns, boolean turnsBack) {}

  private final double accuracy;
  private final int lag;
  private double trust = 0.3;
  private int jumps;
  private int failures;
  private int stalledJumps;
  private double leastGap = Double.POSITIVE_INFINITY;
  private double lastGap = Double.POSITIVE_INFINITY;
  private double lastLength = Double.POSITIVE_INFINITY;
  private double[] lastJump = {};

  /** For the map of {@code lag} turns. */
  public CycleNewton(Tolerances tolerances, int lag) {
    accuracy = tolerances.converged();
    this.lag = lag;
  }

  /** Notes that a jump led to no return, and says whether a shorter one is worth trying. */
  boolean retreat() {
    trust /= 4;
    return ++failures <= 3;
  }

  /**
   * The next jump.
   *
   * @param drift P(z) - z
   * @param swing the relative size of the motion, up to 1
   * @param periodSlope how much the period changes with the start, which by a saddle is a great
   *     deal
   */
  public Jump jump(double[] drift, double[][] derivative, double swing, double periodSlope) {
    double[] jump = drift;
    double[][] power = new double[drift.length][];
    Arrays.setAll(
        power, i -> combined(new double[drift.length], 1 - Multipliers.NEUTRAL, derivative[i]));
    int doublings = 0;
    boolean settles = false;
    for (; doublings < MOST_DOUBLINGS && !settles; doublings++) {
      double[] longer = jump.clone();
      double squares = 0;
      for (int i = 0; i < longer.length; i++) {
        longer[i] += dot(power[i], jump);
        squares += dot(power[i], power[i]);
      }
      if (!(PoincareSection.length(longer) <= trust * swing)) {
        break;
      }
      jump = longer;
      settles = squares < CONTRACTED * CONTRACTED;
      power = squared(power);
    }
    return judged(drift, jump, settles, doublings, swing, periodSlope);
  }

  /**
   * The whole of Newton's step, (I - D)^-1 (P(z) - z), which also leads to a cycle that repels. The
   * caller keeps it within bounds.
   */
  public Jump undamped(double[] drift, double[][] derivative) {
    LinearSystem system = new LinearSystem(drift.length);
    for (int i = 0; i < drift.length; i++) {
      for (int j = 0; j < drift.length; j++) {
        system.add(i, j, (i == j ? 1 : 0) - derivative[i][j]);
      }
    }
    double[] step = drift.clone();
    return system.factor() && !system.isSingular() && system.solve(step)
        ? judged(drift, step, true, 0, 1, 0)
        : new Jump(Progress.FAILED, drift, 1, false);
  }

  private Jump judged(
      double[] drift,
      double[] jump,
      boolean settles,
      int doublings,
      double swing,
      double periodSlope) {
    double gap = PoincareSection.length(drift);
    double length = PoincareSection.length(jump);
    boolean turnedBack = lastJump.length == jump.length && dot(lastJump, jump) < 0;
    boolean noShorter = length >= lastLength;
    Progress progress = settles ? Progress.SETTLING : Progress.DRIFTING;
    if (settles && (gap < ROUNDING || hasConverged(length, periodSlope))) {
      return new Jump(Progress.CONVERGED, gap < ROUNDING ? drift : jump, 1, false);
    } else if (++jumps > MOST_JUMPS
        || hasStalled(gap, length, settles)
        || (!settles && doublings < 2 && ++failures > (lag > 2 ? 1 : 3))) {
      progress = Progress.FAILED;
    } else if (!settles) {
      trust = turnedBack ? trust / 2 : Math.min(trust * 1.5, swing < 1 ? 0.3 : 1);
    }
    lastJump = jump;
    lastGap = gap;
    lastLength = length;
    return new Jump(
        progress, jump, doublings == 0 || gap == 0 ? 1 : length / gap, turnedBack && noShorter);
  }

  /** Kinks in the rates leave a floor of noise, where steps stop shrinking. */
  private boolean hasConverged(double length, double periodSlope) {
    boolean floor = length > 0.5 * lastLength;
    return (length < accuracy && (length * periodSlope < accuracy || floor))
        || (length < noiseFloor() && floor && jumps > 8);
  }

  private double noiseFloor() {
    return 11 * accuracy;
  }

  /**
   * Arcs of a turn or two are cheap, and may creep a long way out of a focus or a doubled cycle.
   */
  private boolean hasStalled(double gap, double jump, boolean settles) {
    boolean closer = gap < leastGap / 2;
    leastGap = closer ? gap : leastGap;
    // Past a period doubling, the way back from a long jump is progress too.
    boolean returning = settles && gap < lastGap / 2;
    stalledJumps = closer ? 0 : stalledJumps + (returning ? 0 : 1);
    return lag > 2 && stalledJumps >= MOST_STALLED_JUMPS && jump > noiseFloor();
  }

  // Plain arrays, since a map's cycle costs less than a few of Hipparchus's matrices.
  private static double[][] squared(double[][] matrix) {
    double[][] square = new double[matrix.length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int k = 0; k < matrix.length; k++) {
        combined(square[i], matrix[i][k], matrix[k]);
      }
    }
    return square;
  }

  /** Adds a multiple of a row to another, and returns that one. */
  private static double[] combined(double[] target, double factor, double[] row) {
    for (int j = 0; j < row.length; j++) {
      target[j] += factor * row[j];
    }
    return target;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
