package org.harvestatlas.fishery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.harvestatlas.dynamics.scan.ScanRange;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.compilation.Kernel;
import org.harvestatlas.model.structure.Batch;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.Measures;
import org.harvestatlas.model.structure.SpeciesSet;
import org.jspecify.annotations.Nullable;

/**
 * Policies with no scan, for a model whose equations have the form of a {@link
 * LotkaVolterraSystem}. Fill {@link #parameters}, {@link #load}, and read each lane. For one
 * thread.
 */
public final class ClosedFormPolicies {
  private final Batch batch;
  private final int effort;
  private final double least;
  private final double most;
  private final List<SpeciesSet> lostOnFace;
  private final Kernel kernel;

  /** For each species, the coefficients of each state, of the effort, and of 1. */
  private final double[][][] rates;

  /** The yield's coefficients of each state, and then of each state times the effort. */
  private final double[][] fishing;

  /** The same for the profit, and then those of 1 and of the effort; none if there is no profit. */
  private final double[][] earnings;

  /** Those of the lane in hand. Java is slow to make an array of arrays. */
  private final double[][] effects;

  private final Floors floors;
  private final int[] species;

  private ClosedFormPolicies(
      Batch batch,
      ScanRange.Efforts efforts,
      List<List<Node>> rateTerms,
      List<Node> yieldTerms,
      List<Node> profitTerms,
      Floors floors) {
    this.batch = batch;
    this.floors = floors;
    Equations equations = batch.equations();
    species = Measures.ofAllSpecies(equations.model());
    effort = efforts.parameter();
    least = efforts.least(equations.model());
    most = efforts.most(equations.model());
    lostOnFace = equations.lostOnFaces();
    List<Node> outputs = new ArrayList<>(yieldTerms);
    rateTerms.forEach(outputs::addAll);
    outputs.addAll(profitTerms);
    kernel = batch.kernel(outputs);
    rates = rateTerms.stream().map(kernel::columns).toArray(double[][][]::new);
    effects = new double[rates.length][rates.length];
    fishing = kernel.columns(yieldTerms);
    earnings = kernel.columns(profitTerms);
  }

  /** Empty if the model has another form. */
  public static Optional<ClosedFormPolicies> of(
      Model model, ScanRange.Efforts efforts, Floors floors) {
    Batch batch = new Batch(model);
    Equations equations = batch.equations();
    int n = equations.size();
    if (n > 2 || !equations.speciesOnly()) {
      return Optional.empty();
    }
    List<Node> variables = new ArrayList<>(equations.states());
    variables.add(equations.parameters().get(efforts.parameter()));
    List<Integer> single =
        new ArrayList<>(IntStream.rangeClosed(0, n).mapToObj(v -> 1 << v).toList());
    single.add(0);
    List<Integer> caught =
        IntStream.range(0, 2 * n)
            .mapToObj(k -> k < n ? 1 << k : (1 << (k - n)) | (1 << n))
            .toList();
    List<List<Node>> rateTerms =
        equations.balances().stream()
            .map(rate -> Coefficients.of(rate, variables, single))
            .toList();
    List<Node> yieldTerms = Coefficients.of(equations.yieldRate(), variables, caught);
    List<Node> profitTerms =
        model.profit() == null
            ? List.of()
            : Coefficients.of(
                equations.measures().get(Measures.ofProfit(model)),
                variables,
                Stream.concat(caught.stream(), Stream.of(0, 1 << n)).toList());
    return yieldTerms.isEmpty()
            || (model.profit() != null && profitTerms.isEmpty())
            || rateTerms.contains(List.of())
        ? Optional.empty()
        : Optional.of(
            new ClosedFormPolicies(batch, efforts, rateTerms, yieldTerms, profitTerms, floors));
  }

  /** A column for each of the model's parameters. The effort's is not read. */
  public double[][] parameters() {
    return batch.parameters();
  }

  /** Takes the first lanes as the new ecosystems. */
  public void load(int count) {
    Arrays.fill(parameters()[effort], 0, count, least);
    batch.load(count);
    kernel.run(count);
  }

  /** Null where it takes a scan to tell. */
  public @Nullable Policy policy(int lane) {
    int n = rates.length;
    Line[] growth = new Line[n];
    Line[] caught = new Line[n];
    Line[] earned = new Line[earnings.length / 2];
    for (int i = 0; i < n; i++) {
      growth[i] = new Line(rates[i][n + 1][lane], rates[i][n][lane]);
      caught[i] = new Line(fishing[i][lane], fishing[n + i][lane]);
      for (int j = 0; j < n; j++) {
        effects[i][j] = rates[i][j][lane];
      }
    }
    for (int i = 0; i < earned.length; i++) {
      earned[i] =
          i < n
              ? new Line(earnings[i][lane], earnings[n + i][lane])
              : new Line(earnings[2 * n][lane], earnings[2 * n + 1][lane]);
    }
    LotkaVolterraSystem system = new LotkaVolterraSystem(growth, effects, caught, earned);
    return batch.valid(lane)
        ? ClosedFormYieldCurve.policy(
            system, lostOnFace, least, most, unfished -> floors.below(unfished, species))
        : null;
  }
}
