package org.harvestatlas.atlas.tables;

import static org.assertj.core.api.Assertions.assertThat;

import org.harvestatlas.dynamics.attractors.Search;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.JobFile;
import org.junit.jupiter.api.Test;

class SearchPilotTest {
  /** A stable focus for p below 2, with a stable cycle round it from p = 1 up. */
  private static final String RING =
      """
      model:
        define: {u: x - 3, v: y - 3, s: u^2 + v^2, g: p - 2 + 2*s - s^2}
        equations: {x: g*u - v, y: g*v + u}
        parameters: {p: 0}
      """;

  private static Tables tables(String text) {
    Job job = JobFile.parse(text);
    return Tables.of(job, job.tables());
  }

  @Test
  void oneHiddenCycleMakesTheWholeJobThorough() {
    Tables tables = tables(RING + "parameters: {p: [0.2, 0.5, 1.5]}");

    assertThat(tables.searchNotice())
        .contains("The search is thorough: a standard search misses something at p = 1.5.");
    assertThat(Job.fromJson(tables.job().toJson()).search()).isEqualTo(Search.THOROUGH);
  }

  @Test
  void withNoneTheJobIsStandard() {
    assertThat(tables(RING + "parameters: {p: [0.2, 0.5]}").searchNotice())
        .contains("The search is standard: a thorough search found nothing more at 2 points.");
  }

  @Test
  void aScanIsPilotedAtItsOwnValues() {
    Tables tables =
        tables(RING + "along: {parameter: p, from: 0.2, to: 1.8}\ntables: [thresholds]");

    assertThat(tables.job().search()).isEqualTo(Search.THOROUGH);
  }

  @Test
  void aSingleScanOfDearPointsIsThoroughWithoutAPilot() {
    Tables tables =
        tables(
            """
        model:
          equations:
            x: x*(1 - x) - 5*x*y/(1 + 3*x)
            y: 5*x*y/(1 + 3*x) - 0.1*y*z/(1 + 2*y) - 0.4*y
            z: 0.1*y*z/(1 + 2*y) - 0.01*z - E*z
          parameters: {E: 0}
          effort: E
          yield: E*z
        tables: [policies]
        """);

    assertThat(tables.searchNotice())
        .contains("The search is thorough: the job is too small to be worth a longer pilot.");
  }

  @Test
  void aTheoremOrTheUsersOwnChoiceSparesThePilot() {
    assertThat(tables("model: generalist").searchNotice().orElseThrow())
        .contains("no attractor but their equilibria");
    assertThat(tables(RING + "search: standard").searchNotice()).isEmpty();
  }

  @Test
  void aStateThatAUsersModelHoldsAtZeroIsNamed() {
    assertThat(tables("model: {equations: {x: 1 - x, y: x - 2 - y}}").notices())
        .singleElement()
        .asString()
        .startsWith("y ends held at zero");
    assertThat(tables("model: {equations: {x: 1 - x, y: x - 0.5 - y}}").notices()).isEmpty();
    assertThat(tables("{model: quota, parameters: {H: 1000}}").notices()).isEmpty();
  }
}
