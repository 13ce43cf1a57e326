package org.harvestatlas.atlas.store;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/**
 * A folder on a disk or a mounted share. Hadoop's own local file system would leave a {@code .crc}
 * file beside each file, and start a {@code chmod} process for each.
 */
final class LocalFolder extends Folder {
  private static final int PROBE_BYTES = 64 << 20;

  private final Path root;

  LocalFolder(Path root) {
    this.root = root;
  }

  @Override
  public String location() {
    return "file:" + root;
  }

  @Override
  public Folder child(String name) {
    return new LocalFolder(root.resolve(name));
  }

  @Override
  public List<Folder> ancestors() {
    return Stream.of(root.normalize(), Links.follow(root))
        .flatMap(path -> Stream.iterate(path.getParent(), Objects::nonNull, Path::getParent))
        .distinct()
        .<Folder>map(LocalFolder::new)
        .toList();
  }

  @Override
  public boolean isSameAs(Folder other) {
    try {
      return other instanceof LocalFolder local && Files.isSameFile(root, local.root);
    } catch (IOException oneIsNotThere) {
      return false;
    }
  }

  @Override
  long freeBytes() throws IOException {
    return Files.getFileStore(nearestExisting()).getUsableSpace();
  }

  private Path nearestExisting() {
    Path existing = root;
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    return existing;
  }

  /** Times a scratch file, which is removed. An atlas not much larger is not worth one. */
  @Override
  public double secondsToWrite(double bytes) {
    if (bytes < 4.0 * PROBE_BYTES) {
      return 0;
    }
    // Random, since some file systems compress.
    byte[] block = new byte[1 << 20];
    new Random(1).nextBytes(block);
    Path scratch = nearestExisting().resolve(Draft.freshName());
    try (FileChannel probe = FileChannel.open(scratch, CREATE_NEW, WRITE, DELETE_ON_CLOSE)) {
      long start = System.nanoTime();
      while (probe.position() < PROBE_BYTES) {
        probe.write(ByteBuffer.wrap(block));
      }
      probe.force(false);
      return (System.nanoTime() - start) / 1e9 * bytes / PROBE_BYTES;
    } catch (IOException unwritable) {
      // The run itself says why.
      return 0;
    }
  }

  @Override
  Optional<Entry> find(String name) throws IOException {
    return describe(root.resolve(name));
  }

  private static Optional<Entry> describe(Path path) throws IOException {
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      String name = String.valueOf(path.getFileName());
      return Optional.of(new Entry(name, file.isDirectory(), file.size()));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  @Override
  void list(String name, Visitor visitor) throws IOException {
    if (!Files.isDirectory(root.resolve(name))) {
      return;
    }
    try (DirectoryStream<Path> paths = Files.newDirectoryStream(root.resolve(name))) {
      for (Path path : paths) {
        Optional<Entry> entry = describe(path);
        if (entry.isPresent()) {
          visitor.visit(entry.get());
        }
      }
    } catch (NoSuchFileException e) {
      // Another run has just removed it.
    }
  }

  @Override
  InputFile open(String name) throws IOException {
    Path path = root.resolve(name);
    return new Input(path, Files.size(path));
  }

  @Override
  Draft draft(String name) throws IOException {
    Path draft = root.resolve(Draft.freshName());
    return new LocalDraft(draft, root.resolve(name), FileChannel.open(draft, CREATE_NEW, WRITE));
  }

  @Override
  void makeFolder(String name) throws IOException {
    Files.createDirectories(root.resolve(name));
  }

  @Override
  void delete(String name) throws IOException {
    try {
      Files.deleteIfExists(root.resolve(name));
    } catch (DirectoryNotEmptyException e) {
      // What it holds is someone else's.
    }
  }

  @Override
  void move(String from, String to) throws IOException {
    Files.move(root.resolve(from), root.resolve(to));
  }

  @Override
  public String toString() {
    Path here = Path.of("").toAbsolutePath();
    return (root.startsWith(here) && !root.equals(here) ? here.relativize(root) : root).toString();
  }

  private record LocalDraft(Path draft, Path target, FileChannel channel) implements Draft {
    @Override
    public OutputStream out() {
      return Channels.newOutputStream(channel);
    }

    @Override
    public void commit() throws IOException {
      channel.force(false);
      channel.close();
      try {
        linkOrMove();
      } catch (FileAlreadyExistsException e) {
        // The other file stays.
      }
    }

    /** A link, unlike a rename, fails atomically on an existing name. FAT disks have no links. */
    private void linkOrMove() throws IOException {
      try {
        Files.createLink(target, draft);
      } catch (FileSystemException | UnsupportedOperationException e) {
        Files.move(draft, target);
      }
    }

    @Override
    public void close() throws IOException {
      try (channel) {
        Files.deleteIfExists(draft);
      }
    }
  }

  /** Parquet's own LocalInputFile reads a byte at a time. */
  private record Input(Path path, long length) implements InputFile {
    @Override
    public long getLength() {
      return length;
    }

    @Override
    public SeekableInputStream newStream() throws IOException {
      FileChannel channel = FileChannel.open(path);
      return new DelegatingSeekableInputStream(Channels.newInputStream(channel)) {
        @Override
        public long getPos() throws IOException {
          return channel.position();
        }

        @Override
        public void seek(long position) throws IOException {
          channel.position(position);
        }
      };
    }
  }
}
