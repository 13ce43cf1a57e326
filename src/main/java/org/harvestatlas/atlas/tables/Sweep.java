package org.harvestatlas.atlas.tables;

import java.util.List;
import java.util.function.Consumer;
import org.harvestatlas.job.Table;

/**
 * Tables that one pass over an index range fills. Any split of the range gives the same rows, and
 * threads may compute different ranges at once.
 */
public interface Sweep {
  /**
   * The length of ranges that gives each core several turns. Cycles cost a hundred times what
   * equilibria do, so one turn each would leave most cores waiting.
   */
  static long shareOf(long size, int cores) {
    return Math.max(1, -Math.floorDiv(-size, 8L * cores));
  }

  /** The tables that this pass fills. */
  List<Table> tables();

  /** How many indices there are: grid points, ecosystems or scans. */
  long size();

  /** Hands over the rows of indices {@code from} up to but not including {@code to}, in order. */
  void compute(long from, long to, Consumer<Rows> sink);
}
