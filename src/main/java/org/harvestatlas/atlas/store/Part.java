package org.harvestatlas.atlas.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.parquet.io.InputFile;
import org.harvestatlas.atlas.parquet.PartReader;
import org.harvestatlas.atlas.parquet.PartWriter;
import org.harvestatlas.atlas.tables.Column;
import org.harvestatlas.job.Table;

/** One table's file for one chunk. Its name and its footer both say which, and of which atlas. */
record Part(Manifest manifest, Table table, long number) {
  private static final Pattern NAME = Pattern.compile("part-(\\d{5,18})-([0-9a-f]{16})\\.parquet");
  private static final String TALLY_NOTE = "harvestatlas.tally.";
  private static final String LENGTH_NOTE = "harvestatlas.chunk_length.";

  static List<Part> allOf(Manifest manifest, Chunk chunk) {
    return manifest.sweeps().get(chunk.sweep()).tables().stream()
        .map(table -> new Part(manifest, table, chunk.number()))
        .toList();
  }

  /** Whether a file is named like a part of some atlas. */
  static boolean isNamedLikeOne(String fileName) {
    return NAME.matcher(fileName).matches();
  }

  /** Whether a file in a table's folder has a name that this atlas gives. */
  static boolean belongs(Manifest manifest, Table table, String fileName) {
    Matcher name = NAME.matcher(fileName);
    if (!name.matches() || !manifest.tables().contains(table)) {
      return false;
    }
    Part part = new Part(manifest, table, Long.parseLong(name.group(1)));
    return part.number < manifest.sweepOf(table).chunkCount() && part.fileName().equals(fileName);
  }

  /** Numbers are padded to one width, so that files sort in the order of their rows. */
  private String fileName() {
    int width = Math.max(5, Long.toString(manifest.sweepOf(table).chunkCount()).length());
    return String.format(
        Locale.ROOT, "part-%0" + width + "d-%s.parquet", number, manifest.fileId(table));
  }

  String name() {
    return table.label() + "/" + fileName();
  }

  /** Ends a file that has all its rows. Its tally gains some counts that are not of labels. */
  Outcome seal(PartWriter writer, Map<String, Long> others) throws IOException {
    long rows = writer.endRows();
    Map<String, Long> counts = new HashMap<>(Map.of(table.label(), rows));
    counts.putAll(others);
    List<Column> columns = manifest.columns(table);
    int reason = Column.indexOfAdded(columns.stream().map(Column::name).toList(), Tally.REASON);
    for (int i = 0; i < columns.size(); i++) {
      String column = columns.get(i).name();
      String key = i == reason ? Tally.REASON : column;
      if (Tally.COLUMNS.contains(column) || i == reason) {
        writer.labelCounts(i).forEach((label, n) -> counts.put(Tally.key(table, key, label), n));
      }
    }
    Map<String, String> notes = new HashMap<>(Map.of(Atlas.NAME_NOTE, name()));
    counts.forEach((key, count) -> notes.put(TALLY_NOTE + key, count.toString()));
    for (Table each : manifest.tables()) {
      notes.put(LENGTH_NOTE + each.label(), Long.toString(manifest.sweepOf(each).chunkLength()));
    }
    return Outcome.ofWritten(new Tally(counts), rows, writer.seal(notes));
  }

  /**
   * The chunk lengths of the atlas that a table's first sound file was written for. They are all
   * that a lost manifest holds beyond its job.
   */
  static Map<Table, Long> chunkLengths(Folder folder, Table table) throws IOException {
    List<String> names = new ArrayList<>();
    folder.list(table.label(), entry -> names.add(entry.name()));
    Map<Table, Long> lengths = new EnumMap<>(Table.class);
    for (String name : names) {
      String path = table.label() + "/" + name;
      if (isNamedLikeOne(name) && verify(folder, path).kept() > 0) {
        Map<String, String> notes = PartReader.notes(folder.open(path));
        for (Table each : Table.values()) {
          Optional.ofNullable(notes.get(LENGTH_NOTE + each.label()))
              .ifPresent(length -> lengths.put(each, Long.valueOf(length)));
        }
        break;
      }
    }
    return lengths;
  }

  /** Reads every byte of the file. The outcome is a kept file or a fault. */
  Outcome verify(Folder folder) throws IOException {
    return verify(folder, name());
  }

  /** The same for any sealed file of an atlas. */
  static Outcome verify(Folder folder, String name) throws IOException {
    try {
      InputFile file = folder.open(name);
      if (!PartReader.isSealed(file)) {
        return Outcome.ofFault(name, "damaged or replaced: its bytes do not match its checksum");
      }
      Map<String, String> notes = PartReader.notes(file);
      if (!name.equals(notes.get(Atlas.NAME_NOTE))) {
        return Outcome.ofFault(name, "foreign: it was written as " + notes.get(Atlas.NAME_NOTE));
      }
      return Outcome.ofKept(tally(notes), file.getLength());
    } catch (NoSuchFileException | FileNotFoundException e) {
      return Outcome.ofFault(name, "missing");
    } catch (ChecksumException e) {
      return Outcome.ofFault(name, "damaged: " + e.getMessage());
    }
  }

  private static Tally tally(Map<String, String> notes) {
    Map<String, Long> counts = new HashMap<>();
    notes.forEach(
        (key, count) -> {
          if (key.startsWith(TALLY_NOTE)) {
            counts.put(key.substring(TALLY_NOTE.length()), Long.valueOf(count));
          }
        });
    return new Tally(counts);
  }
}
