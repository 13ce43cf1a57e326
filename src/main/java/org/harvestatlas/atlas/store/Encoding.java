package org.harvestatlas.atlas.store;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.harvestatlas.atlas.parquet.PartWriter;
import org.harvestatlas.atlas.tables.Rows;
import org.harvestatlas.atlas.tables.Sweep;
import org.harvestatlas.job.Table;

/** From indices to bytes: the path that a run takes, and that an estimate times. */
final class Encoding {
  private Encoding() {}

  /** Computes a chunk, and writes each part to the stream in the same position. */
  static Outcome encode(
      Sweep sweep, Chunk chunk, List<Part> parts, List<OutputStream> streams, Runnable checkpoint)
      throws IOException {
    List<Table> tables = parts.stream().map(Part::table).toList();
    List<PartWriter> writers = new ArrayList<>();
    List<PolicyCounts> policies =
        parts.stream()
            .map(part -> new PolicyCounts(part.table(), part.manifest().columns(part.table())))
            .toList();
    try {
      for (int i = 0; i < parts.size(); i++) {
        Table table = tables.get(i);
        writers.add(
            new PartWriter(table.label(), parts.get(i).manifest().columns(table), streams.get(i)));
      }
      sweep.compute(
          chunk.from(),
          chunk.to(),
          rows -> {
            checkpoint.run();
            int wanted = tables.indexOf(rows.table());
            if (wanted >= 0) {
              write(writers.get(wanted), rows);
              policies.get(wanted).add(rows);
            }
          });
      Outcome outcome = Outcome.NONE;
      for (int i = 0; i < parts.size(); i++) {
        outcome = outcome.plus(parts.get(i).seal(writers.get(i), policies.get(i).counts()));
      }
      return outcome;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      writers.forEach(PartWriter::close);
    }
  }

  private static void write(PartWriter writer, Rows rows) {
    try {
      writer.write(rows);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
