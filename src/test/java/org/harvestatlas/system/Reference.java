package org.harvestatlas.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.harvestatlas.atlas.store.Atlas;
import org.harvestatlas.atlas.store.DuckDb;
import org.harvestatlas.atlas.store.Folder;
import org.harvestatlas.atlas.store.Inventory;

/** A job, and its atlas from one undisturbed local run, which every other way must equal. */
record Reference(Path job, Path atlas) {
  /** Long enough, at a few seconds, for a test to break in; and it has cycles and policies. */
  static final String MODEL =
      """
      define: {eaten: alpha*x*y/(1 + alpha*h*x)}
      equations:
        x: r*x*(1 - x/K) - eaten - E*x
        y: eaten - d*y - mu*y^2
      parameters: {r: 1, K: 4, alpha: 1, h: 1, d: 0.5, mu: 0, E: 0}
      effort: E
      yield: E*x
      """;

  private static final String JOB =
      """
      model: lake.yaml
      cases: {file: stocks.csv}
      parameters:
        K: {from: 1, to: 4, count: 25}
        mu: {from: 0, to: 0.2, count: 8}
        E: {from: 0, to: 1, count: 1000}
      """;

  private static final String CASES = "stock,r\nnorth,1\nsouth,1.5\nöst,2\n";
  private static final long POINTS = 3 * 25 * 8 * 1000;

  static Reference make(Path folder) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("lake.yaml"), MODEL);
    Files.writeString(folder.resolve("stocks.csv"), CASES);
    Path job = Files.writeString(folder.resolve("job.yaml"), JOB);
    try (Child run = Release.atlas(folder, "run", "job.yaml", "--out", "reference")) {
      run.expectExit(0);
    }
    return new Reference(job, folder.resolve("reference"));
  }

  /** The job's file, then the files that it names. */
  List<Path> inputs() {
    return List.of(job, job.resolveSibling("lake.yaml"), job.resolveSibling("stocks.csv"));
  }

  /** Every point once, the same bits in every cell, and no files but those of its own chunks. */
  void assertEqualled(Path other) throws IOException {
    assertThat(namesBesideParts(other)).isEqualTo(namesBesideParts(atlas)).contains("_SUCCESS");
    Inventory inventory = Atlas.open(Folder.local(other)).inventory();
    assertThat(inventory.missingFiles()).isZero();
    assertThat(inventory.foreign()).isEmpty();
    String points = DuckDb.table(other, "points");
    assertThat(DuckDb.rows("SELECT count(*), count(DISTINCT point), max(point) + 1 FROM " + points))
        .containsExactly(List.of(POINTS, POINTS, POINTS));
    for (String table : List.of("points", "policies")) {
      assertThat(DuckDb.differences(DuckDb.table(atlas, table), DuckDb.table(other, table)))
          .isZero();
    }
  }

  private static List<String> namesBesideParts(Path atlas) throws IOException {
    try (Stream<Path> paths = Files.walk(atlas)) {
      return paths
          .filter(path -> !path.getFileName().toString().matches("part-.*\\.parquet"))
          .map(path -> atlas.relativize(path).toString())
          .sorted()
          .toList();
    }
  }

  /** When each finished file was written: a file that is computed again gets a new time. */
  static Map<Path, FileTime> finishedFiles(Path atlas) {
    Map<Path, FileTime> times = new TreeMap<>();
    for (String table : List.of("points", "policies")) {
      if (Files.isDirectory(atlas.resolve(table))) {
        try (Stream<Path> files = Files.list(atlas.resolve(table))) {
          for (Path file : files.toList()) {
            times.put(file, Files.getLastModifiedTime(file));
          }
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
    return times;
  }
}
