package org.harvestatlas.equilibrium;

/** One way to find the positive solutions of a {@link FaceSystem} in many lanes. */
interface SystemSolver {
  /**
   * Adds solutions for the pending lanes, and leaves pending those where it may have missed one.
   */
  void solve(boolean[] pending, Layers solutions);

  /** Once those have been judged, may look harder where they call for it. Says whether it did. */
  default boolean solveFurther(Layers solutions) {
    return false;
  }
}
