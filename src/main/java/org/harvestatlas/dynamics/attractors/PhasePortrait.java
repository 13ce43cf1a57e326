package org.harvestatlas.dynamics.attractors;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.stability.Equilibria;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.StateSet;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one point. It never changes, and outlasts its batch.
 *
 * @param reason why there is no main attractor, if there is none
 * @param equilibria the isolated ones
 * @param attractors richest first; empty if there is a reason
 * @param main the attractor that the point's row describes
 * @param steps those of its orbits
 * @param motions those of the attractors that are cycles or irregular
 */
public record PhasePortrait(
    @Nullable Reason reason,
    List<Equilibrium> equilibria,
    List<Attractor> attractors,
    @Nullable Attractor main,
    long steps,
    List<Recurrence> motions) {
  PhasePortrait(
      @Nullable Reason reason,
      List<Equilibrium> equilibria,
      List<Attractor> attractors,
      @Nullable Attractor main,
      long steps) {
    this(
        reason,
        List.copyOf(equilibria),
        List.copyOf(attractors),
        main,
        steps,
        motionsOf(attractors));
  }

  /** As much of one as a single attractor shows, for a neighbour's search to carry on from. */
  public static PhasePortrait of(Attractor known) {
    List<Equilibrium> own =
        known instanceof Attractor.Steady steady ? List.of(steady.equilibrium()) : List.of();
    return new PhasePortrait(null, own, List.of(known), known, 0);
  }

  /** That of a point whose attractors are all among its equilibria. It takes copies. */
  static PhasePortrait ofAlgebra(@Nullable Reason reason, Equilibria all, int lane) {
    Equilibrium[] isolated = new Equilibrium[all.count(lane)];
    int count = 0;
    int stable = 0;
    Equilibrium last = null;
    for (int index = 0; index < isolated.length; index++) {
      if (all.get(lane, index).stability().isolated()) {
        Equilibrium found = all.get(lane, index).copy();
        isolated[count++] = found;
        if (found.attracts()) {
          stable++;
          last = found;
        }
      }
    }
    List<Equilibrium> equilibria =
        List.of(count == isolated.length ? isolated : Arrays.copyOf(isolated, count));
    List<Attractor> attractors =
        stable == 1 && last != null ? List.of(new Attractor.Steady(last)) : ranked(equilibria);
    return new PhasePortrait(
        reason,
        equilibria,
        attractors,
        attractors.isEmpty() ? null : attractors.get(0),
        0,
        List.of());
  }

  private static List<Attractor> ranked(List<Equilibrium> equilibria) {
    List<Attractor> stable = new ArrayList<>();
    for (Equilibrium one : equilibria) {
      if (one.attracts()) {
        stable.add(new Attractor.Steady(one));
      }
    }
    return List.copyOf(Attractor.richestFirst(stable));
  }

  static PhasePortrait failed(Reason reason, List<Equilibrium> equilibria, long steps) {
    return new PhasePortrait(
        reason,
        equilibria.stream().filter(e -> e.stability().isolated()).toList(),
        List.of(),
        null,
        steps);
  }

  public Status status() {
    return Status.of(reason);
  }

  /** The position of the main attractor in the list, which may hold another measurement of it. */
  public int positionOfMain(StateSet idle) {
    return IntStream.range(0, attractors.size())
        .filter(k -> Findings.same(requireNonNull(main), attractors.get(k), idle))
        .findFirst()
        .orElseThrow();
  }

  private static List<Recurrence> motionsOf(List<Attractor> attractors) {
    List<Recurrence> motions = new ArrayList<>(0);
    for (Attractor attractor : attractors) {
      if (attractor instanceof Attractor.Moving moving) {
        motions.add(moving.motion());
      }
    }
    return List.copyOf(motions);
  }

  /** The states that the main attractor holds at zero, for some of the time or for all of it. */
  public StateSet held(Equations equations) {
    Attractor chosen = main;
    if (chosen == null) {
      return StateSet.NONE;
    }
    StateSet always =
        chosen instanceof Attractor.Steady steady ? steady.equilibrium().held() : StateSet.NONE;
    return always.plus(
        StateSet.where(
            equations.size(),
            i -> !equations.multiplicative(i) && chosen.minimum(i) == 0 && chosen.mean(i) > 0));
  }
}
