package org.harvestatlas.dynamics.cycles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class BatchMeansTest {
  /** Two units of time, in which one state has this mean and swings by a share of it. */
  private static MeasuredArc arc(double mean, double swing) {
    return new MeasuredArc(
        2,
        new double[] {2 * mean},
        new double[] {mean * (1 - swing)},
        new double[] {mean * (1 + swing)},
        new double[] {mean});
  }

  private static List<MeasuredArc> arcs(double... means) {
    return DoubleStream.of(means).mapToObj(mean -> arc(mean, 0.5)).toList();
  }

  /** The sample variance of 1, 2, 3 and 6 is 14/3. */
  @Test
  void theErrorIsThatOfTheMeanOfTheArcs() {
    assertThat(new BatchMeans(arcs(1, 2, 3, 6), 0).error(0))
        .isCloseTo(Math.sqrt(14.0 / 3 / 4), within(1e-14));
  }

  @Test
  void aDoubledRunHasLongerArcsAndNoMoreOfThem() {
    List<MeasuredArc> ones = Collections.nCopies(BatchMeans.MOST_ARCS, arc(1, 0.5));
    List<MeasuredArc> threes = Collections.nCopies(BatchMeans.MOST_ARCS, arc(3, 0.5));

    BatchMeans doubled = new BatchMeans(ones, 0).doubled(threes);

    assertThat(doubled.arcs()).hasSize(BatchMeans.MOST_ARCS);
    assertThat(doubled.arcTime()).isEqualTo(4);
    assertThat(doubled.whole().mean(0)).isEqualTo(2);
  }

  @Test
  void motionThatDiesOutOrComesToRestWasATransient() {
    BatchMeans run = new BatchMeans(arcs(1, 2), 0);

    assertThat(run.lastsThrough(arcs(2, 1))).isTrue();
    assertThat(run.lastsThrough(arcs(2, 1e-3))).isFalse();
    assertThat(run.lastsThrough(List.of(arc(2, 0.5), arc(2, 1e-3)))).isFalse();
    assertThat(run.lastsThrough(arcs(2))).isFalse();
  }
}
