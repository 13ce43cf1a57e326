package org.harvestatlas.dynamics.integration;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.harvestatlas.model.algebra.Graph;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.Op;
import org.harvestatlas.model.algebra.Rule;

/**
 * Rewrites log(K/x) and (x/K)^p with the logarithm of x as a variable of its own. Growth such as
 * Fox's then stays right at depths where x itself underflows.
 */
final class Logarithms extends Rule<Node> {
  private final Graph graph;
  private final Node state;
  private final Node logarithm;
  private final Rule<Boolean> ofState;

  Logarithms(Node state, Node logarithm) {
    graph = state.graph();
    this.state = state;
    this.logarithm = logarithm;
    ofState = Rule.containsAny(List.of(state));
  }

  @Override
  protected Node derive(Node node) {
    if (node.op() == Op.LOG || node.op() == Op.POWER) {
      int power = powerIn(node.operand(0)).orElse(0);
      if (power != 0) {
        Node rest = graph.substitution(Map.of(state, graph.one())).apply(node.operand(0));
        Node whole = logarithm.timesPlus(power, rest.log());
        return node.op() == Op.LOG ? whole : whole.times(of(node.operand(1))).exp();
      }
    }
    return graph.rebuild(node, this);
  }

  /** The state's power in a product; none if it is in a formula in any other way. */
  private OptionalInt powerIn(Node node) {
    if (!ofState.of(node) || node.equals(state)) {
      return OptionalInt.of(node.equals(state) ? 1 : 0);
    }
    if (node.op() != Op.MULTIPLY && node.op() != Op.DIVIDE) {
      return OptionalInt.empty();
    }
    OptionalInt left = powerIn(node.operand(0));
    OptionalInt right = powerIn(node.operand(1));
    return left.isEmpty() || right.isEmpty()
        ? OptionalInt.empty()
        : OptionalInt.of(left.getAsInt() + (node.op() == Op.MULTIPLY ? 1 : -1) * right.getAsInt());
  }
}
