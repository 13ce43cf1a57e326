package org.harvestatlas.fishery;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.bifurcations.Arc;
import org.harvestatlas.dynamics.bifurcations.Survey;
import org.harvestatlas.dynamics.continuation.BranchPoint;
import org.harvestatlas.dynamics.continuation.Zeros;
import org.harvestatlas.dynamics.stability.Traces;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.algebra.Derivative;
import org.harvestatlas.model.algebra.LinearSystem;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.TermSize;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.Measures;
import org.harvestatlas.model.structure.Probe;
import org.harvestatlas.model.structure.StateSet;
import org.harvestatlas.model.syntax.Expression;
import org.jspecify.annotations.Nullable;

/**
 * Finds the stable equilibria at which Pontryagin's conditions hold for the present value of profit
 * (Clark, Mathematical Bioeconomics). The shadow prices are λ = profit_x (δI - J)⁻¹, and the effort
 * is a zero of profit_E + λ·f_E along a branch. In an annual model f is the change over a step,
 * which puts 1 + δ beside the Jacobian of the map. For one thread.
 */
public final class Discounting {
  /** Each step of a branch is tried at these shares, so that two near zeros both show. */
  private static final double[] SHARES = {1e-6, 0.5, 1 - 1e-6};

  /** The share of a step to which a zero is placed. */
  private static final double PLACED = 1e-12;

  /** A gain above this share of its terms has jumped past zero, at a kink or a pole. */
  private static final double BALANCED = 1e-6;

  private final Equations equations;
  private final int n;
  private final int profit;
  private final Probe slopes;

  /** What a little more effort adds to the present value, as a share of its terms. */
  private record Margin(BranchPoint point, double gain, double[] prices) {}

  private Discounting(Equations equations, Expression rate) {
    this.equations = equations;
    Model model = equations.model();
    n = equations.size();
    profit = Measures.ofProfit(model);
    List<Node> formulas = new ArrayList<>(equations.rates());
    formulas.add(equations.measures().get(profit));
    List<Node> variables = new ArrayList<>(equations.states());
    variables.add(equations.parameters().get(model.parameterIndex(requireNonNull(model.effort()))));
    List<Node> outputs = new ArrayList<>();
    Arrays.stream(Derivative.jacobian(formulas, variables))
        .forEach(row -> outputs.addAll(List.of(row)));
    outputs.add(new TermSize().of(outputs.get(outputs.size() - 1)));
    outputs.add(equations.of(rate));
    slopes = new Probe(equations, equations.states(), outputs);
  }

  /** Empty for a model with no discount rate, or with a season, which has no steady state. */
  public static Optional<Discounting> of(Equations equations) {
    return Optional.ofNullable(equations.model().discount())
        .filter(rate -> !equations.isSeasonal())
        .map(rate -> new Discounting(equations, rate));
  }

  /**
   * The most profitable on any stable branch of a survey along the effort; null if there is none.
   */
  public @Nullable DiscountedOptimum best(Survey survey) {
    List<Margin> zeros = new ArrayList<>();
    survey.stretches().stream()
        .flatMap(stretch -> stretch.arcs().stream())
        .distinct()
        .filter(arc -> arc.like(arc.points().get(0).value()) instanceof Attractor.Steady)
        .forEach(arc -> findZeros(survey, arc, zeros));
    zeros.sort(Comparator.comparingDouble(zero -> zero.point.value()));
    Margin best = null;
    for (Margin zero : zeros) {
      double gain = best == null ? 1 : zero.point.mean(profit) - best.point.mean(profit);
      best =
          best == null || gain > Accuracy.EXACT * Math.abs(best.point.mean(profit)) ? zero : best;
    }
    if (best == null) {
      return null;
    }
    double[] means = best.point.means();
    return new DiscountedOptimum(
        best.point.value(), equations.lostSpecies(means), means, best.prices);
  }

  private void findZeros(Survey survey, Arc arc, List<Margin> zeros) {
    List<BranchPoint> points = arc.points();
    List<Margin> tried = new ArrayList<>(List.of(margin(survey, points.get(0))));
    for (int k = 1; k < points.size(); k++) {
      double from = points.get(k - 1).value();
      double width = points.get(k).value() - from;
      // With no discount the gain has a pole on a fold, and its sign there is chance.
      for (int s = k == 1 ? 0 : 1; s < (k == points.size() - 1 ? 3 : 2); s++) {
        tried.add(margin(survey, arc.at(from + SHARES[s] * width)));
      }
      tried.add(margin(survey, points.get(k)));
    }
    for (int k = 0; k < tried.size(); k++) {
      Margin a = tried.get(Math.max(0, k - 1));
      Margin b = tried.get(k);
      Margin zero =
          !(a.gain * b.gain < 0)
              ? b
              : Zeros.between(
                  new Zeros.Known<>(a.point.value(), a, a.gain),
                  new Zeros.Known<>(b.point.value(), b, b.gain),
                  effort -> margin(survey, arc.at(effort)),
                  Margin::gain,
                  PLACED * (b.point.value() - a.point.value()));
      if (Math.abs(zero.gain) <= (a.gain * b.gain < 0 ? BALANCED : PLACED)) {
        zeros.add(zero);
      }
    }
  }

  private Margin margin(Survey survey, BranchPoint point) {
    // An absent state is taken as a trace, so that a 0/0 has its limit.
    double[] state = new double[n];
    Arrays.setAll(state, i -> Math.max(Traces.TRACE, point.mean(i)));
    double[] all = slopes.at(survey.line().point(point.value()), state);
    double rate = all[all.length - 1];
    // A state that is held at zero answers to nothing.
    StateSet held =
        point.orbit() instanceof Attractor.Steady steady
            ? steady.equilibrium().held()
            : StateSet.NONE;
    LinearSystem system = new LinearSystem(n);
    double[] prices = new double[n];
    for (int j = 0; j < n; j++) {
      system.add(j, j, held.has(j) ? 1 : rate);
      for (int i = 0; i < n && !held.has(j); i++) {
        system.add(j, i, -all[i * (n + 1) + j]);
      }
      prices[j] = held.has(j) ? 0 : all[n * (n + 1) + j];
    }
    if (!(rate >= 0) || !system.factor() || !system.solve(prices)) {
      return new Margin(point, Double.NaN, prices);
    }
    double gain = all[n * (n + 1) + n];
    double terms = all[all.length - 2];
    for (int i = 0; i < n; i++) {
      double term = prices[i] * all[i * (n + 1) + n];
      gain += term;
      terms += Math.abs(term);
      prices[i] = Math.abs(prices[i]) < Traces.LEFT_BY_TRACE ? 0 : prices[i];
    }
    return new Margin(point, terms < Traces.LEFT_BY_TRACE ? 0 : gain / terms, prices);
  }
}
