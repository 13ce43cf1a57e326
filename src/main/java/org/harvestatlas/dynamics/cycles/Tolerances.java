package org.harvestatlas.dynamics.cycles;

/**
 * What decides how an orbit ends. Flows and maps share all but the first five, which follow from
 * what a lap costs and how exact it is.
 *
 * @param converged a relative step of Newton's method that ends it, above the error of one lap
 * @param closed an arc that ends this near its start is a whole period; above the cycle's error
 * @param noInvasion an absent species that grows by a smaller logarithm only shows the error
 * @param block the laps from one verdict on irregular motion to the next, enough to fill its range
 * @param fadedIfFed as {@code faded}, for a state that others feed. It is deeper, since the growth
 *     of such a stock is not followed while it is absent, and deeper still where laps are cheap.
 * @param faded a species that falls below its natural size times e^this is left out, so that the
 *     rest can settle. That is safe, since the orbit goes back if it can invade them.
 * @param trace below this logarithm, a species moves the others by less than the error of a step
 * @param nearRepeat a return to within this share of the swing is worth a try of Newton's method
 * @param wobble on a torus, the logarithm of a push changes by less than this over a block
 * @param chaos in chaos it grows by more than this over two, which no wobble does
 * @param settled the share by which the bounds of a torus shift from one half of a run to the other
 * @param stationary the same in chaos, whose extremes are rare, for each block in a half
 */
public record Tolerances(
    double converged,
    double closed,
    double noInvasion,
    int block,
    double fadedIfFed,
    double faded,
    double trace,
    double nearRepeat,
    double wobble,
    double chaos,
    double settled,
    double stationary) {
  /** A relative swing below which a motion is nearly linear, and close to what it surrounds. */
  public static final double SMALL_SWING = 0.01;

  /** A smaller one is the error of the steps. An orbit is pushed off what repels by as much. */
  public static final double LEAST_SWING = 1e-7;

  /** The factor on the tolerance of laps that must still show a slow drift. */
  static final double COARSE = 100;

  /** That of laps that need only keep near their attractor. It halves their steps. */
  static final double ROUGH = 400;

  /** A lap is a turn or a season, good to about 1e-8. */
  public static final Tolerances FLOWS = new Tolerances(9e-7, 1e-6, 1e-8, 200, -18);

  /** A lap is a window of 2,048 steps, which are exact but for rounding. */
  public static final Tolerances MAPS = new Tolerances(1e-11, 1e-8, 1e-12, 2, -69);

  private Tolerances(
      double converged, double closed, double noInvasion, int block, double fadedIfFed) {
    this(converged, closed, noInvasion, block, fadedIfFed, -9, -20, 0.02, 4, 15, 0.01, 0.1);
  }
}
