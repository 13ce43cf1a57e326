package org.harvestatlas.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.TreeMap;
import org.harvestatlas.atlas.store.Balance;
import org.harvestatlas.atlas.store.Chunk;
import org.harvestatlas.atlas.store.Estimate;
import org.harvestatlas.atlas.store.Manifest;
import org.harvestatlas.atlas.tables.Sweep;
import org.harvestatlas.atlas.tables.Tables;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.JobFile;

/**
 * How busy a thousand cores would be on two uneven jobs. Each job is planned as a run on such a
 * cluster plans it. Every chunk is timed on a slice from its middle, and the times are replayed in
 * the run's order, each on the first core that is free.
 */
final class BalanceBenchmark {
  private static final int CORES = 1000;

  /** What a driver takes to hand out a task, on the high side. */
  private static final double TASK_SECONDS = 1e-3;

  private static final Map<String, String> JOBS =
      new TreeMap<>(
          Map.of(
              "policies with cycles",
              """
              model: rosenzweig-macarthur
              parameters:
                r: {from: 0.5, to: 2, count: 100}
                K: {from: 0.5, to: 8, count: 200}
                alpha: {from: 0.5, to: 2, count: 200}
                mu: {from: 0, to: 0.1, count: 50}
              tables: [policies]
              """,
              "projections",
              """
              model:
                base: rosenzweig-macarthur
                define: {eaten: shock*alpha*x*y/(1 + alpha*h*x)}
                noise: {shock: {lognormal: 0.2}}
              parameters:
                r: {from: 0.5, to: 2, count: 100}
                K: {from: 0.5, to: 8, count: 200}
                alpha: {from: 0.5, to: 2, count: 200}
                mu: {from: 0, to: 0.1, count: 50}
              projection: {years: 20, replicates: 128, rules: {half: msy_effort/2}}
              tables: [projections]
              """));

  private BalanceBenchmark() {}

  static void run() throws Exception {
    System.out.printf(
        "%-22s %7s %11s %16s %6s%n", "", "chunks", "core-hours", "dearest / mean", "busy");
    for (Map.Entry<String, String> entry : JOBS.entrySet()) {
      Job job = JobFile.parse(entry.getValue());
      Tables tables = Tables.of(job, job.tables());
      Sweep sweep = tables.sweeps().get(0);
      double work = Estimate.roughCoreSeconds(sweep);
      Manifest manifest =
          Manifest.plan(tables, OptionalLong.empty())
              .cut(plan -> Balance.chunkLength(plan, CORES, work));
      Random random = new Random(1);
      Benchmarks.warmUp(() -> secondsAt(sweep, random.nextLong(sweep.size())), 10);
      double[] seconds = new double[(int) manifest.chunkCount()];
      for (int turn = 0; turn < seconds.length; turn++) {
        Chunk chunk = manifest.chunkInTurn(turn);
        seconds[turn] =
            (chunk.to() - chunk.from()) * secondsAt(sweep, (chunk.from() + chunk.to()) / 2);
      }
      DoubleSummaryStatistics all = Arrays.stream(seconds).summaryStatistics();
      System.out.printf(
          "%-22s %7d %11.0f %16.1f %5.1f%%%n",
          entry.getKey(),
          seconds.length,
          all.getSum() / 3600,
          all.getMax() / all.getAverage(),
          100 * all.getSum() / CORES / replay(seconds));
    }
  }

  /** The thread's own time, since a pause in a slice would count for its whole chunk. */
  private static double secondsAt(Sweep sweep, long index) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long start = threads.getCurrentThreadCpuTime();
    sweep.compute(index, index + 1, rows -> {});
    return (threads.getCurrentThreadCpuTime() - start) / 1e9;
  }

  /** When the last chunk ends. */
  private static double replay(double[] seconds) {
    PriorityQueue<Double> free = new PriorityQueue<>(Collections.nCopies(CORES, 0.0));
    double handedOut = 0;
    for (double chunk : seconds) {
      handedOut = Math.max(handedOut, free.remove()) + TASK_SECONDS;
      free.add(handedOut + chunk);
    }
    return Collections.max(free);
  }
}
