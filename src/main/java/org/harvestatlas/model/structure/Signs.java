package org.harvestatlas.model.structure;

import java.util.List;
import org.harvestatlas.model.algebra.Graph;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.Rule;
import org.harvestatlas.model.algebra.TermSize;

/** The sign that a formula keeps for all non-negative states, as far as its form shows. */
final class Signs extends Rule<Signs.Sign> {
  /** Each is 1 in the lanes where it is sure, and 0 elsewhere. */
  record Sign(Node neverNegative, Node neverPositive) {
    Sign negate() {
      return new Sign(/* neverNegative= */ neverPositive, /* neverPositive= */ neverNegative);
    }

    Sign plus(Sign other) {
      return new Sign(
          neverNegative.times(other.neverNegative), neverPositive.times(other.neverPositive));
    }

    Sign times(Sign other) {
      return new Sign(plus(other).constant(), plus(other.negate()).constant());
    }

    /** 1 where the formula never changes its sign. */
    Node constant() {
      return neverPositive.is(0) ? neverNegative : neverNegative.max(neverPositive);
    }
  }

  private final Equations equations;
  private final Fractions fractions = new Fractions();

  Signs(Equations equations) {
    this.equations = equations;
  }

  /**
   * The same, but a rational formula is also multiplied out, where terms of both signs may cancel.
   * That shows, for one, that the slope of a x / (1 + b x) is positive.
   */
  Sign ofExpanded(Node node) {
    Sign plain = of(node);
    Node[] fraction = fractions.of(node);
    Sign expanded = ofPolynomial(fraction[0]).times(ofPolynomial(fraction[1]));
    return new Sign(
        plain.neverNegative().max(expanded.neverNegative()),
        plain.neverPositive().max(expanded.neverPositive()));
  }

  private Sign ofPolynomial(Node node) {
    Graph graph = node.graph();
    Monomials.Sum sum = new Monomials(graph, equations.states()).of(node);
    Sign sign =
        sum.exact() ? new Sign(graph.one(), graph.one()) : new Sign(graph.zero(), graph.zero());
    TermSize terms = new TermSize();
    for (Node coefficient : sum.exact() ? sum.terms().values() : List.<Node>of()) {
      sign = sign.plus(of(terms.flushed(coefficient, TermSize.ZERO)));
    }
    return sign;
  }

  /** A formula as a numerator and a denominator, which hold no quotient of states. */
  private final class Fractions extends Rule<Node[]> {
    @Override
    protected Node[] derive(Node node) {
      Node[] whole = {node, node.graph().one()};
      if (!equations.varies(node) || node.operands().isEmpty()) {
        return whole;
      }
      Node[] a = of(node.operand(0));
      Node[] b = of(node.operand(node.operands().size() - 1));
      return switch (node.op()) {
        case NEGATE -> new Node[] {a[0].negate(), a[1]};
        case MULTIPLY -> new Node[] {a[0].times(b[0]), a[1].times(b[1])};
        case DIVIDE -> new Node[] {a[0].times(b[1]), a[1].times(b[0])};
        case ADD, SUBTRACT ->
            new Node[] {
              node.graph().apply(node.op(), a[0].times(b[1]), b[0].times(a[1])), a[1].times(b[1])
            };
        default -> whole;
      };
    }
  }

  @Override
  protected Sign derive(Node node) {
    Node zero = node.graph().zero();
    Node one = node.graph().one();
    if (!equations.varies(node)) {
      return new Sign(node.below(0, zero, one), node.ifPositive(zero, one));
    }
    return switch (node.op()) {
      case INPUT, EXP, ABS, SQRT -> new Sign(one, zero);
      case ADD -> of(node.operand(0)).plus(of(node.operand(1)));
      case SUBTRACT -> of(node.operand(0)).plus(of(node.operand(1)).negate());
      case NEGATE -> of(node.operand(0)).negate();
      case MULTIPLY, DIVIDE -> of(node.operand(0)).times(of(node.operand(1)));
      case POWER -> new Sign(of(node.operand(0)).neverNegative(), zero);
      case TANH, EXPM1, LOG1P -> of(node.operand(0));
      case BELOW -> of(node.operand(2)).plus(of(node.operand(3)));
      default -> new Sign(zero, zero);
    };
  }
}
