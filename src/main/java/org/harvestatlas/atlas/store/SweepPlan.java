package org.harvestatlas.atlas.store;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.harvestatlas.atlas.tables.Sweep;
import org.harvestatlas.job.Table;

/**
 * How one sweep is cut into chunks of equal length. The cut is fixed when an atlas is begun, so
 * that every attempt at a chunk makes the same file under the same name.
 *
 * @param fileId where several manifests are joined, the id of the one that planned these files
 */
public record SweepPlan(List<Table> tables, long size, long chunkLength, Optional<String> fileId) {
  /** Enough that the costly corner of a grid is still shared among a workstation's cores. */
  private static final long USUAL_CHUNKS = 128;

  /** Each column costs a file about 250 bytes of footer, so a very wide table has fewer files. */
  private static final long USUAL_COLUMN_CHUNKS = 1024 * USUAL_CHUNKS;

  private static final long FEWEST_CHUNKS = 16;

  /** Enough for a cluster. Beyond this many, files grow instead. */
  private static final long MANY_CHUNKS = 4096;

  /**
   * Chunk lengths.
   *
   * @param shortest fills the kernels' lanes
   * @param usual keeps the work that a failure loses to about a minute of cycles
   * @param longest gives a file of a few hundred megabytes at most
   */
  private record Lengths(long shortest, long usual, long longest) {}

  private static final Lengths POINTS = new Lengths(128, 1 << 20, 1 << 23);

  /** An index of these tables is a whole scan along a parameter, and its row is wider. */
  private static final Lengths SCANS = new Lengths(32, 1 << 14, 1 << 20);

  /**
   * The plan for a sweep by its size alone, which {@link Balance} may refine, or in about {@code
   * chunks} chunks if the user has asked for a number.
   *
   * @param parameters of the model, each of which is a column
   */
  static SweepPlan of(Sweep sweep, int parameters, OptionalLong chunks) {
    List<Table> tables = sweep.tables();
    long size = sweep.size();
    if (chunks.isPresent()) {
      return new SweepPlan(
          tables, size, Math.max(1, divideUp(size, chunks.getAsLong())), Optional.empty());
    }
    Lengths lengths =
        List.of(Table.POINTS, Table.EQUILIBRIA, Table.ATTRACTORS).containsAll(tables)
            ? POINTS
            : SCANS;
    long usual =
        Math.min(
            USUAL_CHUNKS, Math.max(FEWEST_CHUNKS, USUAL_COLUMN_CHUNKS / Math.max(1, parameters)));
    long length = Math.min(divideUp(size, usual), lengths.usual());
    length = Math.max(length, Math.min(divideUp(size, MANY_CHUNKS), lengths.longest()));
    return new SweepPlan(tables, size, Math.max(length, lengths.shortest()), Optional.empty());
  }

  /** Whether a table is known to have exactly one row for each index of its sweep. */
  public static boolean hasOneRowEach(Table table) {
    return table == Table.POINTS || table == Table.POLICIES;
  }

  SweepPlan only(Collection<Table> kept) {
    return new SweepPlan(
        tables.stream().filter(kept::contains).toList(), size, chunkLength, fileId);
  }

  SweepPlan withChunkLength(long length) {
    return new SweepPlan(tables, size, length, fileId);
  }

  SweepPlan namedBy(String id) {
    return new SweepPlan(tables, size, chunkLength, Optional.of(fileId.orElse(id)));
  }

  public long chunkCount() {
    return divideUp(size, chunkLength);
  }

  private static long divideUp(long dividend, long divisor) {
    return -Math.floorDiv(-dividend, divisor);
  }
}
