package org.harvestatlas.dynamics.attractors;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.harvestatlas.dynamics.cycles.Recurrence;

/**
 * What a survey has found next to a point, which the search of that point carries on from.
 *
 * @param measured the motions that need not be found again
 * @param multipliers whether cycles need theirs, which can cost more than finding them
 */
public record Neighbours(
    List<PhasePortrait> portraits, List<Recurrence> measured, Reach reach, boolean multipliers) {
  /** How far the search looks for motions, from the least. */
  public enum Reach {
    /** Not at all: they are those of a point so near that they cannot be told apart. */
    NONE,
    /** Along its own irregular motion, which is measured for as long again. */
    ONWARD,
    /** Out of the equilibria, and on the neighbours' motions. */
    NEAR,
    /** From a thorough search's spread of starts too, or from a share of it where that is dear. */
    WIDE,
    /** From all of that spread, since no neighbour will try the rest. */
    FULL
  }

  public static final Neighbours NONE = new Neighbours(List.of(), List.of(), Reach.FULL, true);

  /** A smaller cycle surrounds a source, which leads to it, or has shrunk into a sink. */
  private static final double LEAST_SWING = 0.02;

  /** Motions that are further apart than this are not taken for the same branch. */
  private static final double RESEMBLES = 0.25;

  List<double[]> equilibria() {
    List<double[]> states = new ArrayList<>();
    portraits.forEach(portrait -> portrait.equilibria().forEach(e -> states.add(e.state())));
    return states;
  }

  /** Whether a neighbour has a motion to carry on from. */
  boolean leadToMotion() {
    for (int k = 0; k < portraits.size(); k++) {
      List<Recurrence> motions = portraits.get(k).motions();
      if (!motions.isEmpty() && !unmatched(motions, List.of()).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** The neighbours' motions that nothing among these continues. */
  List<Recurrence> unmatched(List<Recurrence> found) {
    List<Recurrence> unmatched = new ArrayList<>(0);
    for (PhasePortrait portrait : portraits) {
      unmatched.addAll(unmatched(portrait.motions(), found));
    }
    return unmatched;
  }

  /** Of one point's motions, those that none at another point continues. Each continues one. */
  public static List<Recurrence> unmatched(List<Recurrence> motions, List<Recurrence> others) {
    if (motions.isEmpty()) {
      return motions;
    }
    List<Recurrence> left = new ArrayList<>(motions);
    left.removeIf(motion -> motion.kind() == Recurrence.Kind.NEUTRAL);
    for (Recurrence other : others) {
      left.stream()
          .min(Comparator.comparingDouble(other::distance))
          .filter(nearest -> other.distance(nearest) < RESEMBLES)
          .ifPresent(left::remove);
    }
    left.removeIf(motion -> motion.swing() < LEAST_SWING);
    return left;
  }
}
