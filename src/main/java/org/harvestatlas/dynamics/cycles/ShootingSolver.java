package org.harvestatlas.dynamics.cycles;

import java.util.function.Consumer;
import org.harvestatlas.dynamics.integration.Integrator;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * Converges a cycle of a return map P with derivative D. After N more turns the linearised orbit
 * has moved by (I + D + ... + D^(N-1)) (P(z) - z), and N doubles until that leaves the trusted
 * radius. Near a stable cycle the sum is Newton's step; near an unstable one it leads away, as the
 * orbit would. So a cycle that this converges on is stable.
 */
final class ShootingSolver {
  /** An arc that ends this near its start is a whole period. The cycle is good to about 1e-7. */
  static final double CLOSED = 1e-6;

  /** What is accepted where kinks in the rates stop the steps from shrinking. */
  private static final double NOISY_ACCURACY = 1e-5;

  /** A power of the derivative with a smaller norm shows that every multiplier is below 1. */
  private static final double CONTRACTED = 1e-4;

  static final double TOLERANCE = Integrator.TOLERANCE / 10;
  private static final double ACCURACY = 3e-8;
  private static final int MOST_JUMPS = 40;

  /** A long arc's gap must halve within so many jumps. On a torus they only circle. */
  private static final int MOST_STALLED_JUMPS = 4;

  /**
   * An attempt that has taken so many steps with no cycle in reach leaves the rest to the orbit.
   */
  private static final int MOST_UNSETTLED_STEPS = Integrator.STEP_BUDGET / 10;

  private static final int MOST_DOUBLINGS = 32;

  /**
   * A jump that stands for so many turns follows a slow drift, as the orbit would. A shorter one is
   * a guess, which in chaos can land in another basin.
   */
  private static final double SLOW_DRIFT = 8;

  /** After a guess, an attempt that is this share of the swing away has left the orbit behind. */
  private static final double FARTHEST_GUESS = 0.5;

  /** An orbit that swings less than this, and is then captured, was spiralling in. */
  private static final double TINY_SWING = 0.03;

  private final Orbit orbit;
  private final int lag;
  private final Consumer<double[]> giveUp;
  private final int spentBefore;
  private double trust = 0.3;
  private int jumps;
  private int failures;
  private int stalledJumps;
  private double leastGap = Double.POSITIVE_INFINITY;
  private double lastLength = Double.POSITIVE_INFINITY;
  private @Nullable RealVector lastJump;

  /** How much the period changes with the start, relatively. By a saddle it can be a great deal. */
  private double periodSlope;

  /** The last place that the orbit itself would have come near, and whether it has been left. */
  private double[] onOrbit = {};

  private boolean astray;

  /** The last arc that returned. */
  private @Nullable ReturnArc lastReturn;

  /** For the map of {@code lag} laps. On failure, the orbit goes on from the place handed over. */
  ShootingSolver(Orbit orbit, int lag, Consumer<double[]> giveUp) {
    this.orbit = orbit;
    this.lag = lag;
    this.giveUp = giveUp;
    spentBefore = orbit.poincareMap.spent();
  }

  void from(double[] place) {
    orbit.settings.measuring = false;
    orbit.settings.tolerance = Math.min(orbit.settings.tolerance, TOLERANCE);
    orbit.poincareMap.integrate(place, lag, this::afterArc);
  }

  private void afterArc(ReturnArc arc) {
    ReturnArc safe = lastReturn;
    if (arc.returned()) {
      lastReturn = arc;
      onOrbit = astray ? onOrbit : arc.endPoint();
      PoincareSection section = new PoincareSection(orbit, arc);
      boolean nearlyClosed =
          section.distance(arc.start(), arc.end())
              < RecurrenceClassifier.NEAR_REPEAT * section.swing();
      if (astray && section.distance(onOrbit, arc.end()) > FARTHEST_GUESS * section.swing()) {
        giveUp.accept(onOrbit);
      } else if (!orbit.dropFading(arc)
          && !(nearlyClosed && orbit.joinsKnown(Recurrence.Kind.LIMIT_CYCLE, arc))) {
        differentiate(
            arc, section, MatrixUtils.createRealMatrix(section.size(), section.size()), 0);
      }
    } else if (safe == null
        || (arc.limitSet() instanceof LimitSet.Captured
            && new PoincareSection(orbit, safe).swing() < TINY_SWING)) {
      orbit.resume(arc);
    } else {
      trust /= 4;
      retryFrom(safe.endPoint());
    }
  }

  private void retryFrom(double[] place) {
    if (++failures > 3) {
      giveUp.accept(onOrbit);
    } else {
      from(place);
    }
  }

  private void differentiate(
      ReturnArc arc, PoincareSection section, RealMatrix derivative, int column) {
    if (column == section.size()) {
      jump(arc, section, derivative);
      return;
    }
    double[] direction = new double[section.size()];
    direction[column] = 1;
    double nudge = 3e-5 * Math.sqrt(section.swing());
    orbit.poincareMap.integrate(
        section.moved(arc.start(), direction, nudge),
        lag,
        nudged -> {
          if (nudged.returned()) {
            RealVector change =
                MatrixUtils.createRealVector(section.offset(arc.end(), nudged.end()));
            derivative.setColumnVector(column, change.mapDivide(nudge));
            double delay = Math.abs(nudged.time() / arc.time() - 1) / nudge;
            periodSlope = column == 0 ? delay : Math.max(periodSlope, delay);
            differentiate(arc, section, derivative, column + 1);
          } else {
            giveUp.accept(onOrbit);
          }
        });
  }

  private void jump(ReturnArc arc, PoincareSection section, RealMatrix derivative) {
    RealVector drift = MatrixUtils.createRealVector(section.offset(arc.start(), arc.end()));
    double radius = trust * section.swing();
    RealVector jump = drift;
    RealMatrix power = derivative;
    int doublings = 0;
    boolean settles = false;
    while (doublings < MOST_DOUBLINGS && !settles) {
      RealVector longer = jump.add(power.operate(jump));
      if (!(longer.getNorm() <= radius)) {
        break;
      }
      jump = longer;
      settles = power.getFrobeniusNorm() < CONTRACTED;
      power = power.multiply(power);
      doublings++;
    }
    double length = jump.getNorm();
    double[] next = section.moved(arc.start(), jump.toArray(), 1);
    // Kinks in the rates leave a floor of noise, where steps stop shrinking.
    if (settles
        && ((length < 30 * ACCURACY
                && (length * periodSlope < 30 * ACCURACY || length > 0.5 * lastLength))
            || (length < NOISY_ACCURACY && length > 0.5 * lastLength && jumps > 8))) {
      measure(Recurrence.Kind.LIMIT_CYCLE, next);
    } else if (++jumps > MOST_JUMPS
        || (!settles && orbit.poincareMap.spent() - spentBefore > MOST_UNSETTLED_STEPS)
        || hasStalled(drift.getNorm(), length)
        || (!settles && doublings < 2 && ++failures > (lag > 2 ? 1 : 3))) {
      giveUp.accept(onOrbit);
    } else {
      boolean turnedBack = lastJump != null && lastJump.dotProduct(jump) < 0;
      trust =
          settles
              ? trust
              : turnedBack ? trust / 2 : Math.min(trust * 1.5, section.swing() < 1 ? 0.3 : 1);
      astray |= doublings > 0 && length < SLOW_DRIFT * drift.getNorm();
      lastJump = jump;
      lastLength = length;
      double wanted =
          Integrator.TOLERANCE * section.swing() * Math.min(1, 8 * drift.getNorm() / length);
      orbit.settings.tolerance = Math.min(orbit.settings.tolerance, Math.max(wanted, 1e-13));
      from(next);
    }
  }

  /** Arcs of a lap or two are cheap, and may creep a long way out of a focus or a doubled cycle. */
  private boolean hasStalled(double gap, double jump) {
    boolean closer = gap < leastGap / 2;
    leastGap = closer ? gap : leastGap;
    stalledJumps = closer ? 0 : stalledJumps + 1;
    return lag > 2 && stalledJumps >= MOST_STALLED_JUMPS && jump > NOISY_ACCURACY;
  }

  /** Measures one period, which may be fewer laps than the lag. */
  void measure(Recurrence.Kind kind, double[] place) {
    orbit.settings.measuring = true;
    orbit.settings.exactExtremes = true;
    orbit.poincareMap.integrate(place, 1, lap -> measured(kind, lap, 1));
  }

  private void measured(Recurrence.Kind kind, ReturnArc arc, int laps) {
    if (!arc.returned()) {
      orbit.resume(arc);
    } else if (laps == lag
        || (lag % laps == 0
            && new PoincareSection(orbit, arc).distance(arc.start(), arc.end()) < CLOSED)) {
      orbit.conclude(kind, arc, kind == Recurrence.Kind.NEUTRAL ? 0 : Double.NaN);
    } else {
      orbit.poincareMap.integrate(
          arc.endPoint(),
          1,
          lap -> measured(kind, arc.then(lap, orbit.settings.present), laps + 1));
    }
  }
}
