package org.harvestatlas.dynamics.integration;

/** The steps that one point's orbits have taken. Every budget is counted in these. */
public final class Work {
  /** The share of a step's time that goes on its exponentials. */
  private static final double DISCOUNT = 0.4;

  private long cheapSteps;
  private long allSteps;

  public void add(long steps) {
    allSteps += steps;
  }

  /** Notes that some of those steps took no logarithms. */
  void discount(long steps) {
    cheapSteps += steps;
  }

  public long steps() {
    return allSteps - (long) (DISCOUNT * cheapSteps);
  }
}
