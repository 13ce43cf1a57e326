package org.harvestatlas.fishery;

import java.util.List;
import org.harvestatlas.model.algebra.Graph;
import org.harvestatlas.model.algebra.Node;

/**
 * The formulas of one or two species with the per-capita rates {@code growth(E) + effects x}, and
 * the yield {@code fishing(E) . x}. A face is the set of species present, one bit each.
 *
 * @param effects of each species (columns) on the rate of each (rows)
 * @param earnings the profit's coefficient of each species, and last its other terms; empty if
 *     there is no profit
 */
record LotkaVolterraSystem(
    List<Line> growth, List<List<Node>> effects, List<Line> fishing, List<Line> earnings) {
  Graph graph() {
    return effects.get(0).get(0).graph();
  }

  int size() {
    return growth.size();
  }

  int wholeFace() {
    return (1 << size()) - 1;
  }

  /**
   * Positive if it is one self-limited species, or a predator and its prey of which one at least
   * is. Then no effort has two attractors or a cycle, and an equilibrium that none can invade is
   * stable.
   */
  Node damped() {
    if (size() == 1) {
      return crowding(0);
    }
    Node zero = graph().zero();
    Node crowded = crowding(0).min(crowding(1)).below(0, zero, crowding(0).plus(crowding(1)));
    return predation().ifPositive(crowded, zero);
  }

  Node crowding(int species) {
    return effects.get(species).get(species).negate();
  }

  Node predation() {
    return effects.get(0).get(1).times(effects.get(1).get(0)).negate();
  }

  Node determinant() {
    return crowding(0).times(crowding(1)).plus(predation());
  }

  /** Positive if a face has one isolated equilibrium, of whatever sign. */
  Node solvable(int face) {
    return Integer.bitCount(face) == 1 ? crowding(face >> 1) : graph().one();
  }

  /** A species at the equilibrium of a face. */
  Line stock(int face, int species) {
    if ((face >> species & 1) == 0) {
      return zero();
    }
    if (face != 3) {
      return growth.get(species).times(crowding(species).inverse());
    }
    int other = 1 - species;
    return growth
        .get(species)
        .times(crowding(other))
        .plus(growth.get(other).times(effects.get(species).get(other)))
        .times(determinant().inverse());
  }

  /** The per-capita rate of an absent species at the equilibrium of a face. */
  Line invasion(int face, int species) {
    int other = 1 - species;
    return face == 0
        ? growth.get(species)
        : growth.get(species).plus(stock(face, other).times(effects.get(species).get(other)));
  }

  /** The rate at which a push to one species dies away, on a face of one species or none. */
  Line recovery(int face, int species) {
    return (face >> species & 1) != 0 ? growth.get(species) : invasion(face, species).negate();
  }

  /** The slope of the yield against the effort, at the equilibrium of a face. */
  Line marginalYield(int face) {
    Line sum = zero();
    for (int i = 0; i < size(); i++) {
      Line stock = stock(face, i);
      sum = sum.plus(stock.times(fishing.get(i).slope()).plus(fishing.get(i).times(stock.slope())));
    }
    return sum;
  }

  /**
   * The yield at the equilibrium of a face: its coefficients of 1, of the effort and its square.
   */
  List<Node> yieldOn(int face) {
    return weighted(face, fishing, zero());
  }

  /** The same for the profit. */
  List<Node> profitOn(int face) {
    return weighted(face, earnings, earnings.get(size()));
  }

  private List<Node> weighted(int face, List<Line> weights, Line rest) {
    Node constant = rest.unfished();
    Node slope = rest.slope();
    Node bend = graph().zero();
    for (int i = 0; i < size(); i++) {
      Line a = weights.get(i);
      Line b = stock(face, i);
      constant = constant.plus(a.unfished().times(b.unfished()));
      slope = slope.plus(a.unfished().times(b.slope())).plus(a.slope().times(b.unfished()));
      bend = bend.plus(a.slope().times(b.slope()));
    }
    return List.of(constant, slope, bend);
  }

  /** Positive if any species of a face is fished at any effort. */
  Node fished(int face) {
    Node sum = graph().zero();
    for (int i = 0; i < size(); i++) {
      sum = (face >> i & 1) != 0 ? sum.plus(fishing.get(i).size()) : sum;
    }
    return sum;
  }

  /**
   * Two lines that are both positive where the two species spiral. With crowding p and m, and
   * predation c, that is where |p x - m y| < 2 sqrt(c x y): a range of y / x.
   */
  List<Line> spiralBounds() {
    Node widest = predation().sqrt().plus(determinant().sqrt()).squared();
    Line x = stock(3, 0);
    Line y = stock(3, 1);
    return List.of(
        x.times(crowding(0).squared()).negate().plus(y.times(widest)),
        x.times(widest).plus(y.times(crowding(1).squared()).negate()));
  }

  private Line zero() {
    return new Line(graph().zero(), graph().zero());
  }
}
