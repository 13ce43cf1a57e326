package org.harvestatlas.dynamics.attractors;

import java.util.function.IntPredicate;
import org.harvestatlas.dynamics.faces.DiagonalStability;
import org.harvestatlas.dynamics.faces.EquilibriumSolver;
import org.harvestatlas.dynamics.systems.DynamicalSystem;
import org.harvestatlas.model.structure.Batch;
import org.harvestatlas.model.structure.MonotoneCriterion;
import org.jspecify.annotations.Nullable;

/** The theorems that spare a point its orbits, by showing that only equilibria can attract. */
final class ConvergenceCriteria {
  private final DynamicalSystem system;
  private final boolean always;
  private final @Nullable PlanarCycles planar;
  private final @Nullable DiagonalStability diagonal;
  private final @Nullable MonotoneCriterion monotone;

  ConvergenceCriteria(DynamicalSystem system) {
    this.system = system;
    Batch batch = system.batch();
    always = system.onlyEquilibriaAttract();
    planar = !always && system.isPlanar() ? new PlanarCycles(batch) : null;
    boolean spatial = !always && planar == null && system.isFlow() && batch.smooth();
    boolean linear = spatial && EquilibriumSolver.isLotkaVolterra(batch.equations());
    diagonal = linear ? new DiagonalStability(batch) : null;
    monotone =
        (spatial && !linear) || (batch.equations().isDiscrete() && batch.smooth())
            ? new MonotoneCriterion(batch)
            : null;
  }

  /**
   * The batch's points that are sure to have one attractor, an equilibrium, which any start then
   * finds. It needs no equilibria, and so can spare the search for them.
   */
  IntPredicate unique() {
    Batch batch = system.batch();
    if (diagonal != null) {
      diagonal.run();
      return diagonal::holds;
    }
    if (monotone != null) {
      monotone.run(batch.count());
      return lane -> monotone.holds(lane) && batch.poleFree(lane);
    }
    return lane -> false;
  }

  /** The points at which no cycle can exist, once their equilibria are known. */
  IntPredicate acyclic() {
    if (planar != null) {
      planar.run(system.fixedPoints().equilibria());
      return planar::acyclic;
    }
    return lane -> always;
  }
}
