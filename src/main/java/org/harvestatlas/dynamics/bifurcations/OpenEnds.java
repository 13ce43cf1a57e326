package org.harvestatlas.dynamics.bifurcations;

import java.util.ArrayList;
import java.util.List;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.attractors.Neighbours;
import org.harvestatlas.dynamics.attractors.PhasePortrait;
import org.harvestatlas.dynamics.continuation.BranchPoint;
import org.harvestatlas.dynamics.continuation.Branches;
import org.harvestatlas.dynamics.continuation.ParameterLine;

/**
 * The ends of attractors that no known attractor carries on from. Something may do so for only a
 * short way: a torus, the orbit that is left when a species has gone, or the same cycle where its
 * branch could not be followed. So a search is made just beyond each, from the last orbit.
 */
final class OpenEnds {
  /** What grows out of an orbit is slow at first, and is sought this share of the scale away. */
  private static final double PAST_INSTABILITY = 2e-2;

  private OpenEnds() {}

  /** The searches for some arcs, given all that lie on branches. */
  static List<Survey.Request> of(
      List<Arc> some, List<Arc> all, Branches branches, ParameterLine line) {
    List<Survey.Request> requests = new ArrayList<>();
    for (Arc arc : some) {
      for (int side : new int[] {-1, 1}) {
        BranchPoint end = arc.end(side);
        for (double share : sharesBeyond(end, branches)) {
          double beyond =
              end.value() + side * (share * line.scale(end.value()) + 2 * end.uncertainty());
          boolean open =
              beyond > line.from()
                  && beyond < line.to()
                  && all.stream()
                      .noneMatch(
                          other -> !other.equals(arc) && branches.meet(end, other.end(-side)));
          if (open) {
            requests.add(
                new Survey.Request(
                    beyond,
                    new Neighbours(
                        List.of(PhasePortrait.of(end.orbit())),
                        List.of(),
                        Neighbours.Reach.NEAR,
                        false)));
          }
        }
      }
    }
    return requests;
  }

  /** Of the scale. A cascade that is no longer followed can end before the farther search. */
  private static List<Double> sharesBeyond(BranchPoint end, Branches branches) {
    return switch (end.event()) {
      case NONE, NODE_SPIRAL, FOLD, LOOP -> List.of();
      case VANISHING, SHRINKING, RELEASE, JUMP, ABANDONED -> List.of(Accuracy.NEGLIGIBLE);
      case HOPF, TORUS, INVASION, BRANCH_POINT, PITCHFORK -> List.of(PAST_INSTABILITY);
      case FLIP ->
          branches.hasEndOn(end)
              ? List.of(PAST_INSTABILITY)
              : List.of(Accuracy.NEGLIGIBLE, PAST_INSTABILITY);
    };
  }
}
