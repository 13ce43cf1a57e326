package org.harvestatlas.atlas.tables;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.harvestatlas.job.Table;

/** A sweep that lends each thread a workspace, since deriving the kernels takes a while. */
final class PooledSweep implements Sweep {
  /** The kernels and sheets of one thread. */
  interface Workspace {
    /** Hands over the rows of one batch of indices. */
    void compute(long from, int count, Consumer<Rows> sink);

    /** The size of batch that suits it now, given the most. No row depends on it. */
    default int batchSize(int most) {
      return most;
    }
  }

  private final List<Table> tables;
  private final long size;
  private final int batchSize;
  private final Supplier<Workspace> factory;
  private final Queue<Workspace> idle = new ConcurrentLinkedQueue<>();

  PooledSweep(List<Table> tables, long size, int batchSize, Supplier<Workspace> factory) {
    this.tables = tables;
    this.size = size;
    this.batchSize = batchSize;
    this.factory = factory;
  }

  @Override
  public List<Table> tables() {
    return tables;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void compute(long from, long to, Consumer<Rows> sink) {
    Workspace workspace = idle.poll();
    workspace = workspace == null ? factory.get() : workspace;
    for (long start = from; start < to; ) {
      int count = (int) Math.min(workspace.batchSize(batchSize), to - start);
      workspace.compute(start, count, sink);
      start += count;
    }
    // One that threw may hold half a batch, and is not lent again.
    idle.add(workspace);
  }
}
