package org.harvestatlas.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;
import org.harvestatlas.input.FileSource;

/** A source that reports each file that is opened and each folder that is listed. */
record WatchedFiles(FileSource source, Consumer<String> reads) implements FileSource {
  @Override
  public boolean exists(String location) {
    return source.exists(location);
  }

  @Override
  public boolean isFolder(String location) {
    return source.isFolder(location);
  }

  @Override
  public List<String> list(String folder) {
    reads.accept(folder);
    return source.list(folder);
  }

  @Override
  public InputStream open(String location) throws IOException {
    reads.accept(location);
    return source.open(location);
  }

  @Override
  public String sibling(String location, String path) {
    return source.sibling(location, path);
  }
}
