package org.harvestatlas.benchmark;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.harvestatlas.atlas.parquet.PartWriter;
import org.harvestatlas.atlas.tables.Column;
import org.harvestatlas.atlas.tables.Rows;
import org.harvestatlas.atlas.tables.Sweep;
import org.harvestatlas.atlas.tables.Tables;
import org.harvestatlas.dynamics.integration.StepBenchmark;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.job.Table;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The kernels under JMH: one thread, with no Spark and no disk. */
public class KernelsBenchmark {
  private static final int ROWS = 1024;
  private static final int FILE_ROWS = 1 << 17;
  private static final String POINTS = GeneralistSql.withLevelsOfR(20).job();
  private static final String CYCLES =
      "{model: rosenzweig-macarthur, parameters: {K: {from: 3.2, to: 8, count: 8192}}, tables: [points]}";
  private static final Map<String, String> JOBS =
      Map.of(
          "generalist points",
          POINTS,
          "generalist equilibria",
          POINTS.replace("[points]", "[equilibria]"),
          "holling points",
          ModelsBenchmark.HOLLING,
          "reserve points",
          ModelsBenchmark.RESERVE,
          "cycles",
          CYCLES,
          "exact policies",
          ModelsBenchmark.POLICIES,
          "followed policies",
          ModelsBenchmark.POLICIES
              .replace("prey-predator", "rosenzweig-macarthur")
              .replace("from: 10, to: 1000", "from: 1, to: 3"));

  /** A job, taken in pieces from all over its grid. */
  private static final class Pieces {
    private final Table table;
    private final List<Column> columns;
    private final Sweep sweep;
    private long turn;

    Pieces(String text) {
      Job job = JobFile.parse(text);
      Tables tables = Tables.of(job, job.tables());
      table = job.tables().get(0);
      columns = tables.columns(table);
      sweep = tables.sweeps().get(0);
    }

    long next(int length) {
      return 7919 * turn++ % (sweep.size() / length) * length;
    }
  }

  @State(Scope.Thread)
  public static class AnyJob {
    @Param("cycles")
    public String work;

    private Pieces pieces;

    @Setup
    public void parse() {
      pieces = new Pieces(JOBS.get(work));
    }
  }

  @State(Scope.Thread)
  public static class PointsJob {
    private final Pieces pieces = new Pieces(POINTS);
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public void compute(AnyJob job, Blackhole sink) {
    long from = job.pieces.next(ROWS);
    job.pieces.sweep.compute(from, from + ROWS, sink::consume);
  }

  @Benchmark
  @OperationsPerInvocation(FILE_ROWS)
  public long computeAndEncodePoints(PointsJob job) throws IOException {
    Pieces pieces = job.pieces;
    long from = pieces.next(FILE_ROWS);
    try (PartWriter file =
        new PartWriter(pieces.table.label(), pieces.columns, OutputStream.nullOutputStream())) {
      pieces.sweep.compute(from, from + FILE_ROWS, rows -> write(file, rows));
      file.endRows();
      return file.seal(Map.of());
    }
  }

  private static void write(PartWriter file, Rows rows) {
    try {
      file.write(rows);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void run() throws Exception {
    try (Peer peer = new Peer("peak.cpp")) {
      String peak = peer.run("g++ -O3 -march=native -o peak peak.cpp && ./peak").get(0);
      System.out.printf("%-50s %12.4f ns%n", "peak: one operation", 1e9 / Double.parseDouble(peak));
    }
    Runner runner =
        new Runner(
            new OptionsBuilder()
                .include(KernelsBenchmark.class.getName())
                .include(StepBenchmark.class.getName())
                .param("work", JOBS.keySet().stream().sorted().toArray(String[]::new))
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .warmupIterations(1)
                .warmupTime(TimeValue.seconds(12))
                .measurementIterations(10)
                .measurementTime(TimeValue.seconds(1))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build());
    for (RunResult result : runner.run()) {
      BenchmarkParams parameters = result.getParams();
      String work = parameters.getParam("work");
      System.out.printf(
          "%-50s %,12.1f ns +- %,.1f%n",
          result.getPrimaryResult().getLabel() + (work == null ? "" : ": " + work),
          result.getPrimaryResult().getScore(),
          result.getPrimaryResult().getScoreError());
    }
  }
}
