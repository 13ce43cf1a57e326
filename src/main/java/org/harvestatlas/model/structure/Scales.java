package org.harvestatlas.model.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.algebra.Graph;
import org.harvestatlas.model.algebra.LinearSolve;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.Op;
import org.harvestatlas.model.algebra.Rule;
import org.harvestatlas.model.algebra.TermSize;
import org.harvestatlas.model.compilation.Kernel;

/**
 * The natural size of each state, and a natural rate, in the user's own units.
 *
 * <p>They are the sizes at which terms that are added together come closest to being equal, by
 * least squares on logarithms. A change of units changes them in step, so nothing that is measured
 * against them depends on units.
 */
public final class Scales {
  /** Pulls a size that the equations leave open towards 1. */
  private static final double RIDGE = 1e-9;

  private static final double LEAST_SURVIVAL = 1e-3;

  private final Kernel kernel;
  private final double[][] sizes;
  private final double[] rate;

  /** Scales of the states, and of any parameters given, which then count as unknowns. */
  public Scales(Equations equations, List<Node> freeParameters, double[][] parameterColumns) {
    Graph graph = equations.graph();
    List<Node> unknowns = new ArrayList<>(equations.states());
    unknowns.addAll(freeParameters);
    // Off the quarters of the season, where a sine is zero.
    UnaryOperator<Node> midSeason =
        graph.substitution(Map.of(equations.clock(), equations.stepLength().times(0.37)));
    Rule<Node> spared = withSomeSurvivors(equations, unknowns);
    Monomials monomials = new Monomials(graph, unknowns);
    List<Map.Entry<List<Node>, Node>> perCapita = new ArrayList<>();
    for (int i = 0; i < equations.size(); i++) {
      Node rateOfState = spared.of(midSeason.apply(equations.plainRates().get(i)));
      perCapita.addAll(monomials.of(rateOfState.over(unknowns.get(i))).terms().entrySet());
    }
    Fit fit = new Fit(graph, unknowns.size());
    List<Node> level = fit.add(perCapita);
    monomials.innerSums().forEach(sum -> fit.add(List.copyOf(sum.terms().entrySet())));
    List<Node> logarithms = fit.solve();
    Node logRate = level.get(unknowns.size());
    for (int i = 0; i < unknowns.size(); i++) {
      logRate = level.get(i).timesPlus(logarithms.get(i), logRate);
    }
    List<Node> sizeNodes = logarithms.stream().map(Scales::boundedExp).toList();
    List<Node> outputs = new ArrayList<>(sizeNodes);
    outputs.add(boundedExp(logRate));
    kernel = equations.kernel(outputs, parameterColumns);
    sizes = kernel.columns(sizeNodes);
    rate = kernel.column(boundedExp(logRate));
  }

  /** The exp(-E) of a great effort would drag every size off by orders of magnitude. */
  private static Rule<Node> withSomeSurvivors(Equations equations, List<Node> unknowns) {
    Model model = equations.model();
    Rule<Boolean> fished =
        Rule.containsAny(
            Stream.concat(
                    Stream.ofNullable(model.effort()).map(model::parameterIndex),
                    model.fleetEfforts().stream())
                .map(equations.parameters()::get)
                .toList());
    Rule<Boolean> unknown = Rule.containsAny(unknowns);
    return new Rule<>() {
      @Override
      protected Node derive(Node node) {
        return node.op() == Op.EXP && fished.of(node) && !unknown.of(node)
            ? node.max(LEAST_SURVIVAL)
            : equations.graph().rebuild(node, this);
      }
    };
  }

  private static Node boundedExp(Node logarithm) {
    return logarithm.abs().below(200, logarithm, logarithm.graph().zero()).boundedExp();
  }

  public void run(int lanes) {
    kernel.run(lanes);
  }

  /** The size of a state; free parameters follow the states. */
  public double size(int unknown, int lane) {
    return sizes[unknown][lane];
  }

  /** The inverse of a natural unit of time. */
  public double rate(int lane) {
    return rate[lane];
  }

  /** The normal equations. A term whose coefficient is zero in a lane has no weight there. */
  private static final class Fit {
    private final Graph graph;
    private final TermSize termSize = new TermSize();
    private final int size;
    private final Node[][] moments;

    Fit(Graph graph, int size) {
      this.graph = graph;
      this.size = size;
      moments = new Node[size][size + 1];
      for (int i = 0; i < size; i++) {
        Arrays.fill(moments[i], graph.zero());
        moments[i][i] = graph.constant(RIDGE);
      }
    }

    /** Asks for terms to be equal. Returns the means of their powers and log coefficients. */
    List<Node> add(List<Map.Entry<List<Node>, Node>> terms) {
      List<Node> weights = new ArrayList<>();
      Node[] totals = new Node[size + 1];
      Arrays.fill(totals, graph.zero());
      for (Map.Entry<List<Node>, Node> term : terms) {
        Node logarithm = termSize.of(term.getValue()).log();
        Node weight = logarithm.abs().isBelow(graph.constant(700));
        List<Node> row = new ArrayList<>(term.getKey());
        row.add(weight.ifPositive(logarithm, graph.zero()));
        weights.add(weight);
        for (int i = 0; i <= size; i++) {
          totals[i] = weight.timesPlus(row.get(i), totals[i]);
          for (int j = 0; i < size && j <= size && !row.get(i).is(0); j++) {
            moments[i][j] = weight.times(row.get(i)).timesPlus(row.get(j), moments[i][j]);
          }
        }
      }
      Node count = graph.sum(weights).max(1);
      List<Node> means = Arrays.stream(totals).map(total -> total.over(count)).toList();
      for (int i = 0; i < size; i++) {
        for (int j = 0; j <= size; j++) {
          moments[i][j] = moments[i][j].minus(totals[i].times(means.get(j)));
        }
      }
      return means;
    }

    List<Node> solve() {
      List<Node> image = Arrays.stream(moments).map(row -> row[size].negate()).toList();
      return LinearSolve.ofPositiveDefinite(moments).solve(image);
    }
  }
}
