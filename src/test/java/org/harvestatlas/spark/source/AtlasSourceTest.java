package org.harvestatlas.spark.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.harvestatlas.atlas.store.DuckDb;
import org.harvestatlas.cli.Main;
import org.harvestatlas.figures.explorer.Explorer;
import org.harvestatlas.input.InputException;
import org.harvestatlas.spark.SparkSettings;
import org.harvestatlas.spark.sql.AtlasSql;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The source in a session that the test owns, as a notebook does. DuckDB reads what run wrote. */
class AtlasSourceTest {
  private static final String JOB =
      """
      model: rosenzweig-macarthur
      cases: {file: stocks.csv}
      parameters:
        K: [4, 1.5, 2]
        mu: {uniform: [0, 0.1]}
        E: {from: 0.9, to: 0, count: 10}
      samples: 2
      tables: [points, policies, equilibria, attractors, thresholds]
      """;

  /** 10^12 points. Level k of r is 0.5 + k/4000, and of E, k/5000. */
  private static final String VAST =
      """
      model: schaefer
      parameters:
        r: {from: 0.5, to: 2.99975, count: 10000}
        K: {from: 1, to: 10000, count: 10000}
        E: {from: 0, to: 1.9998, count: 10000}
      """;

  @TempDir static Path folder;
  private static SparkSession spark;
  private static Path job;
  private static Path atlas;
  private static Path vast;

  @BeforeAll
  static void start() throws IOException {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 2)
            .getOrCreate();
    Files.writeString(folder.resolve("stocks.csv"), "stock,r\nnorth,1\nöst,1.5\nnorth,2\n");
    job = Files.writeString(folder.resolve("job.yaml"), JOB);
    vast = Files.writeString(folder.resolve("vast.yaml"), VAST);
    atlas = folder.resolve("atlas");
    atlas("run", job, "--out", atlas, "--chunks", 6);
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static String atlas(Object... arguments) {
    StringWriter log = new StringWriter();
    PrintWriter writer = new PrintWriter(log);
    int exit =
        Main.execute(
            writer, writer, Stream.of(arguments).map(Object::toString).toArray(String[]::new));
    assertThat(exit).as(log.toString()).isZero();
    return log.toString();
  }

  private static Dataset<Row> read(Path path, String table) {
    return spark.read().format("harvest-atlas").option("table", table).load(path.toString());
  }

  private static List<List<Object>> cells(Dataset<Row> rows) {
    return rows.collectAsList().stream()
        .map(row -> IntStream.range(0, row.length()).mapToObj(row::get).toList())
        .toList();
  }

  private static String plan(Dataset<Row> rows) {
    return rows.queryExecution().executedPlan().toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "points | true",
        "points | E = 0.3 AND K IN (4, 2) AND r > 1",
        "points | stock = 'north' AND (E < 0.1 OR E >= 0.8) AND ecosystem BETWEEN 1 AND 14",
        "points | point IN (0, 7, 8, 179, 180, -1) OR point > 170",
        "points | (K = 4 AND E = 0) OR (K = 2 AND E = 0.5)",
        "points | mu < 0.05 AND dynamics = 'limit_cycle' AND E <= 0.1",
        "policies | K = 2 AND stock IN ('öst', 'none')",
        "equilibria | E = 0.2 AND point >= 100",
        "attractors | r = 2 AND K <> 2",
        "thresholds | K > 1.5 AND ecosystem < 9"
      })
  void aJobAndItsAtlasGiveTheRowsOfTheFilesBitForBit(String table, String condition) {
    List<List<Object>> expected =
        DuckDb.rows("SELECT * FROM " + DuckDb.table(atlas, table) + " WHERE " + condition);
    assertThat(expected).isNotEmpty();
    assertThat(cells(read(job, table).where(condition))).isEqualTo(expected);
    assertThat(cells(read(atlas, table).where(condition))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "points | stock, dynamics, count(*) | E < 0.7 GROUP BY 1, 2",
        "points | dynamics, count(period), min(period), max(K), count(*), max(period) | E < 0.7 GROUP BY 1",
        "points | regime, round(avg(yield), 9), round(sum(E), 9), round(sum(x_min), 6) | K > 1 GROUP BY 1",
        "points | max(yield), count(x) | K = 3",
        "equilibria | count(*) | K = 4",
        "points | count(*) | K = 3",
        "thresholds | DISTINCT criticality | r = 1"
      })
  void totalsThatTheSourceMakesAreThoseOfTheFiles(String table, String terms, String rest) {
    read(job, table).createOrReplaceTempView("counted");
    Dataset<Row> counts = spark.sql("SELECT %s FROM counted WHERE %s".formatted(terms, rest));
    assertThat(plan(counts)).contains("and aggregated");
    assertThat(cells(counts))
        .containsExactlyInAnyOrderElementsOf(
            DuckDb.rows(
                "SELECT %s FROM %s WHERE %s".formatted(terms, DuckDb.table(atlas, table), rest)));
  }

  /** Schaefer's stock is K(1 - E/r). */
  @Test
  void aSliceOfATrillionPointsIsComputedAlone() {
    spark.sql(
        "CREATE TEMPORARY VIEW vast USING `harvest-atlas` OPTIONS (path '%s')".formatted(vast));
    Dataset<Row> slice =
        spark.sql(
            "SELECT count(*), max(point), max(abs(x / (0.8 * K) - 1)) < 1e-12 FROM vast WHERE r = 2.5 AND E = 0.5");
    assertThat(plan(slice)).contains("computed at 10,000 combinations");
    assertThat(slice.first())
        .isEqualTo(RowFactory.create(10_000L, 8000 * 100_000_000L + 9999 * 10_000L + 2500, true));
    assertThat(spark.table("vast").count()).isEqualTo(1_000_000_000_000L);
    Dataset<Row> few = spark.sql("SELECT K FROM vast WHERE E = 0.5 LIMIT 3");
    assertThat(plan(few)).contains("computed at 3 combinations");
    assertThat(cells(few)).containsExactly(List.of(1.0), List.of(2.0), List.of(3.0));
  }

  @Test
  void describeGivesEachColumnsMeaning() {
    for (Path path : List.of(job, atlas)) {
      read(path, "policies").createOrReplaceTempView("described");
      Dataset<Row> columns = spark.sql("DESCRIBE described");
      assertThat(columns.where("comment IS NULL").collectAsList()).isEmpty();
      assertThat(columns.where("col_name = 'K'").first().getString(2))
          .contains("carrying capacity");
    }
  }

  @Test
  void aModelTakesSettings() {
    Dataset<Row> policies =
        spark
            .read()
            .format("harvest-atlas")
            .option("table", "policies")
            .option("set", "r=1,2; K=8")
            .load("schaefer");
    assertThat(cells(policies.selectExpr("round(msy, 6)")))
        .containsExactly(List.of(2.0), List.of(4.0));
  }

  @Test
  void anAtlasOpensOnlyTheFilesThatCanMatchAndSaysIfOneIsMissing(@TempDir Path copy)
      throws IOException {
    Files.copy(atlas.resolve("_manifest.json"), copy.resolve("_manifest.json"));
    Files.createDirectory(copy.resolve("points"));
    try (Stream<Path> files = Files.list(atlas.resolve("points"))) {
      for (Path file :
          files.filter(name -> name.toString().matches(".*part-0000[23].*")).toList()) {
        Files.copy(file, copy.resolve(atlas.relativize(file)));
      }
    }
    Dataset<Row> slice = read(copy, "points").where("stock = 'öst' AND E = 0");
    assertThat(plan(slice)).contains("read from 2 of 6 files");
    assertThat(slice.count()).isEqualTo(6);
    assertThatThrownBy(() -> read(copy, "points").count())
        .hasMessageContainingAll("is unfinished", "needs 6 files");
    assertThat(
            spark
                .read()
                .format("harvest-atlas")
                .option("unfinished", true)
                .load(copy.toString())
                .count())
        .isEqualTo(60);
  }

  @Test
  void aPartThatAnotherHasReplacedIsNotCounted() throws IOException {
    Path mixed = folder.resolve("mixed");
    atlas("run", "schaefer", "--set", "E=0:1:300", "--out", mixed, "--chunks", 2);
    List<Path> parts;
    try (Stream<Path> files = Files.list(mixed.resolve("points"))) {
      parts = files.sorted().toList();
    }
    Files.write(parts.get(0), Files.readAllBytes(parts.get(1)));

    assertThatThrownBy(() -> read(mixed, "points").count())
        .hasMessageContaining(
            parts.get(0).getFileName() + " has been replaced by points/part-00001");
  }

  @Test
  void aWrongTableOrPathIsNamed() {
    assertThatThrownBy(() -> read(atlas, "point"))
        .hasMessageContaining("This atlas has: points, policies");
    assertThatThrownBy(() -> read(folder.resolve("absent"), "points"))
        .hasMessageContaining("no folder or job file");
    assertThatThrownBy(
            () -> spark.read().format("harvest-atlas").option("set", "r=1").load(atlas.toString()))
        .hasMessageContaining("cannot be set");
  }

  @Test
  void commandsBorrowTheSessionAndLeaveItAsItWas() {
    spark.range(3).createOrReplaceTempView("points");
    assertThat(
            atlas(
                "query",
                vast,
                "SELECT regime FROM points WHERE K = 1 AND r = 0.5 AND E > 1 AND x = 0 LIMIT 1",
                "--master",
                "local[1]"))
        .contains("Ignoring --master local[1]", "collapse")
        .doesNotContain("takes about");
    assertThat(spark.table("points").count()).isEqualTo(3);
  }

  /** At even a nanosecond a point, this is over eight minutes on two cores. */
  @Test
  void aLongComputationIsAnnouncedBeforeItStarts() throws IOException {
    SparkSettings cluster = SparkSettings.of("test", null);
    AtlasData data =
        Explorer.refusingLongScans(AtlasData.open(cluster, vast.toString(), List.of()));
    try (AtlasSql sql = AtlasSql.start(cluster, data, notice -> {})) {
      assertThatThrownBy(() -> sql.collect("SELECT max(x) FROM points"))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("1,000,000,000,000 combinations", "takes about");
    }
  }
}
