package org.harvestatlas.fishery;

import org.harvestatlas.dynamics.attractors.Dynamics;
import org.harvestatlas.model.structure.SpeciesSet;

/**
 * An effort at which something is greatest, and the main attractor there. On a threshold or an
 * asymptote the numbers are limits.
 *
 * @param effort NaN on an asymptote
 * @param lost the species absent; on a threshold, those of the poorer side
 * @param means of the model's measures
 */
public record Optimum(
    Place place,
    double effort,
    SpeciesSet lost,
    Dynamics dynamics,
    int attractors,
    double yield,
    double resilience,
    double[] means) {

  /** What makes it the greatest. */
  public enum Place {
    PEAK,
    THRESHOLD,
    MAX_EFFORT,
    ASYMPTOTE
  }

  public double mean(int measure) {
    return means[measure];
  }
}
