package org.harvestatlas.dynamics.cycles;

import org.harvestatlas.dynamics.integration.Integrator;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.jspecify.annotations.Nullable;

/**
 * Where an orbit begins.
 *
 * @param focus the unstable spiral that the orbit winds out of, if it begins at one
 * @param side the sign of the change in the focus's second state that makes its first one rise
 * @param rest rates below this share of the natural rate mean that the orbit has come to rest
 * @param budget the steps that it may take
 * @param rough whether the state is arbitrary, so that the first steps need not be exact
 */
public record InitialCondition(
    Kind kind,
    double[] state,
    @Nullable Equilibrium focus,
    double side,
    double rest,
    int budget,
    boolean rough) {
  private static final double REST = 1e-8;

  /** What the orbit is for. */
  public enum Kind {
    /** To find an attractor: an absent species that could invade is let in. */
    SEARCH,
    /** To see where this very state ends up. */
    START
  }

  public static InitialCondition at(Kind kind, double[] state) {
    return new InitialCondition(kind, state, null, 0, REST, Integrator.STEP_BUDGET, false);
  }

  /** A search outward from a spiral in a plane of two states. */
  public static InitialCondition around(Equilibrium focus, double side) {
    return new InitialCondition(
        Kind.SEARCH, focus.state(), focus, side, REST, Integrator.STEP_BUDGET, false);
  }

  /** The same orbit, carried on from a place where it had only slowed down. */
  public InitialCondition resumedAt(double[] slowState) {
    return new InitialCondition(kind, slowState, null, 0, rest * 1e-3, budget, rough);
  }

  public InitialCondition withBudget(int steps) {
    return new InitialCondition(kind, state, focus, side, rest, steps, rough);
  }

  /** The same start, taken as one of many arbitrary ones. */
  public InitialCondition roughly(int steps) {
    return new InitialCondition(kind, state, focus, side, rest, steps, true);
  }

  /** The same start with the whole budget, and exact from the first step. */
  public InitialCondition inFull() {
    return new InitialCondition(kind, state, focus, side, rest, Integrator.STEP_BUDGET, false);
  }

  /** The same start with the budget and the accuracy of another. */
  public InitialCondition like(InitialCondition other) {
    return new InitialCondition(kind, state, focus, side, rest, other.budget, other.rough);
  }
}
