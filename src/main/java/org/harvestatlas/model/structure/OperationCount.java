package org.harvestatlas.model.structure;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.harvestatlas.model.algebra.Node;

/** A rough count of the arithmetic in a model's rates, by which work is budgeted. */
final class OperationCount {
  /** What an exponential, a logarithm or the like costs once it is spelt out. */
  private static final int ELEMENTARY = 25;

  private OperationCount() {}

  /** For one evaluation of all rates, and an integrator's own work on each state. */
  static int of(Equations equations) {
    Set<Node> seen = new HashSet<>();
    Deque<Node> open = new ArrayDeque<>(equations.balances());
    int count = 10 * equations.size();
    while (!open.isEmpty()) {
      Node node = open.pop();
      if (equations.varies(node) && seen.add(node)) {
        open.addAll(node.operands());
        count +=
            switch (node.op()) {
              case INPUT -> 0;
              case POWER -> 2 * ELEMENTARY;
              case EXP, EXPM1, LOG, LOG1P, TANH, SIN, COS, CALL -> ELEMENTARY;
              default -> 1;
            };
      }
    }
    return count;
  }
}
