package org.harvestatlas.dynamics.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.harvestatlas.dynamics.cycles.InitialCondition;
import org.harvestatlas.dynamics.cycles.LimitSet;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.StabilityClass;
import org.harvestatlas.dynamics.systems.DynamicalSystem;
import org.jspecify.annotations.Nullable;

/** Reads the ends of one point's orbits: as attractors, as failures, or as reasons to go on. */
final class OrbitEnds {
  /** How often an orbit may be pushed off a saddle, or resumed after a false stop. */
  private static final int MOST_RELAYS = 4;

  /** The attractors that any orbit has ended on, and those that the job's start has. */
  final List<Attractor> ends = new ArrayList<>();

  final List<Attractor> reached = new ArrayList<>();

  /** The equilibria that were put to the test of orbits, and that one of those left. */
  final List<Equilibrium> left = new ArrayList<>();

  final UnfinishedOrbits unfinished = new UnfinishedOrbits();
  @Nullable Reason startFailure;
  private final DynamicalSystem system;
  private final int lane;
  private final Findings found;
  private final SearchBudget budget;

  OrbitEnds(DynamicalSystem system, int lane, Findings found, SearchBudget budget) {
    this.system = system;
    this.lane = lane;
    this.found = found;
    this.budget = budget;
  }

  /** Notes what an orbit has ended on, and adds any that must follow it to those running. */
  void read(Trajectory orbit, InitialConditions initials, List<Trajectory> running) {
    Optional<Equilibrium> end = Optional.empty();
    if (orbit.end instanceof LimitSet.Captured captured) {
      end = Optional.of(captured.equilibrium());
    } else if (orbit.end instanceof LimitSet.Resting resting) {
      end = system.fixedPoints().settle(lane, resting.limit());
      if (end.isEmpty() && orbit.relays < MOST_RELAYS) {
        running.add(
            new Trajectory(
                orbit.initial.resumedAt(resting.state()),
                orbit.relays + 1,
                orbit.origin,
                orbit.tested));
        return;
      }
    }
    Equilibrium tested = orbit.tested;
    if (tested != null && !end.flatMap(found::listed).equals(Optional.of(tested))) {
      left.add(tested);
    }
    if (end.isPresent()) {
      arrive(orbit, end.get(), initials, running);
    } else if (orbit.end instanceof LimitSet.Moving moving) {
      Attractor attractor = found.moving(moving.motion());
      if (attractor.dynamics() == Dynamics.IRREGULAR) {
        // The start shares the measurement of a known motion, so that only one run is prolonged.
        attractor = found.add(new ArrayList<>(found.attractors), attractor);
      }
      found.add(ends, found.add(orbit.isStart() ? reached : found.attractors, attractor));
    } else if (budget.stepsLeft() == 0 || !unfinished.keep(orbit)) {
      lose(orbit, initials, running);
    }
  }

  private void lose(Trajectory orbit, InitialConditions initials, List<Trajectory> running) {
    Reason reason = Findings.reasonOf(orbit.end);
    if (reason == Reason.DEEPENING_DIPS
        && !orbit.isStart()
        && Arrays.stream(orbit.initial.state()).anyMatch(x -> x == 0)) {
      // A heteroclinic cycle on a face is no attractor if another species can invade it.
      running.add(new Trajectory(initials.withEverySpecies(orbit.initial)));
    } else {
      fail(orbit, reason);
    }
  }

  private void arrive(
      Trajectory orbit, Equilibrium settled, InitialConditions initials, List<Trajectory> running) {
    Optional<Equilibrium> known = found.listed(settled);
    Equilibrium end = known.orElse(settled);
    if (known.isEmpty()) {
      found.equilibria.add(end);
    }
    Attractor steady = new Attractor.Steady(end);
    found.add(ends, steady);
    StabilityClass stability = end.stability();
    if (!stability.isolated() || (known.isEmpty() && stability == StabilityClass.OPEN)) {
      fail(
          orbit,
          end.spectrum().zeros() > 0 ? Reason.LINE_OF_EQUILIBRIA : Reason.UNCLEAR_EQUILIBRIUM);
    } else if (end.attracts()) {
      found.add(orbit.isStart() ? reached : found.attractors, steady);
    } else if (stability == StabilityClass.SINGULAR
        || stability == StabilityClass.OPEN
        || isOvershoot(end)) {
      // It is what orbits end on, though not all of them: the last resort of a search.
      found.add(orbit.isStart() ? reached : found.lastResorts, steady);
    } else if (orbit.isStart()
        && end.spectrum().unstableInFace() == 0
        && end.unstable() == end.spectrum().unstable()) {
      // Only a species that the start lacks could move it on.
      found.add(reached, steady);
    } else {
      pushOff(orbit, end, initials, running);
    }
  }

  private void pushOff(
      Trajectory orbit, Equilibrium end, InitialConditions initials, List<Trajectory> running) {
    boolean wipedOut = hasWipedOutInvaders(orbit, end);
    if (wipedOut) {
      found.add(found.lastResorts, new Attractor.Steady(end));
    }
    if (orbit.relays >= MOST_RELAYS) {
      if (!wipedOut) {
        fail(orbit, Reason.UNCLEAR_EQUILIBRIUM);
      }
    } else if (!end.equals(orbit.origin)
        && running.stream().noneMatch(other -> end.equals(other.origin))) {
      for (InitialCondition push : initials.beside(orbit.initial.kind(), end)) {
        running.add(new Trajectory(push.like(orbit.initial), orbit.relays + 1, end, null));
      }
    }
  }

  /**
   * In discrete time, a stock that overshoots can be wiped out in one step, though it can invade.
   */
  private boolean isOvershoot(Equilibrium end) {
    return system.batch().equations().isDiscrete() && end.face().isEmpty();
  }

  /** Whether an orbit that began with every species has lost all that could unsettle its end. */
  private boolean hasWipedOutInvaders(Trajectory orbit, Equilibrium end) {
    return system.batch().wipesOut()
        && !orbit.isStart()
        && end.spectrum().unstableInFace() == 0
        && Arrays.stream(orbit.initial.state()).allMatch(x -> x > 0);
  }

  private void fail(Trajectory orbit, Reason reason) {
    if (orbit.isStart()) {
      startFailure = reason;
    } else {
      found.fail(reason);
    }
  }
}
