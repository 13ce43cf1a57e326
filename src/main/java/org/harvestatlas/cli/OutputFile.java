package org.harvestatlas.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.stream.Stream;
import org.harvestatlas.atlas.store.Links;
import org.harvestatlas.input.InputException;
import org.harvestatlas.spark.Failures;

/**
 * A local file that a command writes. It is made aside and then renamed, so it appears only when
 * whole, and other hard links to the file that it replaces keep their bytes.
 */
record OutputFile(OutputGuard guard, String option, Path path) {
  /** Makes the contents in a scratch folder, and returns the file that has them. */
  interface Contents {
    Path makeIn(Path scratch) throws IOException;
  }

  /** Refuses before any work is done. Call it once the inputs have been read. */
  void check() {
    guard.checkFile(path, option + " " + path);
  }

  void write(byte[] bytes) {
    write(scratch -> Files.write(scratch.resolve("draft"), bytes));
  }

  void write(Contents contents) {
    check();
    Path target = Links.follow(path);
    try {
      if (Files.exists(target) && !Files.isWritable(target)) {
        throw new AccessDeniedException(target.toString());
      }
      Path folder = Files.createDirectories(requireNonNull(target.getParent()));
      Path scratch = Files.createTempDirectory(folder, ".draft");
      try {
        Files.move(contents.makeIn(scratch), target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        delete(scratch);
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          "Cannot write %s (%s). Choose another %s.".formatted(path, Failures.reason(e), option),
          e);
    }
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> entries = Files.walk(folder)) {
      for (Path entry : entries.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(entry);
      }
    }
  }
}
