package org.harvestatlas.dynamics.faces;

import java.util.Optional;
import org.harvestatlas.dynamics.stability.Equilibria;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.Neighbourhood;
import org.harvestatlas.model.structure.StateSet;

/** How a batch's equilibria are found: those of a flow, of a map, or of a season's map. */
public interface FixedPoints {
  /** Finds the equilibria, fixed points or seasonal orbits. */
  void solve();

  /** Finds at least those that attract or could hide a cycle. Says whether it left any out. */
  boolean skim();

  Equilibria equilibria();

  Coverage coverage();

  /** The steps of orbits that a point's have taken to find. Only those of a season take any. */
  default long steps(int lane) {
    return 0;
  }

  /** The method in words, and whether its list is proven complete. */
  String describe();

  /** The rates around an equilibrium, with some states free to move; none with a season. */
  Optional<Neighbourhood> around(int lane, Equilibrium equilibrium, StateSet free);

  /** The equilibrium next to a state where an orbit came to rest. It is listed if it is new. */
  Optional<Equilibrium> settle(int lane, double[] rest);
}
