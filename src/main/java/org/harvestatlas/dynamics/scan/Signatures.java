package org.harvestatlas.dynamics.scan;

import java.util.List;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.PhasePortrait;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.jspecify.annotations.Nullable;

/** Hashes of a {@link Sample}'s labels. Where those of neighbours differ, a change lies between. */
record Signatures(long equilibria, long attractors, long regime) {
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  static Signatures of(
      PhasePortrait portrait,
      List<Equilibrium> sorted,
      @Nullable Attractor main,
      boolean seasonal,
      boolean hasMotions) {
    long equilibria = 1;
    for (int k = 0; k < sorted.size(); k++) {
      Equilibrium one = sorted.get(k);
      equilibria = mix(mix(equilibria, one), seasonal ? 0 : one.type().ordinal());
    }
    long attractors = ofAttractors(portrait, portrait.attractors(), main);
    long regime =
        main instanceof Attractor.Moving
            ? mix(-1, main.lost().bits())
            : hasMotions ? ofAttractors(portrait, withoutMotions(portrait), main) : attractors;
    return new Signatures(equilibria, attractors, regime);
  }

  /** Of the equilibria with as many species as the main attractor, and few unstable directions. */
  static long ofContenders(List<Equilibrium> sorted, @Nullable Attractor main, int mostUnstable) {
    long hash = 1;
    for (Equilibrium one : sorted) {
      if (main != null
          && one.lost().size() <= main.lost().size()
          && one.spectrum().unstable() <= mostUnstable) {
        hash = mix(hash, one);
      }
    }
    return hash;
  }

  private static List<Attractor> withoutMotions(PhasePortrait portrait) {
    return portrait.attractors().stream().filter(Attractor.Steady.class::isInstance).toList();
  }

  private static long ofAttractors(
      PhasePortrait portrait, List<Attractor> attractors, @Nullable Attractor main) {
    long hash = mix(portrait.status().ordinal(), attractors.size());
    if (main == null) {
      return hash;
    }
    hash = mix(mix(hash, main.lost().bits()), Sample.motionOf(main).ordinal());
    return mix(
        mix(hash, attractors.size() == 1 ? 0 : attractors.indexOf(main)),
        main instanceof Attractor.Steady steady ? steady.equilibrium().face().bits() : -1);
  }

  private static long mix(long hash, Equilibrium one) {
    return mix(mix(hash, one.face().bits()), one.spectrum().unstable());
  }

  private static long mix(long hash, long value) {
    return Long.rotateLeft((hash + value + 1) * MIXER, 29);
  }
}
