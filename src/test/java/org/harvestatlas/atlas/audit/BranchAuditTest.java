package org.harvestatlas.atlas.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.job.Table;
import org.junit.jupiter.api.Test;

/** Rows from closed forms must pass, and must be caught with any one cell made wrong. */
class BranchAuditTest {
  /** Under a quota of 0.16, x(1 - x) balances at 0.2 and 0.8. */
  @Test
  void equilibria() {
    String job = "model: {equations: {x: x*(1 - x) - H}, parameters: {H: 0}, effort: H, yield: H}";
    passesOnlyAsItIs(
        job,
        Map.of("value", 0.16, "x", 0.8, "yield", 0.16, "type", "stable_node"),
        Map.of("x", 0.801, "yield", 0.17, "type", "unstable_node", "regime", "collapse"));
    passesOnlyAsItIs(
        job,
        Map.of("value", 0.16, "x", 0.2, "type", "unstable_node"),
        Map.of("value", 0.17, "type", "stable_node"));
  }

  /** Circles about (3, 3) of period 2π, where p + r² - r⁴ = 0: at p = -0.16, r² is 0.2 or 0.8. */
  @Test
  void stableAndUnstableCycles() {
    String job =
        """
        model:
          equations: {x: g*u - v, y: g*v + u}
          define: {u: x - 3, v: y - 3, g: p + u^2 + v^2 - (u^2 + v^2)^2}
          parameters: {p: 0}
        along: {parameter: p, from: -1, to: 1}
        """;
    for (boolean stable : new boolean[] {true, false}) {
      double radius = Math.sqrt(stable ? 0.8 : 0.2);
      Map<String, Object> row = new HashMap<>(Map.of("value", -0.16, "period", 2 * Math.PI));
      for (String state : List.of("x", "y")) {
        row.putAll(Map.of(state, 3.0, state + "_min", 3 - radius, state + "_max", 3 + radius));
      }
      row.putAll(
          Map.of("type", stable ? "stable_cycle" : "unstable_cycle", "regime", "coexistence"));
      passesOnlyAsItIs(
          job,
          row,
          Map.of(
              "period",
              6.3,
              "y",
              3.01,
              "y_min",
              3.01 - radius,
              "type",
              stable ? "unstable_cycle" : "stable_cycle"));
    }
  }

  /** The logistic map rests at 1 - 1/r, and alternates at (r + 1 ± √((r - 3)(r + 1)))/2r. */
  @Test
  void fixedPointsAndCyclesOfAMap() {
    String job =
        """
        model: {time: discrete, equations: {x: r*x*(1 - x)}, parameters: {r: 2}}
        along: {parameter: r, from: 2, to: 4}
        """;
    passesOnlyAsItIs(
        job,
        Map.of("value", 3.2, "x", 1 - 1 / 3.2, "type", "unstable_node"),
        Map.of("x", 0.6, "type", "stable_node"));
    for (double r : new double[] {3.2, 3.6}) {
      double mean = (r + 1) / (2 * r);
      double swing = Math.sqrt((r - 3) * (r + 1)) / (2 * r);
      boolean stable = r < 1 + Math.sqrt(6);
      passesOnlyAsItIs(
          job,
          Map.of(
              "value",
              r,
              "x",
              mean,
              "x_min",
              mean - swing,
              "x_max",
              mean + swing,
              "period",
              2.0,
              "type",
              stable ? "stable_cycle" : "unstable_cycle"),
          Map.of(
              "x",
              0.7,
              "x_max",
              mean + 1.02 * swing,
              "type",
              stable ? "unstable_cycle" : "stable_cycle"));
    }
  }

  private static void passesOnlyAsItIs(
      String job, Map<String, Object> cells, Map<String, Object> faults) {
    Audit audit = new Audit(JobFile.parse(job));
    Map<String, Object> row = new HashMap<>(cells);
    row.putIfAbsent("regime", "persistence");
    Agreement sound = audit.of(Table.BRANCHES, List.of(row));
    assertThat(sound.agreeing()).as("%s: %s", row, sound).isEqualTo(1);
    faults.forEach(
        (column, value) -> {
          Map<String, Object> wrong = new HashMap<>(row);
          wrong.put(column, value);
          assertThat(audit.of(Table.BRANCHES, List.of(wrong)).disagreements())
              .as("%s in %s", column, wrong)
              .hasSize(1);
        });
  }
}
