package org.harvestatlas.atlas.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.harvestatlas.input.InputException;
import org.harvestatlas.job.Table;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Commit, resume and repair, which must hold on every kind of file system. */
abstract class FolderContract {
  private static final int SIZE = 4000;
  private static final int CHUNKS = 4;

  private final SyntheticSweep sweep = new SyntheticSweep(SIZE);
  private final Manifest manifest = sweep.manifest("{\"model\": \"a\"}", 1, CHUNKS);
  private final Manifest otherJob = sweep.manifest("{\"model\": \"b\"}", 1, CHUNKS);
  private final Manifest pointsOnly = manifest.only(List.of(Table.POINTS));
  private Folder folder;
  private Atlas atlas;

  /** A folder that does not exist yet. */
  abstract Folder newFolder() throws IOException;

  @BeforeEach
  void chooseFolder() throws IOException {
    folder = newFolder();
    atlas = new Atlas(folder, manifest);
  }

  @Test
  void aFinishedAtlasHoldsItsFilesAndNothingElse() throws IOException {
    Outcome outcome = Runs.complete(folder, manifest, sweep);
    assertThat(outcome.tally().rows(Table.POINTS)).isEqualTo(SIZE);
    assertWhole(manifest);
    assertThat(Atlas.open(folder).manifest()).isEqualTo(manifest);
  }

  @Test
  void aResumeComputesOnlyWhatIsMissingAndKeepsTheChunks() throws IOException {
    Destination.resuming(folder, manifest).claim();
    Runs.fill(atlas, sweep, 3);
    folder.create(Draft.freshName(), new byte[] {1});
    assertThat(atlas.inventory().missingFiles()).isEqualTo(2);
    assertThat(atlas.inventory().isMarkedFinished()).isFalse();

    Outcome outcome = Runs.complete(folder, sweep.manifest("{\"model\": \"a\"}", 1, 9), sweep);
    assertThat(sweep.computed()).isEqualTo(SIZE);
    assertThat(outcome.tally()).isEqualTo(Runs.verify(atlas).tally());
    assertWhole(manifest);
  }

  @Test
  void anAbandonedChunkLeavesNoFile() throws IOException {
    Destination.resuming(folder, manifest).claim();
    List<String> before = everything();
    assertThatThrownBy(
            () ->
                writer()
                    .fill(
                        manifest.chunkInTurn(0),
                        () -> {
                          throw new IllegalStateException("killed");
                        }))
        .hasMessage("killed");
    assertThat(everything()).isEqualTo(before);
  }

  @Test
  void aTaskThatItsTwinOvertakesSucceeds() throws IOException {
    Run run = Destination.resuming(folder, manifest).claim();
    Outcome outcome =
        writer().fill(manifest.chunkInTurn(0), once(() -> Runs.fill(atlas, sweep, CHUNKS)));
    assertThat(outcome.tally().rows(Table.POINTS)).isEqualTo(SIZE / CHUNKS);
    run.finish();
    assertWhole(manifest);
  }

  @Test
  void aRunThatItsTwinFinishesFirstSucceeds() throws IOException {
    Run run = Destination.resuming(folder, manifest).claim();
    Outcome outcome =
        writer().fill(manifest.chunkInTurn(0), once(() -> Runs.complete(folder, manifest, sweep)));
    assertThat(outcome.tally().rows(Table.POINTS)).isEqualTo(SIZE / CHUNKS);
    run.finish();
    assertWhole(manifest);
  }

  @RepeatedTest(5)
  void twoRunsAtOnceBothFinish() throws Exception {
    Callable<Outcome> run = () -> Runs.complete(folder, manifest, sweep);
    ExecutorService threads = Executors.newFixedThreadPool(2);
    try {
      for (Future<Outcome> outcome : threads.invokeAll(List.of(run, run))) {
        assertThat(outcome.get().tally().rows(Table.POINTS)).isEqualTo(SIZE);
      }
    } finally {
      threads.shutdown();
    }
    assertWhole(manifest);
  }

  @Test
  void ofTwoJobsThatFoundTheFolderEmptyTheSecondWritesNothing() throws IOException {
    Destination second = Destination.resuming(folder, otherJob);
    Runs.complete(folder, manifest, sweep);
    assertThatThrownBy(second::claim).hasMessageContaining("Another run has taken");
    assertWhole(manifest);
  }

  @Test
  void anOverwriteStopsTheRunThatItReplaces() throws IOException {
    Run run = Destination.resuming(folder, manifest).claim();
    Runs.fill(atlas, sweep, 1);
    Runnable overwrite =
        once(() -> Runs.complete(Destination.overwriting(folder, otherJob), sweep));
    assertThatThrownBy(() -> writer().fill(manifest.chunkInTurn(1), overwrite))
        .hasMessageContaining("another run has overwritten it");
    assertThatThrownBy(run::finish).hasMessageContaining("Another run has taken");
    assertWhole(otherJob);
  }

  @Test
  void aRepairRewritesJustTheFaultyFiles() throws IOException {
    Runs.complete(folder, manifest, sweep);
    byte[] flipped = read(part(0));
    flipped[100] ^= 4;
    put(part(0), flipped);
    put(part(1), read(part(3)));
    folder.delete(part(2));
    assertThat(Runs.verify(atlas).faults())
        .containsExactly(
            part(0) + ": damaged or replaced: its bytes do not match its checksum",
            part(1) + ": foreign: it was written as " + part(3),
            part(2) + ": missing");

    Outcome repair = Runs.complete(folder, manifest, sweep);
    assertThat(repair.written()).isEqualTo(3);
    assertThat(repair.tally().rows(Table.POINTS)).isEqualTo(SIZE);
    assertWhole(manifest);
  }

  @Test
  void aForeignFileIsSetAsideAndNeverLost() throws IOException {
    Runs.complete(folder, manifest, sweep);
    for (String text : List.of("first", "second")) {
      put("points/mine.parquet", text.getBytes(UTF_8));
      assertThat(atlas.inventory().foreign()).containsExactly("points/mine.parquet");
      assertThat(Runs.complete(folder, manifest, sweep).written()).isZero();
    }
    assertThat(atlas.inventory().foreign()).isEmpty();
    assertThat(read("_set_aside/points-mine.parquet.foreign")).asString(UTF_8).isEqualTo("first");
    assertThat(read("_set_aside/points-mine.parquet.foreign~")).asString(UTF_8).isEqualTo("second");
  }

  @Test
  void aDamagedManifestIsNamedAndRestoredByItsOwnJobOnly() throws IOException {
    Runs.complete(folder, manifest, sweep);
    put(Atlas.MANIFEST, manifest.toJson().replace("4000", "4001").getBytes(UTF_8));
    assertThatThrownBy(() -> Atlas.open(folder))
        .isInstanceOf(AtlasException.class)
        .hasMessageContaining("_manifest.json is damaged");
    assertThatThrownBy(() -> Destination.resuming(folder, otherJob))
        .hasMessageContaining("holds another atlas");
    assertThat(Runs.complete(folder, manifest, sweep).written()).isZero();
    assertWhole(manifest);
  }

  @Test
  void anotherJobOrAnotherVersionsUnfinishedAtlasIsRefusedWithTheReason() throws IOException {
    Runs.complete(folder, manifest, sweep);
    assertThatThrownBy(() -> Destination.resuming(folder, otherJob))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("another job", "differ in model", "--overwrite");
    Manifest newer = sweep.manifest(manifest.job(), 2, CHUNKS);
    assertThat(Destination.resuming(folder, newer).isFinishedByAnotherVersion()).isTrue();
    assertWhole(manifest);

    folder.delete(new Part(manifest, manifest.tables().get(0), 0).name());
    assertThatThrownBy(() -> Destination.resuming(folder, newer))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("numbers version 1", "numbers version 2", "may differ");
  }

  @Test
  void anAtlasGainsATableAndKeepsItsFiles() throws IOException {
    Runs.complete(folder, pointsOnly, sweep);
    byte[] first = read(Atlas.MANIFEST);
    Outcome outcome = Runs.complete(folder, manifest, sweep);
    assertThat(List.of(outcome.kept(), outcome.written())).containsOnly((long) CHUNKS);
    assertThat(read(Atlas.MANIFEST)).isEqualTo(first);
    assertGrown();
    assertThat(Runs.complete(folder, pointsOnly, sweep).written()).isZero();
    assertGrown();
    Runs.complete(Destination.overwriting(folder, manifest), sweep);
    assertWhole(manifest);
  }

  @Test
  void aKillWhileATableIsAddedLeavesAnUnfinishedAtlas() throws IOException {
    Runs.complete(folder, pointsOnly, sweep);
    Destination.resuming(folder, manifest).claim();
    Inventory killed = Atlas.open(folder).inventory();
    assertThat(killed.isMarkedFinished()).isFalse();
    assertThat(List.of(killed.files(Table.POINTS), killed.missingFiles()))
        .containsOnly((long) CHUNKS);
    assertThat(Runs.complete(folder, manifest, sweep).written()).isEqualTo(CHUNKS);
    assertGrown();
  }

  @ParameterizedTest
  @ValueSource(ints = {CHUNKS, 9})
  void eitherManifestOfAGrownAtlasIsRestoredByARunOfAnyChunks(int chunks) throws IOException {
    Runs.complete(folder, pointsOnly, sweep);
    Runs.complete(folder, manifest, sweep);
    for (String name : List.of(Atlas.MANIFEST, "_manifest-2.json")) {
      put(name, new byte[] {'{'});
      assertThatThrownBy(() -> Atlas.open(folder)).hasMessageContaining(name + " is damaged");
      Manifest planned = sweep.manifest(manifest.job(), 1, chunks);
      assertThat(Runs.complete(folder, planned, sweep).written()).isZero();
      assertGrown();
    }
  }

  @Test
  void ofTwoRunsThatAddATableInDifferentChunksTheSecondWritesNothing() throws IOException {
    Runs.complete(folder, pointsOnly, sweep);
    Destination second = Destination.resuming(folder, sweep.manifest(manifest.job(), 1, 9));
    Runs.complete(folder, manifest, sweep);
    assertThatThrownBy(second::claim).hasMessageContaining("Another run has taken");
    assertGrown();
  }

  @Test
  void aFinishedAtlasOfAnotherVersionKeepsTheSearchThatItChose() throws IOException {
    Runs.complete(
        folder, sweep.manifest("{\"search\":\"standard\",\"pilot\":\"a note\"}", 1, 1), sweep);
    for (String search : List.of("auto", "standard")) {
      Manifest later = sweep.manifest("{\"search\":\"" + search + "\"}", 2, 1);
      assertThat(Destination.resuming(folder, later).isFinishedByAnotherVersion()).isTrue();
    }
    assertThatThrownBy(
            () -> Destination.resuming(folder, sweep.manifest("{\"search\":\"thorough\"}", 2, 1)))
        .hasMessageContaining("they differ in search.");
  }

  @Test
  void anotherVersionsAtlasGainsNoTable() throws IOException {
    Runs.complete(folder, pointsOnly, sweep);
    assertThatThrownBy(
            () -> Destination.resuming(folder, sweep.manifest(manifest.job(), 2, CHUNKS)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("cannot gain equilibria", "numbers version 1");
  }

  private void assertGrown() throws IOException {
    Atlas grown = Atlas.open(folder);
    assertThat(grown.manifest().tables()).isEqualTo(manifest.tables());
    assertThat(grown.inventory().isMarkedFinished()).isTrue();
    assertThat(grown.inventory().foreign()).isEmpty();
    Outcome outcome = Runs.verify(grown);
    assertThat(outcome.kept()).isEqualTo(2 * CHUNKS);
    assertThat(outcome.tally().rows(Table.EQUILIBRIA))
        .isEqualTo(sweep.expected(Table.EQUILIBRIA).size());
  }

  @Test
  void aFolderThatIsNoAtlasIsNeverWrittenInto() throws IOException {
    put(Atlas.MANIFEST, "{\"format\": 1}".getBytes(UTF_8));
    List<String> before = everything();
    assertThatThrownBy(() -> Destination.resuming(folder, manifest))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("is not an atlas");
    assertThatThrownBy(() -> Destination.overwriting(folder, manifest))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("is not an atlas");
    assertThat(everything()).isEqualTo(before);
  }

  @Test
  void anOverwriteKeepsTheUsersOwnFiles() throws IOException {
    Runs.complete(folder, otherJob, sweep);
    put("notes.txt", new byte[] {1});
    put("points/figure.png", new byte[] {2});
    Runs.complete(Destination.overwriting(folder, manifest), sweep);
    assertThat(read("notes.txt")).containsExactly(1);
    assertThat(read("_set_aside/points-figure.png.foreign")).containsExactly(2);
    assertThat(everything()).noneMatch(name -> name.contains(otherJob.id()));
  }

  private void assertWhole(Manifest expected) throws IOException {
    List<String> names =
        new ArrayList<>(List.of(Atlas.MANIFEST, Atlas.SUCCESS, "points", "equilibria"));
    for (int chunk = 0; chunk < CHUNKS; chunk++) {
      for (String table : List.of("points", "equilibria")) {
        names.add(table + "/part-0000" + chunk + "-" + expected.id() + ".parquet");
      }
    }
    assertThat(everything()).containsExactlyInAnyOrderElementsOf(names);
    assertThat(Runs.verify(Atlas.open(folder)).kept()).isEqualTo(2 * CHUNKS);
  }

  private List<String> everything() throws IOException {
    List<String> names = new ArrayList<>();
    folder.list(
        "",
        entry -> {
          names.add(entry.name());
          folder.list(entry.name(), inner -> names.add(entry.name() + "/" + inner.name()));
        });
    return names.stream().sorted().toList();
  }

  private ChunkWriter writer() {
    return new ChunkWriter(atlas, List.of(sweep), 1);
  }

  private String part(int number) {
    return new Part(manifest, Table.POINTS, number).name();
  }

  private byte[] read(String name) throws IOException {
    try (InputStream in = folder.open(name).newStream()) {
      return in.readAllBytes();
    }
  }

  private void put(String name, byte[] bytes) throws IOException {
    folder.makeFolder(Draft.FOLDER);
    folder.delete(name);
    folder.create(name, bytes);
    folder.delete(Draft.FOLDER);
  }

  /** A checkpoint that lets something else happen in the middle of a chunk. */
  private static Runnable once(Callable<Outcome> meanwhile) {
    FutureTask<Outcome> task = new FutureTask<>(meanwhile);
    return () -> {
      task.run();
      assertThat(task).succeedsWithin(Duration.ZERO);
    };
  }
}
