package org.harvestatlas.atlas.store;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.InputFile;
import org.harvestatlas.atlas.parquet.PartReader;
import org.harvestatlas.input.InputException;

/** Tells whether a place belongs to some atlas, even a damaged one, before it is written to. */
public final class AtlasTraces {
  private AtlasTraces() {}

  /** The atlas that a place lies in, by its name or through links. It is not the place itself. */
  public static Optional<Folder> around(Folder place) {
    return place.ancestors().stream().filter(AtlasTraces::isAtlas).findFirst();
  }

  private static boolean isAtlas(Folder folder) {
    try {
      return Run.wasBegun(folder)
          || Inventory.anyPart(folder, (table, name) -> Part.isNamedLikeOne(name))
          || (folder.find(Atlas.MANIFEST).isPresent() && Atlas.readManifest(folder).isPresent());
    } catch (InputException ofANewerFormat) {
      return true;
    } catch (IOException unreadable) {
      // Users often may not look into the folders above their own.
      return false;
    }
  }

  /** Whether a file is a part, under whatever name. Only its footer gives a hard link away. */
  public static boolean isPart(Folder place) {
    try {
      InputFile file = place.open("");
      byte[] magic = ParquetFileWriter.MAGIC;
      try (InputStream in = file.newStream()) {
        return Arrays.equals(in.readNBytes(magic.length), magic)
            && PartReader.notes(file).containsKey(Atlas.NAME_NOTE);
      }
    } catch (IOException | RuntimeException notParquet) {
      return false;
    }
  }

  /** Whether a folder holds parts, at any depth. */
  public static boolean anyWithin(Folder folder) throws IOException {
    List<String> folders = new ArrayList<>(List.of(""));
    List<String> parts = new ArrayList<>();
    while (parts.isEmpty() && !folders.isEmpty()) {
      String prefix = folders.remove(folders.size() - 1);
      folder.list(
          prefix,
          entry -> {
            if (entry.isFolder()) {
              folders.add(prefix + entry.name() + "/");
            } else if (Part.isNamedLikeOne(entry.name())) {
              parts.add(entry.name());
            }
          });
    }
    return !parts.isEmpty();
  }
}
