package org.harvestatlas.dynamics.attractors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.harvestatlas.atlas.tables.Computed;
import org.harvestatlas.job.Table;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * At r = 4 the logistic map spreads u = x/K by the arcsine law, under which the mean of u^n is the
 * product of (2k - 1)/(2k) for k up to n.
 */
class LongerRunsTest {
  private static String logistic(int power, String rest) {
    return """
        model: {time: discrete, equations: {x: 4*x*(1 - x/K)}, parameters: {K: 1, E: 1}, effort: E, yield: E*(x/K)^%d}
        %s
        """
        .formatted(power, rest);
  }

  /** This yield comes in bursts: its mean over 8,192 steps has a standard error of about 2%. */
  @ParameterizedTest
  @ValueSource(strings = {"", "start: {x: 0.3}"})
  void meansOfChaosAreGoodToOnePercent(String start) {
    double mean = 1;
    for (int k = 1; k <= 16; k++) {
      mean *= (2 * k - 1) / (2.0 * k);
    }

    List<Computed.Row> rows =
        Computed.rows(logistic(16, "parameters: {K: [1.1, 3, 7, 1900]}\n" + start), Table.POINTS);

    assertThat(rows).hasSize(4);
    for (Computed.Row row : rows) {
      assertThat(row.number("yield")).isCloseTo(mean, withinPercentage(1));
    }
  }

  /** Its variance is 1,250 times its squared mean, so 1% would take 80 million steps. */
  @Test
  @Tag("slow")
  void burstsThatAreTooRareToMeasureLeaveThePointUndecided() {
    Computed.Row row = Computed.row(logistic(1_000_000, "parameters: {K: 3}"), Table.POINTS);

    assertThat(row.text("reason")).isEqualTo("unsettled_means");
  }
}
