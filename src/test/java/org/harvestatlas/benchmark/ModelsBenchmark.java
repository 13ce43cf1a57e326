package org.harvestatlas.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.spark.Executors;
import org.harvestatlas.spark.SparkSettings;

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
        s: {from: 0.05, to: 0.95, count: 37}
        mx: {from: 0.1, to: 10, count: 10, scale: log}
        my: {from: 0.1, to: 10, count: 10, scale: log}
        E: {from: 0, to: 4, count: 200}
      """;

  static final String POLICIES =
      """
      model: prey-predator
      tables: [policies]
      parameters:
        r: {from: 0.5, to: 3, count: 400}
        K: {from: 10, to: 1000, count: 50, scale: log}
        alpha: {from: 0.1, to: 1, count: 10}
        mu: {from: 0.05, to: 1, count: 10}
      """;

  private ModelsBenchmark() {}

  static void run() throws Exception {
    Path folder = Files.createTempDirectory("models-benchmark");
    try (Executors executors = Executors.start(SparkSettings.of("models", "local[2]"))) {
      Path out = folder.resolve("atlas");
      double point = secondsPerRow(executors, GeneralistSql.withLevelsOfR(20).job(), out);
      System.out.printf("%-30s %12s %10s%n", "", "rows/s", "points");
      print("generalist points", point, point);
      print("generalist-holling points", secondsPerRow(executors, HOLLING, out), point);
      print("reserve points", secondsPerRow(executors, RESERVE, out), point);
      print("prey-predator policies", secondsPerRow(executors, POLICIES, out), point);
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  private static double secondsPerRow(Executors executors, String job, Path out) throws Exception {
    Benchmarks.Benchmark work = () -> PointsBenchmark.runJob(executors, job, out);
    Benchmarks.warmUp(() -> PointsBenchmark.clear(out), work);
    return Benchmarks.medianSeconds(5, () -> PointsBenchmark.clear(out), work)
        / (double) JobFile.parse(job).grid().size();
  }

  private static void print(String name, double seconds, double point) {
    System.out.printf("%-30s %,12.0f %10.1f%n", name, 1 / seconds, seconds / point);
  }
}
