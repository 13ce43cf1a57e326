package org.harvestatlas.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.harvestatlas.atlas.store.Folder;
import org.harvestatlas.input.FileSource;
import org.harvestatlas.input.InputException;

/**
 * Input files as a driver finds them, wherever it runs. {@code --files} flattens folders, so a path
 * that leads nowhere is looked for among the shipped files by its last name.
 */
final class ClusterFiles implements FileSource {
  private final FileSource local = FileSource.local();
  private final List<String> shipped;
  private final Configuration hadoop;

  ClusterFiles(List<String> shipped, Configuration hadoop) {
    this.shipped = shipped;
    this.hadoop = hadoop;
  }

  @Override
  public boolean exists(String location) {
    return resolve(location).isPresent();
  }

  @Override
  public InputStream open(String location) throws IOException {
    String found = resolve(location).orElse(location);
    if (!Folder.isUri(found)) {
      return local.open(found);
    }
    Path path = new Path(found);
    return path.getFileSystem(hadoop).open(path);
  }

  @Override
  public String sibling(String location, String path) {
    if (Folder.isUri(path)) {
      return path;
    }
    String found = resolve(location).orElse(location);
    String written =
        Folder.isUri(found)
            ? new Path(new Path(found).getParent(), new Path(null, null, path)).toString()
            : local.sibling(found, path);
    return resolve(written).orElse(written);
  }

  private Optional<String> resolve(String location) {
    if (isFile(location)) {
      return Optional.of(location);
    }
    String name = location.substring(location.lastIndexOf('/') + 1);
    for (String entry : shipped) {
      URI uri = URI.create(entry);
      String alias = uri.getFragment() == null ? new Path(uri).getName() : uri.getFragment();
      if (alias.equals(name)) {
        // YARN and Kubernetes put a copy in the driver's working folder.
        String source = new Path(uri.getScheme(), uri.getAuthority(), uri.getPath()).toString();
        return Optional.of(local.exists(name) ? name : source).filter(this::isFile);
      }
    }
    return Optional.empty();
  }

  private boolean isFile(String location) {
    if (!Folder.isUri(location)) {
      return local.exists(location);
    }
    try {
      Path path = new Path(location);
      return path.getFileSystem(hadoop).getFileStatus(path).isFile();
    } catch (FileNotFoundException e) {
      return false;
    } catch (IOException | RuntimeException e) {
      throw new InputException("Cannot open " + location + ": " + Failures.reason(e), e);
    }
  }
}
