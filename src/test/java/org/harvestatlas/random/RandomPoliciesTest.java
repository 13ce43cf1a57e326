package org.harvestatlas.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.harvestatlas.atlas.tables.Computed;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.job.Table;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The oracle must tell true policies from false ones, and bear out those of the stored models. */
class RandomPoliciesTest {
  /** The yield E(1 - E) peaks at E = 1/2, and the stock is lost at 1. */
  private static final String LOGISTIC = "x*(1 - x) - E*x";

  private static PolicyOracle judge(
      String rate, String caught, double msy, double effort, String at, double extinction) {
    String job = "model: {equations: {x: '%s'}, parameters: {E: 0}, effort: E, yield: '%s'}";
    Map<String, Object> cells =
        new HashMap<>(Map.of("msy", msy, "msy_effort", effort, "extinction_effort", extinction));
    cells.putAll(
        Map.of(
            "msy_at", at, "msy_x", 0.5, "msy_dynamics", "node", "unfished_regime", "persistence"));
    cells.put("unfished_x", 1.0);
    return new PolicyOracle(
        JobFile.parse(job.formatted(rate, caught)).model(), new Computed.Row(cells));
  }

  @Test
  void aTruePeakAFoldAndAGompertzStockThatIsNeverLostPass() {
    for (PolicyOracle oracle :
        List.of(
            judge(LOGISTIC, "E*x", 0.25, 0.5, "peak", 1),
            judge("x*log(1/x)/2 - E*x", "E*x", 0.5 / Math.E, 0.5, "peak", Double.NaN),
            judge("x*(1 - x) - E", "if(x > 0, E, 0)", 0.25, 0.25, "threshold", 0.25))) {
      assertThat(oracle.faults).isEmpty();
      assertThat(oracle.doubts).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.2501, 0.5, peak, 1, an MSY of",
    "0.2499, 0.49, peak, 1, an MSY of",
    "0.25, 0.52, peak, 1, an MSY of",
    "0.3, 0.5, threshold, 1, an MSY of",
    "0.25, 0.5, peak, 0.97, no loss just beyond",
    "0.25, 0.5, peak, 1.03, but a loss at",
    "0.25, 0.5, peak, NaN, but a loss at"
  })
  void aFalsePolicyIsCaught(double msy, double effort, String at, double lost, String fault) {
    assertThat(judge(LOGISTIC, "E*x", msy, effort, at, lost).faults)
        .singleElement()
        .asString()
        .contains(fault);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "state-near-zero-at-threshold-1",
        "state-near-zero-at-threshold-2",
        "sink-far-out-before-fold",
        "rivals-tie-unfished",
        "rivals-tie-in-first-state",
        "msy-at-fold-of-cycles",
        "face-of-rounding",
        "msy-in-narrow-window-1",
        "msy-in-narrow-window-2"
      })
  @Tag("slow")
  void plainRunsBearOutAPolicy(String name) {
    List<String> findings = new ArrayList<>();

    new PolicyComparison(findings::add).add(name, StoredModel.job(name));

    assertThat(findings).isEmpty();
  }

  /**
   * Runge-Kutta runs that are carried down from an effort of 0.115 keep the richer attractor at
   * 0.093, and lose it at 0.092. Below that the fished stock rests where its predator breaks even.
   */
  @Test
  @Tag("slow")
  void msyLiesWhereARicherRivalEndsFarPastItsFirstDoubling() {
    Computed.Row policy =
        Computed.row(StoredModel.text("richer-cycle-with-small-basin"), Table.POLICIES);
    double stock = 0.097 / (0.5793 * 1.5464 - 2.0534 * 0.097);

    assertThat(policy.number("msy_effort")).isBetween(0.092, 0.093);
    assertThat(policy.number("msy"))
        .isCloseTo(stock * policy.number("msy_effort"), withinPercentage(1e-4));
  }

  /** The means are those of one period, by SciPy's DOP853 with a tolerance of 1e-9 or less. */
  @ParameterizedTest
  @CsvSource({
    "msy-on-deep-cycle, 0.0198336638, 0.084633",
    "msy-on-cycle-with-small-basin, 0.0410858484, 0.0534"
  })
  @Tag("slow")
  void anMsyThatShortRunsMissIsBorneOut(String name, double msy, double effort) {
    Computed.Row policy = Computed.row(StoredModel.text(name), Table.POLICIES);

    assertThat(policy.number("msy")).isCloseTo(msy, withinPercentage(1e-4));
    assertThat(policy.number("msy_effort")).isCloseTo(effort, withinPercentage(0.1));
    assertThat(new PolicyOracle(StoredModel.job(name).model(), policy).faults).isEmpty();
  }
}
