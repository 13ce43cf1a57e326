package org.harvestatlas.atlas.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.harvestatlas.atlas.tables.Rows;
import org.harvestatlas.atlas.tables.Sweep;
import org.harvestatlas.job.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BalanceTest {
  private static SweepPlan planOf(long size) {
    return SweepPlan.of(new SyntheticSweep(size), 1, OptionalLong.empty());
  }

  /** The counts are those of the rule in docs/clusters.md. */
  @ParameterizedTest
  @CsvSource({
    "32 turns for each core, 64000000, 1000, 1e6, 32000",
    "no chunk under a second, 64000000, 1000, 500, 500",
    "cheap work keeps the usual files, 64000000, 1000, 5, 128",
    "no chunk over a minute, 64000000, 2, 60000, 1000",
    "no chunk under an index, 300, 1000, 1e6, 300",
    "a bound on the files, 67108864, 2147483647, 1e12, 32768"
  })
  void chunksFollowTheWorkAndTheCores(
      String rule, long size, int cores, double coreSeconds, long chunks) {
    SweepPlan plan = planOf(size);

    assertThat(plan.withChunkLength(Balance.chunkLength(plan, cores, coreSeconds)).chunkCount())
        .as(rule)
        .isEqualTo(chunks);
  }

  @Test
  void aFewDearIndicesAreSharedAmongALaptopsCores() {
    assertThat(Balance.chunkLength(planOf(30), 8)).isOne();
    assertThat(Balance.chunkLength(planOf(128_000), 8)).isEqualTo(1000);
  }

  @Test
  void aSweepThatFailsIsLeftForTheRunToReport() {
    Sweep failing =
        new Sweep() {
          @Override
          public List<Table> tables() {
            return List.of(Table.POINTS);
          }

          @Override
          public long size() {
            return 1000;
          }

          @Override
          public void compute(long from, long to, Consumer<Rows> sink) {
            throw new IllegalStateException();
          }
        };

    assertThat(Estimate.roughCoreSeconds(failing)).isPositive().isFinite();
  }
}
