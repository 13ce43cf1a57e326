package org.harvestatlas.dynamics.roots;

import java.util.List;
import org.harvestatlas.model.algebra.Graph;
import org.harvestatlas.model.algebra.Node;

/**
 * The positive root of a polynomial whose coefficients change sign once, as one formula that runs
 * in vector lanes. By Descartes' rule there is just one such root. Halley's method starts where the
 * largest term of each sign balances the other, which is within a small factor of it.
 */
final class LoneRoot {
  private static final int STEPS = 4;

  /** After a step of less than this share, the next would be lost in the rounding. */
  private static final double LAST_STEP = 1e-6;

  /** Stands for the logarithm of a coefficient that takes no part. */
  private static final double NONE = -1e6;

  private LoneRoot() {}

  /** From the constant term up. Zero if the signs differ otherwise, or the steps do not settle. */
  static Node of(List<Node> polynomial) {
    Graph graph = polynomial.get(0).graph();
    Node sign = polynomial.get(0).ifPositive(graph.one(), graph.constant(-1));
    List<Node> c = polynomial.stream().map(sign::times).toList();
    Node x = balance(c);
    Node settled = graph.zero();
    for (int iteration = 0; iteration < STEPS; iteration++) {
      Node value = c.get(c.size() - 1);
      Node slope = graph.zero();
      Node halfBend = graph.zero();
      for (int k = c.size() - 2; k >= 0; k--) {
        halfBend = halfBend.timesPlus(x, slope);
        slope = slope.timesPlus(x, value);
        value = value.timesPlus(x, c.get(k));
      }
      // The slope at such a root is at least half its terms, so Newton's step measures the error.
      Node newton = value.over(slope);
      settled = newton.abs().isBelow(x.times(LAST_STEP));
      x = x.minus(value.over(slope.minus(newton.times(halfBend))));
    }
    return settled.times(changesSignOnce(c)).ifPositive(x, graph.zero());
  }

  /**
   * 1 if the constant term is positive, the last is negative, and none is positive after one is.
   */
  private static Node changesSignOnce(List<Node> c) {
    Node zero = c.get(0).graph().zero();
    Node once = zero.isBelow(c.get(0)).times(c.get(c.size() - 1).isBelow(zero));
    Node least = c.get(1);
    for (int k = 2; k + 1 < c.size(); k++) {
      once = least.below(0, c.get(k).ifPositive(zero, once), once);
      least = least.min(c.get(k));
    }
    return once;
  }

  /** The least x at which some negative term is as large as every positive one. */
  private static Node balance(List<Node> c) {
    Graph graph = c.get(0).graph();
    Node none = graph.constant(NONE);
    List<Node> sizes = c.stream().map(one -> one.abs().log()).toList();
    Node least = none.negate();
    for (int k = 1; k < c.size(); k++) {
      Node greatest = none;
      for (int j = 0; j < k; j++) {
        Node meeting = sizes.get(j).minus(sizes.get(k)).times(1.0 / (k - j));
        greatest = greatest.max(j == 0 ? meeting : c.get(j).ifPositive(meeting, none));
      }
      least = c.get(k).below(0, least.min(greatest), least);
    }
    return least.exp();
  }
}
