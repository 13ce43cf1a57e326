package org.harvestatlas.atlas.store;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Abortable;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.Progressable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The contract on a stand-in for S3A. It shows that the rules are kept, not that S3 keeps them. */
class ObjectStoreTest extends FolderContract {
  @TempDir java.nio.file.Path parent;

  @Override
  Folder newFolder() {
    return Folder.at("objects:" + parent.resolve("bucket/an atlas"), configuration());
  }

  private static Configuration configuration() {
    Configuration hadoop = new Configuration();
    hadoop.set("fs.objects.impl", ObjectStore.class.getName());
    return hadoop;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRunFinishesWheneverItsTwinOvertakesIt(boolean gainingATable) throws IOException {
    Path bucket = new Path("objects:" + parent);
    TwinRun.overtakeAtEveryRequest(bucket.getFileSystem(configuration()), bucket, gainingATable);
  }

  /**
   * An object appears whole on close, unless it was aborted. Renaming one into place is a fault.
   */
  public static final class ObjectStore extends RawLocalFileSystem {
    /** Each request to a store is atomic, which the local folder behind this one is not. */
    private static final Object REQUEST = new Object();

    @Override
    public FileStatus[] listStatus(Path path) throws IOException {
      synchronized (REQUEST) {
        return super.listStatus(path);
      }
    }

    @Override
    public boolean delete(Path path, boolean recursive) throws IOException {
      synchronized (REQUEST) {
        return super.delete(path, recursive);
      }
    }

    @Override
    public URI getUri() {
      return URI.create("objects:///");
    }

    @Override
    public boolean hasPathCapability(Path path, String capability) {
      return capability.equals(CommonPathCapabilities.ABORTABLE_STREAM);
    }

    @Override
    public FileStatus getFileStatus(Path path) throws IOException {
      FileStatus local = super.getFileStatus(path);
      return new FileStatus(local.getLen(), local.isDirectory(), 1, 1 << 25, 0, local.getPath());
    }

    @Override
    public boolean mkdirs(Path path) throws IOException {
      synchronized (REQUEST) {
        Files.createDirectories(pathToFile(path).toPath());
      }
      return true;
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
      if (!to.getParent().getName().equals("_set_aside")) {
        throw new AssertionError("A rename is a copy here: " + to);
      }
      return super.rename(from, to);
    }

    @Override
    public FSDataOutputStream create(
        Path path, boolean overwrite, int buffer, short replicas, long block, Progressable unused) {
      return new FSDataOutputStream(new Upload(pathToFile(path).toPath()), null);
    }
  }

  private static final class Upload extends ByteArrayOutputStream implements Abortable {
    private final java.nio.file.Path object;
    private boolean ended;

    Upload(java.nio.file.Path object) {
      this.object = object;
    }

    @Override
    public AbortableResult abort() {
      ended = true;
      return new AbortableResult() {
        @Override
        public boolean alreadyClosed() {
          return false;
        }

        @Override
        public IOException anyCleanupException() {
          return null;
        }
      };
    }

    @Override
    public void close() throws IOException {
      if (!ended) {
        ended = true;
        java.nio.file.Path whole = Files.write(Files.createTempFile("upload", ""), toByteArray());
        synchronized (ObjectStore.REQUEST) {
          Files.createDirectories(object.getParent());
          Files.move(whole, object, StandardCopyOption.ATOMIC_MOVE);
        }
      }
    }
  }
}
