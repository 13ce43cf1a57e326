package org.harvestatlas.dynamics.scan;

import java.util.List;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.SpeciesSet;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/** Chooses the attractor that a policy follows: the best-yielding of those with most species. */
final class BestYielding {
  /** The most noise that can make two yields tie. Beyond it the greater one is followed. */
  private static final double WIDEST_TIE = 1e-4;

  private BestYielding() {}

  /**
   * Where yields tie, as at zero effort, the one with the preferred regime, or else the largest.
   */
  static Attractor of(
      List<Attractor> richestFirst, Equations equations, @Nullable SpeciesSet preferred) {
    Attractor best = richestFirst.get(0);
    for (Attractor other : richestFirst) {
      double margin = 100 * Math.min(WIDEST_TIE, Math.max(best.noise(), other.noise()));
      double gain = other.meanYield() - best.meanYield();
      boolean tied = Math.abs(gain) <= margin * Math.abs(best.meanYield());
      boolean winsTie =
          other.lost().equals(preferred) != best.lost().equals(preferred)
              ? other.lost().equals(preferred)
              : abundance(other, equations) > abundance(best, equations) + margin;
      if (other.lost().size() == best.lost().size() && (tied ? winsTie : gain > 0)) {
        best = other;
      }
    }
    return best;
  }

  /** The logarithm of the product of its species, which no order of the equations changes. */
  private static double abundance(Attractor attractor, Equations equations) {
    double sum = 0;
    for (int s = 0; s < equations.model().species().size(); s++) {
      sum +=
          attractor.lost().has(s) ? 0 : FastMath.log(attractor.mean(equations.speciesMeasure(s)));
    }
    return sum;
  }
}
