package org.harvestatlas.model.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.Op;

/**
 * Rewrites a difference such as 1 - x^p or H - H (1 + aP/k)^-k with expm1, which keeps its digits
 * as p or P goes to zero (Higham, Accuracy and Stability of Numerical Algorithms, chapter 1). It
 * also shows P to be a factor of the hosts attacked.
 */
final class Cancellation {
  private Cancellation() {}

  /** The same value; the node itself unless it is such a difference. */
  static Node removedFrom(Node node) {
    if (node.op() != Op.SUBTRACT) {
      return node;
    }
    return excess(node.operand(1), node.operand(0))
        .map(Node::negate)
        .or(() -> excess(node.operand(0), node.operand(1)))
        .orElse(node);
  }

  /** A product less a part of it, if the other factors are all exponentials or powers. */
  private static Optional<Node> excess(Node product, Node part) {
    List<Node> rest = factors(product);
    for (Node factor : factors(part)) {
      if (!rest.remove(factor)) {
        return Optional.empty();
      }
    }
    Optional<Node> exponent = Optional.of(part.graph().zero());
    for (Node factor : rest) {
      exponent = exponent.flatMap(sum -> exponentOf(factor).map(sum::plus));
    }
    return exponent.map(sum -> part.times(part.graph().apply(Op.EXPM1, sum)));
  }

  /** A quotient's are those of its numerator, and one over its denominator. */
  private static List<Node> factors(Node node) {
    List<Node> factors = new ArrayList<>();
    if (node.op() == Op.MULTIPLY) {
      node.operands().forEach(operand -> factors.addAll(factors(operand)));
    } else if (node.op() == Op.DIVIDE && !node.operand(0).is(1)) {
      factors.addAll(factors(node.operand(0)));
      factors.add(node.operand(1).inverse());
    } else if (!node.is(1)) {
      factors.add(node);
    }
    return factors;
  }

  /** The logarithm of an exponential, of a power, or of one over either. */
  private static Optional<Node> exponentOf(Node factor) {
    return switch (factor.op()) {
      case EXP -> Optional.of(factor.operand(0));
      case POWER -> logarithmOf(factor.operand(0)).map(factor.operand(1)::times);
      case DIVIDE ->
          factor.operand(0).is(1)
              ? exponentOf(factor.operand(1)).map(Node::negate)
              : Optional.empty();
      default -> Optional.empty();
    };
  }

  /** Of a product u, of 1 + u or of c/(c + u). Any other base may well be negative. */
  private static Optional<Node> logarithmOf(Node base) {
    if (isProduct(base) || addedTo(base.graph().one(), base).isPresent()) {
      return Optional.of(base.log());
    }
    if (base.op() != Op.DIVIDE) {
      return Optional.empty();
    }
    Node top = base.operand(0);
    return addedTo(top, base.operand(1)).map(more -> more.over(top).plus(1).log().negate());
  }

  /** The product that a sum adds to a given one. */
  private static Optional<Node> addedTo(Node term, Node sum) {
    int place = sum.op() == Op.ADD ? sum.operands().indexOf(term) : -1;
    return place < 0 || !sum.operands().stream().allMatch(Cancellation::isProduct)
        ? Optional.empty()
        : Optional.of(sum.operand(1 - place));
  }

  private static boolean isProduct(Node node) {
    return switch (node.op()) {
      case INPUT -> true;
      case CONSTANT -> node.value() > 0;
      case MULTIPLY, DIVIDE -> isProduct(node.operand(0)) && isProduct(node.operand(1));
      default -> false;
    };
  }
}
