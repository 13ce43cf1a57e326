package org.harvestatlas.dynamics.continuation;

/**
 * How closely a branch is followed. Lengths are relative: a step of 0.1 changes no state, period or
 * parameter by more than about a tenth.
 *
 * @param newton the correction at which Newton's method has converged; about its square is left
 * @param location the length to which a zero of a test function is placed
 * @param shortestStep below which a branch is given up
 * @param flat a branch whose parameter changes less than this in a unit of length has reached its
 *     limit, if it is on the way to one
 * @param noise below which a tangent's parameter component is rounding
 * @param mostPoints of a walk one way, after which the rest is left to searches
 */
record Tolerances(
    double newton,
    double location,
    double shortestStep,
    double flat,
    double noise,
    int mostPoints) {
  /** With exact derivatives. */
  static final Tolerances ALGEBRA = new Tolerances(1e-7, 1e-12, 1e-7, 1e-7, 1e-11, 1000);

  /** With derivatives by differences of orbits, which are good to about 1e-7. */
  static final Tolerances ORBITS = new Tolerances(3e-6, 1e-7, 3e-4, 2e-6, 1e-8, 150);

  static final double FIRST_STEP = 0.1;
  static final double LONGEST_STEP = 0.5;

  /** The most that the tangent may turn in a step, so that no step jumps to another branch. */
  static final double SHARPEST_TURN = 0.4;

  /** Two branches that come nearer than this are taken to cross. */
  static final double CROSSING = 1e-3;

  /** The logarithm of the share of its natural size at which a species invades, or is fading. */
  static final double RARE = -14;

  /** The logarithm of the least stock that is followed, whose slopes still fit a double. */
  static final double DEEPEST = -570;

  /** An absent state is taken at this size, so that a 0/0 has its limit. */
  static final double TRACE = 1e-150;

  static final int NEWTON_ITERATIONS = 8;

  /** The most that an event may be off, once the rounding in its test function is counted. */
  double error() {
    return 1000 * location;
  }
}
