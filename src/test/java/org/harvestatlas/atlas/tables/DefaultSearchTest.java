package org.harvestatlas.atlas.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.harvestatlas.atlas.tables.Computed.Row;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.attractors.Search;
import org.harvestatlas.job.Table;
import org.harvestatlas.model.Catalogue;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.Parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default search decides at each point, and stops early only where it can miss nothing. */
class DefaultSearchTest {
  /** Sprat eat young cod, so each can keep the other down. Only the eggs differ between stocks. */
  private static final String COD_AND_SPRAT =
      """
      model:
        equations:
          J: f*A/(1 + 0.1*A) - 0.8*J - 4*J*S
          Y: 0.5*J - 0.7*Y
          A: 0.5*Y - 0.25*A
          S: S*(1 - S/10) - 0.06*S*A/(1 + 0.36*S) + 0.1*Z*S
          Z: 1 - Z - 0.1*Z*S
        parameters: {f: 5}
        species: {cod: A, sprat: S}
      """;

  @Test
  void aRowIsTheSameAloneAsAmongOthers() {
    String others =
        IntStream.range(0, 40).mapToObj(k -> (0.3 + 0.01 * k) + ", ").collect(Collectors.joining());
    Row alone = Computed.row(COD_AND_SPRAT + "parameters: {f: 5}", Table.POINTS);
    List<Row> all =
        Computed.rows(COD_AND_SPRAT + "parameters: {f: [" + others + "5]}", Table.POINTS);

    // Without sprat, 1 + A/10 = f (0.5/0.8) (0.5/0.7) / 0.25, and sprat then grow at 1.1 - 0.06 A <
    // 0.
    assertThat(alone.text("regime")).isEqualTo("sprat_extinct");
    assertThat(alone.number("A")).isCloseTo(10 * (5 * 0.625 / 1.4 * 4 - 1), withinPercentage(1e-8));
    assertThat(alone.number("attractors")).isEqualTo(2);
    for (String column : List.of("regime", "A", "resilience", "attractors")) {
      assertThat(all.get(40).cell(column)).isEqualTo(alone.cell(column));
    }
  }

  /** Holling's type IV and the fear effect both have cycles round a stable equilibrium. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{equations: {x: x*(1 - x/K) - x*y/(x^2 - 1.5*x + 1), y: y*(x/(x^2 - 1.5*x + 1) - d)}, parameters: {K: 1, d: 1}}, parameters: {K: {uniform: [0.8, 3]}, d: {uniform: [0.5, 2]}}",
        "{equations: {x: x*(1 - x/K) - x*y/(1 + x), y: y*(x/(1 + x) - 0.1 - d*y)}, parameters: {K: 1, d: 1}}, parameters: {K: {uniform: [8, 30]}, d: {uniform: [0.1, 0.2]}}"
      })
  void inAPlaneItListsWhatAThoroughSearchDoes(String model) {
    String job = "{model: " + model + ", samples: 1500, search: %s}";
    List<Row> thorough = Computed.rows(job.formatted("thorough"), Table.POINTS);
    List<Row> auto = Computed.rows(job.formatted("auto"), Table.POINTS);

    assertThat(thorough).anyMatch(row -> row.number("attractors") > 1);
    for (String column : List.of("regime", "dynamics", "attractors")) {
      assertThat(auto.stream().map(row -> row.cell(column)))
          .isEqualTo(thorough.stream().map(row -> row.cell(column)).toList());
    }
  }

  /** A stable focus inside a stable cycle, of radius 1.3, with a saddle on neither axis. */
  @Test
  void aCycleRoundAStableEquilibriumIsFound() {
    String rings =
        """
        model:
          define: {u: x - 3, v: y - 3, s: u^2 + v^2, g: (s - 0.25)*(1.69 - s)/10}
          equations: {x: g*u - v, y: g*v + u}
        """;

    assertThat(Computed.rows(rings, Table.ATTRACTORS))
        .filteredOn(row -> row.text("dynamics").equals("limit_cycle"))
        .singleElement()
        .satisfies(cycle -> assertThat(cycle.number("x_max")).isCloseTo(4.3, within(1e-4)));
  }

  /**
   * With h = 1, the prey's isocline is (1 - x/K) (1 + x) and starts at 1. Harrison's theorem needs
   * it to be below that at the equilibrium x = 1, which holds for K < 2. The focus is stable up to
   * K = 3.
   */
  @ParameterizedTest
  @CsvSource({"1.99, false", "2.01, true"})
  void orbitsAreFollowedOnlyWhereHarrisonsTheoremFails(double capacity, boolean followed) {
    Model model = Catalogue.model("rosenzweig-macarthur");
    double[] point = model.parameters().stream().mapToDouble(Parameter::defaultValue).toArray();
    point[model.parameterIndex("K")] = capacity;

    assertThat(new AttractorFinder(model, Search.AUTO, Map.of()).of(point).steps() > 0)
        .isEqualTo(followed);
  }
}
