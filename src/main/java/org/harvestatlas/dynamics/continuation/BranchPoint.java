package org.harvestatlas.dynamics.continuation;

import static org.harvestatlas.dynamics.cycles.Tolerances.SMALL_SWING;

import java.util.Arrays;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.jspecify.annotations.Nullable;

/** An orbit at one value of the parameter: on a branch, as a limit of one, or found by a search. */
public final class BranchPoint {
  private final double value;
  private final Attractor orbit;
  private final double[] means;
  private final double resilience;

  /** Null unless it solves the equations of a curve. */
  final @Nullable Position position;

  final Curve.@Nullable Solution solution;

  /** The values of its {@link TestFunctions}. Those of its event are exactly zero. */
  final double[] tests;

  Event event = Event.NONE;
  boolean onKink;
  double uncertainty;

  private BranchPoint(
      double value,
      Attractor orbit,
      double[] means,
      double resilience,
      @Nullable Position position,
      Curve.@Nullable Solution solution) {
    this.value = value;
    this.orbit = orbit;
    this.means = means;
    this.resilience = resilience;
    this.position = position;
    this.solution = solution;
    tests =
        position == null || solution == null ? new double[0] : TestFunctions.of(position, solution);
  }

  /** An attractor that a search has found. */
  public static BranchPoint of(double value, Attractor found) {
    return new BranchPoint(value, found, found.means(), found.resilience(), null, null);
  }

  /** The point at a position that has just been corrected; null if there is none. */
  static @Nullable BranchPoint at(@Nullable Position position) {
    Curve.Solution solution =
        position == null ? null : position.curve().solution(position.unknowns());
    return position == null || solution == null ? null : of(position, solution);
  }

  static BranchPoint of(Position position, Curve.Solution solution) {
    Attractor orbit = solution.orbit();
    return new BranchPoint(
        position.value(), orbit, orbit.means(), orbit.resilience(), position, solution);
  }

  /** The point a share of the way to another, or beyond it, in a straight line. */
  public BranchPoint towards(BranchPoint other, double share, double at) {
    double[] between = new double[means.length];
    Arrays.setAll(between, m -> means[m] + share * (other.means[m] - means[m]));
    return (share < 0.5 ? this : other)
        .with(at, between, resilience() + share * (other.resilience() - resilience()));
  }

  /** The same orbit with other numbers, such as its limits. */
  public BranchPoint with(double at, double[] otherMeans, double otherResilience) {
    return new BranchPoint(at, orbit, otherMeans, otherResilience, null, solution);
  }

  /** The same numbers, for a value that cannot be told from its own. */
  public BranchPoint movedTo(double at) {
    return at == value ? this : with(at, means, resilience());
  }

  public double value() {
    return value;
  }

  /** The equilibrium or motion here; for a limit, the last one before it. It need not attract. */
  public Attractor orbit() {
    return orbit;
  }

  /** The long-run mean of one of the model's measures. */
  public double mean(int measure) {
    return means[measure];
  }

  public double[] means() {
    return means.clone();
  }

  /**
   * The least of a state; NaN if nothing moves. A limit has the range of the last orbit before it.
   */
  public double minimum(int state) {
    return extreme(state, orbit.minimum(state));
  }

  public double maximum(int state) {
    return extreme(state, orbit.maximum(state));
  }

  private double extreme(int state, double ofOrbit) {
    boolean gone =
        (event == Event.VANISHING && means[state] == 0)
            || (event == Event.SHRINKING
                && orbit instanceof Attractor.Moving moving
                && moving.motion().swing() < 4 * SMALL_SWING);
    return gone && !Double.isNaN(ofOrbit) ? means[state] : ofOrbit;
  }

  /** NaN if nothing moves, and on a loop. */
  public double period() {
    return event == Event.LOOP ? Double.NaN : orbit.period();
  }

  /** NaN unless it is steady. */
  public double resilience() {
    return event.isNeutral() && !onKink && !Double.isNaN(resilience) && isCritical()
        ? 0
        : resilience;
  }

  /** Whether the growth rate that is zero at its event is the leading one. */
  private boolean isCritical() {
    return TestFunctions.unstable(tests) == 0;
  }

  public Event event() {
    return event;
  }

  /** Whether it lies on an {@code if}, min, max or abs. */
  public boolean isOnKink() {
    return onKink;
  }

  /** How far its event may be from its value. */
  public double uncertainty() {
    return uncertainty;
  }

  /** Whether its eigenvalues or multipliers show that it attracts. */
  public boolean attracts() {
    return solution == null || solution.attracts();
  }

  /** How many directions repel. */
  int unstable() {
    return solution == null ? 0 : solution.spectrum().unstable();
  }

  void mark(Event what, double error) {
    event = what;
    uncertainty = error;
  }
}
