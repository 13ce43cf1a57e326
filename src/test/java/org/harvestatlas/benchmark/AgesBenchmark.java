package org.harvestatlas.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.harvestatlas.atlas.tables.Computed;
import org.harvestatlas.atlas.tables.Computed.Row;
import org.harvestatlas.atlas.tables.Sweep;
import org.harvestatlas.atlas.tables.Tables;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.job.Table;

/**
 * Policies of a stock of 20 ages with Beverton-Holt recruitment, over a range of steepness, on one
 * core. The peer is per-recruit analysis in R, which judges no stability.
 */
final class AgesBenchmark {
  private static final int AGES = 20;
  private static final double NATURAL_MORTALITY = 0.2;

  private AgesBenchmark() {}

  static void run() throws Exception {
    String job = job();
    List<Row> policies = Computed.rows(job, Table.POLICIES);
    String command =
        policies.stream()
            .map(row -> Double.toString(row.number("h")))
            .collect(Collectors.joining(" ", "Rscript per-recruit.R ", ""));
    Sweep sweep = Tables.of(JobFile.parse(job), List.of(Table.POLICIES)).sweeps().get(0);
    Benchmarks.Timed ours =
        () -> Benchmarks.time(() -> sweep.compute(0, sweep.size(), rows -> {})) / sweep.size();
    try (Peer peer = new Peer("per-recruit.R")) {
      List<Double> theirs = peer.run(command).stream().map(Double::valueOf).toList();
      for (int k = 0; k < policies.size(); k++) {
        assertThat(policies.get(k).number("msy"))
            .isCloseTo(theirs.get(1 + 2 * k), withinPercentage(1e-5));
        assertThat(policies.get(k).number("extinction_effort"))
            .isCloseTo(theirs.get(2 + 2 * k), withinPercentage(1e-5));
      }
      Benchmarks.warmUp(ours);
      double[] seconds =
          Benchmarks.medians(7, List.of(ours, () -> Double.parseDouble(peer.run(command).get(0))));
      System.out.printf(
          "A policy: %.2f ms; R: %.2f ms; our lead %.3fx%n",
          1e3 * seconds[0], 1e3 * seconds[1], seconds[1] / seconds[0]);
    }
  }

  private static String job() {
    StringJoiner equations = new StringJoiner(", ");
    StringJoiner deaths = new StringJoiner(", ");
    StringJoiner spawners = new StringJoiner(" + ");
    StringJoiner catches = new StringJoiner(" + ");
    double unfished = 0;
    for (int age = 1; age <= AGES; age++) {
      double weight = 5 * Math.pow(1 - Math.exp(-0.2 * age), 3);
      double spawning = weight / (1 + Math.exp(5 - age));
      double selectivity = 1 / (1 + Math.exp(-3 * (age - 4)));
      double left = Math.exp(-NATURAL_MORTALITY * (age - 1));
      unfished += spawning * left / (age < AGES ? 1 : 1 - Math.exp(-NATURAL_MORTALITY));
      String arrivals =
          age == 1 ? "4000*h*S/(S0*(1 - h) + S*(5*h - 1))" : "N%d*exp(-Z%1$d)".formatted(age - 1);
      equations.add(
          "N%d: %s%s"
              .formatted(age, arrivals, age < AGES ? "" : " + N%d*exp(-Z%1$d)".formatted(age)));
      deaths.add("Z%d: %s + %s*F".formatted(age, NATURAL_MORTALITY, selectivity));
      spawners.add(spawning + "*N" + age);
      catches.add("%s*N%d*F/Z%2$d*(1 - exp(-Z%2$d))".formatted(weight * selectivity, age));
    }
    return """
        model:
          time: discrete
          define: {S: %s, %s}
          equations: {%s}
          parameters: {h: 0.7, S0: %s, F: 0}
          species: {stock: S}
          effort: F
          yield: %s
        parameters: {h: {from: 0.4, to: 0.9, count: 32}}
        """
        .formatted(spawners, deaths, equations, 1000 * unfished, catches);
  }
}
