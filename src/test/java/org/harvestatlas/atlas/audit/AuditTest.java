package org.harvestatlas.atlas.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.harvestatlas.atlas.tables.Computed;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.job.Table;
import org.harvestatlas.random.StoredModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The second method must pass true rows, and catch each kind of false one. */
class AuditTest {
  private static Job job(String model, String parameters) {
    return JobFile.parse(
        "{model: " + model + ", search: standard, parameters: {" + parameters + "}}");
  }

  private static List<Map<String, Object>> rows(Job job, Table table) {
    return Computed.rows(job, table, Long.MAX_VALUE).stream()
        .<Map<String, Object>>map(
            row -> {
              Map<String, Object> cells = new HashMap<>(row.cells());
              cells.values().removeIf(Objects::isNull);
              return cells;
            })
        .toList();
  }

  @Test
  void aWrongSeasonalOrbitOnABranchIsCaught() {
    Job job = JobFile.parse("model: closed-season");
    Audit audit = new Audit(job);
    Map<String, Object> orbit =
        rows(job, Table.BRANCHES).stream()
            .filter(row -> "coexistence".equals(row.get("regime")))
            .filter(row -> Math.abs((double) row.get("value") - 3) < 1)
            .findFirst()
            .orElseThrow();
    assertThat(audit.of(Table.BRANCHES, List.of(orbit)).agreeing()).isOne();
    Map.<String, Object>of("x", 20.1, "type", "saddle")
        .forEach(
            (column, value) -> {
              Map<String, Object> wrong = new HashMap<>(orbit);
              wrong.put(column, value);
              assertThat(audit.of(Table.BRANCHES, List.of(wrong)).disagreements())
                  .as(column)
                  .hasSize(1);
            });
  }

  /** In Scheffer's lake, plain runs from beside MSY end on its rival, which proves nothing. */
  @Test
  void anMsyWithATinyBasinIsNoFault() {
    Job job =
        JobFile.parse(
            """
            model:
              equations:
                A: 0.5*A*(1 - A/10) - 0.4*Z*A/(A + 0.6) + 0.01*(10 - A)
                Z: 0.24*Z*A/(A + 0.6) - 0.15*Z - E*Z^2/(Z^2 + 0.25)
              parameters: {E: 0}
              effort: E
              yield: E*Z^2/(Z^2 + 0.25)
            """);
    assertThat(new Audit(job).of(Table.POLICIES, rows(job, Table.POLICIES)).agreeing()).isOne();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "generalist | E: [0, 0.5, 1.5, 3]",
        "schaefer | K: [1e-8, 5e10], E: [0.5, 1]",
        "quota | H: [10, 30]",
        "reserve | s: [0, 0.3], E: 0.5",
        "rosenzweig-macarthur | K: [3.01, 4, 12]"
      })
  void trueRowsAgree(String model, String parameters) {
    Job job = job(model, parameters);
    for (Table table : job.inspectTables()) {
      List<Map<String, Object>> rows = rows(job, table);
      Agreement agreement = new Audit(job).of(table, rows);
      assertThat(agreement.disagreements()).as(table.label()).isEmpty();
      assertThat(agreement.agreeing()).as(table.label()).isPositive();
      if (table == Table.POINTS) {
        assertThat(agreement.unjudged()).isZero();
      }
    }
  }

  @Test
  void aDipBelowTheSmallestDoubleIsNoDisagreement() {
    Job job =
        job(
            "feedback-predator",
            "K1: 93.94, K2: 66.51, b: 0.389, h: 0.4222, m: 0.3482, mu: 0.2338, q: 0.2159, r1: 32.95,"
                + " r2: 0.2371, s2: 70.1");
    List<Map<String, Object>> rows = rows(job, Table.POINTS);
    assertThat((double) rows.get(0).get("x_min")).isLessThan(1e-300);
    assertThat(new Audit(job).of(Table.POINTS, rows).disagreements()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ricker | r: [1.5, 2.3, 3], u: 0.05",
        "host-parasitoid | K: 12",
        "closed-season | E: 2"
      })
  void trueRowsWithStepsOrSeasonsAgree(String model, String parameters) {
    Job job = job(model, parameters);
    for (Table table : List.of(Table.POINTS, Table.EQUILIBRIA, Table.POLICIES, Table.THRESHOLDS)) {
      List<Map<String, Object>> rows = rows(job, table);

      Agreement agreement = new Audit(job).of(table, rows);

      assertThat(agreement.disagreements()).as(table.label()).isEmpty();
      if (table == Table.POINTS) {
        assertThat(agreement.agreeing()).isEqualTo(rows.size());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "basin, 0.8, basin is",
    "tipping_loss, 0.29, does not tip",
    "tipping_loss, 0.32, already tips",
    "start_x, 45, regime is"
  })
  void aFalseBasinTippingLossOrStartIsCaught(String column, double value, String finding) {
    Job job =
        JobFile.parse(
            "{model: allee, parameters: {E: 1.485}, start: {x: [55]}, basins: {within: {x: [0, 100]}}}");
    Map<String, Object> row = rows(job, Table.POINTS).get(0);
    assertThat(new Audit(job).of(Table.POINTS, List.of(row)).agreeing()).isOne();
    row.put(column, value);
    assertThat(new Audit(job).of(Table.POINTS, List.of(row)).disagreements())
        .singleElement()
        .asString()
        .contains(finding);
  }

  /** The start has no predator, and the slow estimate takes the whole of every recovery. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{model: generalist, start: {x: 10, y: 0}}",
        "model: {equations: {x: 0.8*x*(1 - x) - 0.6*y, y: (x - y)/5}, species: {fish: x}}"
      })
  void anEndThatCouldBeInvadedIsNoFaultIfRunsReachIt(String text) {
    Job job = JobFile.parse(text);
    List<Map<String, Object>> rows = rows(job, Table.POINTS);

    assertThat((double) rows.get(0).get("resilience")).isNegative();
    assertThat(new Audit(job).of(Table.POINTS, rows).agreeing()).isOne();
  }

  /** The top predator leaves a cycle of the others, whose means are no equilibrium. */
  @Test
  void theInvasionOfACycleIsNoFault() {
    Job job =
        JobFile.parse(
            """
            model:
              equations:
                x: x*(1 - x) - 5*x*y/(1 + 3*x)
                y: 5*x*y/(1 + 3*x) - 0.1*y*z/(1 + 2*y) - 0.4*y
                z: 0.1*y*z/(1 + 2*y) - d*z - z^2
              parameters: {d: 0.01}
            along: {parameter: d, from: 0.002, to: 0.02}
            """);
    List<Map<String, Object>> rows =
        rows(job, Table.THRESHOLDS).stream()
            .filter(row -> "transcritical".equals(row.get("kind")))
            .toList();

    assertThat(rows).anyMatch(row -> Math.abs((double) row.get("x") - 0.4 / 3.8) > 0.05);
    assertThat(new Audit(job).of(Table.THRESHOLDS, rows).disagreements()).isEmpty();
  }

  /**
   * In the first, plain runs miss the richer rival; in the second, the outcome hangs on a trace.
   */
  @ParameterizedTest
  @ValueSource(strings = {"richer-rival-below-msy", "unfished-without-competitor"})
  void aRivalOfThePolicyIsNoFault(String name) {
    Job job = StoredModel.job(name);

    assertThat(new Audit(job).of(Table.POLICIES, rows(job, Table.POLICIES)).disagreements())
        .isEmpty();
  }

  /** On this cycle of 40 steps the parasitoid dips to 1e-14, where 1 - e^(-aP) has two digits. */
  @Test
  void aRareParasitoidKeepsItsSlopes() {
    Job job =
        job(
            "{equations: {'x[t+1]': 8.213993*x/(1 + 1.421889*x)*exp(-4.702188*y),"
                + " 'y[t+1]': 0.6034325*x*(1 - exp(-4.702188*y))}}",
            "");
    assertThat(new Audit(job).of(Table.POINTS, rows(job, Table.POINTS)).agreeing()).isOne();
  }

  @Test
  void aRateThatCancelsInsideMaxIsNoFault() {
    Job job = job("{equations: {x: x*(1 - x) - e*x, e: 'max(-e, 0.21 - e*x)'}}", "");
    Map<String, Object> row = rows(job, Table.POINTS).get(0);
    row.put("e", Math.nextUp(Math.nextUp((double) row.get("e"))));

    assertThat(new Audit(job).of(Table.ATTRACTORS, List.of(row)).agreeing()).isOne();
  }

  /** More effort would yield more, up to the fold at 1/4, but would use up the margin. */
  @Test
  void fleetsThatStayShortOfTippingAreNoFault() {
    Job job =
        job(
            "{equations: {x: x*(1 - x) - G - H}, parameters: {G: 0, H: 0}, fleets: {G: G, H: H}}",
            "");
    List<Map<String, Object>> rows =
        rows(job, Table.STRATEGIES).stream()
            .filter(row -> row.get("objective").equals("precautionary"))
            .toList();

    assertThat(new Audit(job).of(Table.STRATEGIES, rows).agreeing()).isOne();
  }

  @Test
  void anEndThatInvadersLeaveIsCaught() {
    Job preyAlone = JobFile.parse("{model: generalist, start: {x: 10, y: 0}}");
    Audit withNoStart = new Audit(JobFile.parse("model: generalist"));

    assertThat(withNoStart.of(Table.ATTRACTORS, rows(preyAlone, Table.POINTS)).disagreements())
        .singleElement()
        .asString()
        .contains("unstable");
  }

  @Test
  void theZeroEigenvalueOfAConservedTotalIsNoDisagreement() {
    Job job = JobFile.parse("{model: {equations: {S: I - S*I, I: S*I - I}}, start: {S: 2, I: 1}}");
    assertThat(new Audit(job).of(Table.POINTS, rows(job, Table.POINTS)).agreeing()).isOne();
  }

  /** With 1/2 < 1 < 2, either competitor wins if it starts ahead. */
  @Test
  void anAttractorThatARowLacksIsHuntedDown() {
    Job job = job("{equations: {x: x*(1 - x - 2*y), y: y*(1 - y - 2*x)}}", "");
    Map<String, Object> row = rows(job, Table.POINTS).get(0);
    assertThat(new Audit(job).of(Table.POINTS, List.of(row)).agreeing()).isOne();
    row.put("attractors", 1);

    assertThat(new Audit(job).of(Table.POINTS, List.of(row)).disagreements())
        .singleElement()
        .asString()
        .contains("plain runs end on 2");
  }

  /** A number is multiplied by the change, and a label replaced. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "generalist | E: 0.5 | POINTS | x | 1.000001 | the rate of x",
        "generalist | E: 0.5 | POINTS | yield | 1.000001 | yield",
        "generalist | E: 0.5 | POINTS | resilience | 1.001 | resilience",
        "generalist | E: 0.5 | POINTS | regime | prey_extinct | regime",
        "generalist | E: 0.5 | POINTS | dynamics | node | dynamics",
        "generalist | E: 0.5 | EQUILIBRIA | eigenvalue_re | 1.001 | eigenvalue_re",
        "generalist | E: 0.5 | EQUILIBRIA | type | stable_node | type",
        "generalist | E: 0.5 | POLICIES | msy | 1.0001 | msy",
        "generalist | E: 0.5 | POLICIES | msy_effort | 1.001 | the rate of",
        "generalist | E: 0.5 | THRESHOLDS | value | 1.01 | the rate of",
        "generalist | E: 0.5 | THRESHOLDS | kind | hopf | make no hopf",
        "rosenzweig-macarthur | E: 0.1 | POINTS | period | 1.0001 | period",
        "rosenzweig-macarthur | E: 0.1 | POINTS | y | 1.0001 | y is",
        "rosenzweig-macarthur | E: 0.1 | POINTS | x_min | 1.01 | x_min",
        "rosenzweig-macarthur | E: 0.1 | POINTS | yield | 1.0001 | yield",
        "rosenzweig-macarthur | E: 0.1 | POINTS | K | 0.5 | comes to rest",
        "rosenzweig-macarthur | E: 0.1 | POINTS | lyapunov | 1.5 | multiplier",
        "ricker | r: 2.3 | POINTS | N | 1.0001 | N is",
        "ricker | r: 2.3 | POINTS | lyapunov | 1.01 | multiplier",
        "ricker | r: 1.5 | POLICIES | msy | 1.0001 | msy",
        "closed-season | E: 2 | POINTS | yield | 1.0001 | yield",
        "closed-season | E: 2 | POINTS | resilience | 1.01 | multiplier",
        "rosenzweig-macarthur | K: 12 | POLICIES | msy | 1.0001 | msy"
      })
  void aFalseCellIsCaught(
      String model, String parameters, Table table, String column, String change, String reason) {
    Job job = job(model, parameters);
    List<Map<String, Object>> rows = rows(job, table);
    for (Map<String, Object> row : rows) {
      row.computeIfPresent(
          column,
          (name, cell) -> cell instanceof Double x ? x * Double.parseDouble(change) : change);
    }
    assertThat(new Audit(job).of(table, rows).disagreements())
        .anyMatch(line -> line.contains(reason));
  }

  /** Schaefer's stock at E is K(1 - E), so this row is true but for being no peak. */
  @Test
  void aYieldThatIsRightButNotTheGreatestIsCaught() {
    Job job = job("schaefer", "");
    Map<String, Object> row = rows(job, Table.POLICIES).get(0);
    row.putAll(Map.of("msy_effort", 0.4, "msy_x", 60.0, "msy", 24.0));
    assertThat(new Audit(job).of(Table.POLICIES, List.of(row)).disagreements())
        .singleElement()
        .asString()
        .contains("1.001 times its effort yields 24.00");
  }

  @ParameterizedTest
  @CsvSource({
    "POLICIES, 0, unfished_y, 33, unfished_y is",
    "POLICIES, 0, precautionary_yield, 26, precautionary_yield is",
    "POLICIES, 0, precautionary_effort, 1.4, predator is below its floor",
    "POLICIES, 0, pretty_good_effort_low, 1.4, just inside pretty_good_effort_low",
    "POLICIES, 0, pretty_good_effort_low, 1.59, just below pretty_good_effort_low",
    "POLICIES, 0, mey_yield, 5, mey_yield is",
    "POLICIES, 0, open_access_effort, 1.8, still positive",
    "STRATEGIES, 1, catch_e2, 4, catch_e2 is",
    "STRATEGIES, 0, objective, precautionary, predator is below its floor",
    "STRATEGIES, 1, objective, msy, msy does better",
    "STRATEGIES, 1, objective, nash, nash does better"
  })
  void aWrongReferencePointIsCaught(
      Table table, int index, String column, String value, String reason) {
    Job job = job("{base: traditional, profit: 3*e1*x - 15*e1 + e2*(6*y - 1)}", "");
    List<Map<String, Object>> rows = rows(job, table);
    assertThat(new Audit(job).of(table, rows).disagreements()).isEmpty();

    rows.get(index).put(column, column.equals("objective") ? value : Double.valueOf(value));
    assertThat(new Audit(job).of(table, rows).disagreements())
        .anyMatch(line -> line.contains(reason));
  }
}
