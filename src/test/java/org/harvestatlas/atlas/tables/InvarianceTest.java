package org.harvestatlas.atlas.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.harvestatlas.atlas.tables.Computed.Row;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.job.Table;

/** What must not change a result: how the grid is cut, and the units. */
class InvarianceTest {
  private static final List<Job> JOBS =
      List.of(
              JobFile.parse(
                  "{model: prey-predator, parameters: {mu: [0, 0.8], s: [0, 0.75], q2: [0, 1], E: {from: 0, to: 3, step: 0.1}}}"),
              JobFile.parse(
                  "{model: rosenzweig-macarthur, parameters: {K: [1, 3, 4, 9], alpha: [0, 1], E: {from: 0, to: 1, step: 0.025}}}"),
              JobFile.parse(
                  "{model: reserve, parameters: {s: [0, 0.3, 1], mx: [0, 1], E: [0, 1, 2]}}"))
          .stream()
          .map(job -> Tables.of(job, job.tables()).job())
          .toList();

  @Property(seed = "1", tries = 30, shrinking = ShrinkingMode.OFF)
  void anyChunkingGivesTheSameBits(
      @ForAll @IntRange(max = 2) int job,
      @ForAll Table table,
      @ForAll @IntRange(min = 1, max = 40) int chunk) {
    Assume.that(JOBS.get(job).applies(table));
    List<Row> whole = Computed.rows(JOBS.get(job), table, Long.MAX_VALUE);
    long cut = table == Table.POLICIES || table == Table.THRESHOLDS ? 1 + chunk % 3 : chunk;

    assertThat(whole).isNotEmpty();
    assertThat(Computed.rows(JOBS.get(job), table, cut)).isEqualTo(whole);
  }

  @Example
  void basinsHaveTheSameBitsInAnyChunksAndBesideAnyTable() {
    Job job =
        JobFile.parse(
            "{model: allee-prey-predator, search: standard, basins: {starts: 128}, parameters: {K: [90, 100], E: [0, 0.1, 0.5]}}");
    List<Row> whole = Computed.rows(job, Table.POINTS, Long.MAX_VALUE);
    assertThat(whole).allMatch(row -> row.number("basin") > 0);
    assertThat(Computed.rows(job, Table.POINTS, 1)).isEqualTo(whole);
    assertThat(Computed.tables(job, List.of(Table.POINTS, Table.ATTRACTORS)).get(Table.POINTS))
        .isEqualTo(whole);
  }

  /** A Rosenzweig-MacArthur job with prey, predators and time counted in other units. */
  private static String job(long seed, double prey, double predator, double time) {
    Random random = new Random(seed);
    return String.format(
        Locale.ROOT,
        "{model: rosenzweig-macarthur, search: standard, parameters: {r: %s, K: %s, alpha: %s, h: %s, beta: %s, d: %s,"
            + " mu: %s, E: [0, %s, %s, %s]}}",
        1 / time,
        (1.5 + 8 * random.nextDouble()) * prey,
        1 / (predator * time),
        time * predator / prey,
        predator / prey,
        0.5 / time,
        0.05 * random.nextInt(3) / (predator * time),
        0.31 / time,
        0.72 / time,
        1.3 / time);
  }

  @Property(seed = "2", tries = 25, shrinking = ShrinkingMode.OFF)
  void aChangeOfUnitsChangesNoLabel(
      @ForAll long seed,
      @ForAll @IntRange(min = -9, max = 11) int preyDigits,
      @ForAll @IntRange(min = -9, max = 11) int predatorDigits,
      @ForAll @IntRange(min = -7, max = 7) int timeDigits) {
    double prey = Math.pow(10, preyDigits);
    double time = Math.pow(10, timeDigits);
    String plain = job(seed, 1, 1, 1);
    String scaled = job(seed, prey, Math.pow(10, predatorDigits), time);

    for (Table table : JobFile.parse(plain).inspectTables()) {
      assertThat(labels(scaled, table))
          .as("%s of %s", table, scaled)
          .isEqualTo(labels(plain, table));
    }
    assertThat(Computed.row(scaled, Table.POLICIES).number("msy") * time / prey)
        .isCloseTo(Computed.row(plain, Table.POLICIES).number("msy"), withinPercentage(1e-4));
  }

  private static List<String> labels(String job, Table table) {
    Stream<String> rows =
        Computed.rows(job, table).stream()
            .map(
                row ->
                    row.cells().entrySet().stream()
                        .filter(cell -> !cell.getKey().equals("step"))
                        .map(Map.Entry::getValue)
                        .filter(cell -> !(cell instanceof Double))
                        .toList()
                        .toString());
    // Rounding can give a branch one step more or less.
    return (table == Table.BRANCHES ? rows.distinct() : rows).toList();
  }
}
