package org.harvestatlas.dynamics.bifurcations;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.attractors.Dynamics;
import org.harvestatlas.dynamics.attractors.PhasePortrait;
import org.harvestatlas.dynamics.attractors.Status;
import org.harvestatlas.model.structure.SpeciesSet;
import org.harvestatlas.model.structure.StateSet;
import org.jspecify.annotations.Nullable;

/** A search of one value, and those of its attractors that lie on no branch. */
final class Seed {
  final double value;
  final PhasePortrait portrait;

  /** The attractor that a policy would follow, if this were the only value. */
  final @Nullable Attractor main;

  /** False where a total is conserved, so that no equilibrium or cycle is isolated. */
  final boolean isolated;

  /** In an order that neighbours with the same {@link #kinds} share. */
  final List<Attractor> loose;

  /** Whether branches have been followed from it. */
  boolean sown;

  /** What tells one loose attractor from another. All motion with the same species is of a kind. */
  record Kind(SpeciesSet lost, StateSet face, @Nullable Dynamics steady) {
    static Kind of(Attractor attractor) {
      return attractor instanceof Attractor.Steady one
          ? new Kind(one.lost(), one.equilibrium().face(), one.dynamics())
          : new Kind(attractor.lost(), StateSet.NONE, null);
    }
  }

  /** From a lane that a finder has just searched. */
  Seed(double value, AttractorFinder finder, int lane) {
    this.value = value;
    portrait = finder.portrait(lane);
    main = BestYielding.of(portrait, finder);
    isolated = portrait.reason() != null || !finder.conservesATotal(lane);
    loose = new ArrayList<>(portrait.attractors());
    loose.sort(
        Comparator.comparingLong((Attractor one) -> one.lost().bits())
            .thenComparing(one -> Kind.of(one).face()));
  }

  /** The place of the first of some seeds, which are in order, that is not below a value. */
  static int position(List<Seed> seeds, double value) {
    int index = 0;
    while (index < seeds.size() && seeds.get(index).value < value) {
      index++;
    }
    return index;
  }

  Status status() {
    return portrait.status();
  }

  double meanYield() {
    return main == null ? Double.NaN : main.meanYield();
  }

  List<Kind> kinds() {
    return loose.isEmpty() ? List.of() : loose.stream().map(Kind::of).toList();
  }

  /** Whether nothing but branches changes between it and another. */
  boolean isLike(Seed other) {
    return status() == other.status() && kinds().equals(other.kinds());
  }

  /** Whether it has irregular motion, of which every search is dear. */
  boolean isIrregular() {
    return loose.stream().anyMatch(one -> one.dynamics() == Dynamics.IRREGULAR);
  }
}
