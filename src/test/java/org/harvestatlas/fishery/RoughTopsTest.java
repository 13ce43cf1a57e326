package org.harvestatlas.fishery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.harvestatlas.atlas.tables.Computed;
import org.harvestatlas.job.Table;
import org.harvestatlas.random.RandomModel;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An MSY on irregular motion is good to 1%. */
class RoughTopsTest {
  /**
   * The logarithm of the stock has no drift, so its mean is 1 - E/r however it moves. The MSY is
   * then r/4, where the stock grows at r/2 and is chaotic.
   */
  @ParameterizedTest
  @ValueSource(doubles = {5.6, 6, 6.6})
  void rickersChaosHasItsClosedForm(double r) {
    String job =
        """
        model: {time: discrete, equations: {x: x*exp(r*(1 - x) - E)}, parameters: {r: %s, E: 0}, effort: E, yield: E*x}
        """
            .formatted(r);

    assertThat(Computed.row(job, Table.POLICIES).number("msy"))
        .isCloseTo(r / 4, withinPercentage(1));
  }

  /**
   * Boost.Odeint, over a time of 1e6, gives yields of 0.003960 at 0.0311 and 0.004026 at 0.0312. At
   * 0.03124 the top predator is lost. One short run there is 7% too high.
   */
  @Test
  @Tag("slow")
  void burstsOfChaosAreMeasuredForLongEnough() {
    Computed.Row policy =
        Computed.row(RandomModel.fishery(RandomModel.Kind.CONTINUOUS, 896), Table.POLICIES);

    assertThat(policy.number("msy")).isCloseTo(0.00404, withinPercentage(1));
    assertThat(policy.number("extinction_effort")).isCloseTo(0.03122, withinPercentage(1));
  }
}
