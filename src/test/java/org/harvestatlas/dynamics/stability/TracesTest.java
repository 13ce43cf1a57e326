package org.harvestatlas.dynamics.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.harvestatlas.atlas.tables.Computed;
import org.harvestatlas.job.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each age is the one before times exp(-F), which is positive at any F. */
class TracesTest {
  private static String ages(String recruits, String efforts) {
    String older =
        IntStream.range(1, 12)
            .mapToObj(age -> "n%d: n%d*exp(-F)".formatted(age, age - 1))
            .collect(Collectors.joining(", "));
    return "{model: {time: discrete, equations: {n0: '%s', %s}, parameters: {F: 0}}, parameters: {F: %s}}"
        .formatted(recruits, older, efforts);
  }

  /** Ricker's stock has the mean r, whether it rests, cycles or is chaotic. */
  @ParameterizedTest
  @CsvSource({"1.5, node", "2.3, limit_cycle", "3, irregular"})
  void agesThatUnderflowArePresent(double r, String dynamics) {
    String job = ages("(n0 + n1)*exp(%s - n0)".formatted(r), "[20, 70, 800]");

    for (Computed.Row row : Computed.rows(job, Table.POINTS)) {
      assertThat(row.text("regime")).as("%s", row).isEqualTo("coexistence");
      assertThat(row.text("dynamics").replace("spiral", "node")).isEqualTo(dynamics);
      assertThat(row.number("n0")).isCloseTo(r, withinPercentage(1));
      assertThat(row.number("n11"))
          .isCloseTo(Math.max(1e-280, r * Math.exp(-11 * row.number("F"))), withinPercentage(1));
    }
  }

  @Test
  void aStockThatOnlyItsTracesWouldFeedCollapses() {
    for (Computed.Row row : Computed.rows(ages("5*n2/(1 + n2)", "[70, 800]"), Table.POINTS)) {
      assertThat(row.text("regime")).isEqualTo("collapse");
    }
  }

  /** At s = 0 nothing flows in, though the inflow is the same zero in floating point. */
  @ParameterizedTest
  @CsvSource({
    "'equations: {x: x*(1 - x), a: s*x*exp(-800*F) - a}', node",
    "'season: 1, equations: {x: x*(1 - x + sin(6.283185307179586*t)), a: s*x*exp(-800*F) - a}', seasonal",
    "'equations: {x: x*(1 - x/4) - x*y/(1 + x), y: x*y/(1 + x) - 0.4*y, a: s*y*exp(-800*F) - a}', limit_cycle"
  })
  void onlyAnInflowThatIsPositiveByItsFormCounts(String model, String dynamics) {
    String job =
        "{model: {%s, parameters: {s: 1, F: 1}}, parameters: {s: [0, 1]}}".formatted(model);

    for (Computed.Row row : Computed.rows(job, Table.POINTS)) {
      assertThat(row.text("dynamics")).isEqualTo(dynamics);
      assertThat(row.text("regime").equals("coexistence")).isEqualTo(row.number("s") > 0);
    }
  }
}
