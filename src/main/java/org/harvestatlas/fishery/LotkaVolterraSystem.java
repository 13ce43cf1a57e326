package org.harvestatlas.fishery;

import org.harvestatlas.dynamics.attractors.Dynamics;

/**
 * One or two species with the per-capita rates {@code growth(E) + effects x}, and the yield {@code
 * fishing(E) . x}. A face is the set of species present, one bit each.
 */
final class LotkaVolterraSystem {
  private final Line[] growth;
  private final double[][] effects;
  private final Line[] fishing;
  private final Line[] earnings;

  /** Each species alone, and then each beside the other. Nearly every formula needs them. */
  private final Line[] stocks;

  /**
   * It reads the arrays for as long as it is used.
   *
   * @param effects of each species (columns) on the rate of each (rows)
   * @param earnings the profit's coefficient of each species, and last its other terms; empty if
   *     there is no profit
   */
  LotkaVolterraSystem(Line[] growth, double[][] effects, Line[] fishing, Line[] earnings) {
    this.growth = growth;
    this.effects = effects;
    this.fishing = fishing;
    this.earnings = earnings;
    stocks = new Line[4];
    for (int i = 0; i < size(); i++) {
      stocks[i] = growth[i].times(1 / crowding(i));
      if (size() == 2) {
        stocks[2 + i] =
            Line.combination(crowding(1 - i), growth[i], effects[i][1 - i], growth[1 - i])
                .times(1 / determinant());
      }
    }
  }

  int size() {
    return growth.length;
  }

  boolean hasProfit() {
    return earnings.length > 0;
  }

  /** The yield from a unit of a species. */
  Line fishing(int species) {
    return fishing[species];
  }

  int wholeFace() {
    return (1 << size()) - 1;
  }

  /**
   * Whether it is one self-limited species, or a predator and its prey of which one at least is.
   * Then no effort has two attractors or a cycle, and an equilibrium that none can invade is
   * stable.
   */
  boolean damped() {
    return size() == 1
        ? crowding(0) > 0
        : predation() > 0
            && Math.min(crowding(0), crowding(1)) >= 0
            && crowding(0) + crowding(1) > 0;
  }

  private double crowding(int species) {
    return -effects[species][species];
  }

  private double predation() {
    return -effects[0][1] * effects[1][0];
  }

  private double determinant() {
    return crowding(0) * crowding(1) + predation();
  }

  /** Whether a face has one isolated equilibrium, of whatever sign. */
  boolean solvable(int face) {
    return Integer.bitCount(face) != 1 || crowding(face >> 1) > 0;
  }

  /** A species at the equilibrium of a face. */
  Line stock(int face, int species) {
    return (face >> species & 1) == 0 ? Line.ZERO : stocks[face == 3 ? 2 + species : species];
  }

  /** The per-capita rate of an absent species at the equilibrium of a face. */
  Line invasion(int face, int species) {
    int other = 1 - species;
    return face == 0
        ? growth[species]
        : Line.combination(1, growth[species], effects[species][other], stock(face, other));
  }

  /** The slope of the yield against the effort, at the equilibrium of a face. */
  Line marginalYield(int face) {
    Line first = marginalYield(face, 0);
    return size() == 1 ? first : Line.combination(1, first, 1, marginalYield(face, 1));
  }

  private Line marginalYield(int face, int species) {
    Line stock = stock(face, species);
    return Line.combination(fishing[species].slope(), stock, stock.slope(), fishing[species]);
  }

  /** The yield at the equilibrium of a face. */
  Quadratic yieldOn(int face) {
    return weighted(face, fishing, Line.ZERO);
  }

  /** The profit at the equilibrium of a face. */
  Quadratic profitOn(int face) {
    return weighted(face, earnings, earnings[size()]);
  }

  private Quadratic weighted(int face, Line[] weights, Line rest) {
    Quadratic first = Quadratic.of(rest).plusProduct(weights[0], stock(face, 0));
    return size() == 1 ? first : first.plusProduct(weights[1], stock(face, 1));
  }

  /** Whether any species of a face is fished at any effort. */
  boolean fished(int face) {
    return ((face & 1) != 0 && !fishing[0].isZero()) || (face > 1 && !fishing[1].isZero());
  }

  /**
   * Two lines that are both positive where the two species spiral. With crowding p and m, and
   * predation c, that is where |p x - m y| < 2 sqrt(c x y): a range of y / x.
   */
  Line[] spiralBounds() {
    double sum = Math.sqrt(predation()) + Math.sqrt(determinant());
    Line x = stock(3, 0);
    Line y = stock(3, 1);
    return new Line[] {
      Line.combination(-crowding(0) * crowding(0), x, sum * sum, y),
      Line.combination(sum * sum, x, -crowding(1) * crowding(1), y)
    };
  }

  /** Minus the leading real part at an equilibrium of a face. */
  double resilience(int face, Dynamics dynamics, double effort, double[] stocks) {
    if (face == 3) {
      double first = crowding(0) * stocks[0];
      double second = crowding(1) * stocks[1];
      double both = stocks[0] * stocks[1];
      double split = (first - second) * (first - second) - 4 * predation() * both;
      return dynamics == Dynamics.SPIRAL
          ? (first + second) / 2
          : 2 * determinant() * both / (first + second + Math.sqrt(Math.max(split, 0)));
    }
    double slowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < size(); i++) {
      boolean present = (face >> i & 1) != 0;
      slowest = Math.min(slowest, present ? growth[i].at(effort) : -invasion(face, i).at(effort));
    }
    return slowest;
  }
}
