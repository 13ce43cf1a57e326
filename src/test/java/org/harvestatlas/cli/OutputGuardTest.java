package org.harvestatlas.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.harvestatlas.cli.Invocation.atlas;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No output replaces an input. */
class OutputGuardTest {
  private static final String ONE = "SELECT 1 r";

  @TempDir static Path folder;
  private static Path job;
  private static Path stocks;
  private static Path atlas;
  private static Path part;

  @BeforeAll
  static void writeInputs() throws IOException {
    stocks = write("stocks.csv", "stock,r\ncod,1\n");
    write("base.yaml", "base: schaefer");
    write("model.yaml", "base: base.yaml");
    job = write("job.yaml", "{model: model.yaml, cases: stocks.csv, parameters: {E: [0, 0.5]}}");
    atlas = folder.resolve("atlases/first");
    atlas("run", job, "--out", atlas, "--chunks", 1).exits(0);
    try (Stream<Path> files = Files.list(atlas.resolve("points"))) {
      part = files.findAny().orElseThrow();
    }
  }

  private static Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static Path symbolic(String name, Path target) throws IOException {
    return Files.createSymbolicLink(folder.resolve(name), target);
  }

  private static Path hard(String name, Path target) throws IOException {
    return Files.createLink(folder.resolve(name), target);
  }

  /** The command is refused for a reason, and leaves every file as it was. */
  private static void refuses(String reason, Object... command) throws IOException {
    Map<Path, Integer> before = contents();
    assertThat(atlas(command).refusal()).contains(reason);
    assertThat(contents()).isEqualTo(before);
  }

  private static Map<Path, Integer> contents() throws IOException {
    Map<Path, Integer> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.toList()) {
        contents.put(
            file, Files.isRegularFile(file) ? Arrays.hashCode(Files.readAllBytes(file)) : 0);
      }
    }
    return contents;
  }

  @Test
  void noCommandWritesInsideAnAtlas() throws IOException {
    String inside = "inside the atlas";
    Path rows = atlas.resolve("new/rows.csv");
    Path figure = atlas.resolve("figure.png");
    refuses(inside, "query", atlas, ONE, "--out", part);
    refuses(inside, "query", "schaefer", ONE, "--out", rows);
    refuses(inside, "plot", "effort", "schaefer", "--out", figure);
    refuses(inside, "plot", "map", atlas, "--x", "E", "--y", "r", "--out", figure);
    refuses(inside, "explain", atlas, "x > 1", "--out", figure);
    refuses(inside, "run", "schaefer", "--out", atlas.resolve("points/inner"));
  }

  @Test
  void noOtherNameLeadsIntoAnAtlas() throws IOException {
    for (Path name :
        List.of(
            Path.of("").toAbsolutePath().relativize(part),
            symbolic("to-part.parquet", part),
            symbolic("to-nothing.csv", atlas.resolve("nothing.csv")),
            symbolic("to-points", atlas.resolve("points")).resolve("../rows.csv"),
            folder.resolve("absent/../to-points/rows.csv"),
            hard("hard.parquet", part))) {
      refuses("atlas", "query", "schaefer", ONE, "--out", name);
    }
  }

  @Test
  void noCommandReplacesAFileThatItsJobReads() throws IOException {
    String read = "which the command reads";
    Path figure = folder.resolve("figure.png");
    refuses(read, "query", job, ONE, "--out", stocks);
    refuses(read, "query", job.toUri(), ONE, "--out", symbolic("soft.csv", stocks));
    refuses(read, "plot", "effort", job, "--out", figure, "--data", hard("hard.csv", stocks));
    refuses(read, "plot", "map", job, "--x", "E", "--y", "r", "--out", figure, "--data", stocks);
    refuses(read, "explain", job, "x > 1", "--data", stocks);
    refuses(read, "plot", "effort", job, "--out", symbolic("b.svg", folder.resolve("base.yaml")));
  }

  @Test
  void aFolderOfCasesGainsNoFile() throws IOException {
    atlas("query", "schaefer", ONE, "--out", folder.resolve("cases/first.parquet")).exits(0);
    Path parts = write("parts.yaml", "{model: schaefer, cases: cases}");

    refuses("as a table", "query", parts, ONE, "--out", folder.resolve("cases/second.parquet"));
    refuses("as a table", "run", parts, "--out", folder.resolve("cases/atlas"));
  }

  @Test
  void aRunDoesNotOverwriteTheTableThatItsCasesComeFrom() throws IOException {
    Path next = write("next.yaml", "{model: schaefer, cases: atlases/first/policies}");

    refuses("would remove", "run", next, "--out", atlas, "--overwrite");
  }

  @Test
  void sqlNeitherReplacesWhatItReadsNorEmptiesAnAtlas() throws IOException {
    refuses("would replace", "query", atlas, "SELECT * FROM csv.`" + stocks + "`", "--out", stocks);
    String insert = "WITH one AS (SELECT 1) INSERT OVERWRITE DIRECTORY '%s' USING csv TABLE one";
    refuses("delete an atlas", "query", "schaefer", insert.formatted(atlas.getParent()));
    refuses("inside the atlas", "query", atlas, insert.formatted(atlas.resolve("points")));

    atlas("query", atlas, insert.formatted(folder.resolve("export"))).exits(0);
    assertThat(folder.resolve("export")).isDirectoryContaining("glob:**.csv");
  }

  @Test
  void anyOtherFileIsReplacedThroughItsLinkAndItsTwinsAreKept() throws IOException {
    Path old = write("old.svg", "old");
    Path twin = hard("twin.svg", old);
    write("_manifest.json", "{\"product\": \"another\"}");

    atlas(
            "plot",
            "effort",
            job,
            "--out",
            atlas.resolve("../../" + symbolic("l.svg", old).getFileName()))
        .exits(0);

    assertThat(old).content().contains("<svg");
    assertThat(twin).hasContent("old");
  }
}
