package org.harvestatlas.atlas.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where a path leads. {@link Path#toRealPath} tells that only of files that already exist. */
public final class Links {
  /** As many as Linux follows before it takes them for a loop. */
  private static final int MOST_LINKS = 40;

  private Links() {}

  /** The absolute path, with no symbolic link in it, that writing to a path would write to. */
  public static Path follow(Path path) {
    return follow(path.toAbsolutePath(), MOST_LINKS);
  }

  private static Path follow(Path path, int links) {
    Path parent = path.getParent();
    if (parent == null) {
      return path;
    }
    Path place = follow(parent, links).resolve(path.getFileName()).normalize();
    try {
      return links > 0 && Files.isSymbolicLink(place)
          ? follow(place.resolveSibling(Files.readSymbolicLink(place)), links - 1)
          : place;
    } catch (IOException removedMeanwhile) {
      return place;
    }
  }
}
