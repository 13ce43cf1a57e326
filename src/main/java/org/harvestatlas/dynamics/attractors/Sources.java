package org.harvestatlas.dynamics.attractors;

import java.util.Optional;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.HopfNormalForm;
import org.harvestatlas.dynamics.stability.Spectrum;
import org.harvestatlas.dynamics.stability.StabilityClass;
import org.harvestatlas.dynamics.systems.DynamicalSystem;

/** The equilibria that orbits spread out from, and that can therefore hide a cycle. */
public final class Sources {
  /** Below this swing a cycle is taken from its normal form, which then errs by under 1e-8. */
  private static final double TINY_SWING = 5e-3;

  /** A spiral that grows faster than this share of its frequency is far from its Hopf point. */
  private static final double NEAR_HOPF = 1e-4;

  private Sources() {}

  /** Whether an equilibrium could hide an attractor, or leaves its own stability open. */
  static boolean callsForOrbits(Equilibrium equilibrium) {
    return equilibrium.stability() == StabilityClass.OPEN || isSource(equilibrium);
  }

  /** Whether orbits spread out from it in two directions, or in a map flip from side to side. */
  public static boolean isSource(Equilibrium equilibrium) {
    Spectrum spectrum = equilibrium.spectrum();
    if (spectrum.unstableInFace() >= 2
        || (equilibrium.stability() == StabilityClass.REPELS
            && spectrum.unstable() == 0
            && spectrum.neutralOscillations() > 0)) {
      return true;
    }
    for (int k = 0; k < spectrum.count() && spectrum.isMap(); k++) {
      if (spectrum.oscillates(k) && spectrum.inFace(k) && spectrum.growth(k) > 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * The cycle round a source just past a supercritical Hopf point, if it is too small to integrate.
   */
  static Optional<Recurrence> tinyCycle(DynamicalSystem system, int lane, Equilibrium source) {
    Spectrum spectrum = source.spectrum();
    int pair = spectrum.nearestOscillation();
    if (!system.isFlow()
        || pair < 0
        || spectrum.unstableInFace() != 2
        || !(spectrum.real(pair) > 0)
        || spectrum.real(pair) > NEAR_HOPF * spectrum.imaginary(pair)) {
      return Optional.empty();
    }
    HopfNormalForm form =
        HopfNormalForm.of(
            system.fixedPoints().around(lane, source, source.face()).orElseThrow(), spectrum);
    return form.sign() >= 0 || form.swing() > TINY_SWING
        ? Optional.empty()
        : Optional.of(Recurrence.of(form, spectrum, system.batch().equations().size()));
  }
}
