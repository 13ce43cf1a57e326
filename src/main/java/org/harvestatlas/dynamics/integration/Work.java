package org.harvestatlas.dynamics.integration;

/**
 * The steps that one point's orbits have taken. Orbits that run side by side share vector lanes, so
 * a round of them costs its longest, and a small share of the rest.
 */
public final class Work {
  private static final int SIDE_BY_SIDE = 16;

  /**
   * What has been spent.
   *
   * @param cost the steps, less what sharing lanes saves
   * @param steps all of them
   */
  public record Spent(long cost, long steps) {
    public static final Spent NOTHING = new Spent(0, 0);
  }

  private long cost;
  private long allSteps;
  private long longest;
  private long total;

  /** Notes steps of an orbit that has now taken {@code soFar} in all. */
  public void add(long steps, long soFar) {
    total += steps;
    allSteps += steps;
    longest = Math.max(longest, soFar);
  }

  /** The cost of the rounds that have ended. */
  public long cost() {
    return cost;
  }

  /** The steps of all orbits so far. */
  public long steps() {
    return allSteps;
  }

  /** Ends a round, and returns the cost of all so far. */
  public long closeRound() {
    cost += longest + total / SIDE_BY_SIDE;
    longest = 0;
    total = 0;
    return cost;
  }
}
