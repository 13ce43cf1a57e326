package org.harvestatlas.dynamics.cycles;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.model.structure.StateSet;

/** The attractors already found at a point, which an orbit is recognised to join by its range. */
record KnownMotions(PhaseSpace space, List<Recurrence> motions) {
  /** A range that differs by less than this share from a known attractor's is that attractor's. */
  private static final double SAME_RANGE = 0.05;

  /** A spiral that is barely damped closes to within the error of a cycle that swings less. */
  private static final double TINY_SWING = 0.01;

  /**
   * The stable spiral that a tiny cycle is really on its way to. A true one would need a cycle that
   * repels between the two.
   */
  Optional<Equilibrium> spiralWithin(Recurrence cycle) {
    if (cycle.kind() != Recurrence.Kind.LIMIT_CYCLE
        || cycle.swing() > TINY_SWING
        || space.equations().isSeasonal()) {
      return Optional.empty();
    }
    return space.equilibria().stream()
        .filter(e -> e.attracts() && e.spectrum().anyComplex())
        .filter(
            e ->
                IntStream.range(0, space.states())
                    .allMatch(
                        i ->
                            space.idle(i)
                                || Math.abs(e.state(i) - cycle.mean(i))
                                    <= cycle.swing() * cycle.mean(i)))
        .findFirst();
  }

  /**
   * One of a kind whose range an arc covers, and no more. A species that it lacks may still be
   * fading, since none can invade an attractor.
   */
  Optional<Recurrence> covered(Recurrence.Kind kind, ReturnArc arc, StateSet present) {
    boolean cycle = kind == Recurrence.Kind.LIMIT_CYCLE;
    for (Recurrence motion : motions) {
      boolean same =
          motion.kind() == kind
              && (!cycle || Math.abs(arc.time() / motion.period() - 1) < SAME_RANGE / 10);
      double[] low = space.state(arc.lowest(), present);
      double[] high = space.state(arc.highest(), present);
      for (int i = 0; i < low.length && same; i++) {
        // A few laps of irregular motion fill only part of its range.
        double allowed = SAME_RANGE * (motion.maximum(i) - motion.minimum(i));
        double shortfall = cycle ? allowed : 6 * allowed;
        same =
            space.idle(i)
                || (motion.maximum(i) == 0 && Membership.fades(space, arc, i))
                || (high[i] <= motion.maximum(i) + allowed
                    && high[i] >= motion.maximum(i) - shortfall
                    && low[i] >= motion.minimum(i) - allowed
                    && low[i] <= motion.minimum(i) + shortfall);
      }
      if (same) {
        return Optional.of(motion);
      }
    }
    return Optional.empty();
  }

  /**
   * Irregular motion or a very long cycle with the same species, whose range holds an arc. Where
   * bursts are rare, a few laps never fill enough of that range to be recognised by it.
   */
  Optional<Recurrence> surrounding(ReturnArc arc, StateSet present, double lapTime) {
    double[] high = space.state(arc.highest(), present);
    return motions.stream()
        .filter(
            motion ->
                motion.kind() == Recurrence.Kind.IRREGULAR
                    || motion.period() > RecurrenceClassifier.LONGEST_LAG * lapTime)
        .filter(
            motion ->
                IntStream.range(0, high.length)
                    .allMatch(
                        i ->
                            present.has(i) == (motion.maximum(i) > 0)
                                && high[i] >= motion.minimum(i)
                                && high[i] <= (1 + SAME_RANGE) * motion.maximum(i)))
        .findFirst();
  }
}
