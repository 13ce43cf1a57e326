package org.harvestatlas.dynamics.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.harvestatlas.dynamics.cycles.LimitSet;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.Presence;
import org.harvestatlas.model.structure.Batch;
import org.harvestatlas.model.structure.StateSet;
import org.jspecify.annotations.Nullable;

/** The equilibria and attractors found at one point so far, and what has gone wrong. */
final class Findings {
  private final Batch batch;
  private final Presence presence;
  private final int lane;
  final List<Equilibrium> equilibria;
  final List<Attractor> attractors = new ArrayList<>();

  /** Equilibria that orbits end on, though some small pushes grow. */
  final List<Attractor> lastResorts = new ArrayList<>();

  private boolean diverged;
  private @Nullable Reason failure;

  Findings(Batch batch, Presence presence, int lane, List<Equilibrium> equilibria) {
    this.batch = batch;
    this.presence = presence;
    this.lane = lane;
    this.equilibria = new ArrayList<>(equilibria);
  }

  /** Notes a failed orbit. One that diverges hides no attractor. */
  void fail(Reason reason) {
    if (reason.status() == Status.DIVERGED) {
      diverged = true;
    } else if (failure == null || reason.status() == Status.DEGENERATE) {
      failure = reason;
    }
  }

  /** Why an orbit that did not end on an attractor failed. */
  static Reason reasonOf(LimitSet end) {
    if (end instanceof LimitSet.Unfinished unfinished) {
      return reasonOf(unfinished.ifAbandoned());
    }
    if (!(end instanceof LimitSet.Lost lost)) {
      return Reason.UNCLEAR_EQUILIBRIUM;
    }
    return switch (lost) {
      case DIVERGED -> Reason.UNBOUNDED_GROWTH;
      case DEEPENING_DIPS -> Reason.DEEPENING_DIPS;
      case OUT_OF_BUDGET -> Reason.ORBIT_BUDGET;
    };
  }

  boolean hasDiverged() {
    return diverged;
  }

  boolean hasFailed() {
    return failure != null;
  }

  boolean isUndecided() {
    return Status.of(failure) == Status.UNDECIDED;
  }

  /** The listed equilibrium that is the same as one from the solver, if there is one. */
  Optional<Equilibrium> listed(Equilibrium found) {
    return equilibria.stream()
        .filter(known -> Arrays.equals(known.state(), found.state()))
        .findFirst();
  }

  Attractor moving(Recurrence measured) {
    Recurrence motion = measured.withTraces(presence, batch.point(lane));
    return new Attractor.Moving(motion, batch.equations().lostSpecies(motion.means()));
  }

  /** Adds an attractor to a list unless it is there already, and returns the one in the list. */
  Attractor add(List<Attractor> known, Attractor found) {
    for (Attractor other : known) {
      if (same(found, other, batch.idle(lane))) {
        return other;
      }
    }
    known.add(found);
    return found;
  }

  static boolean same(Attractor found, Attractor other, StateSet idle) {
    if (found instanceof Attractor.Moving a && other instanceof Attractor.Moving b) {
      return a.motion().sameAs(b.motion(), idle);
    }
    // A centre and the closed orbits around it are one attractor.
    boolean neutral = found.dynamics() == Dynamics.NEUTRAL && other.dynamics() == Dynamics.NEUTRAL;
    return found.equals(other) || (neutral && found.getClass() != other.getClass());
  }

  List<Recurrence> motions() {
    List<Recurrence> motions = new ArrayList<>();
    for (Attractor attractor : attractors) {
      if (attractor instanceof Attractor.Moving moving) {
        motions.add(moving.motion());
      }
    }
    return motions;
  }

  /** The portrait of a point with no start. */
  PhasePortrait portrait(long steps) {
    List<Attractor> all = ranked(List.of());
    if (failure != null || all.isEmpty()) {
      return PhasePortrait.failed(
          failure != null
              ? failure
              : diverged ? Reason.UNBOUNDED_GROWTH : Reason.UNCLEAR_EQUILIBRIUM,
          equilibria,
          steps);
    }
    return new PhasePortrait(null, isolated(), all, all.get(0), steps);
  }

  /**
   * That of a point whose start reached these attractors. If there are two, it takes the poorer.
   */
  PhasePortrait portrait(List<Attractor> reached, @Nullable Reason ofStart, long steps) {
    Reason reason = ofStart != null ? ofStart : isUndecided() ? failure : null;
    if (reason != null || reached.isEmpty()) {
      return PhasePortrait.failed(
          reason != null ? reason : Reason.UNCLEAR_EQUILIBRIUM, equilibria, steps);
    }
    Attractor main = reached.stream().reduce((a, b) -> b.outranks(a) ? a : b).orElseThrow();
    return new PhasePortrait(null, isolated(), ranked(reached), main, steps);
  }

  private List<Attractor> ranked(List<Attractor> reached) {
    List<Attractor> all = new ArrayList<>(attractors.isEmpty() ? lastResorts : attractors);
    reached.forEach(found -> add(all, found));
    return Attractor.richestFirst(all);
  }

  private List<Equilibrium> isolated() {
    List<Equilibrium> isolated = new ArrayList<>(equilibria);
    isolated.removeIf(e -> !e.stability().isolated());
    return isolated;
  }
}
