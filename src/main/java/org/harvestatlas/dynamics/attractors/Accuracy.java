package org.harvestatlas.dynamics.attractors;

/**
 * The relative accuracy of each kind of result. Surveys and optima work to these, and take two
 * results that differ by less for one.
 */
public final class Accuracy {
  /** Of what is solved for exactly, such as an equilibrium, with a margin for its conditioning. */
  public static final double EXACT = 1e-9;

  /** Of the means of a cycle. */
  public static final double CYCLE = 1e-6;

  /** Of where a cycle ends, and of the same cycle as a search and a branch measure it. */
  public static final double CYCLE_END = 1e-4;

  /** Of the means, ends and optima of irregular motion. Attractors that differ by more are two. */
  public static final double ROUGH = 1e-2;

  /** The standard error that keeps such a mean within that, with 99% confidence. */
  public static final double ROUGH_ERROR = 3e-3;

  /** A share of a range, or of the best yield, that is too small to hold anything of its own. */
  public static final double NEGLIGIBLE = 1e-3;

  /** The gap in effort that is left between searches where something between could yield most. */
  public static final double GAP = 0.04;

  private Accuracy() {}

  /** To which the end of an attractor is placed by searches. */
  public static double ofEnd(Attractor attractor) {
    return attractor.dynamics() == Dynamics.IRREGULAR
        ? ROUGH
        : attractor.isExact() ? EXACT : CYCLE_END;
  }
}
