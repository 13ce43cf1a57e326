package org.harvestatlas.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.harvestatlas.atlas.store.Folder;
import org.harvestatlas.cli.output.RowFormat;
import org.harvestatlas.input.InputException;
import org.harvestatlas.input.Names;
import org.harvestatlas.spark.sql.AtlasSql;

/** The file that a query's rows go to. */
final class QueryFile {
  private final OutputFile file;
  private final boolean parquet;

  /** Refuses a bad name before any work is done. */
  QueryFile(OutputGuard guard, String name) {
    parquet = Names.fold(name).endsWith(".parquet");
    if (Folder.isUri(name) || !(parquet || Names.fold(name).endsWith(".csv"))) {
      throw new InputException(
          "--out " + name + ": give a local file whose name ends in .csv or .parquet.");
    }
    file = new OutputFile(guard, "--out", Path.of(name));
    file.check();
  }

  /** Whether Spark's executors write it, so that they must share this machine's disk. */
  boolean needsLocalSpark() {
    return parquet;
  }

  void write(AtlasSql session, String statement) {
    session.filesReadBy(statement).forEach(read -> file.guard().protect(Folder.local(read)));
    file.write(
        draft ->
            parquet
                ? writeParquet(session, statement, draft)
                : writeCsv(session, statement, draft));
  }

  private static Path writeCsv(AtlasSql session, String statement, Path draft) throws IOException {
    Path file = draft.resolve("rows.csv");
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file, UTF_8))) {
      session.execute(statement, (columns, rows) -> RowFormat.CSV.print(columns, rows, out));
      if (out.checkError()) {
        throw new IOException("the disk may be full");
      }
    }
    return file;
  }

  /** Spark writes the file, so every column keeps its type. */
  private static Path writeParquet(AtlasSql session, String statement, Path draft)
      throws IOException {
    Path folder = draft.resolve("rows");
    session.writeParquet(statement, folder);
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().endsWith(".parquet"))
          .findFirst()
          .orElseThrow(() -> new IOException("Spark wrote no file"));
    }
  }
}
