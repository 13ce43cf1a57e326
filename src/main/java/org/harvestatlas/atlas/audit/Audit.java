package org.harvestatlas.atlas.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.harvestatlas.atlas.tables.Column;
import org.harvestatlas.atlas.tables.Tables;
import org.harvestatlas.atlas.tables.Turns;
import org.harvestatlas.input.Names;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.Table;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.Time;
import org.hipparchus.exception.MathRuntimeException;

/** Recomputes rows of a job's atlas. It asks the tables for their columns' names, and no more. */
public final class Audit {
  /**
   * The rows of a sample that are also searched for attractors that they lack, and have their
   * starts and basins followed.
   */
  private static final int MOST_HUNTED = 20;

  private final Job job;
  private final Tables names;
  private final String lyapunovColumn;
  private final List<String> stateColumns;
  private final List<String> parameterColumns;

  public Audit(Job job) {
    this.job = job;
    names = Tables.of(job, job.tables());
    List<String> columns = names.columns(Table.POINTS).stream().map(Column::name).toList();
    lyapunovColumn = columns.get(Column.indexOfAdded(columns, "lyapunov"));
    Model model = job.model();
    stateColumns = IntStream.range(0, model.states().size()).mapToObj(names::stateColumn).toList();
    parameterColumns =
        IntStream.range(0, model.parameters().size()).mapToObj(names::parameterColumn).toList();
  }

  /** Judges rows of a table, each given by column name with its nulls left out. */
  public Agreement of(Table table, List<Map<String, Object>> rows) {
    return of(table, rows, done -> {});
  }

  /** The same on all cores, telling how many rows are done. */
  public Agreement of(Table table, List<Map<String, Object>> sample, IntConsumer progress) {
    int agreeing = 0;
    double worst = 0;
    List<String> disagreements = new ArrayList<>();
    List<String> columns = names.columns(table).stream().map(Column::name).toList();
    List<Row> rows =
        sample.stream()
            .map(cells -> new Row(cells, stateColumns, lyapunovColumn, columns))
            .toList();
    AtomicInteger done = new AtomicInteger();
    List<Comparison> comparisons =
        Turns.take(
            rows.size(),
            position -> {
              progress.accept(done.getAndIncrement());
              return compare(table, rows.get(position), position);
            });
    for (int position = 0; position < rows.size(); position++) {
      Row row = rows.get(position);
      Comparison comparison = comparisons.get(position);
      if (comparison.agrees()) {
        agreeing++;
        worst = Math.max(worst, comparison.worst());
      } else if (!comparison.disagreements().isEmpty()) {
        disagreements.add(
            identify(row)
                + place(table, row)
                + ": "
                + String.join("; ", comparison.disagreements()));
      }
    }
    return new Agreement(
        agreeing, rows.size() - agreeing - disagreements.size(), worst, disagreements);
  }

  private Comparison compare(Table table, Row row, int position) {
    Comparison comparison = new Comparison();
    Ecosystem ecosystem = new Ecosystem(job.model(), values(table, row));
    RowCheck audit =
        job.model().time() instanceof Time.Continuous
            ? new RowAudit(ecosystem, row, job.hasStart(), comparison)
            : new MapAudit(ecosystem, row, comparison);
    OutputAudit outputs = new OutputAudit(ecosystem, row, names.outputColumns(), comparison);
    try {
      if (table == Table.POINTS && position < MOST_HUNTED) {
        new RivalHunt(ecosystem, row, job.hasStart()).run(comparison);
      }
      switch (table) {
        case POINTS, ATTRACTORS -> {
          audit.attractor();
          outputs.attractor(position < MOST_HUNTED);
          if (position < MOST_HUNTED && row.has("regime")) {
            followStarts(table, ecosystem, row, comparison);
          }
        }
        case EQUILIBRIA -> audit.equilibrium();
        case POLICIES -> {
          audit.policy();
          outputs.policy();
          new DiscountAudit(ecosystem, row, comparison).run();
          // An atlas of the first release has none, and runs from other states say nothing of a
          // start.
          if (!job.hasStart() && !Double.isNaN(row.added("pretty_good_effort_low"))) {
            new ReferencePointAudit(ecosystem, row, job.floorShares(), comparison).run();
          }
          new TippingAudit(ecosystem, row, start(row), job.floorShares(), job.margin(), comparison)
              .run();
        }
        case PROJECTIONS, PATHS -> {
          // Runs with noise are dear, and a row with no answer claims nothing.
          if (!row.text("status").equals("ok")
              || (position >= MOST_HUNTED && !job.model().chance().isEmpty())) {
            comparison.giveUp();
          } else if (table == Table.PATHS) {
            new ProjectionAudit(job, names, values(table, row), row, comparison).path();
          } else {
            new ProjectionAudit(job, names, values(table, row), row, comparison).projection();
          }
        }
        case FITS -> {
          boolean claims =
              row.text("status").equals("ok") || row.addedText("reason").equals("ruled_out");
          if (claims && (position < MOST_HUNTED || job.model().chance().isEmpty())) {
            new FitAudit(job, names, values(table, row), row, comparison).run();
          } else {
            comparison.giveUp();
          }
        }
        case THRESHOLDS -> audit.threshold();
        case BRANCHES ->
            new BranchAudit(
                    ecosystem,
                    job.model().parameters().get(names.scanned(table).get(0)).name(),
                    row,
                    comparison)
                .run();
        case CURVES, SPECIAL_POINTS -> new PlaneAudit(ecosystem, job, table, row, comparison).run();
        case STRATEGIES ->
            new StrategyAudit(
                    ecosystem,
                    row,
                    job.floorShares(),
                    job.margin(),
                    job.model().fleetEfforts().stream().map(parameterColumns::get).toList(),
                    job.maxEffort(),
                    comparison)
                .run();
      }
    } catch (MathRuntimeException outOfBudget) {
      comparison.giveUp();
    }
    return comparison;
  }

  private void followStarts(Table table, Ecosystem ecosystem, Row row, Comparison comparison) {
    if (table == Table.POINTS && job.hasStart()) {
      new BasinAudit(ecosystem, row, comparison).start(start(row));
    }
    job.basins().ifPresent(basins -> new BasinAudit(ecosystem, row, comparison).basins(basins));
  }

  private Map<String, Double> start(Row row) {
    return job.startAt(parameterColumns.stream().mapToDouble(row::number).toArray());
  }

  private Map<String, Double> values(Table table, Row row) {
    Model model = job.model();
    Map<String, Double> values = new HashMap<>();
    for (int i = 0; i < parameterColumns.size(); i++) {
      String name = model.parameters().get(i).name();
      String column = parameterColumns.get(i);
      boolean scanned = (table == Table.THRESHOLDS || table == Table.BRANCHES) && !row.has(column);
      values.put(name, row.number(scanned ? "value" : column));
    }
    model.chance().noises().forEach(noise -> values.put(noise.name(), noise.form().mean()));
    return values;
  }

  /** An ecosystem has many points on its branches, and a point has many rules. */
  private static String place(Table table, Row row) {
    if (table == Table.PROJECTIONS || table == Table.PATHS) {
      String year = table == Table.PATHS ? ", year " + row.addedText("year") : "";
      return ", rule " + Names.quote(row.addedText("rule")) + year;
    }
    String line = table == Table.BRANCHES ? "branch" : table == Table.CURVES ? "curve" : "";
    return line.isEmpty()
        ? ""
        : ", %s %s, step %s".formatted(line, row.addedText(line), row.addedText("step"));
  }

  private static String identify(Row row) {
    for (String id : List.of("point", "ecosystem", "walk")) {
      if (row.has(id)) {
        return id + " " + row.text(id);
      }
    }
    return row.text("parameter") + " = " + row.text("value");
  }
}
