package org.harvestatlas.dynamics.bifurcations;

import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.dynamics.attractors.Status;
import org.jspecify.annotations.Nullable;

/**
 * A bifurcation, or the start of a range that could not be decided, and so may hide some.
 *
 * @param kind null if there is a reason
 * @param state of the equilibrium concerned, or the means of the attractor; may be empty
 * @param before the main attractor just below, if there is one
 */
public record Threshold(
    @Nullable Reason reason,
    double value,
    @Nullable Kind kind,
    @Nullable Detail detail,
    @Nullable Criticality criticality,
    double[] state,
    @Nullable Attractor before,
    @Nullable Attractor after) {

  /** What happens. */
  public enum Kind {
    FOLD,
    TRANSCRITICAL,
    HOPF,
    NODE_SPIRAL,
    CYCLE_END,
    OTHER,
    /** A multiplier crosses -1. */
    PERIOD_DOUBLING,
    /** A complex pair of multipliers crosses the unit circle. */
    TORUS
  }

  /** What narrows its kind. */
  public enum Detail {
    PITCHFORK,
    HOMOCLINIC,
    HETEROCLINIC,
    FOLD_OF_CYCLES,
    SADDLE_NODE_ON_CYCLE,
    /** A branch turns or ends on an {@code if}, min, max or abs. */
    KINK
  }

  /** Whether the oscillation that is born attracts, in the directions in which it was born. */
  public enum Criticality {
    SUPERCRITICAL,
    SUBCRITICAL
  }

  /** The start of a range that has no answer; NaN if that is the whole scan. */
  public static Threshold gap(Reason reason, double from) {
    return new Threshold(reason, from, null, null, null, new double[0], null, null);
  }

  public Status status() {
    return Status.of(reason);
  }
}
