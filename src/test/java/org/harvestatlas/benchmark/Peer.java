package org.harvestatlas.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;

/** A scratch folder in which another program is built and run. */
final class Peer implements AutoCloseable {
  final Path folder;

  /** Starts with a copy of one source file from the test resources. */
  Peer(String source) throws IOException {
    folder = Files.createTempDirectory("peer");
    try (InputStream text = Peer.class.getResourceAsStream(source)) {
      Files.copy(text, folder.resolve(source));
    }
  }

  /** Runs a shell command in the folder, and returns the lines that it prints. */
  List<String> run(String command) throws IOException, InterruptedException {
    return shell(command, folder);
  }

  static List<String> shell(String command, Path folder) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder("sh", "-c", command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(
          command + " failed; docs/performance.md lists the packages needed.\n" + output);
    }
    return output.lines().toList();
  }

  @Override
  public void close() throws IOException {
    FileUtils.deleteDirectory(folder.toFile());
  }
}
