package org.harvestatlas.figures.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.harvestatlas.job.grid.Sampling;
import org.harvestatlas.job.grid.Sampling.Method;
import org.harvestatlas.spark.sql.BinnedSums.Cell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The response is the sum of six uniform draws, and a seventh has no effect. In k bins, each of the
 * six explains (1 - 1/k^2)/6.
 */
class VarianceShareTest {
  private static final int EFFECTIVE = 6;
  private static final int SEEDS = 150;

  private static List<List<Cell>> cells(int bins, int groups) {
    return Stream.generate(() -> Stream.generate(Cell::new).limit(groups).toList())
        .limit(bins)
        .toList();
  }

  /** Each draw is in as many rows as there are copies. */
  private static VarianceShare share(Sampling sampling, int parameter, int bins, int copies) {
    List<IntToDoubleFunction> draws = sampling.draws(EFFECTIVE + 1);
    List<List<Cell>> cells = cells(bins, 34);
    for (int row = 0; row < sampling.count() * copies; row++) {
      int draw = row / copies;
      double sum = draws.stream().limit(EFFECTIVE).mapToDouble(x -> x.applyAsDouble(draw)).sum();
      double value = draws.get(parameter).applyAsDouble(draw);
      cells
          .get((int) (value * bins))
          .get(2 * draw / sampling.count() * 17 + draw % 17)
          .add(sum, value);
    }
    return sampling.method() == Method.SOBOL
        ? VarianceShare.ofEvenDraws(cells, false)
        : VarianceShare.of(cells, false);
  }

  private static List<VarianceShare> bySeed(Method method, int parameter, int copies) {
    return IntStream.range(0, SEEDS)
        .mapToObj(seed -> share(new Sampling(100, method, seed), parameter, 5, copies))
        .toList();
  }

  private static double mean(List<VarianceShare> shares) {
    return shares.stream().mapToDouble(VarianceShare::estimate).average().orElseThrow();
  }

  /** The plain correlation ratio would average 4/99, however many rows a draw has. */
  @Test
  void aParameterWithNoEffectGetsNothingFromAHundredDraws() {
    assertThat(mean(bySeed(Method.RANDOM, EFFECTIVE, 1))).isCloseTo(0, within(0.008));
    assertThat(mean(bySeed(Method.RANDOM, EFFECTIVE, 4))).isCloseTo(0, within(0.008));
  }

  @Test
  void theErrorIsHowFarEstimatesStrayFromTheTruth() {
    List<VarianceShare> shares = bySeed(Method.RANDOM, 0, 1);
    double truth = (1 - 1.0 / 25) / EFFECTIVE;
    double strayed =
        Math.sqrt(
            shares.stream().mapToDouble(s -> Math.pow(s.estimate() - truth, 2)).sum() / SEEDS);

    assertThat(mean(shares)).isCloseTo(truth, within(0.018));
    assertThat(shares.stream().mapToDouble(VarianceShare::error).sum() / SEEDS)
        .isBetween(0.85 * strayed, 1.3 * strayed);
  }

  /** The plain correlation ratios of random draws would add to 1.15. */
  @ParameterizedTest
  @EnumSource
  void theSharesOf256DrawsAddToTheWhole(Method method) {
    int seeds = 40;
    double sum = 0;
    for (int seed = 0; seed < seeds; seed++) {
      for (int parameter = 0; parameter <= EFFECTIVE; parameter++) {
        sum += share(new Sampling(256, method, seed), parameter, 8, 1).estimate();
      }
    }
    assertThat(sum / seeds).isCloseTo(1 - 1.0 / 64, within(0.04));
  }

  /** In each half of the sequence the response goes with the bin, and over both it does not. */
  @Test
  void halvesThatMakeUpForEachOtherWidenTheError() {
    List<List<Cell>> cells = cells(2, 34);
    for (int group = 0; group < 34; group++) {
      cells.get(0).get(group).add(group < 17 ? 1 : -1, 0);
      cells.get(1).get(group).add(group < 17 ? -1 : 1, 0);
    }
    VarianceShare share = VarianceShare.ofEvenDraws(cells, false);
    assertThat(share.estimate()).isCloseTo(0, within(1.01 * share.error()));
  }

  /** The level adds 0 or 2, with variance 1, and the draw 0 to 3, with variance 5/4. */
  @Test
  void whatDrawsDoAtEveryLevelOfAnAxisIsNoChance() {
    List<List<Cell>> cells = cells(2, 4);
    for (int row = 0; row < 8; row++) {
      cells.get(row % 2).get(row / 2).add(2 * (row % 2) + (row >> 1), 0);
    }
    assertThat(VarianceShare.of(cells, true).estimate()).isCloseTo(4.0 / 9, within(1e-12));
  }

  @Test
  void twoCasesTellNothingOfChance() {
    List<List<Cell>> cells = cells(2, 2);
    cells.get(0).get(0).add(1, 0);
    cells.get(1).get(1).add(2, 0);
    assertThat(VarianceShare.of(cells, false).error()).isNaN();
  }
}
