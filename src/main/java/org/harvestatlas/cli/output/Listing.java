package org.harvestatlas.cli.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.harvestatlas.atlas.store.MsyAndTipping;
import org.harvestatlas.atlas.store.Tally;
import org.harvestatlas.atlas.tables.Column;
import org.harvestatlas.atlas.tables.Sweep;
import org.harvestatlas.atlas.tables.Tables;
import org.harvestatlas.atlas.tables.Turns;
import org.harvestatlas.atlas.tables.Values;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.input.Amounts;
import org.harvestatlas.input.Names;
import org.harvestatlas.job.Table;
import org.harvestatlas.model.syntax.Family;
import org.jspecify.annotations.Nullable;

/** One whole table in memory, as {@code inspect} shows it. */
public record Listing(Table table, List<String> columns, List<List<@Nullable Object>> rows) {
  private record Task(Sweep sweep, long from, long to) {}

  private record Row(Table table, List<@Nullable Object> cells) {}

  public static List<Listing> compute(
      Tables tables, List<Table> wanted, Consumer<String> progress) {
    List<Listing> listings = new ArrayList<>();
    for (Table table : wanted) {
      List<String> names = tables.columns(table).stream().map(Column::name).toList();
      listings.add(new Listing(table, names, new ArrayList<>()));
    }
    List<Task> tasks = new ArrayList<>();
    for (Sweep sweep : tables.sweeps()) {
      long length = Sweep.shareOf(sweep.size(), Turns.CORES);
      for (long from = 0; from < sweep.size(); from += length) {
        tasks.add(new Task(sweep, from, Math.min(sweep.size(), from + length)));
      }
    }
    String activity = "Computing " + Names.list(wanted.stream().map(Table::label).toList());
    progress.accept(activity);
    AtomicInteger done = new AtomicInteger();
    Turns.take(
            tasks.size(),
            k -> {
              List<Row> rows = compute(tasks.get(k));
              progress.accept(
                  activity + ": " + Amounts.share(done.incrementAndGet(), tasks.size()));
              return rows;
            })
        .stream()
        .flatMap(List::stream)
        .forEach(row -> listings.get(wanted.indexOf(row.table())).rows().add(row.cells()));
    return listings;
  }

  private static List<Row> compute(Task task) {
    List<Row> rows = new ArrayList<>();
    task.sweep()
        .compute(
            task.from(),
            task.to(),
            batch -> {
              for (int row = 0; row < batch.count(); row++) {
                List<@Nullable Object> cells = new ArrayList<>();
                for (Values column : batch.columns()) {
                  cells.add(column.at(row));
                }
                rows.add(new Row(batch.table(), cells));
              }
            });
    return rows;
  }

  /** Tables are wide, so what is the same in every row is said once, and empty columns go. */
  public void printText(List<Family> families, PrintWriter out) {
    out.println(table.label() + ": " + Amounts.count(rows.size(), "row"));
    List<Integer> varying = new ArrayList<>();
    List<Integer> constant = new ArrayList<>();
    for (int column = 0; column < columns.size(); column++) {
      int at = column;
      if (rows.stream().anyMatch(row -> !Objects.equals(row.get(at), rows.get(0).get(at)))) {
        varying.add(column);
      } else if (!rows.isEmpty() && rows.get(0).get(column) != null) {
        constant.add(column);
      }
    }
    FoldedColumns folded = new FoldedColumns(families, columns);
    List<FoldedColumns.Fold> same = folded.takeFrom(constant);
    printConstants(constant, out);
    same.forEach(fold -> Paragraph.print(fold.items(rows.get(0)), ",", out));
    List<String> hidden = folded.takeFrom(varying).stream().map(FoldedColumns.Fold::name).toList();
    if (!hidden.isEmpty()) {
      Paragraph.print(
          "Left out, as they have many columns: %s. --format csv has them."
              .formatted(Names.list(hidden)),
          out);
    }
    if (!varying.isEmpty()) {
      out.println();
      RowFormat.TABLE.print(
          pick(columns, varying).stream().map(String::valueOf).toList(),
          rows.stream().map(row -> pick(row, varying)).iterator(),
          out);
    }
    out.println();
  }

  /** How many rows have each status other than {@code ok}, then each reason and what to try. */
  public List<String> failures() {
    int reason = Column.indexOfAdded(columns, Tally.REASON);
    Map<String, Long> reasons = new TreeMap<>();
    if (reason >= 0 && columns.contains("status")) {
      rows.stream()
          .map(row -> row.get(reason))
          .filter(Objects::nonNull)
          .forEach(label -> reasons.merge(String.valueOf(label), 1L, Long::sum));
    }
    Map<String, Long> statuses = new TreeMap<>();
    reasons.forEach(
        (label, count) ->
            statuses.merge(Names.fold(Reason.of(label).status().name()), count, Long::sum));
    List<String> lines = new ArrayList<>(Advice.on(reasons));
    if (!lines.isEmpty()) {
      String each =
          statuses.entrySet().stream()
              .map(count -> Amounts.count(count.getValue()) + " " + count.getKey())
              .collect(Collectors.joining(", "));
      lines.add(0, "%s: %s of %s.".formatted(table.label(), each, Amounts.count(rows.size())));
    }
    return lines;
  }

  /** What there is to say about MSY and the tipping effort, if this is {@code policies}. */
  public List<String> tippingWarnings() {
    if (table != Table.POLICIES) {
      return List.of();
    }
    int msy = columns.indexOf("msy");
    int effort = columns.indexOf("msy_effort");
    int tipping = Column.indexOfAdded(columns, "tipping_effort");
    List<MsyAndTipping> places =
        rows.stream()
            .flatMap(
                row ->
                    MsyAndTipping.of(
                        number(row.get(msy)), number(row.get(effort)), number(row.get(tipping)))
                        .stream())
            .toList();
    return TippingWarning.of(place -> Collections.frequency(places, place), rows.size());
  }

  private static double number(@Nullable Object cell) {
    return cell instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  private void printConstants(List<Integer> constant, PrintWriter out) {
    List<String> pairs = new ArrayList<>();
    for (int column : constant) {
      pairs.add(
          Names.printable(columns.get(column)) + " = " + TextTable.text(rows.get(0).get(column)));
    }
    Paragraph.print(pairs, ",", out);
  }

  private static List<@Nullable Object> pick(List<?> cells, List<Integer> columns) {
    return Arrays.asList(columns.stream().map(cells::get).toArray());
  }
}
