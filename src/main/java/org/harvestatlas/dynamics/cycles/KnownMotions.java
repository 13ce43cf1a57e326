package org.harvestatlas.dynamics.cycles;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.EquilibriumType;
import org.harvestatlas.dynamics.stability.Traces;
import org.harvestatlas.model.structure.StateSet;

/** The attractors already found at a point, which an orbit is recognised to join by its range. */
record KnownMotions(PhaseSpace space, List<Recurrence> motions) {
  /** A range that differs by less than this share from a known attractor's is that attractor's. */
  private static final double SAME_RANGE = 0.05;

  /** A small torus whose range shrinks by this share from one half of its run to the other. */
  private static final double SHRINKING = 0.005;

  /**
   * The sink that a tiny motion is really on its way to: a spiral, or a map's fixed point at its
   * period doubling. A true one would need another that repels between the two. One that is seen to
   * shrink may be ten times as large.
   */
  Optional<Equilibrium> sinkWithin(Recurrence cycle) {
    if (cycle.kind() == Recurrence.Kind.NEUTRAL
        || cycle.swing() > (shrinks(cycle.batchMeans().arcs()) ? 10 : 1) * Tolerances.SMALL_SWING
        || space.equations().isSeasonal()) {
      return Optional.empty();
    }
    return space.equilibria().stream()
        .filter(e -> e.attracts() && e.type() != EquilibriumType.NEUTRAL)
        .filter(e -> e.spectrum().anyComplex() || space.equations().isDiscrete())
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

  private boolean shrinks(List<MeasuredArc> arcs) {
    if (arcs.isEmpty()) {
      return false;
    }
    MeasuredArc earlier = MeasuredArc.joined(arcs.subList(0, arcs.size() / 2));
    MeasuredArc later = MeasuredArc.joined(arcs.subList(arcs.size() / 2, arcs.size()));
    return IntStream.range(0, space.states())
        .allMatch(
            i ->
                space.idle(i)
                    || later.highest()[i] - later.lowest()[i]
                        <= (1 - SHRINKING) * (earlier.highest()[i] - earlier.lowest()[i]));
  }

  /**
   * One of a kind whose range an arc covers, and no more. A species that it lacks may still be
   * fading, since none can invade an attractor.
   */
  Optional<Recurrence> covered(Recurrence.Kind kind, ReturnArc arc, Membership species) {
    StateSet present = species.present();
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
                || (!space.logarithmic(i) && motion.maximum(i) + high[i] < Traces.TRACE)
                || (motion.maximum(i) == 0 && species.fades(arc, i))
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
                    || motion.period() > FlowLaps.LONGEST_LAG * lapTime)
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
