package org.harvestatlas.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.harvestatlas.cli.Invocation.atlas;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Case tables and atlases together. The stocks are made up, and their MSY is rK/4. */
class CaseTablesTest {
  @Test
  void anAtlasHoldsItsCasesAndCanFeedAnotherJob(@TempDir Path folder) throws IOException {
    Path table =
        Files.writeString(folder.resolve("t.csv"), "r,K,Stock\n0.4,1000,Cod\n0.2,500,Hake\n");
    Path job = folder.resolve("job.yaml");
    Path out = folder.resolve("atlas");
    Files.writeString(job, "{model: schaefer, cases: t.csv, tables: points}");

    atlas("run", job, "--out", out).exits(0);
    Files.writeString(table, "r,K,Stock\n0.4,1000,Cod\n0.2,501,Hake\n");
    assertThat(atlas("run", job, "--out", out).refusal()).contains("another job");

    Files.delete(table);
    assertThat(atlas("query", out, "SELECT Stock FROM points WHERE K = 500").exits(0).out())
        .contains("Hake");

    Files.writeString(job, "{model: schaefer, cases: atlas/points, tables: policies}");
    assertThat(atlas("inspect", job, "--format", "json").exits(0).out())
        .containsSubsequence("\"msy\":100.0", "\"msy\":25.0");
  }
}
