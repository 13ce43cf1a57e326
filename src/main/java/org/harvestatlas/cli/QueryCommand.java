package org.harvestatlas.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.harvestatlas.atlas.store.Atlas;
import org.harvestatlas.atlas.store.Folder;
import org.harvestatlas.atlas.store.Inventory;
import org.harvestatlas.cli.output.Heartbeat;
import org.harvestatlas.cli.output.RowFormat;
import org.harvestatlas.input.Amounts;
import org.harvestatlas.input.InputException;
import org.harvestatlas.job.Table;
import org.harvestatlas.spark.SparkSettings;
import org.harvestatlas.spark.source.AtlasData;
import org.harvestatlas.spark.sql.AtlasSql;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code atlas query}: Spark SQL over an atlas. */
@Command(name = "query", description = "Asks an atlas or a job in Spark SQL. Each table is a view.")
final class QueryCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin SparkOptions spark;

  @Mixin DataArgument source;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "SQL",
      description = "Statements, separated by semicolons. Default: read from standard input.")
  @Nullable String sql;

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), csv or json.")
  RowFormat format = RowFormat.TABLE;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "For a job: gives a parameter a number, a list a,b,c or a range from:to:count.")
  List<String> settings = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Writes the last statement's rows to a file that ends in .csv or .parquet.")
  @Nullable String out;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    SparkSettings cluster = spark.settings();
    AtlasData data = source.open(cluster, settings);
    OutputGuard guard = OutputGuard.of(spec);
    if (sql == null) {
      guard.protect(Folder.local(Path.of("/dev/stdin")));
    }
    QueryFile file = out == null ? null : new QueryFile(guard, out);
    if (file != null && file.needsLocalSpark() && cluster.localCores().isEmpty()) {
      throw new InputException(
          "--out writes Parquet only with a local --master. Write CSV instead.");
    }
    if (data.stored().isPresent()) {
      warnUnlessWhole(data.stored().get(), err);
    }
    boolean interactive =
        sql == null && file == null && Boolean.getBoolean("harvestatlas.keyboard");
    Statements statements =
        new Statements(
            sql == null ? new InputStreamReader(System.in, UTF_8) : new StringReader(sql));
    try (AtlasSql session = AtlasSql.start(cluster, data, err::println)) {
      if (interactive) {
        converse(cluster, session, statements, data, err);
        return 0;
      }
      Optional<String> statement = statements.next();
      if (statement.isEmpty()) {
        throw new InputException("There is no SQL to run. Give it after the folder, in quotes.");
      }
      while (statement.isPresent()) {
        // At a pipe, reading ahead would hold back each answer until the next question.
        Optional<String> next = file == null ? Optional.empty() : statements.next();
        checkWrites(cluster, session, statement.get());
        if (file != null && next.isEmpty()) {
          Heartbeat heartbeat = Heartbeat.ofSpark("Querying", err);
          try (heartbeat) {
            file.write(session, statement.get());
          }
          break;
        }
        print(session, statement.get());
        statement = next.isPresent() ? next : statements.next();
      }
    }
    return 0;
  }

  /** At a keyboard, a slip must not end the session. */
  private void converse(
      SparkSettings cluster,
      AtlasSql session,
      Statements statements,
      AtlasData data,
      PrintWriter err)
      throws IOException {
    err.println(
        data.tables().stream()
            .map(Table::label)
            .collect(
                Collectors.joining(
                    ", ", "Tables: ", ". End a statement with ; and leave with Ctrl-D.")));
    while (true) {
      err.print("sql> ");
      err.flush();
      Optional<String> statement = statements.next();
      if (statement.isEmpty()) {
        err.println();
        return;
      }
      try {
        checkWrites(cluster, session, statement.get());
        print(session, statement.get());
      } catch (InputException e) {
        err.println(e.getMessage());
      }
    }
  }

  private void checkWrites(SparkSettings cluster, AtlasSql session, String statement)
      throws IOException {
    for (String folder : session.foldersEmptiedBy(statement)) {
      OutputGuard.of(spec)
          .checkEmptying(cluster.folder(folder), "INSERT OVERWRITE DIRECTORY " + folder);
    }
  }

  private void print(AtlasSql session, String statement) {
    try (Heartbeat heartbeat = Heartbeat.ofSpark("Querying", spec.commandLine().getErr())) {
      session.execute(
          statement,
          (columns, rows) -> {
            // From here on the rows themselves show progress.
            heartbeat.stop();
            if (!columns.isEmpty()) {
              format.print(columns, rows, spec.commandLine().getOut());
            }
          });
    }
  }

  static void warnUnlessWhole(Atlas atlas, PrintWriter err) throws IOException {
    Inventory inventory = atlas.inventory();
    if (inventory.missingFiles() > 0) {
      err.println(
          "Warning: this atlas is unfinished, so answers cover only part of the grid: "
              + coverage(atlas, inventory)
              + ". Run its job again to finish it.");
    }
    if (!inventory.foreign().isEmpty()) {
      err.println(
          "Warning: %s is no part of this atlas. 'atlas check' lists all such files."
              .formatted(inventory.foreign().get(0)));
    }
  }

  private static String coverage(Atlas atlas, Inventory inventory) {
    return atlas.manifest().tables().stream()
        .map(
            table -> {
              long planned = atlas.manifest().sweepOf(table).chunkCount();
              long present = inventory.files(table);
              return "%s of %s (%s of %s)"
                  .formatted(
                      Amounts.share(present, planned),
                      table.label(),
                      Amounts.count(present),
                      Amounts.count(planned, "file"));
            })
        .collect(Collectors.joining(", "));
  }
}
