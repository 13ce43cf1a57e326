package org.harvestatlas.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.spark.Executors;

/** What a row of harder work costs, in {@code generalist} points. All are written to Parquet. */
final class ModelsBenchmark {
  /** With so short a handling time the predator cannot make the prey cycle. */
  static final String HOLLING =
      """
      model: generalist-holling
      tables: [points]
      parameters:
        r1: {from: 10, to: 30, count: 250}
        K2: {from: 10, to: 30, count: 40}
        h: {from: 0.005, to: 0.05, count: 20}
        E: {from: 0, to: 200, count: 100}
      """;

  static final String RESERVE =
      """
      model: reserve
      tables: [points]
      parameters:
        s: {from: 0.05, to: 0.95, count: 91}
        mx: {from: 0.1, to: 10, count: 10, scale: log}
        my: {from: 0.1, to: 10, count: 10, scale: log}
        E: {from: 0, to: 4, count: 200}
      """;

  static final String POLICIES =
      """
      model: prey-predator
      tables: [policies]
      parameters:
        r: {from: 0.5, to: 3, count: 800}
        K: {from: 10, to: 1000, count: 50, scale: log}
        alpha: {from: 0.1, to: 1, count: 10}
        mu: {from: 0.05, to: 1, count: 10}
      """;

  private ModelsBenchmark() {}

  static void run() throws Exception {
    Path folder = Files.createTempDirectory("models-benchmark");
    try (Executors executors = PointsBenchmark.start(2)) {
      Path out = folder.resolve("atlas");
      List<String> jobs =
          List.of(GeneralistSql.withLevelsOfR(20).job(), HOLLING, RESERVE, POLICIES);
      List<Benchmarks.Timed> rows = new ArrayList<>();
      for (String job : jobs) {
        double size = (double) JobFile.parse(job).grid().size();
        Benchmarks.Timed row = () -> PointsBenchmark.runJob(executors, job, out) / size;
        Benchmarks.warmUp(row);
        rows.add(row);
      }
      double[] seconds = Benchmarks.medians(5, rows);
      System.out.printf("%-30s %12s %10s%n", "", "rows/s", "points");
      print("generalist points", seconds[0], seconds[0]);
      print("generalist-holling points", seconds[1], seconds[0]);
      print("reserve points", seconds[2], seconds[0]);
      print("prey-predator policies", seconds[3], seconds[0]);
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  private static void print(String name, double seconds, double point) {
    System.out.printf("%-30s %,12.0f %10.1f%n", name, 1 / seconds, seconds / point);
  }
}
