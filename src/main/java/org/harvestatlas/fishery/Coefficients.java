package org.harvestatlas.fishery;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.harvestatlas.model.algebra.Graph;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.TermSize;
import org.harvestatlas.model.structure.Monomials;

/**
 * Reads a formula as a sum of given products of variables. A coefficient that has lost its digits
 * is NaN.
 */
public final class Coefficients {
  private Coefficients() {}

  /** Of some products of the variables, one bit each; none if the formula has any other term. */
  public static List<Node> of(Node formula, List<Node> variables, List<Integer> products) {
    Graph graph = formula.graph();
    Monomials.Sum sum = new Monomials(graph, variables).of(formula);
    Map<Monomials.Powers, Node> terms = new HashMap<>(sum.terms());
    TermSize sizes = new TermSize();
    List<Node> coefficients = new ArrayList<>();
    for (int product : products) {
      SortedMap<Integer, Node> factors = new TreeMap<>();
      IntStream.range(0, variables.size())
          .filter(v -> (product >> v & 1) != 0)
          .forEach(v -> factors.put(v, graph.one()));
      Monomials.Powers powers = new Monomials.Powers(factors);
      Node value = terms.getOrDefault(powers, graph.zero());
      terms.remove(powers);
      coefficients.add(
          value
              .abs()
              .below(sizes.of(value).times(Line.CANCELLED), graph.constant(Double.NaN), value));
    }
    boolean whole = sum.exact() && terms.values().stream().allMatch(value -> value.is(0));
    return whole ? coefficients : List.of();
  }
}
