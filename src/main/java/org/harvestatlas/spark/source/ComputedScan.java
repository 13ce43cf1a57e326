package org.harvestatlas.spark.source;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.harvestatlas.atlas.store.Estimate;
import org.harvestatlas.atlas.tables.Sweep;
import org.harvestatlas.input.Amounts;
import org.harvestatlas.job.grid.Ranges;
import org.jspecify.annotations.Nullable;

/** A scan that computes a job's rows. Each partition is a run of the selected indices, in order. */
final class ComputedScan implements Batch, SupportsReportStatistics {
  /** The few minutes beyond which a watcher hears of the scan. */
  private static final double PATIENCE_SECONDS = 180;

  /** Fills the kernels' lanes. */
  static final int FEWEST_INDICES = 128;

  /** A command holds one partition's rows at a time while it prints them. */
  private static final long USUAL_MOST_INDICES = 1 << 20;

  /** The driver keeps a record of each task. */
  private static final long MOST_PARTITIONS = 1 << 15;

  private record Positions(Ranges ranges) implements InputPartition {}

  private final AtlasTable table;
  private final Computation computation;
  private final Ranges positions;
  private final OptionalInt limit;

  private final Optional<Totals> totals;
  private @Nullable PartitionReaderFactory readers;

  ComputedScan(
      AtlasTable table,
      Computation computation,
      Ranges positions,
      OptionalInt limit,
      Optional<Totals> totals) {
    this.table = table;
    this.computation = computation;
    this.positions = positions;
    this.limit = limit;
    this.totals = totals;
  }

  @Override
  public StructType readSchema() {
    return totals.map(Totals::schema).orElse(computation.columns());
  }

  @Override
  public String description() {
    return "harvest-atlas %s, computed at %s%s"
        .formatted(table.name(), indices(), totals.isPresent() ? " and aggregated" : "");
  }

  private String indices() {
    return Amounts.count(positions.size(), "combination") + " of parameters";
  }

  @Override
  public Statistics estimateStatistics() {
    SizeEstimate most = SizeEstimate.of(table.table(), positions.size(), readSchema());
    return totals.isEmpty() ? most : new SizeEstimate(most.sizeInBytes(), OptionalLong.empty());
  }

  @Override
  public ColumnarSupportMode columnarSupportMode() {
    return totals.isEmpty() ? ColumnarSupportMode.SUPPORTED : ColumnarSupportMode.UNSUPPORTED;
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  private boolean computesNothing() {
    return positions.size() == 0 || (totals.isPresent() && computation.onlyCountsIndices());
  }

  /** There is always one, since Spark sums the partitions' counts and a sum of none is null. */
  @Override
  public InputPartition[] planInputPartitions() {
    if (computesNothing()) {
      return new InputPartition[] {new Positions(positions)};
    }
    long size = positions.size();
    long share = Sweep.shareOf(size, table.spark().defaultParallelism());
    long length = Math.max(Math.min(share, USUAL_MOST_INDICES), size / MOST_PARTITIONS + 1);
    return LongStream.iterate(0, from -> from < size, from -> from + length)
        .mapToObj(from -> new Positions(positions.atPositions(from, from + length)))
        .toArray(InputPartition[]::new);
  }

  /** Spark asks for this only when the query runs, and not to explain it. */
  @Override
  public synchronized PartitionReaderFactory createReaderFactory() {
    if (readers == null) {
      table.data().watcher().ifPresent(this::forecast);
      readers =
          new Readers(table.spark().broadcast(computation), limit.orElse(-1), totals.orElse(null));
    }
    return readers;
  }

  private void forecast(AtlasData.CostWatcher watcher) {
    long size = Math.min(positions.size(), limit.isPresent() ? limit.getAsInt() : Long.MAX_VALUE);
    if (computesNothing() || size <= FEWEST_INDICES) {
      return;
    }
    int cores = table.spark().defaultParallelism();
    if (table.spark().isLocal()) {
      cores = Math.min(cores, Runtime.getRuntime().availableProcessors());
    }
    OptionalDouble seconds =
        Estimate.coreSecondsIfOver(
            PATIENCE_SECONDS * cores,
            size,
            (from, to) -> computation.compute(positions.atPositions(from, to), rows -> {}));
    if (seconds.isPresent()) {
      watcher.costly(
          "This computes %s at up to %s, which takes about %s on %s."
              .formatted(
                  table.name(),
                  indices(),
                  Amounts.duration(seconds.getAsDouble() / cores),
                  Amounts.count(cores, "core")));
    }
  }

  /** The limit is -1 where there is none. */
  private record Readers(Broadcast<Computation> computation, int limit, @Nullable Totals totals)
      implements PartitionReaderFactory {
    @Override
    public boolean supportColumnarReads(InputPartition partition) {
      return totals == null;
    }

    @Override
    public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
      return new ComputedReader(
          computation.value(),
          ((Positions) partition).ranges(),
          limit < 0 ? Long.MAX_VALUE : limit);
    }

    @Override
    public PartitionReader<InternalRow> createReader(InputPartition partition) {
      return new GroupTotals(
          computation.value(), ((Positions) partition).ranges(), requireNonNull(totals));
    }
  }
}
