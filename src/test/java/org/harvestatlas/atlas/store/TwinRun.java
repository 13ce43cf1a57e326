package org.harvestatlas.atlas.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;
import org.harvestatlas.job.Table;

/**
 * A file system on which a second run of the same job does all its work between two requests of the
 * first. Trying each request in turn finds races that two threads meet only by chance.
 */
final class TwinRun extends FilterFileSystem {
  private static final SyntheticSweep SWEEP = new SyntheticSweep(100);
  private static final Manifest MANIFEST = SWEEP.manifest("{\"model\": \"a\"}", 1, 1);

  private final Folder folder;
  private int requestsLeft;

  private TwinRun(FileSystem files, Folder folder, int requests) {
    super(files);
    this.folder = folder;
    requestsLeft = requests;
  }

  /** Asserts that both runs finish whenever the twin comes, in new folders below a parent. */
  static void overtakeAtEveryRequest(FileSystem files, Path parent, boolean gainingATable)
      throws IOException {
    for (int requests = 1; ; requests++) {
      Path root = new Path(parent, "after-" + requests);
      Folder folder = new HadoopFolder(files, root);
      if (gainingATable) {
        Runs.complete(folder, MANIFEST.only(List.of(Table.POINTS)), SWEEP);
      }
      TwinRun twin = new TwinRun(files, folder, requests);
      Outcome outcome = Runs.complete(new HadoopFolder(twin, root), MANIFEST, SWEEP);
      assertThat(outcome.tally().rows(Table.POINTS)).isEqualTo(100);
      assertFinished(folder);
      if (twin.requestsLeft > 0) {
        assertThat(requests).as("requests of a run").isGreaterThan(20);
        return;
      }
    }
  }

  private static void assertFinished(Folder folder) throws IOException {
    List<String> names = new ArrayList<>();
    folder.list("", entry -> names.add(entry.name()));
    assertThat(names).as("%s", folder).contains(Atlas.SUCCESS).doesNotContain(Draft.FOLDER);
    assertThat(Runs.verify(Atlas.open(folder)).kept()).as("%s", folder).isEqualTo(2);
  }

  private void countRequest() throws IOException {
    if (--requestsLeft == 0) {
      Runs.complete(folder, MANIFEST, SWEEP);
    }
  }

  @Override
  public boolean hasPathCapability(Path path, String capability) throws IOException {
    return fs.hasPathCapability(path, capability);
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    try {
      return fs.getFileStatus(path);
    } finally {
      countRequest();
    }
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission permission,
      boolean overwrite,
      int buffer,
      short replicas,
      long block,
      Progressable progress)
      throws IOException {
    FSDataOutputStream out = fs.create(path, overwrite);
    countRequest();
    return out;
  }

  @Override
  public boolean mkdirs(Path path) throws IOException {
    boolean made = fs.mkdirs(path);
    countRequest();
    return made;
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    boolean renamed = fs.rename(from, to);
    countRequest();
    return renamed;
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    boolean deleted = fs.delete(path, recursive);
    countRequest();
    return deleted;
  }
}
