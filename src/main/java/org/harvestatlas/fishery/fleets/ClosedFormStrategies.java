package org.harvestatlas.fishery.fleets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.harvestatlas.dynamics.bifurcations.ParameterRange;
import org.harvestatlas.fishery.Coefficients;
import org.harvestatlas.fishery.Floors;
import org.harvestatlas.fishery.StockFloors;
import org.harvestatlas.fishery.fleets.Strategy.Goal;
import org.harvestatlas.fishery.fleets.Strategy.Outcome;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.compilation.Kernel;
import org.harvestatlas.model.structure.Batch;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.Measures;
import org.harvestatlas.model.structure.SpeciesSet;
import org.jspecify.annotations.Nullable;

/**
 * Strategies with no search, for a model whose equations have the form of a {@link
 * FishedCommunity}. Fill {@link #parameters}, {@link #load}, and read each lane. For one thread.
 */
public final class ClosedFormStrategies {
  /** With more species and fleets together, there are too many sets of constraints to try. */
  private static final int MOST_VARIABLES = 10;

  private final Batch batch;
  private final List<ParameterRange.Efforts> ranges;
  private final Floors floors;
  private final double[] least;
  private final double[] most;
  private final List<Goal> goals;
  private final int[] species;
  private final int firstCatch;
  private final List<SpeciesSet> lostOnFace;
  private final Kernel kernel;

  /** For each species, the coefficients of each state, of each effort, and of 1. */
  private final double[][][] rates;

  /** For each measure after the states, those of each state or 1, times each effort or 1. */
  private final double[][][] measures;

  private ClosedFormStrategies(
      Batch batch,
      List<ParameterRange.Efforts> ranges,
      Floors floors,
      List<List<Node>> rateTerms,
      List<List<Node>> measureTerms) {
    this.batch = batch;
    this.ranges = ranges;
    this.floors = floors;
    Model model = batch.equations().model();
    least = ranges.stream().mapToDouble(range -> range.least(model)).toArray();
    most = ranges.stream().mapToDouble(range -> range.most(model)).toArray();
    goals = Goal.of(model);
    species = Measures.ofAllSpecies(model);
    firstCatch = Measures.ofCatch(model, 0);
    lostOnFace = batch.equations().lostOnFaces();
    kernel =
        batch.kernel(
            Stream.of(rateTerms, measureTerms)
                .flatMap(List::stream)
                .flatMap(List::stream)
                .toList());
    rates = rateTerms.stream().map(kernel::columns).toArray(double[][][]::new);
    measures = measureTerms.stream().map(kernel::columns).toArray(double[][][]::new);
  }

  /** Empty if the model has another form. */
  public static Optional<ClosedFormStrategies> of(
      Model model, List<ParameterRange.Efforts> ranges, Floors floors) {
    Batch batch = new Batch(model);
    Equations equations = batch.equations();
    int n = equations.size();
    int k = ranges.size();
    if (n + k > MOST_VARIABLES || !equations.speciesOnly() || model.species().size() != n) {
      return Optional.empty();
    }
    List<Node> variables = new ArrayList<>(equations.states());
    ranges.forEach(range -> variables.add(equations.parameters().get(range.parameter())));
    List<Integer> single =
        IntStream.rangeClosed(0, n + k).mapToObj(v -> v < n + k ? 1 << v : 0).toList();
    List<Integer> products = new ArrayList<>();
    for (int i = 0; i <= n; i++) {
      for (int f = 0; f <= k; f++) {
        products.add((i < n ? 1 << i : 0) | single.get(n + f));
      }
    }
    List<List<Node>> rateTerms =
        equations.balances().stream()
            .map(rate -> Coefficients.of(rate, variables, single))
            .toList();
    List<List<Node>> measureTerms =
        equations.measures().stream()
            .skip(n)
            .map(measure -> Coefficients.of(measure, variables, products))
            .toList();
    return rateTerms.contains(List.of()) || measureTerms.contains(List.of())
        ? Optional.empty()
        : Optional.of(new ClosedFormStrategies(batch, ranges, floors, rateTerms, measureTerms));
  }

  /** A column for each of the model's parameters. Those of the efforts are not read. */
  public double[][] parameters() {
    return batch.parameters();
  }

  /** Takes the first lanes as the new ecosystems. */
  public void load(int count) {
    for (int f = 0; f < least.length; f++) {
      Arrays.fill(parameters()[ranges.get(f).parameter()], 0, count, least[f]);
    }
    batch.load(count);
    kernel.run(count);
  }

  /** One for each of the model's goals; empty where it takes a search to tell. */
  public List<Strategy> strategies(int lane) {
    int n = rates.length;
    int k = least.length;
    FishedCommunity community = new FishedCommunity(new double[n][k + 1], new double[n][n]);
    double[][][] weights = new double[measures.length][n + 1][k + 1];
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum +=
          read(rates[i], 0, lane, community.effects()[i])
              + read(rates[i], n, lane, community.growth()[i]);
    }
    for (int m = 0; m < measures.length; m++) {
      for (int i = 0; i <= n; i++) {
        sum += read(measures[m], i * (k + 1), lane, weights[m][i]);
      }
    }
    if (!batch.valid(lane)
        || !Double.isFinite(sum)
        || !community.hasOneAttractor()
        || !isBounded(community, weights)) {
      return List.of();
    }
    CommunityOptima optima = new CommunityOptima(community, weights, least, most, lostOnFace);
    Outcome unfished = optima.at(least);
    List<Strategy> strategies = new ArrayList<>();
    for (Goal goal : goals) {
      Strategy strategy = unfished == null ? null : strategy(goal, optima, unfished, strategies);
      if (strategy == null) {
        return List.of();
      }
      strategies.add(strategy);
    }
    return strategies;
  }

  private @Nullable Strategy strategy(
      Goal goal, CommunityOptima optima, Outcome unfished, List<Strategy> earlier) {
    if (goal == Goal.NASH) {
      return optima.nash(firstCatch, Objects.requireNonNull(earlier.get(0).outcome()).efforts());
    }
    Outcome best =
        optima.greatest(
            goal == Goal.MEY ? firstCatch - 1 : Measures.ofYield(rates.length),
            goal == Goal.PRECAUTIONARY
                ? floors.below(unfished.means(), species)
                : StockFloors.NONE);
    return best == null ? null : Strategy.of(goal, best);
  }

  /** Copies coefficients of one lane, and returns their sum. */
  private static double read(double[][] columns, int first, int lane, double[] into) {
    double sum = 0;
    for (int j = 0; j < into.length; j++) {
      into[j] = columns[first + j][lane];
      sum += into[j];
    }
    return sum;
  }

  /**
   * Whether effort only ever harms species, and earns nothing but from those that it harms. An
   * effort can then grow without bound only where those are absent, and gains nothing there.
   */
  private boolean isBounded(FishedCommunity community, double[][][] weights) {
    int n = community.size();
    for (int f = 0; f < least.length; f++) {
      for (int i = 0; i <= n; i++) {
        double harm = i < n ? -community.growth()[i][f] : 0;
        for (double[][] measure : weights) {
          if (harm < 0 || (harm == 0 && measure[i][f] > 0 && !Double.isFinite(most[f]))) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
