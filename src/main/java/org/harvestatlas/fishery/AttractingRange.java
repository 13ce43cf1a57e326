package org.harvestatlas.fishery;

import java.util.ArrayList;
import java.util.List;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.attractors.Dynamics;
import org.harvestatlas.model.algebra.Graph;
import org.harvestatlas.model.algebra.Node;

/**
 * The efforts over which a face of a damped {@link LotkaVolterraSystem} attracts and moves in one
 * way, as formulas. Its stocks must be positive and no other species may invade, and each such
 * condition is a line.
 *
 * @param to no greater than {@code from} if there are no such efforts
 * @param doubt positive if it rests on a tie or on lost digits, or could hold an endless optimum
 */
record AttractingRange(int face, Dynamics dynamics, Node from, Node to, Node doubt) {
  /** A parabola is too flat at its top for yields to tell a nearer effort from it. */
  static final double OFF_TOP = 1e-6;

  /** All that there can be between two efforts, in no order. */
  static List<AttractingRange> between(LotkaVolterraSystem system, double least, double most) {
    Graph graph = system.graph();
    List<AttractingRange> ranges = new ArrayList<>();
    for (int face = system.wholeFace(); face >= 0; face--) {
      Node end = system.solvable(face).ifPositive(graph.constant(most), never(graph));
      AttractingRange range =
          new AttractingRange(face, Dynamics.NODE, graph.constant(least), end, graph.zero());
      for (int i = 0; i < system.size(); i++) {
        boolean present = (face >> i & 1) != 0;
        range = range.wherePositive(present ? system.stock(face, i) : system.recovery(face, i));
      }
      if (face == 3) {
        List<Line> bounds = system.spiralBounds();
        AttractingRange spiral =
            new AttractingRange(face, Dynamics.SPIRAL, range.from, range.to, range.doubt);
        ranges.add(spiral.wherePositive(bounds.get(0)).wherePositive(bounds.get(1)));
        ranges.add(range.wherePositive(bounds.get(0).negate()));
        ranges.add(range.wherePositive(bounds.get(1).negate()));
      } else {
        ranges.add(range);
      }
    }
    return ranges.stream().map(range -> range.withDoubtsOfYield(system)).toList();
  }

  private static Node never(Graph graph) {
    return graph.constant(Double.NEGATIVE_INFINITY);
  }

  private AttractingRange wherePositive(Line line) {
    Graph graph = from.graph();
    Node tie = line.size().ifPositive(doubtOfRoot(line, Accuracy.EXACT), graph.one());
    Node level = line.unfished().ifPositive(to, never(graph));
    return new AttractingRange(
        face,
        dynamics,
        line.slope().ifPositive(from.max(line.root()), from),
        line.slope().ifPositive(to, line.slope().below(0, to.min(line.root()), level)),
        doubting(tie));
  }

  private AttractingRange withDoubtsOfYield(LotkaVolterraSystem system) {
    Graph graph = from.graph();
    Node mustEnd = face == system.wholeFace() ? graph.one() : system.fished(face);
    Node endless = to.below(Double.POSITIVE_INFINITY, graph.zero(), mustEnd);
    Node atTop = doubtOfRoot(system.marginalYield(face), OFF_TOP);
    return new AttractingRange(face, dynamics, from, to, doubting(endless.plus(atTop)));
  }

  /** An empty range adds no doubt. */
  private Node doubting(Node more) {
    return from.below(to, doubt.plus(more), doubt);
  }

  /** Positive if a line has lost its digits, or is zero within a share of an end. */
  private Node doubtOfRoot(Line line, double share) {
    Graph graph = from.graph();
    Node atEnd = close(line.root(), from, share).plus(close(line.root(), to, share));
    return line.size()
        .below(
            Double.POSITIVE_INFINITY,
            line.slope().abs().ifPositive(atEnd, graph.zero()),
            graph.one());
  }

  private static Node close(Node a, Node b, double share) {
    return a.minus(b).abs().isBelow(a.min(b).times(share).plus(Double.MIN_NORMAL));
  }
}
