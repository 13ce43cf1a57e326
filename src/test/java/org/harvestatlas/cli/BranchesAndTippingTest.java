package org.harvestatlas.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.harvestatlas.cli.Invocation.atlas;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A logistic stock under a quota folds at rK/4, which is its MSY too. */
class BranchesAndTippingTest {
  private static final String QUOTA = "model: quota\nparameters: {r: 1, K: [100, 200]}\n";

  @TempDir Path folder;

  private Path job(String text) throws IOException {
    return Files.writeString(folder.resolve("job.yaml"), text);
  }

  @Test
  void branchesAreAddedMendedQueriedAndChecked() throws IOException {
    Path out = folder.resolve("atlas");
    assertThat(
            atlas("run", job(QUOTA + "margin: 0.2\ntables: [policies]"), "--out", out)
                .exits(0)
                .out())
        .contains("MSY lies on the tipping effort in 2 of 2 ecosystems", "80% of MSY")
        .doesNotContain("beyond");
    assertThat(atlas("run", job(QUOTA + "tables: [policies]"), "--out", out).err())
        .contains("margin");

    Path job = job(QUOTA + "margin: 0.2\ntables: [policies, thresholds, branches]");
    atlas("run", job, "--out", out).exits(0);
    try (Stream<Path> files = Files.list(out.resolve("branches"))) {
      Files.delete(files.findFirst().orElseThrow());
    }
    assertThat(atlas("run", job, "--out", out).exits(0).err()).contains("and computed 1.");

    String fold = "SELECT round(max(value), 5) AS fold FROM branches WHERE K = 200 AND x > 0";
    for (Path source : new Path[] {out, job}) {
      assertThat(
              atlas("query", source, fold, "--format", "csv")
                  .exits(0)
                  .out()
                  .lines()
                  .toList()
                  .get(1))
          .matches("50(\\.0)?");
    }
    assertThat(atlas("check", out).exits(0).out()).containsPattern("branches: [1-9]\\d+ agree");
  }

  /** In the lake of Scheffer, Rinaldi and Kuznetsov (2000), only other starts lead to MSY. */
  @Test
  void inspectSaysWhereMsyLies() throws IOException {
    assertThat(atlas("inspect", "quota").exits(0).out())
        .contains("MSY lies on the tipping effort:");
    assertThat(atlas("inspect", "schaefer").exits(0).out()).doesNotContain("tipping");
    String lake =
        """
        model:
          equations:
            A: 0.5*A*(1 - A/10) - 0.4*Z*A/(A + 0.6) + 0.01*(10 - A)
            Z: 0.24*Z*A/(A + 0.6) - 0.15*Z - E*Z^2/(Z^2 + 0.25)
          parameters: {E: 0}
          effort: E
          yield: E*Z^2/(Z^2 + 0.25)
        tables: [policies]
        """;
    Invocation csv = atlas("inspect", job(lake), "--format", "csv").exits(0);
    assertThat(csv.err()).contains("MSY lies beyond the tipping effort:");
    assertThat(csv.out().lines()).hasSize(2);
  }

  @Test
  void theUsersNamesWinOverTheNewColumns() throws IOException {
    Path job =
        job(
            """
            model:
              equations: {branch: step*branch*(1 - branch/detail) - tipping_effort*H}
              parameters: {step: 1, detail: 100, tipping_effort: 1, H: 0}
              effort: H
              yield: H
            """);
    assertThat(header(job, "branches")).contains("branch", "step", "branch_result", "step_result");
    assertThat(header(job, "thresholds")).contains("detail").endsWith("detail_result");
    assertThat(header(job, "policies"))
        .contains("tipping_effort")
        .endsWith("tipping_effort_result");
    assertThat(atlas("inspect", job).exits(0).out()).contains("MSY lies on the tipping effort");
  }

  private static String[] header(Path job, String table) {
    String csv = atlas("inspect", job, "--table", table, "--format", "csv").exits(0).out();
    return csv.lines().findFirst().orElseThrow().split(",", -1);
  }

  @Test
  void aMarginIsAShare() throws IOException {
    for (String margin : new String[] {"-0.1", "10", "wide"}) {
      assertThat(atlas("inspect", job(QUOTA + "margin: " + margin)).refusal()).contains("margin");
    }
  }
}
