package org.harvestatlas.fishery;

import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.dynamics.attractors.Status;
import org.harvestatlas.model.structure.SpeciesSet;
import org.jspecify.annotations.Nullable;

/**
 * What can be taken from one ecosystem for ever. Each part is null, or NaN, where it does not
 * apply.
 *
 * @param msy the greatest yield on any attractor
 * @param equilibriumMsy the greatest at a stable equilibrium
 * @param safe the greatest with every species
 * @param rmy the greatest resilience with every species, unless that is without fishing
 * @param unfishedLost the species absent at zero effort; null if there is no attractor there
 */
public record Policy(
    @Nullable Reason reason,
    @Nullable Optimum msy,
    @Nullable Optimum equilibriumMsy,
    @Nullable Optimum safe,
    @Nullable Optimum rmy,
    double extinctionEffort,
    @Nullable SpeciesSet unfishedLost,
    ReferencePoints referencePoints) {

  public static Policy failed(Reason reason) {
    return new Policy(reason, null, null, null, null, Double.NaN, null, ReferencePoints.NONE);
  }

  public Status status() {
    return Status.of(reason);
  }

  /** Whether any effort catches anything. If none does, no effort is better than another. */
  public boolean catches() {
    return msy != null && msy.yield() > 0;
  }
}
