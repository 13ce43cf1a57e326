package org.harvestatlas.dynamics.systems;

import org.harvestatlas.dynamics.faces.Coverage;
import org.harvestatlas.dynamics.faces.EquilibriumSolver;
import org.harvestatlas.dynamics.faces.FixedPoints;
import org.harvestatlas.dynamics.maps.SeasonalOrbits;
import org.harvestatlas.dynamics.roots.Guesses;
import org.harvestatlas.model.Time;
import org.harvestatlas.model.structure.Batch;
import org.harvestatlas.model.structure.Equations;

/**
 * A model as the search for attractors sees it, whether it is a flow, a map or a flow with a
 * season: its fixed points, and its orbits. It works on the current points of one batch, for one
 * thread.
 */
public record DynamicalSystem(Batch batch, FixedPoints fixedPoints, Orbits orbits) {
  /** Solving takes some tens of starts for each equilibrium, and about a step for each state. */
  private static final int STARTS_FOR_EQUILIBRIUM = 20;

  /** The system of a batch's model. Its searches that are not complete read the guesses. */
  public static DynamicalSystem of(Batch batch, Guesses guesses, EquilibriumSolver.Need need) {
    Equations equations = batch.equations();
    if (equations.isSeasonal()) {
      FlowOrbits orbits = new FlowOrbits(equations);
      return new DynamicalSystem(
          batch, new SeasonalOrbits(batch, guesses, orbits.integrator()), orbits);
    }
    return new DynamicalSystem(
        batch,
        new EquilibriumSolver(batch, guesses, need),
        equations.isDiscrete() ? new MapOrbits(equations) : new FlowOrbits(equations));
  }

  /** What it cost to solve for the equilibria of a point, in steps of orbits. */
  public long work(int lane) {
    long found = 1L + fixedPoints.equilibria().count(lane);
    return fixedPoints.steps(lane) + found * STARTS_FOR_EQUILIBRIUM * batch.equations().size();
  }

  /** Whether time is continuous, and the rates do not depend on it. */
  public boolean isFlow() {
    return batch.equations().model().time() instanceof Time.Continuous;
  }

  /** Whether it is a smooth flow in a plane, all of whose equilibria are known. */
  public boolean isPlanar() {
    return isFlow()
        && batch.equations().size() == 2
        && batch.smooth()
        && fixedPoints.coverage() == Coverage.ALL;
  }

  /** Whether a theorem shows that every attractor is a listed equilibrium, at any parameters. */
  public boolean onlyEquilibriaAttract() {
    int states = batch.equations().size();
    // Neither a flow on a line, nor Lotka and Volterra's in a plane, has a limit cycle.
    return isFlow()
        && fixedPoints.coverage() == Coverage.ALL
        && (states == 1 || (states == 2 && EquilibriumSolver.isLotkaVolterra(batch.equations())));
  }
}
