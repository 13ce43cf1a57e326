package org.harvestatlas.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.harvestatlas.cli.Invocation.atlas;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.harvestatlas.atlas.store.DuckDb;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Running, checking and repairing, on embedded Spark. */
class RunCommandTest {
  /** The stock persists while E is below r, and r = -1 is out of range. */
  private static final String JOB =
      """
      model: schaefer
      parameters:
        r: [-1, 0.5, 1, 2]
        E: {from: 0.005, to: 0.995, count: 100}
      """;

  @TempDir Path folder;
  private Path job;
  private Path out;

  @BeforeEach
  void writeJob() throws IOException {
    job = Files.writeString(folder.resolve("job.yaml"), JOB);
    out = folder.resolve("my atlas");
  }

  private List<Path> pointFiles() throws IOException {
    try (Stream<Path> files = Files.list(out.resolve("points"))) {
      return files.sorted().toList();
    }
  }

  @Test
  void theSummaryHasTheClosedFormSharesAndSurvivesAResume() throws IOException {
    Invocation first = atlas("run", job, "--out", out).exits(0);
    assertThat(first.out())
        .contains(
            "points: 400 rows, of which 100 invalid (25.0%)",
            "62.5%  persistence",
            "12.5%  collapse",
            "Persistence at MSY: 75.0% of 4 ecosystems",
            "query '" + out + "' \"SELECT msy_regime");
    assertThat(first.err()).contains("400 points");
    assertThat(
            DuckDb.count(
                "SELECT count(*) FROM "
                    + DuckDb.table(out, "policies")
                    + " WHERE abs(msy - r*K/4) < 1e-7"))
        .isEqualTo(3);

    Files.delete(pointFiles().get(1));
    Invocation second = atlas("run", Files.move(job, folder.resolve("renamed.yaml")), "--out", out);
    assertThat(second.exits(0).err()).contains("and computed 1.");
    assertThat(second.out()).isEqualTo(first.out());
  }

  /** A quota's MSY, rK/4, lies on the fold beyond which the stock collapses. */
  @Test
  void aLoneStockIsNeverSaidToCoexist() {
    assertThat(atlas("run", "quota", "--set", "H=1000", "--out", out).exits(0).out())
        .contains("Persistence at MSY: 0.0% of 1 ecosystem");
  }

  @Test
  void anyChunkingOnAnyCoresGivesTheSameRows() {
    Path other = folder.resolve("other");
    atlas("run", job, "--out", out, "--chunks", 1, "--master", "local").exits(0);
    atlas("run", job, "--out", other, "--chunks", 23, "--master", "local[3]").exits(0);
    assertThat(other.resolve("points").toFile().list()).hasSize(23);
    for (String table : List.of("points", "policies")) {
      assertThat(DuckDb.differences(DuckDb.table(out, table), DuckDb.table(other, table))).isZero();
    }
  }

  @Test
  void checkNamesEachFaultAndRunMendsJustThose() throws IOException {
    atlas("run", job, "--out", out).exits(0);
    List<Path> files = pointFiles();
    byte[] bytes = Files.readAllBytes(files.get(0));
    bytes[bytes.length / 2] ^= 1;
    Files.write(files.get(0), bytes);
    Files.write(files.get(1), new byte[] {'P', 'A', 'R', '1'});
    Files.delete(files.get(2));
    Files.copy(files.get(3), out.resolve("points/copy.parquet"));

    assertThat(atlas("check", out).exits(1).out())
        .contains(
            files.get(0).getFileName() + ": damaged",
            files.get(1).getFileName() + ": damaged",
            files.get(2).getFileName() + ": missing",
            "points/copy.parquet: foreign")
        .doesNotContain(files.get(3).getFileName().toString());
    assertThat(atlas("run", job, "--out", out).exits(0).err())
        .contains("and computed 3.", "Moved points/copy.parquet");
    assertThat(atlas("check", out).exits(0).out())
        .contains("The atlas is whole", "policies: 3 agree", "0 disagree");
  }

  @Test
  void moreTablesAreAddedAndEqualThoseOfOneRun() throws IOException {
    atlas("run", job, "--out", out, "--chunks", 2).exits(0);
    Files.writeString(job, JOB + "tables: [points, policies, equilibria, thresholds]");
    assertThat(atlas("run", job, "--out", out, "--chunks", 3).exits(0).err())
        .contains("gains equilibria, thresholds", "Kept 4 finished files and computed 5.");
    Path atOnce = folder.resolve("at once");
    atlas("run", job, "--out", atOnce).exits(0);
    for (String table : List.of("points", "policies", "equilibria", "thresholds")) {
      assertThat(DuckDb.differences(DuckDb.table(out, table), DuckDb.table(atOnce, table)))
          .isZero();
    }
    assertThat(atlas("check", out).exits(0).out()).contains("its 9 files", "thresholds: ");
  }

  @Test
  void anotherJobNeedsOverwrite() {
    atlas("run", job, "--out", out).exits(0);
    assertThat(atlas("run", job, "--out", out, "--set", "r=1").refusal())
        .contains(
            "another job",
            "parameters.r: [-1, 0.5, 1, 2] in the atlas, 1 in this job",
            "--overwrite");
    assertThat(atlas("run", job, "--out", out, "--set", "r=1", "--dry-run").exits(0).err())
        .contains("would be refused");
    assertThat(atlas("run", job, "--out", out, "--set", "r=1", "--overwrite").exits(0).out())
        .contains("points: 100 rows");
    assertThat(DuckDb.count("SELECT count(*) FROM " + DuckDb.table(out, "points"))).isEqualTo(100);
  }

  @Test
  void badInputIsRefusedBeforeAnythingIsWritten(@TempDir Path elsewhere) throws IOException {
    assertThat(atlas("run", job, "--out", out, "--set", "z=1").refusal()).contains("z");
    assertThat(atlas("run", job, "--out", out, "--chunks", 0).refusal()).contains("--chunks 0");
    assertThat(atlas("run", job, "--out", out, "--master", "local[0]").refusal())
        .contains("local[N]");
    assertThat(atlas("run", job, "--out", out, "--overwrit").refusal()).contains("--overwrite");
    assertThat(atlas("run", job, "--out", "nowhere://a/b").refusal()).contains("nowhere");
    assertThat(atlas("run", "nowhere://a/b.yaml", "--out", out).refusal()).contains("nowhere");
    Path notes = Files.writeString(elsewhere.resolve("notes.txt"), "");
    assertThat(atlas("run", job, "--out", notes).refusal()).contains("is a file");
    assertThat(atlas("run", job, "--out", notes.resolve("inside")).refusal())
        .contains("Cannot write");
    assertThat(atlas("run", job, "--out", folder, "--overwrite").refusal())
        .contains("not an atlas");
    assertThat(atlas("check", folder).refusal()).contains("not an atlas");
    assertThat(atlas("query", out, "SELECT 1").refusal()).contains("no folder");
    assertThat(folder.toFile().list()).containsExactly("job.yaml");
  }

  @Test
  void anAtlasThatNoDiskHoldsIsRefused() {
    assertThat(
            atlas(
                    "run",
                    job,
                    "--out",
                    out,
                    "--set",
                    "r=1:2:1000000",
                    "--set",
                    "K=1:2:100000",
                    "--set",
                    "E=0:1:10000")
                .refusal())
        .containsPattern("needs about [\\d.]+ PB");
    assertThat(out).doesNotExist();
  }

  @Test
  void aDryRunWritesNothingAndForeseesTheSize() throws IOException {
    Files.writeString(
        job,
        """
        model: generalist
        parameters:
          r: {from: 0.5, to: 3, count: 100}
          alpha: {from: 0.01, to: 0.2, count: 100}
          E: {from: 0, to: 2, count: 50}
        tables: [points, equilibria]
        """);
    String forecast = atlas("run", job, "--out", out, "--dry-run").exits(0).out();
    assertThat(forecast).contains("Points: 500,000").containsPattern("Time: +about");
    assertThat(out).doesNotExist();
    String summary = atlas("run", job, "--out", out).exits(0).out();
    assertThat(megabytes(forecast) / megabytes(summary)).isBetween(0.5, 2.0);
  }

  private static double megabytes(String text) {
    return Double.parseDouble(text.replaceFirst("(?s).*? ([\\d.]+) MB.*", "$1"));
  }
}
