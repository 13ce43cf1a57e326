package org.harvestatlas.fishery.fleets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.harvestatlas.atlas.tables.Computed;
import org.harvestatlas.atlas.tables.Computed.Row;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.attractors.Search;
import org.harvestatlas.dynamics.bifurcations.ParameterRange;
import org.harvestatlas.fishery.fleets.Strategy.Outcome;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.job.Table;
import org.harvestatlas.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StrategiesTest {
  private static final String PREY_AND_PREDATOR =
      "{base: traditional, profit: e1*(q1*x - 10) + e2*(4*q2*y - 5)}, parameters: {K: {loguniform: [15, 400]}, alpha: {loguniform: [0.02, 0.2]}, beta: {uniform: [0.1, 1.5]}, q2: {loguniform: [0.1, 10]}}";
  private static final String PAIR =
      "{equations: {x: x*(1 - x - a*y - e1), y: y*(s + b*x - y - e2 - c*e1)}, parameters: {a: 0, b: 0, c: 0, s: 0, e1: 0, e2: 0}, fleets: {e1: e1*(x + c*y), e2: 2*e2*y}},"
          + " floor: {x: 0.6}, parameters: {a: {uniform: [0, 0.9]}, b: {uniform: [-0.9, 2]}, c: {uniform: [0, 1]}, s: {uniform: [0.2, 2]}}";
  private static final String CHAIN =
      "{equations: {x: x*(2 - x - a*y - e1), y: y*(b*x - 0.2 - 0.3*y - z - e2), z: z*(y - 0.1 - 0.5*z - e3)}, parameters: {a: 1, b: 1, e1: 0, e2: 0, e3: 0}, fleets: {e1: e1*x, e2: 2*e2*y, e3: 5*e3*z}},"
          + " parameters: {a: {uniform: [0.3, 2]}, b: {uniform: [0.3, 2]}}";

  private static List<Row> strategies(String job) {
    return Computed.rows("{search: standard, model: " + job + "}", Table.STRATEGIES);
  }

  /** The two methods share nothing but the order of the best replies. */
  @ParameterizedTest
  @ValueSource(strings = {PREY_AND_PREDATOR, PAIR, CHAIN})
  void theSearchFindsWhatTheClosedFormGives(String text) {
    Job job = JobFile.parse("{samples: 4, model: " + text + "}");
    Model model = job.model();
    List<ParameterRange.Efforts> ranges =
        model.fleetEfforts().stream()
            .map(e -> new ParameterRange.Efforts(e, job.maxEffort()))
            .toList();
    ClosedFormStrategies exact = ClosedFormStrategies.of(model, ranges, job.floors()).orElseThrow();
    StrategySearch search =
        new StrategySearch(
            new AttractorFinder(model, Search.STANDARD, Map.of()), ranges, job.floors());
    int count = (int) job.grid().size();
    for (int p = 0; p < model.parameters().size(); p++) {
      job.grid().values(p, 0, count, exact.parameters()[p]);
    }
    exact.load(count);
    List<String> differences = new ArrayList<>();
    for (int lane = 0; lane < count; lane++) {
      int at = lane;
      double[] point =
          Arrays.stream(exact.parameters()).mapToDouble(column -> column[at]).toArray();
      List<Strategy> expected = exact.strategies(lane);
      List<Strategy> found = search.strategies(point);
      assertThat(found).hasSameSizeAs(expected);
      for (int k = 0; k < found.size(); k++) {
        if (!alike(expected.get(k).outcome(), found.get(k).outcome())) {
          differences.add(
              "%s at %s: %s, not %s"
                  .formatted(
                      found.get(k).goal(),
                      Arrays.toString(point),
                      text(found.get(k)),
                      text(expected.get(k))));
        }
      }
    }
    assertThat(differences).isEmpty();
  }

  private static boolean alike(Outcome a, Outcome b) {
    if (a == null || b == null) {
      return a == null && b == null;
    }
    return a.lost().equals(b.lost())
        && a.dynamics() == b.dynamics()
        && close(a.efforts(), b.efforts())
        && close(a.means(), b.means());
  }

  private static boolean close(double[] a, double[] b) {
    return NelderMead.distance(a, b) <= 1e-4 * NelderMead.distance(a, new double[a.length]);
  }

  private static String text(Strategy strategy) {
    Outcome o = strategy.outcome();
    return o == null
        ? String.valueOf(strategy.reason())
        : Arrays.toString(o.efforts())
            + o.lost().bits()
            + o.dynamics()
            + Arrays.toString(o.means());
  }

  /**
   * Equilibria with a fold, cycles, steps and seasons. Each has both efforts on a grid up to 1.3.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "60 | x: x*(1 - x - a*y - e1), y: y*(0.5 + 0.4*x - y - e2) | ",
        "60 | x: x*(4*(1 - x)*(x - 0.2) - 0.3*a*y - e1), y: y*(0.5 + 0.2*x - y - e2) | ",
        "24 | x: x*(1 - x/6) - x*y/(1 + x) - e1*x, y: a*x*y/(1 + x) - 0.2*y - e2*y | ",
        "40 | x: x*exp(1.2 - x - a*y - e1), y: y*exp(0.4 + 0.5*x - y - e2) | time: discrete,",
        "12 | x: x*(1 + 0.5*sin(2*pi*t) - x - a*y - e1), y: y*(0.5 + 0.4*x - y - e2) | season: 1,"
      })
  void noPointOfAFineGridBeatsAnOptimum(int levels, String equations, String time) {
    String model =
        "{%s equations: {%s}, parameters: {a: 0.7, e1: 0, e2: 0}, fleets: {e1: e1*x, e2: 3*e2*y}, profit: e1*(x - 0.2) + e2*(2*y - 0.3)}"
            .formatted(time == null ? "" : time, equations);
    String axis = "{from: 0, to: 1.3037, count: " + levels + "}";
    List<Row> grid =
        Computed.rows(
            "{search: standard, model: %s, parameters: {e1: %s, e2: %s}}"
                .formatted(model, axis, axis),
            Table.POINTS);
    List<Row> best = strategies(model);
    double[] floors = {0.2 * grid.get(0).number("x"), 0.2 * grid.get(0).number("y")};

    assertThat(best.subList(0, 3)).allMatch(row -> row.text("status").equals("ok"));
    assertBest(best.get(0), "yield", grid.stream());
    assertBest(
        best.get(1),
        "yield",
        grid.stream().filter(row -> row.number("x") >= floors[0] && row.number("y") >= floors[1]));
    assertBest(best.get(2), "profit", grid.stream());
    assertThat(best.get(1).number("x")).isGreaterThan(floors[0] * (1 - 1e-5));
    assertThat(best.get(1).number("y")).isGreaterThan(floors[1] * (1 - 1e-5));
  }

  private static void assertBest(Row optimum, String column, Stream<Row> grid) {
    double greatest =
        grid.mapToDouble(row -> row.number(column)).filter(Double::isFinite).max().orElseThrow();
    assertThat(optimum.number(column))
        .as("%s", optimum)
        .isBetween(greatest * (1 - 1e-6), greatest * 1.2);
  }

  /** Cournot's outcome: each of n fleets takes r / (n + 1). Together they would take r / 2. */
  @ParameterizedTest
  @ValueSource(strings = {"x", "x^1.000000001"})
  void fleetsOnOneStockOverfishItAndTheirTieGoesToTheLast(String crowding) {
    List<Row> rows =
        strategies(
            "{equations: {x: x*(1 - %s - a - b - c)}, parameters: {a: 0, b: 0, c: 0}, fleets: {a: a*x, b: b*x, c: c*x}}"
                .formatted(crowding));

    assertThat(Stream.of("a", "b", "c").mapToDouble(rows.get(0)::number).toArray())
        .containsExactly(new double[] {0, 0, 0.5}, within(1e-6));
    assertThat(Stream.of("a", "b", "c").mapToDouble(rows.get(2)::number).toArray())
        .containsExactly(new double[] {0.25, 0.25, 0.25}, within(1e-6));
  }

  @Test
  void anyChunkingGivesTheSameBits() {
    // A predator that does not starve leaves no closed form, so both methods have rows.
    Job job = JobFile.parse("{model: traditional, parameters: {m: [0, 0.5], K: [50, 100]}}");

    assertThat(Computed.rows(job, Table.STRATEGIES, 1))
        .hasSize(12)
        .isEqualTo(Computed.rows(job, Table.STRATEGIES, 4));
  }

  @Test
  void anInvalidEcosystemHasARowForEachObjective() {
    assertThat(strategies("traditional, parameters: {K: -1}"))
        .extracting(row -> row.text("objective") + " " + row.text("reason"))
        .containsExactly("msy out_of_range", "precautionary out_of_range", "nash out_of_range");
  }

  @Test
  void newColumnsGiveWayToTheUsersNames() {
    Row row =
        strategies(
                "{equations: {objective: objective*(1 - objective - a - b)}, parameters: {a: 0, b: 0}, fleets: {a: a*objective, b: b*objective}}")
            .get(0);

    assertThat(row.cells())
        .containsEntry("objective", 0.5)
        .containsEntry("objective_result", "msy");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{base: traditional, fleets: {e1: e1*x}} | give 2 to 6 effort parameters",
        "{base: traditional, fleets: {e1: e1*x, y: y}} | the effort must be a parameter",
        "schaefer, tables: [strategies] | needs a model with 'fleets'",
        "traditional, floor: 20 | no share of the unfished size",
        "traditional, floor: {wolf: 0.5} | is not a species"
      })
  void badInputIsRefused(String job, String message) {
    assertThatThrownBy(() -> strategies(job)).hasMessageContaining(message);
  }

  @Test
  void aStoredJobKeepsItsFloorsProfitAndFleets() {
    Job job = JobFile.parse("{model: {base: traditional, profit: e1*x - e2}, floor: {prey: 0.5}}");
    Job stored = Job.fromJson(job.toJson());

    assertThat(stored.model()).isEqualTo(job.model());
    assertThat(stored.floors().shares()).containsExactly(0.5, 0.2);
    assertThat(JobFile.parse("{model: schaefer, floor: 0.2}").toJson()).doesNotContain("floor");
  }
}
