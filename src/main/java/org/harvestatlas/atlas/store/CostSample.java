package org.harvestatlas.atlas.store;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.hadoop.util.Daemon;
import org.harvestatlas.atlas.tables.Sweep;

/**
 * Estimates one sweep from ranges placed by the golden ratio. Vector code is a hundred times slower
 * until it is compiled, so the ranges that count are those after the compiler has gone quiet.
 */
final class CostSample {
  private static final double GOLDEN = 0.6180339887498949;

  /** Short enough for a hundred ranges, which find a costly region of a few percent. */
  private static final double RANGE_SECONDS = 0.02;

  /** Fewer indices leave the kernels' lanes empty, and are taken only if this many are slow. */
  private static final int FULL_LANES = 128;

  private static final double SLOW_RANGE_SECONDS = 0.4;
  private static final int FEWEST_RANGES = 32;
  private static final int RECENT_RANGES = 8;
  private static final double QUIET_COMPILER_SHARE = 0.3;
  private static final double USUAL_SECONDS = 2;
  private static final double LONGEST_SECONDS = 15;

  /** A glance is about as long as a cluster's executors take to start. */
  private static final long GLANCE_SECONDS = 2;

  /** Scheduling a task, and creating and naming its file. */
  private static final double CHUNK_SECONDS = 0.005;

  private record Range(double length, double seconds, double bytes) {
    static Range sum(List<Range> ranges) {
      return ranges.stream()
          .reduce(
              new Range(0, 0, 0),
              (a, b) -> new Range(a.length + b.length, a.seconds + b.seconds, a.bytes + b.bytes));
    }
  }

  /** Works through a range of indices, and returns the bytes that it wrote. */
  private interface Encoder {
    long encode(long from, long to) throws IOException;
  }

  private final SweepPlan plan;
  private final Encoder encoder;

  /** The sample ends as soon as the whole is seen to take less than this. */
  private final double cheapSeconds;

  private final List<Range> ranges = new CopyOnWriteArrayList<>();

  private CostSample(SweepPlan plan, Encoder encoder, double cheapSeconds) {
    this.plan = plan;
    this.encoder = encoder;
    this.cheapSeconds = cheapSeconds;
  }

  static CostSample ofSweep(Manifest manifest, int position, Sweep sweep) {
    return new CostSample(
        manifest.sweeps().get(position),
        (from, to) -> {
          Chunk range = new Chunk(position, 0, from, to);
          List<Part> parts = Part.allOf(manifest, range);
          List<OutputStream> nowhere =
              Collections.nCopies(parts.size(), OutputStream.nullOutputStream());
          return Encoding.encode(sweep, range, parts, nowhere, () -> {}).bytes();
        },
        0);
  }

  static CostSample ofWork(long size, Estimate.Work work, double cheapSeconds) {
    return new CostSample(
        new SweepPlan(List.of(), size, size, Optional.empty()),
        (from, to) -> {
          work.run(from, to);
          return 0;
        },
        cheapSeconds);
  }

  Estimate run() throws IOException {
    double compiledBefore = compilerSeconds();
    warmUp();
    int cold = ranges.size();
    double start = wallSeconds();
    while (!hasEnough()
        && wallSeconds() - start
            < (ranges.size() - cold < FEWEST_RANGES ? LONGEST_SECONDS : USUAL_SECONDS)) {
      takeRange();
    }
    if (isCheap()) {
      return new Estimate(0, recentSecondsEach() * plan.size(), 0);
    }
    // A small grid is covered before the code is compiled, as it will be in the run itself.
    int first = ranges.size() - cold < RECENT_RANGES ? Math.min(cold, ranges.size() / 2) : cold;
    Range warm = Range.sum(ranges.subList(first, ranges.size()));
    Range all = Range.sum(ranges);
    double secondsEach = warm.seconds / warm.length;

    // A file of one index is all headers and footer, which each chunk pays once.
    double fileBytes = encode(0, 1).bytes;
    int counted = ranges.size() - first;
    double bytesEach =
        Math.max(0, warm.bytes - counted * fileBytes) / Math.max(1, warm.length - counted);
    double chunks = (double) plan.chunkCount();
    // In a run every core is busy, and the compiler's work is added to theirs.
    double compiling =
        (compilerSeconds() - compiledBefore) / Runtime.getRuntime().availableProcessors();
    return new Estimate(
        bytesEach * (plan.size() - chunks) + fileBytes * chunks,
        secondsEach * plan.size() + CHUNK_SECONDS * chunks,
        compiling + Math.max(0, all.seconds - secondsEach * all.length));
  }

  /**
   * The seconds of one core for the whole, soon and roughly. They err on the high side, since the
   * code is still being compiled. An index that outlasts the glance is left to its thread.
   */
  double glance() throws InterruptedException {
    ExecutorService thread = Executors.newSingleThreadExecutor(new Daemon.DaemonFactory());
    try {
      // The first index also derives the kernels.
      Future<?> first = thread.submit(() -> encode(0, 1));
      Future<?> rest =
          thread.submit(
              () -> {
                while (!hasEnough() && !Thread.interrupted()) {
                  takeRange();
                }
                return true;
              });
      first.get((long) LONGEST_SECONDS, TimeUnit.SECONDS);
      rest.get(GLANCE_SECONDS, TimeUnit.SECONDS);
    } catch (TimeoutException | ExecutionException ended) {
      // What has been seen must do. The run itself meets any fault again, and reports it.
    } finally {
      thread.shutdownNow();
    }
    List<Range> seen = List.copyOf(ranges);
    Range later = Range.sum(seen.subList(seen.size() / 2, seen.size()));
    return (seen.isEmpty() ? GLANCE_SECONDS : later.seconds / later.length) * plan.size();
  }

  private void warmUp() throws IOException {
    double start = wallSeconds();
    double compilerShare = 1;
    while (compilerShare > QUIET_COMPILER_SHARE
        && wallSeconds() - start < LONGEST_SECONDS
        && !hasEnough()) {
      double began = wallSeconds();
      double compiled = compilerSeconds();
      do {
        takeRange();
      } while (wallSeconds() - began < 1 && !hasEnough());
      compilerShare = (compilerSeconds() - compiled) / (wallSeconds() - began);
    }
  }

  private boolean hasEnough() {
    return isCheap()
        || (ranges.size() >= RECENT_RANGES && Range.sum(ranges).length >= 2.0 * plan.size());
  }

  /** Code that is not compiled yet only overstates the time. */
  private boolean isCheap() {
    return ranges.size() >= RECENT_RANGES && recentSecondsEach() * plan.size() < cheapSeconds;
  }

  private double recentSecondsEach() {
    Range recent =
        Range.sum(ranges.subList(Math.max(0, ranges.size() - RECENT_RANGES), ranges.size()));
    return recent.seconds / recent.length;
  }

  private void takeRange() throws IOException {
    long length = Math.min(nextLength(), Math.min(plan.chunkLength(), plan.size()));
    double place = (ranges.size() + 0.5) * GOLDEN % 1;
    long from = Math.min((long) (place * (plan.size() - length + 1)), plan.size() - length);
    ranges.add(encode(from, from + length));
  }

  /** Chosen before the range's place is looked at, so that its cost does not bias its weight. */
  private long nextLength() {
    if (ranges.isEmpty()) {
      return 1;
    }
    int count = ranges.size();
    double perSecond = 1 / recentSecondsEach();
    double wanted =
        Math.max(RANGE_SECONDS * perSecond, Math.min(FULL_LANES, SLOW_RANGE_SECONDS * perSecond));
    return (long) Math.max(1, Math.min(wanted, 4 * ranges.get(count - 1).length));
  }

  private Range encode(long from, long to) throws IOException {
    double start = threadSeconds();
    long bytes = encoder.encode(from, to);
    return new Range((double) (to - from), threadSeconds() - start, (double) bytes);
  }

  /** This thread's own time, so that whatever else the machine is doing does not count. */
  private static double threadSeconds() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return threads.isCurrentThreadCpuTimeSupported()
        ? threads.getCurrentThreadCpuTime() / 1e9
        : wallSeconds();
  }

  private static double compilerSeconds() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler != null && compiler.isCompilationTimeMonitoringSupported()
        ? compiler.getTotalCompilationTime() / 1e3
        : 0;
  }

  private static double wallSeconds() {
    return System.nanoTime() / 1e9;
  }
}
