package org.harvestatlas.dynamics.bifurcations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.harvestatlas.atlas.tables.Computed;
import org.harvestatlas.atlas.tables.Computed.Row;
import org.harvestatlas.job.Table;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Branches whose every bifurcation has a closed form. */
class SurveyTest {
  private static String along(String model, double from, double to) {
    return "{model: {%s, parameters: {p: 0}}, along: {parameter: p, from: %s, to: %s}}"
        .formatted(model, from, to);
  }

  /** A circle round (3, 3) whose radius grows at the given rate; s is the radius squared. */
  private static String ring(String growth) {
    return "define: {u: x - 3, v: y - 3, s: u^2 + v^2, g: '%s'}, equations: {x: g*u - v, y: g*v + u}"
        .formatted(growth);
  }

  private static double[] values(List<Row> thresholds, String kind) {
    return thresholds.stream()
        .filter(row -> kind.equals(row.text("kind")))
        .mapToDouble(row -> row.number("value"))
        .toArray();
  }

  /** The cycles have s = 1 ± sqrt(p - 1), and the inner one repels. */
  @Test
  void anUnstableCycleLeadsFromItsHopfPointToTheStableOne() {
    String job = along(ring("p - 2 + 2*s - s^2"), 0.5, 2.5);
    List<Row> thresholds = Computed.rows(job, Table.THRESHOLDS);
    List<Row> cycles =
        Computed.rows(job, Table.BRANCHES).stream()
            .filter(row -> row.text("type").endsWith("cycle"))
            .toList();

    assertThat(values(thresholds, "cycle_end")).containsExactly(new double[] {1}, within(1e-7));
    assertThat(values(thresholds, "hopf")).containsExactly(new double[] {2}, within(1e-9));
    assertThat(cycles)
        .extracting(row -> row.cell("branch"))
        .containsOnly(cycles.get(0).cell("branch"));
    assertThat(cycles)
        .extracting(row -> row.text("type"))
        .contains("stable_cycle", "unstable_cycle");
    for (Row row : cycles) {
      double s = Math.pow(row.number("x_max") - 3, 2);
      assertThat(1 + (s - 1) * (s - 1)).isCloseTo(row.number("value"), within(1e-4));
      assertThat(row.text("type").equals("stable_cycle") ? s - 1 : 1 - s).isGreaterThan(-1e-3);
    }
  }

  @Test
  void anUnstableCycleThatIsBornOutsideTheRangeIsListed() {
    assertThat(Computed.rows(along(ring("p - 2 + 2*s - s^2"), 1.2, 1.8), Table.BRANCHES))
        .filteredOn(row -> row.text("type").equals("unstable_cycle"))
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(row.number("x_max"))
                    .isCloseTo(
                        3 + Math.sqrt(1 - Math.sqrt(row.number("value") - 1)), within(1e-4)));
  }

  @Test
  void aWindowFarNarrowerThanAStepIsFoundByItsDip() {
    List<Row> thresholds =
        Computed.rows(along(ring("1e-6 - (p - 1)^2 - s"), 0.1, 7), Table.THRESHOLDS);

    assertThat(values(thresholds, "hopf"))
        .containsExactly(new double[] {0.999, 1.001}, within(1e-7));
    assertThat(thresholds).hasSize(2);
    assertThat(thresholds.get(0).text("dynamics_after")).isEqualTo("limit_cycle");
  }

  /** This model has one cycle at most (Cheng 1981), whose stability at birth is mere rounding. */
  @Test
  void aSlowlyBornCycleHasNoBifurcationOfItsOwn() {
    List<Row> thresholds =
        Computed.rows(
            """
            model: rosenzweig-macarthur
            parameters: {r: {uniform: [0.5, 0.8]}, K: {uniform: [12, 15]}, alpha: 1.3, h: 0.5, beta: 0.98, d: 0.36, q1: 1, q2: 0}
            samples: 200
            """,
            Table.THRESHOLDS);

    assertThat(values(thresholds, "hopf")).hasSize(200);
    assertThat(values(thresholds, "transcritical")).hasSize(400);
    assertThat(values(thresholds, "cycle_end")).isEmpty();
  }

  /** The tines u = ±sqrt(p - 1) are slender beside x, and each is followed once. */
  @ParameterizedTest
  @CsvSource({"3, p", "60, p", "200, p", "60, 4 - p"})
  void aSlenderPitchforkIsNotMistakenForItsStem(double stem, String rise) {
    String job =
        along(
            "define: {u: x - %s}, equations: {x: (%s - 1)*u - u^3}".formatted(stem, rise),
            0.2,
            3.8);

    assertThat(Computed.rows(job, Table.THRESHOLDS))
        .singleElement()
        .satisfies(row -> assertThat(row.text("detail")).isEqualTo("pitchfork"));
    assertThat(
            Computed.rows(job, Table.BRANCHES).stream().map(row -> row.cell("branch")).distinct())
        .hasSize(2);
  }

  /** Twins that compete, each with an inflow c, part at p = 1 + 4 c, where both are 1/2. */
  @Test
  void everyPitchforkOfTwinsIsListedOnceBetweenAttractors() {
    List<Row> thresholds =
        Computed.rows(
            """
            model: {equations: {x: x*(1 - x - p*y) + c, y: y*(1 - y - p*x) + c}, parameters: {p: 0, c: 0}}
            parameters: {c: {from: 0.01, to: 0.3, count: 291}}
            along: {parameter: p, from: 0.2, to: 3.8}
            """,
            Table.THRESHOLDS);

    assertThat(thresholds)
        .hasSize(291)
        .allSatisfy(
            row -> {
              assertThat(row.number("value")).isCloseTo(1 + 4 * row.number("c"), within(1e-6));
              assertThat(row.text("detail")).isEqualTo("pitchfork");
              assertThat(row.text("dynamics_after")).isEqualTo("node");
            });
  }

  /** A hockey stick collapses along a line of equilibria, where a s + 0.7 exp(-E) = 1. */
  @Test
  void aLineOfEquilibriaIsOneThreshold() {
    List<Row> thresholds =
        Computed.rows(
            """
            model:
              time: discrete
              equations: {j: 'min(a*n, 100)', n: s*j + 0.7*exp(-E)*n}
              parameters: {E: 0, a: 2, s: 0.4}
              effort: E
              yield: 0.7*(1 - exp(-E))*n
            parameters: {a: {uniform: [1, 2]}, s: {uniform: [0.35, 0.49]}}
            samples: 300
            """,
            Table.THRESHOLDS);

    assertThat(thresholds)
        .hasSize(300)
        .allSatisfy(
            row ->
                assertThat(row.number("value"))
                    .isCloseTo(
                        Math.log(0.7 / (1 - row.number("a") * row.number("s"))), within(1e-8)));
  }

  /** Rare prey are lost where the mean of their rate, r - E/4, is zero. */
  @Test
  void aSeasonalStockThatFadesDoesNotFold() {
    List<Row> thresholds =
        Computed.rows(
            "{model: closed-season, parameters: {r: 0.6304092734775044}}", Table.THRESHOLDS);

    assertThat(values(thresholds, "fold")).isEmpty();
    assertThat(values(thresholds, "transcritical")[1])
        .isCloseTo(4 * 0.6304092734775044, within(1e-6));
  }

  /** The folds of p + a u - u^3 lie at 2 (a/3)^1.5 to each side, wherever the steps fall. */
  @ParameterizedTest
  @ValueSource(doubles = {0.103, 0.31, 1.3, 1.37, 1.44, 3.33, 6.2, 6.997})
  void aNarrowLoopOfHysteresisShowsBothItsFolds(double middle) {
    String cusp = "equations: {x: p - %s + 0.03*(x - 3) - (x - 3)^3}".formatted(middle);

    assertThat(values(Computed.rows(along(cusp, 0.1, 7), Table.THRESHOLDS), "fold"))
        .containsExactly(new double[] {middle - 0.002, middle + 0.002}, within(1e-9));
  }

  /**
   * On the budworm's branch, E = r (1 - x/K) - x/(1 + x^2), which turns where its slope is zero.
   */
  @Test
  void everyFoldOfTheFishedBudwormIsListedOnce() {
    String job =
        """
        model:
          equations: {x: r*x*(1 - x/K) - x^2/(1 + x^2) - E*x}
          parameters: {r: 1, K: 1, E: 0}
          effort: E
          yield: E*x
        parameters: {r: {from: 0.4, to: 1.2, count: 41}, K: {from: 4, to: 16, count: 25}}
        """;
    Map<Object, List<Row>> byEcosystem =
        Computed.rows(job, Table.THRESHOLDS).stream()
            .collect(Collectors.groupingBy(row -> row.cell("ecosystem")));

    assertThat(byEcosystem).hasSize(41 * 25);
    for (List<Row> rows : byEcosystem.values()) {
      double r = rows.get(0).number("r");
      double k = rows.get(0).number("K");
      UnivariateFunction slope = x -> -r / k - (1 - x * x) / Math.pow(1 + x * x, 2);
      double steepest = Math.sqrt(3);
      double[] folds =
          (slope.value(steepest) > 1e-9 ? DoubleStream.of(1, 100) : DoubleStream.empty())
              .map(
                  end ->
                      new BrentSolver(1e-13)
                          .solve(200, slope, Math.min(end, steepest), Math.max(end, steepest)))
              .map(x -> r * (1 - x / k) - x / (1 + x * x))
              .filter(effort -> effort > 1e-9)
              .toArray();
      if (Math.abs(slope.value(steepest)) > 1e-9) {
        assertThat(values(rows, "fold"))
            .as("r = %s, K = %s", r, k)
            .containsExactly(folds, within(1e-9));
        assertThat(values(rows, "transcritical")).containsExactly(new double[] {r}, within(1e-9));
      }
    }
  }

  /** The circle (x - 3)^2 + (p - 2)^2 = 1 touches no other branch, and no end of the range. */
  @Test
  void aClosedBranchIsFollowedOnceRound() {
    String job = along("equations: {x: x*(1 - (x - 3)^2 - (p - 2)^2)}", 0, 5);

    assertThat(values(Computed.rows(job, Table.THRESHOLDS), "fold"))
        .containsExactly(new double[] {1, 3}, within(1e-9));
    assertThat(Computed.rows(job, Table.BRANCHES))
        .filteredOn(row -> row.number("x") > 0)
        .allSatisfy(
            row ->
                assertThat(Math.hypot(row.number("x") - 3, row.number("value") - 2))
                    .isCloseTo(1, within(1e-9)))
        .extracting(row -> row.cell("branch"))
        .satisfies(numbers -> assertThat(Set.copyOf(numbers)).hasSize(1));
  }

  /** The branch p = 2 - |x - 3| turns on its corner. */
  @Test
  void aBranchTurnsOnAKink() {
    assertThat(Computed.rows(along("equations: {x: 2 - p - abs(x - 3)}", 0.5, 3), Table.THRESHOLDS))
        .filteredOn(row -> row.text("kind").equals("fold"))
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.text("detail")).isEqualTo("kink");
              assertThat(row.number("value")).isCloseTo(2, within(1e-8));
            });
  }

  /** The cycle grows until it joins the prey's Allee threshold and its carrying capacity. */
  @Test
  void aLoopThroughTwoSaddlesIsHeteroclinic() {
    String allee =
        "equations: {x: x*(1 - x)*(x - 0.2) - x*y/(1 + 0.2*x) - p*x, y: y*(x/(1 + 0.2*x) - 0.52)}";

    // The effort is SciPy's, by shooting from both saddles.
    assertThat(Computed.rows(along(allee, 0, 0.15), Table.THRESHOLDS))
        .filteredOn(row -> row.text("kind").equals("cycle_end"))
        .extracting(row -> row.text("detail"), row -> Math.round(1e6 * row.number("value")))
        .containsExactly(tuple("heteroclinic", 85093L));
  }

  /**
   * Unfished, the predator eats its prey below the Allee threshold, and both die. It is lost where
   * its death rate passes what it gains at x = 1: at E = 0.9.
   */
  @Test
  void theEffortRisesPastACollapseThatFishingCanEnd() {
    String job =
        "model: {equations: {x: x*(1 - x)*(x - 0.4) - x*y, y: (x - 0.1 - E)*y}, parameters: {E: 0}, effort: E, yield: E*y}";

    assertThat(Computed.row(job, Table.POLICIES).number("safe_yield")).isPositive();
    assertThat(values(Computed.rows(job, Table.THRESHOLDS), "transcritical"))
        .containsExactly(new double[] {0.3, 0.9}, within(1e-9));
  }

  /** As the flow stops, all the substrate becomes cells: Y S0. */
  @Test
  void aChemostatIsUnfishedInTheLimitOfASlowFlow() {
    String job =
        """
        model:
          equations: {S: D*(4 - S) - S/(1 + S)*X/0.4, X: (S/(1 + S) - D)*X}
          parameters: {D: 0.3}
          species: {cells: X}
          effort: D
          yield: D*X
        """;

    assertThat(Computed.row(job, Table.POLICIES).number("unfished_X")).isCloseTo(1.6, within(1e-8));
  }

  /** With no reserve, the fished patch loses its predator at 1.6 and its prey at 2. */
  @Test
  void aPatchThatAffectsNothingHasNoThresholds() {
    List<Row> thresholds = Computed.rows("{model: reserve, parameters: {s: 0}}", Table.THRESHOLDS);

    assertThat(values(thresholds, "transcritical"))
        .containsExactly(new double[] {1.6, 2}, within(1e-8));
  }
}
