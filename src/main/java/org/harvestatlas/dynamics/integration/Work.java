package org.harvestatlas.dynamics.integration;

/**
 * The steps that one point's orbits have taken. Orbits that run side by side share vector lanes, so
 * a round of them costs its longest, and a small share of the rest.
 */
public final class Work {
  private static final int SIDE_BY_SIDE = 16;

  /** The share of a step's time that goes on its exponentials. */
  private static final double DISCOUNT = 0.4;

  /**
   * What has been spent.
   *
   * @param cost the steps, less what sharing lanes saves
   * @param steps all of them, those in logarithms in full and the cheaper ones in part
   */
  public record Spent(long cost, long steps) {
    public static final Spent NOTHING = new Spent(0, 0);

    public Spent plusSideBySide(long more) {
      return new Spent(cost + more / SIDE_BY_SIDE, steps + more);
    }
  }

  private long cost;
  private long cheapSteps;
  private long allSteps;
  private long longest;
  private long total;

  /** Notes steps of an orbit that has now taken {@code soFar} in all. */
  public void add(long steps, long soFar) {
    total += steps;
    allSteps += steps;
    longest = Math.max(longest, soFar);
  }

  /** Notes that some of those steps took no logarithms. */
  void discount(long steps) {
    cheapSteps += steps;
  }

  /** The steps of all orbits so far. */
  public long steps() {
    return allSteps - (long) (DISCOUNT * cheapSteps);
  }

  /** Ends a round, and returns the cost of all so far. */
  public long closeRound() {
    cost += longest + total / SIDE_BY_SIDE;
    longest = 0;
    total = 0;
    return cost;
  }
}
