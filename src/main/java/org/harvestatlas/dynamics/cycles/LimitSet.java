package org.harvestatlas.dynamics.cycles;

import java.util.List;
import java.util.function.Consumer;
import org.harvestatlas.dynamics.stability.Equilibrium;

/** How an orbit ends. */
public sealed interface LimitSet {
  /** It came close enough to a known equilibrium to be sure of ending there. */
  record Captured(Equilibrium equilibrium) implements LimitSet {}

  /** It all but stopped. States that were dying out are zero in {@code limit}. */
  record Resting(double[] limit, double[] state) implements LimitSet {}

  /** It keeps moving for ever. */
  record Moving(Recurrence motion) implements LimitSet {}

  /** It has used up a short budget, and can go on from where it is. */
  non-sealed interface Unfinished extends LimitSet {
    /** How it ends if it gets no more steps. */
    Lost ifAbandoned();

    /** Goes on for so many more steps, and may join other known motions. */
    void goOn(int steps, List<Recurrence> known, Consumer<LimitSet> then);
  }

  /** It ends on nothing. */
  enum Lost implements LimitSet {
    DIVERGED,
    /** Its species take turns to dip, ever more deeply, as they do near a heteroclinic cycle. */
    DEEPENING_DIPS,
    OUT_OF_BUDGET
  }
}
