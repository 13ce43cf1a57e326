package org.harvestatlas.dynamics.bifurcations;

import java.util.List;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.attractors.PhasePortrait;
import org.harvestatlas.dynamics.continuation.BranchPoint;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.Measures;
import org.harvestatlas.model.structure.SpeciesSet;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/** Chooses the attractor that a policy follows: the best-yielding of those with most species. */
public final class BestYielding {
  private BestYielding() {}

  /** The one of a point: that of its start if the job gives one, and none if it has no answer. */
  public static @Nullable Attractor of(PhasePortrait portrait, AttractorFinder finder) {
    Equations equations = finder.batch().equations();
    if (portrait.attractors().size() < 2 || finder.hasStart()) {
      return portrait.main();
    }
    List<BranchPoint> rivals =
        portrait.attractors().stream().map(one -> BranchPoint.of(0, one)).toList();
    return rivals.get(among(rivals, equations, null)).orbit();
  }

  /**
   * The position of the one among rivals. Where yields tie, as at zero effort, it is the one with
   * the preferred regime, or else the largest. In a model with no yield it is the main attractor.
   */
  static int among(List<BranchPoint> rivals, Equations equations, @Nullable SpeciesSet preferred) {
    int best = 0;
    for (int k = 1; k < rivals.size(); k++) {
      best = beats(rivals.get(k), rivals.get(best), equations, preferred) ? k : best;
    }
    return best;
  }

  private static boolean beats(
      BranchPoint one, BranchPoint other, Equations equations, @Nullable SpeciesSet preferred) {
    SpeciesSet lost = one.orbit().lost();
    SpeciesSet otherLost = other.orbit().lost();
    if (equations.model().yield() == null || lost.size() != otherLost.size()) {
      return one.orbit().outranks(other.orbit());
    }
    int caught = Measures.ofYield(equations.size());
    double margin =
        Math.min(Accuracy.ROUGH, 100 * Math.max(one.orbit().noise(), other.orbit().noise()));
    double gain = one.mean(caught) - other.mean(caught);
    if (Math.abs(gain) > margin * Math.abs(other.mean(caught))) {
      return gain > 0;
    }
    return lost.equals(preferred) != otherLost.equals(preferred)
        ? lost.equals(preferred)
        : abundance(one, equations) > abundance(other, equations) + margin;
  }

  /** The logarithm of the product of its species, which no order of the equations changes. */
  private static double abundance(BranchPoint point, Equations equations) {
    double sum = 0;
    for (int s = 0; s < equations.model().species().size(); s++) {
      sum +=
          point.orbit().lost().has(s) ? 0 : FastMath.log(point.mean(equations.speciesMeasure(s)));
    }
    return sum;
  }
}
