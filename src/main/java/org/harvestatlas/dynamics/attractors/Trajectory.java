package org.harvestatlas.dynamics.attractors;

import java.util.List;
import org.harvestatlas.dynamics.cycles.InitialCondition;
import org.harvestatlas.dynamics.cycles.LimitSet;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.systems.Orbits;
import org.jspecify.annotations.Nullable;

/** One orbit of a {@link TrajectorySearch}, and once its round is over, its end. */
final class Trajectory {
  final InitialCondition initial;

  /** How often it has been pushed off a saddle, or carried on after a false stop. */
  final int relays;

  /** The saddle that it was pushed off, and the equilibrium whose stability it tests. */
  final @Nullable Equilibrium origin;

  final @Nullable Equilibrium tested;
  LimitSet end = LimitSet.Lost.OUT_OF_BUDGET;
  private LimitSet.@Nullable Unfinished earlierTurn;

  Trajectory(InitialCondition initial) {
    this(initial, 0, null, null);
  }

  Trajectory(
      InitialCondition initial,
      int relays,
      @Nullable Equilibrium origin,
      @Nullable Equilibrium tested) {
    this.initial = initial;
    this.relays = relays;
    this.origin = origin;
    this.tested = tested;
  }

  /** Its next turn, with the budget of this start: from where it paused, or else from the start. */
  Trajectory again(InitialCondition start) {
    Trajectory next = new Trajectory(start);
    next.earlierTurn = end instanceof LimitSet.Unfinished paused ? paused : null;
    return next;
  }

  boolean isResumed() {
    return earlierTurn != null;
  }

  boolean isStart() {
    return initial.kind() == InitialCondition.Kind.START;
  }

  /** Has it end during {@link Orbits#finish}. */
  void run(Orbits orbits, PhaseSpace space, List<Recurrence> known) {
    if (earlierTurn == null) {
      orbits.follow(space, initial, known, limitSet -> end = limitSet);
    } else {
      earlierTurn.goOn(initial.budget(), known, limitSet -> end = limitSet);
    }
  }
}
