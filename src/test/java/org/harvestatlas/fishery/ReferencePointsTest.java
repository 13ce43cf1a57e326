package org.harvestatlas.fishery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.harvestatlas.atlas.audit.Audit;
import org.harvestatlas.atlas.tables.Computed;
import org.harvestatlas.atlas.tables.Computed.Row;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.job.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReferencePointsTest {
  private static final int LEVELS = 200;

  /** Cycles, a fold, a hydra effect, steps and seasons. The grid comes from no branch. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x: x*(1 - x/6) - x*y/(1 + x) - E*x, y: x*y/(1 + x) - 0.5*y | E*x | 0.8 | ",
        "x: x*(1 - x/6) - x*y/(1 + x), y: x*y/(1 + x) - 0.3*y - E*y | E*y | 0.9 | ",
        "x: x*(4*(1 - x)*(x - 0.2) - E), y: y*(x - 0.3 - y) | E*x | 0.3 | ",
        "x: x*exp(2.3 - x - 3*E), y: y*exp(x - 0.8 - y) | E*x | 0.7 | time: discrete,",
        "x: x*(1 + 0.5*sin(2*pi*t) - x - E), y: y*(x - 0.4 - y) | E*x | 0.4 | season: 1,"
      })
  void aFineGridOfEffortsBearsThemOut(String equations, String caught, double floor, String time) {
    Job job =
        JobFile.parse(
            "{search: standard, floor: %s, parameters: {E: {from: 0, to: 1.0037, count: %d}}, model: {%s equations: {%s}, parameters: {E: 0}, effort: E, yield: %s, profit: %s - 0.3*E}}"
                .formatted(floor, LEVELS, time == null ? "" : time, equations, caught, caught));
    List<Row> grid = Computed.rows(job, Table.POINTS, LEVELS);
    Row policy = Computed.rows(job, Table.POLICIES, 1).get(0);
    Row unfished = grid.get(0);
    Predicate<Row> keeps =
        row ->
            // The audit below tests the tipping effort by plain runs.
            !(row.number("E") > 0.9 * policy.number("tipping_effort"))
                && row.number("x") >= floor * unfished.number("x")
                && row.number("y") >= floor * unfished.number("y");
    Predicate<Row> good = row -> row.number("yield") >= 0.95 * policy.number("msy");
    double[] goodEfforts = grid.stream().filter(good).mapToDouble(row -> row.number("E")).toArray();
    double step = grid.get(1).number("E");

    assertThat(policy.number("unfished_y")).isCloseTo(unfished.number("y"), withinPercentage(1e-3));
    assertBest(policy.number("precautionary_yield"), grid.stream().filter(keeps), "yield");
    assertBest(policy.number("mey"), grid.stream(), "profit");
    assertThat(policy.number("pretty_good_effort_low"))
        .isBetween(goodEfforts[0] - step, goodEfforts[0]);
    assertThat(policy.number("pretty_good_effort_high") - goodEfforts[goodEfforts.length - 1])
        .isBetween(0.0, step);
    Row loss =
        grid.stream()
            .filter(
                row -> row.number("E") > policy.number("mey_effort") && row.number("profit") <= 0)
            .findFirst()
            .orElseThrow();
    assertThat(loss.number("E") - policy.number("open_access_effort")).isBetween(0.0, step);

    Map<String, Object> cells = new HashMap<>(policy.cells());
    cells.values().removeIf(Objects::isNull);
    assertThat(new Audit(job).of(Table.POLICIES, List.of(cells)).disagreements()).isEmpty();
  }

  private static void assertBest(double optimum, Stream<Row> grid, String column) {
    double greatest =
        grid.mapToDouble(row -> row.number(column)).filter(Double::isFinite).max().orElseThrow();
    assertThat(optimum).isBetween(greatest * (1 - 1e-6), greatest * 1.06);
  }

  /** Monod's chemostat holds x = 10 - D / (1 - D), which is 8 at D = 2/3. */
  @Test
  void theUnfishedStateOfAChemostatIsTheLimitOfSlowFlows() {
    Row policy =
        Computed.row(
            "{floor: 0.8, model: {equations: {S: D*(10 - S) - S*x/(1 + S), x: S*x/(1 + S) - D*x}, parameters: {D: 0.1}, species: [x], effort: D, yield: D*x}}",
            Table.POLICIES);

    assertThat(policy.number("unfished_x")).isCloseTo(10, withinPercentage(1e-7));
    assertThat(policy.number("unfished_S")).isZero();
    assertThat(policy.number("precautionary_effort")).isCloseTo(2.0 / 3, withinPercentage(1e-6));
  }

  /** The yield E / (1 + E) reaches 95% of its limit at E = 19, and the stock is a fifth at 4. */
  @Test
  void aYieldThatOnlyRisesHasNoHighEnd() {
    Row policy =
        Computed.row(
            "{model: {equations: {x: 1 - x - E*x}, parameters: {E: 0}, effort: E, yield: E*x, profit: E*x - E/4}}",
            Table.POLICIES);

    assertThat(policy.number("pretty_good_effort_low")).isCloseTo(19, withinPercentage(1e-4));
    assertThat(policy.cell("pretty_good_effort_high")).isNull();
    assertThat(policy.number("precautionary_effort")).isCloseTo(4, withinPercentage(1e-7));
    assertThat(policy.number("mey_effort")).isCloseTo(1, withinPercentage(1e-6));
    assertThat(policy.number("open_access_effort")).isCloseTo(3, withinPercentage(1e-7));
  }
}
