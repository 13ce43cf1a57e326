package org.harvestatlas.fishery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.harvestatlas.atlas.tables.Computed;
import org.harvestatlas.job.Table;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Peaks of every width, each with a closed form. The stated accuracy is 1e-8. */
class PeakSearchTest {
  private static final double PERCENT = 1e-6;

  private static Computed.Row policy(String rate, String caught) {
    return Computed.row(
        "{model: {equations: {x: '%s'}, parameters: {E: 0.1}, effort: E, yield: '%s'}}"
            .formatted(rate, caught),
        Table.POLICIES);
  }

  /** The yield is the growth, so MSY is at its top. The smaller a is, the nearer is the fold. */
  @ParameterizedTest
  @ValueSource(doubles = {0.6, 0.3, 0.2, 0.1, 0.05, 0.02, 0.01})
  void aSharpPeakBesideAFold(double a) {
    double x = (1.2 + Math.sqrt(1.2 * 1.2 - 3 * 0.2)) / 3;
    double growth = x * (1 - x) * (x - 0.2);
    String caught = "E*x/(" + a + " + x)";

    Computed.Row row = policy("x*(1 - x)*(x - 0.2) - " + caught, caught);

    assertThat(row.text("msy_at")).isEqualTo("peak");
    assertThat(row.number("msy_effort")).isCloseTo(growth * (a + x) / x, withinPercentage(PERCENT));
    assertThat(row.number("msy")).isCloseTo(growth, withinPercentage(PERCENT));
  }

  /** Fox's yield E exp(-E/r) peaks at r, however large a constant is added to it. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 10, 300, 3000})
  void aFlatPeak(double constant) {
    Computed.Row row = policy("0.7*x*log(1/x) - E*x", "E*x + " + constant);

    assertThat(row.number("msy_effort")).isCloseTo(0.7, withinPercentage(PERCENT));
  }

  /** E (1 - E) - 0.001 |E - kink| peaks on the kink, or else 0.0005 from a half towards it. */
  @ParameterizedTest
  @ValueSource(doubles = {0.499, 0.4994, 0.4997, 0.5, 0.50001, 0.5002, 0.50052, 0.5008, 0.5013})
  void aSlightKinkNearTheTop(double kink) {
    Computed.Row row = policy("x*(1 - x - E)", "E*x - 0.001*abs(E - " + kink + ")");

    assertThat(row.number("msy_effort"))
        .isCloseTo(Math.max(0.4995, Math.min(0.5005, kink)), withinPercentage(PERCENT));
  }

  /** After fishing, Ricker's multiplier is 1 - r + E. At zero the resilience has its limit. */
  @ParameterizedTest
  @ValueSource(doubles = {1.13, 1.4, 1.55, 1.72, 1.9})
  void aMultiplierThatPassesThroughZero(double r) {
    Computed.Row row =
        Computed.row(
            """
            model:
              time: discrete
              equations: {x: 'x*exp(%s*(1 - x) - E)'}
              parameters: {E: 0.1}
              effort: E
              yield: E*x
            """
                .formatted(r),
            Table.POLICIES);

    assertThat(row.number("rmy_effort")).isCloseTo(r - 1, withinPercentage(PERCENT));
    assertThat(row.number("rmy_resilience")).isCloseTo(-Math.log(1e-12), withinPercentage(PERCENT));
  }
}
