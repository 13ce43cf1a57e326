package org.harvestatlas.dynamics.cycles;

import java.util.function.Consumer;
import org.harvestatlas.dynamics.integration.Integrator;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.jspecify.annotations.Nullable;

/**
 * Converges a cycle of a flow by shooting: it integrates the return map, takes its derivative by
 * finite differences, and jumps as {@link CycleNewton} says.
 */
final class ShootingSolver {

  /**
   * A jump that stands for so many turns follows a slow drift, as the orbit would. A shorter one is
   * a guess, which in chaos can land in another basin.
   */
  private static final double SLOW_DRIFT = 8;

  private final FlowOrbit orbit;
  private final int lag;
  private final Consumer<double[]> giveUp;
  private final CycleNewton newton;

  private double tolerance;

  /** How much the period changes with the start, relatively. By a saddle it can be a great deal. */
  private double periodSlope;

  /** The last place that the orbit itself would have come near, and whether it has been left. */
  private double[] onOrbit = {};

  private boolean astray;

  /** The last arc that returned. */
  private @Nullable ReturnArc lastReturn;

  /** For the map of {@code lag} laps. On failure, the orbit goes on from the place handed over. */
  ShootingSolver(FlowOrbit orbit, int lag, Consumer<double[]> giveUp) {
    this.orbit = orbit;
    this.lag = lag;
    this.giveUp = giveUp;
    newton = new CycleNewton(orbit.tolerances, lag);
    tolerance = tolerance(orbit.space);
  }

  /** That of its first arcs. */
  static double tolerance(PhaseSpace space) {
    return Math.min(space.tolerance(), Integrator.TOLERANCE / 10);
  }

  void from(double[] place) {
    shoot(place, this::afterArc);
  }

  private void shoot(double[] place, Consumer<ReturnArc> then) {
    orbit.poincareMap.integrate(place, new ArcRequest(lag, tolerance, ArcRequest.Detail.END), then);
  }

  private void afterArc(ReturnArc arc) {
    ReturnArc safe = lastReturn;
    if (arc.returned()) {
      lastReturn = arc;
      onOrbit = astray ? onOrbit : arc.endPoint();
      PoincareSection section = new PoincareSection(orbit, arc);
      boolean nearlyClosed =
          section.distance(arc.start(), arc.end())
              < orbit.tolerances.nearRepeat() * section.swing();
      if (astray && section.distance(onOrbit, arc.end()) > CycleNewton.FARTHEST * section.swing()) {
        giveUp.accept(onOrbit);
      } else if (!orbit.dropFading(arc)
          && !(nearlyClosed && orbit.joinsKnown(Recurrence.Kind.LIMIT_CYCLE, arc))) {
        differentiate(arc, section, new double[section.size()][section.size()], 0);
      }
    } else if (safe == null
        || (arc.limitSet() instanceof LimitSet.Captured
            && new PoincareSection(orbit, safe).swing() < 3 * Tolerances.SMALL_SWING)) {
      // It was spiralling in, if anything.
      orbit.resume(arc);
    } else if (newton.retreat()) {
      from(safe.endPoint());
    } else {
      giveUp.accept(onOrbit);
    }
  }

  private void differentiate(
      ReturnArc arc, PoincareSection section, double[][] derivative, int column) {
    if (column == section.size()) {
      jump(arc, section, derivative);
      return;
    }
    double[] direction = new double[section.size()];
    direction[column] = 1;
    double nudge = PoincareSection.NUDGE * Math.sqrt(section.swing());
    shoot(
        section.moved(arc.start(), direction, nudge),
        nudged -> {
          if (nudged.returned()) {
            double[] change = section.offset(arc.end(), nudged.end());
            for (int row = 0; row < change.length; row++) {
              derivative[row][column] = change[row] / nudge;
            }
            double delay = Math.abs(nudged.time() / arc.time() - 1) / nudge;
            periodSlope = column == 0 ? delay : Math.max(periodSlope, delay);
            differentiate(arc, section, derivative, column + 1);
          } else {
            giveUp.accept(onOrbit);
          }
        });
  }

  private void jump(ReturnArc arc, PoincareSection section, double[][] derivative) {
    CycleNewton.Jump jump =
        newton.jump(
            section.offset(arc.start(), arc.end()), derivative, section.swing(), periodSlope);
    double[] next = section.moved(arc.start(), jump.offset(), 1);
    if (jump.progress() == CycleNewton.Progress.CONVERGED) {
      measure(Recurrence.Kind.LIMIT_CYCLE, next);
    } else if (jump.progress() == CycleNewton.Progress.FAILED) {
      giveUp.accept(onOrbit);
    } else {
      astray |= jump.turns() != 1 && jump.turns() < SLOW_DRIFT;
      // A jump multiplies the error of the arc by its turns.
      double wanted =
          Integrator.TOLERANCE * section.swing() * Math.min(1, SLOW_DRIFT / jump.turns());
      tolerance = Math.min(tolerance, Math.max(wanted, Integrator.FINEST_TOLERANCE));
      from(next);
    }
  }

  /** Measures one period, which may be fewer laps than the lag. */
  void measure(Recurrence.Kind kind, double[] place) {
    measureLap(place, lap -> measured(kind, lap, 1));
  }

  private void measureLap(double[] place, Consumer<ReturnArc> then) {
    orbit.poincareMap.integrate(
        place, new ArcRequest(1, tolerance, ArcRequest.Detail.EXTREMES), then);
  }

  private void measured(Recurrence.Kind kind, ReturnArc arc, int laps) {
    if (!arc.returned()) {
      orbit.resume(arc);
    } else if (laps == lag
        || (lag % laps == 0
            && new PoincareSection(orbit, arc).distance(arc.start(), arc.end())
                < orbit.tolerances.closed())) {
      orbit.conclude(kind, arc, kind == Recurrence.Kind.NEUTRAL ? 0 : Double.NaN);
    } else {
      measureLap(
          arc.endPoint(), lap -> measured(kind, arc.then(lap, orbit.species.present()), laps + 1));
    }
  }
}
