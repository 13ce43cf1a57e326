package org.harvestatlas.dynamics.cycles;

import static org.harvestatlas.dynamics.cycles.Tolerances.SMALL_SWING;

import org.harvestatlas.dynamics.integration.Integrator;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.Spectrum;
import org.harvestatlas.dynamics.stability.StabilityClass;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cycle that an orbit in a plane winds onto. There the return map P is one rising
 * function, so the orbit moves steadily towards the first root of the drift P(z) - z, and a
 * bracketed secant method can run ahead of it. Near a centre c the drift is close to (z - c)(a + b
 * (z - c)^2), so the secant is taken in those terms.
 */
final class PlanarCycleSolver {
  private static final double ACCURACY = 3e-8;
  private static final int MOST_ARCS = 120;

  /**
   * Slopes of the return map: below which it contracts strongly, and one more arc nearly closes.
   */
  private static final double CONTRACTING = 0.3;

  private static final double FLAT_MAP = 0.05;

  /** A longer secant is too rough a slope of that map for a step of Newton's. */
  private static final double LONG_SECANT = 0.3;

  private static final int MOST_COARSE_ERRORS = 2;

  private final FlowOrbit orbit;
  private final @Nullable Equilibrium focus;
  private final int state;
  private final boolean logarithmic;
  private double unit = 1;
  private double centre = Double.NaN;
  private double[] place = {};
  private int arcs;

  /** The direction of travel, once known. */
  private double heading;

  /** The orbit surely gets as far as {@code behind}, and never past {@code beyond}. */
  private double behind = Double.NaN;

  private double beyond = Double.NaN;

  /** The nearest place ahead from which an arc did not return. */
  private double noReturn = Double.NaN;

  private double lastPlace = Double.NaN;
  private double lastDrift;

  /** The drift per unit of distance at the centre, from its eigenvalue. */
  private double centreGrowth = Double.NaN;

  /** How far from the last place the present arc began, if it only serves to show the slope. */
  private double probe;

  private double slope = Double.NaN;
  private double fineTolerance;
  private double lastTolerance;

  /** That of the present arc. */
  private ArcRequest request;

  /** Near a saddle, coarse arcs can err by more than the strides between them. */
  private int coarseErrors;

  PlanarCycleSolver(FlowOrbit orbit, @Nullable Equilibrium focus) {
    this.orbit = orbit;
    this.focus = focus;
    fineTolerance = orbit.space.tolerance();
    request = ArcRequest.lap(fineTolerance);
    state = orbit.alongSection()[0];
    logarithmic = orbit.space.logarithmic(state);
    if (focus != null) {
      unit = logarithmic ? 1 : focus.measure(state);
      centre = orbit.space.coordinate(state, focus.measure(state)) / unit;
      Spectrum spectrum = focus.spectrum();
      int pair = spectrum.nearestOscillation();
      centreGrowth = StrictMath.expm1(2 * Math.PI * spectrum.real(pair) / spectrum.imaginary(pair));
    }
  }

  /** Follows an orbit that is on the section. */
  void from(double[] start) {
    place = start;
    if (focus == null && !logarithmic) {
      unit = Math.max(start[state], orbit.space.atScale(state, 1e-3));
    }
    behind = start[state] / unit;
    integrate(behind);
  }

  /**
   * Follows the orbits that wind out of the focus, on the side of it where they rise through the
   * section.
   */
  void outward(double[] start, double side) {
    place = start;
    double room = focus == null ? 1 : orbit.space.clearance(focus);
    double radius = room * Math.min(0.3, 3 * Math.sqrt(centreGrowth) + SMALL_SWING);
    heading = side;
    behind = centre + heading * room * Math.min(1e-3, 0.1 * Math.sqrt(centreGrowth));
    request = ArcRequest.lap(nextTolerance(centreGrowth, radius, radius));
    integrate(centre + heading * radius);
  }

  private void integrate(double z) {
    double[] start = place.clone();
    start[state] = logarithmic ? z : Math.max(0, z * unit);
    if (++arcs > MOST_ARCS) {
      orbit.end(LimitSet.Lost.OUT_OF_BUDGET);
    } else {
      orbit.poincareMap.integrate(
          start, request, arc -> afterArc(logarithmic ? z : Math.max(0, z), arc));
    }
  }

  private void afterArc(double z, ReturnArc arc) {
    if (!arc.returned()) {
      afterLostArc(z, arc);
      return;
    }
    probe = 0;
    place = arc.endPoint();
    double image = place[state] / unit;
    double drift = image - z;
    double tolerance = request.tolerance();
    // The arc that did not return from there was only slow.
    noReturn = heading * (z - noReturn) > 0 ? Double.NaN : noReturn;
    if (arcs == 1 && orbit.isRoundCentre(Math.abs(drift))) {
      new ShootingSolver(orbit, 1, this::from).measure(Recurrence.Kind.NEUTRAL, arc.start());
      return;
    }
    if (Math.abs(z - lastPlace) > 1000 * Math.max(tolerance, lastTolerance)) {
      slope = (drift - lastDrift) / (z - lastPlace);
    }
    double radius =
        Double.isNaN(centre)
            ? (arc.highest()[state] - arc.lowest()[state]) / (2 * unit)
            : Math.abs(z - centre);
    if (focus != null
        && attractsInPlane(focus)
        && radius < SMALL_SWING * orbit.space.clearance(focus)
        && drift / (z - centre) < -100 * tolerance) {
      orbit.end(
          focus.attracts()
              ? new LimitSet.Captured(focus)
              : new LimitSet.Resting(focus.state(), focus.state()));
      return;
    }
    boolean onTheWay = drift * heading >= 0 || Math.abs(drift) < SMALL_SWING * SMALL_SWING * radius;
    if (onTheWay && orbit.isSearching() && orbit.joinsKnown(Recurrence.Kind.LIMIT_CYCLE, arc)) {
      return;
    }
    // Corners leave a floor of noise. Once it shows, settle for the accuracy promised.
    double allowed =
        (arcs < 24 ? ACCURACY : 10 * ACCURACY) * Math.min(1, -slope) + 1e-13 * Math.abs(z);
    boolean pinned = Math.abs(beyond - behind) < ACCURACY && Math.abs(drift) < 10 * ACCURACY;
    boolean converged =
        (slope < 0 && Math.abs(drift) <= Math.max(allowed, 10 * Integrator.FINEST_TOLERANCE))
            || pinned;
    if (converged && request.measures()) {
      orbit.conclude(Recurrence.Kind.LIMIT_CYCLE, arc, Double.NaN);
      return;
    }
    double next = converged ? image : nextPlace(z, drift, radius, tolerance);
    boolean near =
        converged
            || Math.abs(next - z) < 1e-3 * Math.min(1, radius)
            || Math.abs(1 + slope) < FLAT_MAP;
    // A coarse arc's own error keeps the next arc off the cycle, so that one is not worth
    // measuring.
    boolean measures = converged || (near && tolerance <= fineTolerance);
    request =
        new ArcRequest(
            1,
            nextTolerance(Double.isNaN(slope) ? 1 : slope, radius, near ? 0 : Math.abs(next - z)),
            measures ? ArcRequest.Detail.EXTREMES : ArcRequest.Detail.END);
    lastTolerance = tolerance;
    lastPlace = z;
    lastDrift = drift;
    integrate(next);
  }

  /** An orbit winds into such a focus even if an absent species could invade there. */
  private boolean attractsInPlane(Equilibrium focus) {
    return focus.stability() == StabilityClass.ATTRACTS
        || (focus.face().size() == 2 && centreGrowth < 0);
  }

  /** A root's error is the integration error over the slope. */
  private double nextTolerance(double steepness, double radius, double stride) {
    double wanted =
        orbit.space.tolerance() * Math.min(1, 3 * Math.abs(steepness)) * Math.min(1, 3 * radius);
    // The first slopes are taken far from the root, and bind nothing.
    wanted = arcs < 12 ? wanted : Math.min(wanted, fineTolerance);
    fineTolerance = Math.max(wanted, Integrator.FINEST_TOLERANCE);
    boolean far =
        stride > 0.02 * Math.min(1, radius) && Math.abs(steepness) > 0.01 && Double.isNaN(noReturn);
    return far && coarseErrors < MOST_COARSE_ERRORS
        ? Tolerances.ROUGH * fineTolerance
        : fineTolerance;
  }

  private double nextPlace(double z, double drift, double radius, double tolerance) {
    double image = z + drift;
    // A drift within the integration error says nothing about the side that the root is on.
    if (Math.abs(drift) > 30 * tolerance) {
      // After a step aside from a place with no clear drift, an arc that turns back is beyond.
      heading =
          heading == 0 ? Math.signum(Double.isNaN(lastPlace) ? drift : z - lastPlace) : heading;
      double reached = image - Math.copySign(10 * tolerance, drift);
      if (drift * heading > 0) {
        behind = heading * (reached - behind) > 0 ? reached : behind;
      } else {
        beyond = heading * (reached - beyond) > 0 ? beyond : reached;
      }
      // Ends that have crossed show that a coarse arc erred by more than its margin. The older end
      // is moved to just past the newer one.
      if (heading * (behind - beyond) > 0) {
        coarseErrors++;
        double room = heading * 0.1 * SMALL_SWING * Math.min(1, radius);
        beyond = drift * heading > 0 ? behind + room : beyond;
        behind = drift * heading > 0 ? behind : beyond - room;
      }
    }
    // An orbit that begins on its cycle moves too little to show the slope.
    if (Double.isNaN(slope) && (heading == 0 || !Double.isNaN(lastPlace))) {
      probe = Math.copySign(0.1 * SMALL_SWING * radius, drift);
      return z + probe;
    }
    if (heading == 0) {
      return slope < 0 ? z - drift / slope : image;
    }
    double guess = secant(z, drift);
    if (!Double.isNaN(beyond)) {
      double clamped = between(guess, behind, beyond);
      return clamped == guess || (slope < -0.5 && Double.isFinite(guess))
          ? clamped
          : (behind + beyond) / 2;
    }
    // Short strides, so as not to step over a stable and an unstable cycle together.
    boolean inward = heading * (z - centre) < 0;
    double stride = Math.min(1, radius * (Double.isNaN(centre) || inward ? 0.3 : 1));
    if (focus == null || focus.attracts()) {
      // No cycle need exist here, but a pair can. The drift is convex before such a pair, so a
      // plain secant stops short of it.
      double first = Math.min(SMALL_SWING * radius, 1e-4 * radius + 10 * Math.abs(drift));
      stride =
          Math.min(
              stride,
              Double.isNaN(slope) ? first : slope < 0 ? Math.abs(drift / slope) : 0.5 * stride);
    }
    double reach = heading * (z + heading * stride - behind) > 0 ? z + heading * stride : behind;
    if (heading * (noReturn - behind) <= 0) {
      return behind;
    }
    if (heading * (reach - (behind + noReturn) / 2) > 0) {
      reach = (behind + noReturn) / 2;
    }
    if (Double.isNaN(lastPlace) && Double.isNaN(guess)) {
      return between(z + heading * SMALL_SWING * radius, behind, reach);
    }
    // A guess just behind is the root itself, overshot; one far behind is a root that repels.
    return heading * (guess - z) >= (slope < 0 ? -1000 * ACCURACY : -ACCURACY)
        ? between(guess, behind, reach)
        : reach;
  }

  private double secant(double z, double drift) {
    double mapSlope = 1 + slope;
    if (Math.abs(mapSlope) < CONTRACTING && Math.abs(z - lastPlace) > LONG_SECANT) {
      // Such a map flattens towards its fixed point, so there it has about the square of the slope.
      return z + drift * (1 + mapSlope * mapSlope);
    }
    double growth = drift / (z - centre);
    boolean first = Double.isNaN(lastPlace);
    if (Double.isNaN(centre)
        || slope < -0.4
        || Math.abs(growth) > 0.5
        || Math.abs(z - lastPlace) < 1e-4 * Math.abs(z - centre)) {
      return first ? (Math.abs(growth) > 0.5 ? z + drift : Double.NaN) : z - drift / slope;
    }
    double square = (z - centre) * (z - centre);
    double lastSquare = first ? 0 : (lastPlace - centre) * (lastPlace - centre);
    double lastGrowth = first ? centreGrowth : lastDrift / (lastPlace - centre);
    double root = square - growth * (square - lastSquare) / (growth - lastGrowth);
    return centre + Math.copySign(Math.sqrt(Math.max(root, 0)), z - centre);
  }

  /** An arc from ahead of the orbit proves nothing; the orbit closes in on that place instead. */
  private void afterLostArc(double z, ReturnArc arc) {
    boolean spent = arc.limitSet() == LimitSet.Lost.OUT_OF_BUDGET;
    if (!spent && Math.abs(probe) > orbit.tolerances.closed()) {
      // Near a saddle loop, the basin ends just beside the cycle.
      probe *= -0.2;
      integrate(lastPlace + probe);
    } else if (spent || heading * (z - behind) <= 0) {
      orbit.resume(arc);
    } else {
      probe = 0;
      noReturn = z;
      beyond = Double.NaN;
      request = ArcRequest.lap(fineTolerance);
      integrate(behind);
    }
  }

  private static double between(double value, double one, double other) {
    return Math.max(Math.min(one, other), Math.min(Math.max(one, other), value));
  }
}
