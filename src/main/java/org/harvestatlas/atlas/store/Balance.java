package org.harvestatlas.atlas.store;

import org.harvestatlas.atlas.tables.Sweep;

/** Cuts a new sweep finer than its size alone asks, so that the cores at hand are all kept busy. */
public final class Balance {
  /** The last chunks leave cores idle for about the length of the dearest, out of so many turns. */
  private static final int TURNS = 32;

  /** Shorter chunks would come faster than a driver can hand them to a thousand cores. */
  private static final double SHORTEST_SECONDS = 1;

  /** Bounds the work that a failure loses, and leaves chunks for executors that join later. */
  private static final double LONGEST_SECONDS = 60;

  /** Beyond this many, the listing of files costs readers more than the balance gains. */
  private static final long MOST_CHUNKS = 1 << 15;

  /** The usual number of chunks is enough for so many cores, whatever the work. */
  public static final int FEW_CORES = 16;

  private Balance() {}

  /** The chunk length for a few cores. It needs no knowledge of the work. */
  public static long chunkLength(SweepPlan plan, int cores) {
    return Math.min(plan.chunkLength(), Sweep.shareOf(plan.size(), Math.min(cores, FEW_CORES)));
  }

  /** The chunk length for any number of cores, given the seconds that one would take for all. */
  public static long chunkLength(SweepPlan plan, int cores, double coreSeconds) {
    double filling = Math.min((double) TURNS * cores, coreSeconds / SHORTEST_SECONDS);
    double chunks = Math.min(MOST_CHUNKS, Math.max(filling, coreSeconds / LONGEST_SECONDS));
    return Math.min(
        chunkLength(plan, cores), Math.max(1, Math.round((double) plan.size() / chunks)));
  }
}
