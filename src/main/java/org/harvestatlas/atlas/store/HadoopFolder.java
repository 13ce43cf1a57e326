package org.harvestatlas.atlas.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PathIsNotEmptyDirectoryException;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.io.IOUtils;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.InputFile;

/** A folder on HDFS, an object store, or any other Hadoop file system. */
final class HadoopFolder extends Folder {
  /** Since Hadoop 3.5: an option of {@code createFile}, and the capability that announces it. */
  private static final String CREATE_IF_ABSENT = "fs.option.create.conditional.overwrite";

  private final FileSystem files;
  private final Path root;

  HadoopFolder(FileSystem files, Path root) {
    this.files = files;
    this.root = files.makeQualified(root);
  }

  private Path path(String name) {
    // Built from parts, since Path would take a name with a colon for a URI.
    return name.isEmpty() ? root : new Path(root, new Path(null, null, "./" + name));
  }

  @Override
  public String location() {
    return root.toString();
  }

  @Override
  public Folder child(String name) {
    return new HadoopFolder(files, path(name));
  }

  @Override
  public List<Folder> ancestors() {
    return Stream.iterate(root.getParent(), Objects::nonNull, Path::getParent)
        .<Folder>map(path -> new HadoopFolder(files, path))
        .toList();
  }

  @Override
  public boolean isSameAs(Folder other) {
    return location().equals(other.location());
  }

  @Override
  long freeBytes() {
    return Long.MAX_VALUE;
  }

  @Override
  Optional<Entry> find(String name) throws IOException {
    try {
      return Optional.of(entry(files.getFileStatus(path(name))));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  private static Entry entry(FileStatus status) {
    return new Entry(status.getPath().getName(), status.isDirectory(), status.getLen());
  }

  @Override
  void list(String name, Visitor visitor) throws IOException {
    if (find(name).filter(Entry::isFolder).isEmpty()) {
      return;
    }
    try {
      RemoteIterator<FileStatus> listing = files.listStatusIterator(path(name));
      while (listing.hasNext()) {
        visitor.visit(entry(listing.next()));
      }
    } catch (FileNotFoundException e) {
      // Another run has just removed it.
    }
  }

  @Override
  InputFile open(String name) throws IOException {
    return HadoopInputFile.fromPath(path(name), files.getConf());
  }

  @Override
  Draft draft(String name) throws IOException {
    Path target = path(name);
    if (files.hasPathCapability(target, CommonPathCapabilities.ABORTABLE_STREAM)) {
      return new Upload(target, files.create(target, true));
    }
    Path draft = path(Draft.freshName());
    return new Renamed(files, draft, target, files.create(draft, false));
  }

  /**
   * Where the store can, it decides between two writers itself; {@link Upload} only looks first.
   */
  @Override
  void create(String name, byte[] bytes) throws IOException {
    Path target = path(name);
    // A store may ignore the condition, so look first here too.
    if (files.hasPathCapability(target, CREATE_IF_ABSENT) && find(name).isEmpty()) {
      FSDataOutputStreamBuilder<?, ?> builder = files.createFile(target);
      builder.must(CREATE_IF_ABSENT, true);
      try (FSDataOutputStream out = builder.build()) {
        out.write(bytes);
        return;
      } catch (IOException e) {
        // The name is taken, which the plain way will find too, or the store has no conditional
        // writes.
      }
    }
    super.create(name, bytes);
  }

  @Override
  void makeFolder(String name) throws IOException {
    if (!files.mkdirs(path(name))) {
      throw new IOException("Cannot create " + path(name));
    }
  }

  @Override
  void delete(String name) throws IOException {
    try {
      files.delete(path(name), false);
    } catch (PathIsNotEmptyDirectoryException e) {
      // What it holds is someone else's.
    } catch (IOException e) {
      // Not every file system has that exception.
      if (find(name).filter(entry -> !entry.isFolder()).isPresent()) {
        throw e;
      }
    }
  }

  @Override
  void move(String from, String to) throws IOException {
    if (!files.rename(path(from), path(to))) {
      throw new IOException("Cannot move " + path(from) + " to " + path(to));
    }
  }

  @Override
  public String toString() {
    return location();
  }

  /** A draft under its own name, for file systems that rename a file in one step. */
  private record Renamed(FileSystem files, Path draft, Path target, FSDataOutputStream out)
      implements Draft {
    @Override
    public void commit() throws IOException {
      if (out.hasCapability(StreamCapabilities.HSYNC)) {
        out.hsync();
      }
      out.close();
      if (!rename() && !files.exists(target)) {
        throw new IOException("Cannot move " + draft + " to " + target);
      }
    }

    /** HDFS refuses to rename onto a file by returning false; others throw. */
    private boolean rename() throws IOException {
      try {
        return files.rename(draft, target);
      } catch (FileAlreadyExistsException e) {
        return false;
      }
    }

    @Override
    public void close() throws IOException {
      // HDFS throws a failed write's exception again, and the draft is of no use by now.
      IOUtils.closeStream(out);
      files.delete(draft, false);
    }
  }

  /** On S3 a rename is a copy, but an object appears whole when its stream is closed, or never. */
  private final class Upload implements Draft {
    private final Path target;
    private final FSDataOutputStream out;
    private boolean committed;

    Upload(Path target, FSDataOutputStream out) {
      this.target = target;
      this.out = out;
    }

    @Override
    public OutputStream out() {
      return out;
    }

    @Override
    public void commit() throws IOException {
      if (!files.exists(target)) {
        out.close();
        committed = true;
      }
    }

    @Override
    public void close() {
      if (!committed) {
        out.abort();
      }
    }
  }
}
