package org.harvestatlas.spark.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.stream.Stream;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.execution.vectorized.OnHeapColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.harvestatlas.atlas.tables.Rows;
import org.harvestatlas.atlas.tables.Values;
import org.harvestatlas.job.grid.Ranges;

/** Computes one partition, a batch at a time as Spark asks for it. */
final class ComputedReader implements PartitionReader<ColumnarBatch> {
  private final Computation computation;
  private final Ranges positions;
  private final OnHeapColumnVector[] vectors;
  private final ColumnarBatch batch;
  private final int mostIndices;
  private long rowsLeft;
  private long next;
  private int rows;

  /** Batches start small and double, so that a query that stops early has computed little. */
  private int step;

  ComputedReader(Computation computation, Ranges positions, long limit) {
    this.computation = computation;
    this.positions = positions;
    rowsLeft = limit;
    step = (int) Math.min(ComputedScan.FEWEST_INDICES, limit);
    mostIndices = AtlasTable.batchRows(computation.columns());
    vectors = OnHeapColumnVector.allocateColumns(mostIndices, computation.columns());
    batch = new ColumnarBatch(vectors);
  }

  @Override
  public boolean next() {
    Stream.of(vectors).forEach(OnHeapColumnVector::reset);
    rows = 0;
    while (rows == 0 && rowsLeft > 0 && next < positions.size()) {
      computation.compute(positions.atPositions(next, next + step), this::append);
      next += step;
      step = Math.min(2 * step, mostIndices);
    }
    batch.setNumRows((int) Math.min(rows, rowsLeft));
    rowsLeft -= batch.numRows();
    return rows > 0;
  }

  private void append(Rows more) {
    for (int k = 0; k < vectors.length; k++) {
      append(more.columns().get(k), more.count(), vectors[k]);
    }
    rows += more.count();
  }

  private static void append(Values values, int count, OnHeapColumnVector vector) {
    if (values instanceof Values.Ids ids) {
      vector.appendLongs(count, ids.values(), 0);
    } else if (values instanceof Values.Counts counts) {
      int start = vector.appendInts(count, counts.values(), 0);
      for (int row = 0; row < count; row++) {
        if (counts.values()[row] < 0) {
          vector.putNull(start + row);
        }
      }
    } else if (values instanceof Values.Numbers numbers) {
      int start = vector.appendDoubles(count, numbers.values(), 0);
      for (int row = 0; row < count; row++) {
        if (Double.isNaN(numbers.values()[row])) {
          vector.putNull(start + row);
        }
      }
    } else if (values instanceof Values.Levels levels) {
      for (int row = 0; row < count; row++) {
        vector.appendDouble(levels.levels()[levels.codes()[row]]);
      }
    } else {
      appendLabels((Values.Labels) values, count, vector);
    }
  }

  /** Neighbours mostly share a label, so its text is encoded once for each run. */
  private static void appendLabels(Values.Labels labels, int count, OnHeapColumnVector vector) {
    byte[] text = {};
    for (int row = 0; row < count; row++) {
      int code = labels.codes()[row];
      if (code < 0) {
        vector.appendNull();
        continue;
      }
      if (row == 0 || code != labels.codes()[row - 1]) {
        text = labels.labels().get(code).getBytes(UTF_8);
      }
      vector.appendByteArray(text, 0, text.length);
    }
  }

  @Override
  public ColumnarBatch get() {
    return batch;
  }

  @Override
  public void close() {
    batch.close();
  }
}
