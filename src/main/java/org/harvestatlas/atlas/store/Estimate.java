package org.harvestatlas.atlas.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.OptionalDouble;
import org.harvestatlas.atlas.tables.Sweep;
import org.harvestatlas.job.Table;

/**
 * An atlas's size and cost, from computing and encoding ranges scattered over its grid.
 *
 * @param coreSeconds the work, once the JVM has compiled the kernels
 * @param warmUpSeconds what compiling them and running them uncompiled adds, which each JVM pays
 *     once
 */
public record Estimate(double bytes, double coreSeconds, double warmUpSeconds) {
  /** Tables with any number of rows for an index seldom average more than this. */
  private static final int MANY_ROWS = 32;

  /** Takes some seconds for each sweep, and up to half a minute if its indices are very slow. */
  public static Estimate of(Manifest manifest, List<Sweep> sweeps) throws IOException {
    Estimate total = new Estimate(0, 0, 0);
    for (int sweep = 0; sweep < sweeps.size(); sweep++) {
      Estimate next = CostSample.ofSweep(manifest, sweep, sweeps.get(sweep)).run();
      total =
          new Estimate(
              total.bytes + next.bytes,
              total.coreSeconds + next.coreSeconds,
              total.warmUpSeconds + next.warmUpSeconds);
    }
    return total;
  }

  /** Work on the indices from {@code from} up to but not including {@code to}. */
  public interface Work {
    void run(long from, long to);
  }

  /**
   * The seconds of one core that some work takes, if that is over a limit. Cheap work is seen
   * quickly.
   */
  public static OptionalDouble coreSecondsIfOver(double limit, long size, Work work) {
    try {
      double seconds = CostSample.ofWork(size, work, limit).run().coreSeconds();
      return seconds > limit ? OptionalDouble.of(seconds) : OptionalDouble.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The seconds of one core that a sweep takes, within a few seconds, and likely too many. */
  public static double roughCoreSeconds(Sweep sweep) {
    try {
      return CostSample.ofWork(sweep.size(), (from, to) -> sweep.compute(from, to, rows -> {}), 1)
          .glance();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AtlasException("Interrupted.", e);
    }
  }

  /** A number of rows that so many indices of a table seldom pass. */
  public static double mostRows(Table table, long indices) {
    return (double) indices * (SweepPlan.hasOneRowEach(table) ? 1 : MANY_ROWS);
  }

  /** A size that the atlas will not pass, with nothing computed: no compression, many rows. */
  public static double mostBytes(Manifest manifest) {
    double bytes = 0;
    for (Table table : manifest.tables()) {
      SweepPlan plan = manifest.sweepOf(table);
      double columnBytes = 8 * mostRows(table, plan.size()) + 1000.0 * plan.chunkCount();
      bytes += columnBytes * manifest.columns(table).size();
    }
    return bytes;
  }
}
