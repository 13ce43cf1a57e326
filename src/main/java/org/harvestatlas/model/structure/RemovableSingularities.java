package org.harvestatlas.model.structure;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.harvestatlas.model.algebra.Derivative;
import org.harvestatlas.model.algebra.Graph;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.Op;
import org.harvestatlas.model.algebra.Rule;
import org.harvestatlas.model.compilation.Kernel;

/**
 * Rewrites formulas so that a 0/0 takes its limit, and keeps its digits nearby. Such quotients are
 * common: Pella and Tomlinson's (1 - x^p)/p at Fox's shape p = 0, Baranov's (1 - e^-Z)/Z, and the
 * maturation rate of stage-structured biomass models.
 */
final class RemovableSingularities {
  /** What a parameter that is divided by itself becomes in place of zero. */
  private static final double TINY = 1e-40;

  /** The relative distance from a 0/0 at which rounding and the limit both err by about 1e-10. */
  private static final double NEAR = 1e-5;

  private final Graph graph;
  private final List<Node> states;
  private final Rule<Boolean> varying;
  private final Set<Node> limits = new HashSet<>();

  RemovableSingularities(Graph graph, List<Node> states, Rule<Boolean> varying) {
    this.graph = graph;
    this.states = states;
    this.varying = varying;
  }

  /** The formulas with the limits that depend on the parameters alone. */
  List<Node> ofParameters(List<Node> formulas) {
    Set<Node> divisors = new LinkedHashSet<>();
    Set<Node> exponents = new HashSet<>();
    Rule<Node> accurate =
        new Rule<>() {
          @Override
          protected Node derive(Node node) {
            Node image = Cancellation.removedFrom(graph.rebuild(node, this));
            if (image.op() == Op.DIVIDE) {
              addFactors(image.operand(1), divisors);
            } else {
              Set<Node> factors = new HashSet<>();
              addFactors(image, factors);
              factors.stream()
                  .filter(factor -> factor.op() == Op.EXPM1 || factor.op() == Op.LOG1P)
                  .forEach(factor -> addFactors(factor.operand(0), exponents));
            }
            return image;
          }
        };
    List<Node> rewritten = formulas.stream().map(accurate::of).toList();
    Map<Node, Node> nonZero = new HashMap<>();
    for (Node divisor : divisors) {
      if (exponents.contains(divisor) && !varying.of(divisor) && divisor.op() != Op.CONSTANT) {
        // Through its size, so that its own terms, as in n - 1, no longer count as cancelling.
        Node size = divisor.abs().plus(TINY);
        nonZero.put(divisor, divisor.below(0, size.negate(), size));
      }
    }
    return rewritten.stream().map(graph.substitution(nonZero)).toList();
  }

  private static void addFactors(Node node, Set<Node> factors) {
    if (node.op() == Op.MULTIPLY || node.op() == Op.NEGATE) {
      node.operands().forEach(operand -> addFactors(operand, factors));
    } else {
      factors.add(node);
    }
  }

  /** The formulas with the limits that depend on the states. */
  List<Node> ofStates(List<Node> formulas) {
    Rule<Node> guarded =
        new Rule<>() {
          @Override
          protected Node derive(Node node) {
            Node image = graph.rebuild(node, this);
            return mayBeZeroOverZero(image) ? withLimit(image) : image;
          }
        };
    return formulas.stream().map(guarded::of).toList();
  }

  /** A rational quotient is left alone, or elimination could not solve it. */
  private boolean mayBeZeroOverZero(Node node) {
    return node.op() == Op.DIVIDE
        && hasRoot(node.operand(0), Op.SUBTRACT, Op.EXPM1, Op.LOG)
        && hasRoot(node.operand(1), Op.SUBTRACT, Op.EXPM1, Op.LOG)
        && (hasRoot(node.operand(0), Op.EXPM1, Op.LOG)
            || hasRoot(node.operand(1), Op.EXPM1, Op.LOG));
  }

  /** Whether a factor is one of these operations, and can vanish at positive states. */
  private boolean hasRoot(Node node, Op... kinds) {
    Set<Node> factors = new HashSet<>();
    addFactors(node, factors);
    return factors.stream()
        .filter(factor -> varying.of(factor) && List.of(kinds).contains(factor.op()))
        .anyMatch(f -> f.op() != Op.EXPM1 || hasRoot(f.operand(0), Op.SUBTRACT, Op.LOG));
  }

  /**
   * L'Hôpital's rule along the ray through the state. With the slopes taken halfway to the zero,
   * its error is of second order.
   */
  private Node withLimit(Node quotient) {
    Derivative alongRay = new Derivative(Kernel.updates(states, states));
    Node top = quotient.operand(0);
    Node bottom = quotient.operand(1);
    Node distance = bottom.over(alongRay.of(bottom));
    Node halfway = distance.timesPlus(-0.5, graph.one());
    Node limit =
        graph
            .substitution(states, states.stream().map(halfway::times).toList())
            .apply(alongRay.of(top).over(alongRay.of(bottom)));
    Node both = distance.abs().plus(top.over(alongRay.of(top)).abs());
    Node choice = both.below(2 * NEAR, limit, quotient);
    limits.add(choice);
    return choice;
  }

  /** Whether a comparison chooses between a quotient and its limit, and so is no switch. */
  boolean isLimit(Node node) {
    return limits.contains(node);
  }
}
