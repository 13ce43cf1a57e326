package org.harvestatlas.fishery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.harvestatlas.atlas.tables.Computed;
import org.harvestatlas.atlas.tables.Computed.Row;
import org.harvestatlas.job.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Advice that stays a margin short of tipping, against closed forms. */
class PrecautionTest {
  /**
   * The equilibria of {@code allee} are 60 ± sqrt(1600 - 1000 E). A start of 45 meets the lower one
   * at E = 1.375, well before their fold.
   */
  @Test
  void aStartTipsOnTheEdgeOfItsBasin() {
    Row policy = Computed.row("{model: allee, start: {x: 45}, margin: 0.2}", Table.POLICIES);

    assertThat(policy.number("tipping_effort")).isCloseTo(1.375, within(1e-7));
    assertThat(policy.number("precautionary_yield"))
        .isCloseTo(1.1 * (60 + Math.sqrt(500)), within(1e-5));
  }

  /**
   * The budworm's upper state folds at E = 0.0413694 (the closed form), to about a third of its
   * unfished size.
   */
  @ParameterizedTest
  @CsvSource({"0.5, true", "0.2, false"})
  void aJumpTipsOnlyIfItBreaksAFloor(double floor, boolean tips) {
    String budworm =
        "{equations: {x: 0.66*x*(1 - x/6) - x^2/(1 + x^2) - E*x}, parameters: {E: 0}, effort: E, yield: E*x}";
    double tipping =
        Computed.row("{model: %s, floor: %s}".formatted(budworm, floor), Table.POLICIES)
            .number("tipping_effort");

    assertThat(Math.abs(tipping - 0.0413694) < 1e-7).isEqualTo(tips);
    assertThat(Double.isNaN(tipping)).isEqualTo(!tips);
  }

  /** Each quota has its fold at r K / 4. Only the ray through both folds takes 90% of each. */
  @Test
  void fleetsStayShortOfTippingAlongTheirRay() {
    String job =
        """
        model:
          equations: {x: x*(1 - x/100) - G, y: 0.5*y*(1 - y/100) - H}
          parameters: {G: 0, H: 0}
          fleets: {G: G, H: H}
        """;

    assertThat(Computed.rows(job, Table.STRATEGIES))
        .filteredOn(row -> row.text("objective").equals("precautionary"))
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.number("G")).isCloseTo(22.5, within(2e-3));
              assertThat(row.number("H")).isCloseTo(11.25, within(2e-3));
            });
  }
}
