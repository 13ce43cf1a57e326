package org.harvestatlas.model.structure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.Op;
import org.harvestatlas.model.algebra.Rule;
import org.jspecify.annotations.Nullable;

/** The comparisons of states in a model's rates: its {@code if}, min, max and abs. */
public final class Switches {
  /** A comparison of two formulas. Its low side is where the first is the smaller. */
  public record Switch(Node first, Node second) {
    /** Negative on the low side. */
    public Node gap() {
      return first.minus(second);
    }
  }

  /** Says what stands in for a switch, given its value on each side. */
  public interface Resolution {
    /** The replacement, or null to keep the comparison. */
    @Nullable Node resolve(Switch which, Node low, Node high);
  }

  private final Equations equations;
  private final Rule<Boolean> ofParameters;
  private final List<Switch> all = new ArrayList<>();
  private final List<Switch> jumps = new ArrayList<>();

  public Switches(Equations equations) {
    this(equations, List.of());
  }

  /** With the comparisons of some parameters too, such as the one that a branch is followed in. */
  public Switches(Equations equations, List<Node> parameters) {
    this.equations = equations;
    ofParameters = Rule.containsAny(parameters);
    Set<Node> seen = new HashSet<>();
    equations.rates().forEach(rate -> collect(rate, seen));
  }

  public List<Switch> all() {
    return all;
  }

  /** The switches at which a rate can jump, so that orbits may slide along them. */
  public List<Switch> jumps() {
    return jumps;
  }

  /** Rewrites formulas with their switches resolved. */
  public Rule<Node> resolved(Resolution resolution) {
    return new Rule<>() {
      @Override
      protected Node derive(Node node) {
        if (node.op() == Op.BELOW && all.contains(switchOf(node))) {
          Switch which = switchOf(node);
          int low = which.first().equals(node.operand(0)) ? 2 : 3;
          Node replacement =
              resolution.resolve(which, of(node.operand(low)), of(node.operand(5 - low)));
          if (replacement != null) {
            return replacement;
          }
        }
        return node.graph().rebuild(node, this);
      }
    };
  }

  /** The value when a share of the time is spent on the low side. */
  public static Node mixture(Node share, Node low, Node high) {
    return share.times(low).plus(share.graph().one().minus(share).times(high));
  }

  private void collect(Node node, Set<Node> seen) {
    if (!seen.add(node)) {
      return;
    }
    if (equations.isLimit(node)) {
      collect(node.operand(3), seen);
      return;
    }
    node.operands().forEach(operand -> collect(operand, seen));
    if (node.op() != Op.BELOW) {
      return;
    }
    Switch which = switchOf(node);
    if (!equations.variesWithStates(which.gap()) && !ofParameters.of(which.gap())) {
      return;
    }
    if (!all.contains(which)) {
      all.add(which);
    }
    // A map steps over a jump, and cannot slide along it.
    if (!equations.isDiscrete() && !continuous(node) && !atZero(which) && !jumps.contains(which)) {
      jumps.add(which);
    }
  }

  private static boolean continuous(Node choice) {
    List<Node> parts = choice.operands();
    boolean minOrMax = parts.subList(0, 2).containsAll(parts.subList(2, 4));
    boolean abs = parts.get(1).is(0) && parts.get(3).equals(parts.get(0));
    return minOrMax || (abs && parts.get(2).equals(parts.get(0).negate()));
  }

  /** A test such as x > 0 marks the edge of the orthant, where states are held anyway. */
  private boolean atZero(Switch which) {
    return equations.states().contains(which.first()) && which.second().is(0);
  }

  private static Switch switchOf(Node choice) {
    Node a = choice.operand(0);
    Node b = choice.operand(1);
    return a.id() < b.id() ? new Switch(a, b) : new Switch(b, a);
  }
}
