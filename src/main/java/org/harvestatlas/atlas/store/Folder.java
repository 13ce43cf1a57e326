package org.harvestatlas.atlas.store;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.io.InputFile;
import org.harvestatlas.input.InputException;

/**
 * A place on some file system, usually where an atlas is kept. Names are relative to it, with
 * slashes; the empty name is itself.
 */
public abstract sealed class Folder permits LocalFolder, HadoopFolder {
  private static final Pattern HAS_SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/.*");

  Folder() {}

  /** A file or folder, under its last name. */
  record Entry(String name, boolean isFolder, long size) {}

  /** Takes the entries of a listing one by one, since there may be millions. */
  interface Visitor {
    void visit(Entry entry) throws IOException;
  }

  /** Whether a location names its file system, as {@code hdfs://host/path} does. */
  public static boolean isUri(String location) {
    return HAS_SCHEME.matcher(location).matches();
  }

  /** A folder on this machine. */
  public static Folder local(java.nio.file.Path path) {
    return new LocalFolder(path.toAbsolutePath());
  }

  /** The folder at a Hadoop URI, or at a path on the configuration's default file system. */
  public static Folder at(String location, Configuration hadoop) {
    if (location.isEmpty()) {
      throw new InputException("The atlas's folder has an empty name.");
    }
    if (!isUri(location) && hadoop.get("fs.defaultFS", "file:").startsWith("file:")) {
      return local(java.nio.file.Path.of(location));
    }
    try {
      Path path = new Path(location);
      URI uri = path.toUri();
      return "file".equals(uri.getScheme())
          ? local(java.nio.file.Path.of(uri.getPath()))
          : new HadoopFolder(path.getFileSystem(hadoop), path);
    } catch (IOException | RuntimeException e) {
      throw new InputException("Cannot open " + location + ": " + e.getMessage(), e);
    }
  }

  /** The location in full, which {@link #at} understands on any machine. */
  public abstract String location();

  /** The file or folder of a name in this one. It need not exist. */
  public abstract Folder child(String name);

  /** Every folder that this one lies in, whether by its name or by where links lead. */
  public abstract List<Folder> ancestors();

  /** Whether both are one file or folder, under whatever names. */
  public abstract boolean isSameAs(Folder other);

  /** Whether the folder exists. */
  public final boolean isFolder() throws IOException {
    return find("").filter(Entry::isFolder).isPresent();
  }

  /** Whether a file has the folder's name. */
  public final boolean isFile() throws IOException {
    return find("").filter(entry -> !entry.isFolder()).isPresent();
  }

  /** The bytes that can still be written, or the largest long where that is unknown. */
  abstract long freeBytes() throws IOException;

  /** The time that its disk takes to store so many bytes; zero where that is not measured. */
  public double secondsToWrite(double bytes) {
    return 0;
  }

  abstract Optional<Entry> find(String name) throws IOException;

  /** Lists a folder; one that does not exist is empty. */
  abstract void list(String name, Visitor visitor) throws IOException;

  abstract InputFile open(String name) throws IOException;

  /** Starts a file that will appear under this name only when it is whole. */
  abstract Draft draft(String name) throws IOException;

  /** Writes a small file, unless one of its name is there. */
  void create(String name, byte[] bytes) throws IOException {
    try (Draft draft = draft(name)) {
      draft.out().write(bytes);
      draft.commit();
    }
  }

  abstract void makeFolder(String name) throws IOException;

  /** Deletes a file or an empty folder, and leaves a folder that holds anything. */
  abstract void delete(String name) throws IOException;

  /** Moves a file or folder to a name that is free. */
  abstract void move(String from, String to) throws IOException;
}
