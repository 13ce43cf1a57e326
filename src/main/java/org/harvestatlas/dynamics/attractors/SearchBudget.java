package org.harvestatlas.dynamics.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.harvestatlas.dynamics.cycles.InitialCondition;
import org.harvestatlas.dynamics.integration.Work;
import org.harvestatlas.model.structure.Equations;

/**
 * The steps that all orbits of one point may take. A large spread of starts is tried in two parts,
 * and the cost of the first shows how much of the second can be afforded.
 */
final class SearchBudget {
  /** Steps times the operations in the rates, up to which a small model gets more starts. */
  private static final long OPERATIONS_FOR_STARTS = 90_000_000;

  /** The same, beyond which its orbits get no more turns: about 2 s of a core. */
  private static final long OPERATIONS = 160_000_000;

  /** The steps of the spread of a survey's seed, whose neighbours try other starts. */
  private static final long SPREAD_OF_SEED = 200_000;

  /** The first part is one start in so many, of a spread with more than a few. */
  private static final int PARTS = 5;

  private static final int FEW_STARTS = 20;

  private final Work work;
  private final long forStarts;
  private final long most;
  private final List<InitialCondition> rest = new ArrayList<>();
  private long spreadBegan;
  private long spreadEnds;
  private int firstStarts;

  SearchBudget(Equations equations, Work work) {
    int operations = equations.operations();
    this.work = work;
    boolean small = equations.isSmall();
    forStarts = small ? OPERATIONS_FOR_STARTS / operations : Long.MAX_VALUE;
    most = small ? OPERATIONS / operations : Long.MAX_VALUE;
  }

  /** Zero once they are used up. */
  long stepsLeft() {
    return Math.max(0, most - work.steps());
  }

  /**
   * The starts to try first. Which they are varies with the point.
   *
   * @param shared whether it is a survey's seed with motion, and so can leave starts to others
   */
  List<InitialCondition> firstOf(List<InitialCondition> spread, double[] point, boolean shared) {
    spreadBegan = work.steps();
    spreadEnds = shared ? Math.min(forStarts, spreadBegan + SPREAD_OF_SEED) : forStarts;
    if (spreadEnds == Long.MAX_VALUE || spread.size() <= FEW_STARTS) {
      return spread;
    }
    // java.util.Random is specified to the bit.
    int own = new Random(Arrays.hashCode(point)).nextInt(PARTS);
    for (int part = 0; part < PARTS; part++) {
      for (int k = (own + part) % PARTS; k < spread.size(); k += PARTS) {
        rest.add(spread.get(k));
      }
      firstStarts = part == 0 ? rest.size() : firstStarts;
    }
    return List.copyOf(rest.subList(0, firstStarts));
  }

  /** Once those have ended, as many of the others as can be afforded at the same cost each. */
  List<InitialCondition> affordableRest() {
    long each = 1 + (work.steps() - spreadBegan) / Math.max(1, firstStarts);
    return rest.stream()
        .skip(firstStarts)
        .limit(Math.max(0, spreadEnds - work.steps()) / each)
        .toList();
  }
}
