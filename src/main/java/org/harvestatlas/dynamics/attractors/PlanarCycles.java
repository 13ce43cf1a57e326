package org.harvestatlas.dynamics.attractors;

import java.util.List;
import org.harvestatlas.dynamics.stability.Equilibria;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.compilation.Kernel;
import org.harvestatlas.model.structure.Batch;
import org.harvestatlas.model.structure.PlanarCriteria;

/**
 * Where a smooth flow in a plane can have no cycle. By index theory a cycle surrounds an
 * equilibrium that is no saddle, so it is enough that each of those meets {@link PlanarCriteria}.
 */
final class PlanarCycles {
  private final Batch batch;
  private final Kernel kernel;
  private final double[][] states;
  private final double[] excluded;
  private final int[] centres = new int[Kernel.LANES];

  PlanarCycles(Batch batch) {
    this.batch = batch;
    Node verdict = PlanarCriteria.acyclic(batch.equations());
    kernel = batch.kernel(List.of(verdict));
    states = kernel.columns(batch.equations().states());
    excluded = kernel.column(verdict);
  }

  /** Whether a cycle could surround an equilibrium. */
  static boolean isCentre(Equilibrium equilibrium) {
    return equilibrium.face().size() == 2
        && (equilibrium.unstable() != 1 || equilibrium.spectrum().zeros() > 0);
  }

  /** Tests each point at its last centre, since a criterion that holds there holds for all. */
  void run(Equilibria equilibria) {
    for (int lane = 0; lane < batch.count(); lane++) {
      centres[lane] = 0;
      for (int index = 0; index < equilibria.count(lane); index++) {
        Equilibrium one = equilibria.get(lane, index);
        if (isCentre(one)) {
          centres[lane]++;
          states[0][lane] = one.state(0);
          states[1][lane] = one.state(1);
        }
      }
    }
    kernel.run(batch.count());
  }

  boolean acyclic(int lane) {
    return centres[lane] == 0 || (excluded[lane] > 0 && batch.poleFree(lane));
  }
}
