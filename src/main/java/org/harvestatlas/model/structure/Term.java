package org.harvestatlas.model.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.Op;
import org.harvestatlas.model.algebra.Rule;

/**
 * One term of a formula that has been multiplied out.
 *
 * @param value with its sign, and zero where an {@code if} takes its other branch
 * @param negative whether it is subtracted, if parameters and states are positive
 * @param factors all but the numbers; a divisor d is there as 1/d
 */
record Term(Node value, boolean negative, List<Node> factors) {
  /** A product with more terms than this is left as one factor. */
  private static final int MOST_TERMS = 256;

  /**
   * Multiplies formulas out.
   *
   * @param whole the sums that stay one factor of a product
   * @param throughClips whether {@code max(0, a)} is read as {@code a}
   */
  static Rule<List<Term>> expansion(Predicate<Node> whole, boolean throughClips) {
    return new Rule<>() {
      @Override
      protected List<Term> derive(Node node) {
        return switch (node.op()) {
          case CONSTANT ->
              node.is(0) ? List.of() : List.of(new Term(node, node.value() < 0, List.of()));
          case ADD -> concat(of(node.operand(0)), of(node.operand(1)));
          case SUBTRACT -> concat(of(node.operand(0)), of(node.operand(1).negate()));
          case NEGATE -> map(of(node.operand(0)), Term::negate);
          case MULTIPLY -> product(node, asFactor(node.operand(0)), asFactor(node.operand(1)));
          case DIVIDE ->
              product(node, asFactor(node.operand(0)), divisor(node.operand(1).inverse()));
          case BELOW -> branches(node);
          // 1 - exp(-a) is held as -expm1(-a), and is no loss.
          case EXPM1 ->
              List.of(
                  new Term(
                      node, of(node.operand(0)).stream().allMatch(Term::negative), List.of(node)));
          default -> single(node);
        };
      }

      private List<Term> asFactor(Node node) {
        return whole.test(node) ? single(node) : of(node);
      }

      private List<Term> divisor(Node inverse) {
        return inverse.op() == Op.CONSTANT ? of(inverse) : single(inverse);
      }

      private List<Term> branches(Node node) {
        Node a = node.operand(0);
        Node b = node.operand(1);
        if (throughClips && isMax(node) && (a.is(0) || b.is(0))) {
          return of(a.is(0) ? b : a);
        }
        if (isMin(node) || isMax(node)) {
          return single(node);
        }
        Node zero = node.graph().zero();
        return concat(
            map(of(node.operand(2)), term -> term.with(a.below(b, term.value(), zero))),
            map(of(node.operand(3)), term -> term.with(a.below(b, zero, term.value()))));
      }
    };
  }

  static boolean isMin(Node node) {
    return picks(node, 2, 3);
  }

  static boolean isMax(Node node) {
    return picks(node, 3, 2);
  }

  private static boolean picks(Node node, int first, int second) {
    return node.op() == Op.BELOW
        && node.operand(first).equals(node.operand(0))
        && node.operand(second).equals(node.operand(1));
  }

  private static List<Term> single(Node node) {
    return List.of(new Term(node, false, List.of(node)));
  }

  private static List<Term> product(Node node, List<Term> left, List<Term> right) {
    if (left.size() * right.size() > MOST_TERMS) {
      return single(node);
    }
    List<Term> terms = new ArrayList<>();
    for (Term a : left) {
      for (Term b : right) {
        terms.add(
            new Term(
                a.value.times(b.value), a.negative != b.negative, concat(a.factors, b.factors)));
      }
    }
    return terms;
  }

  private Term negate() {
    return new Term(value.negate(), !negative, factors);
  }

  private Term with(Node other) {
    return new Term(other, negative, factors);
  }

  private static List<Term> map(List<Term> terms, UnaryOperator<Term> change) {
    return terms.stream().map(change).toList();
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
