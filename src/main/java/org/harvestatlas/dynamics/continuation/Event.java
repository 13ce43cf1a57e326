package org.harvestatlas.dynamics.continuation;

/** What happens at a point of a branch. */
public enum Event {
  NONE,
  /** The branch turns back. */
  FOLD,
  /** A branch with the same species crosses it. */
  BRANCH_POINT,
  /** It turns back where another crosses it, and keeps its stability. */
  PITCHFORK,
  /** An absent species becomes able to invade, or unable. */
  INVASION,
  /** A complex pair of eigenvalues crosses the imaginary axis. */
  HOPF,
  /** A multiplier crosses -1. */
  FLIP,
  /** A complex pair of multipliers crosses the unit circle. */
  TORUS,
  NODE_SPIRAL,
  /** The branch ends where some of its states reach zero. */
  VANISHING,
  /** It ends where a state that was held at zero begins to grow. */
  RELEASE,
  /** It ends where the rates jump. */
  JUMP,
  /** It ends where its oscillation shrinks into a simpler orbit. */
  SHRINKING,
  /** It ends where its period grows without bound. */
  LOOP,
  /** It could not be followed further, or need not be. */
  ABANDONED;

  /** Whether a growth rate is zero there, unless it is on a kink. */
  boolean isNeutral() {
    return this != NONE && this != NODE_SPIRAL && compareTo(VANISHING) < 0;
  }
}
