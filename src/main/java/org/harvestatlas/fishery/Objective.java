package org.harvestatlas.fishery;

import java.util.List;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.continuation.BranchPoint;
import org.jspecify.annotations.Nullable;

/**
 * A quantity to make greatest, and the attractors on which it counts.
 *
 * @param measure the position of one of the model's measures, or -1 for the resilience
 */
record Objective(int measure, Among among, StockFloors floors) {
  /** Kinds of attractor. */
  enum Among {
    ALL,
    EQUILIBRIA,
    WITH_EVERY_SPECIES
  }

  static final Objective RESILIENCE = new Objective(-1, Among.WITH_EVERY_SPECIES, StockFloors.NONE);

  static Objective greatest(int measure) {
    return new Objective(measure, Among.ALL, StockFloors.NONE);
  }

  Objective only(Among kind) {
    return new Objective(measure, kind, floors);
  }

  Objective keeping(StockFloors kept) {
    return new Objective(measure, among, kept);
  }

  /** Whether it counts on attractors of this kind, floors aside. */
  boolean admits(Attractor main) {
    return switch (among) {
      case ALL -> true;
      case EQUILIBRIA -> main instanceof Attractor.Steady;
      case WITH_EVERY_SPECIES ->
          main.lost().isEmpty() && (measure >= 0 || !Double.isNaN(main.resilience()));
    };
  }

  boolean admits(BranchPoint point) {
    return admits(point.orbit()) && floors.keptBy(point);
  }

  double of(BranchPoint point) {
    return measure < 0 ? point.resilience() : point.mean(measure);
  }

  /** The standard error of that value. */
  double error(BranchPoint point) {
    return measure < 0 ? 0 : point.orbit().error(measure);
  }

  double of(Optimum optimum) {
    return measure < 0 ? optimum.resilience() : optimum.mean(measure);
  }

  /** The greatest of some optima, which are in order of effort. Of those that tie, the first. */
  @Nullable Optimum best(List<Optimum> candidates) {
    Optimum best = null;
    double most = Double.NaN;
    for (int k = 0; k < candidates.size(); k++) {
      Optimum candidate = candidates.get(k);
      double value = of(candidate);
      if (best == null ? !Double.isNaN(value) : value > most && beats(candidate, best)) {
        best = candidate;
        most = value;
      }
    }
    return best;
  }

  private boolean beats(Optimum later, Optimum earlier) {
    // Two places on one slope are no rivals, however little it rises between them.
    double gap = later.effort() - earlier.effort();
    boolean flank = gap > 0 && gap < Accuracy.NEGLIGIBLE * later.effort();
    double tie =
        !flank ? Accuracy.EXACT : later.place() == Optimum.Place.PEAK ? 0 : Accuracy.EXACT / 1000;
    return of(later) > of(earlier) + tie * Math.abs(of(earlier));
  }
}
