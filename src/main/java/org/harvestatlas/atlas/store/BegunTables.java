package org.harvestatlas.atlas.store;

import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.harvestatlas.job.Table;

/** The chunk length of each table that a folder has begun, which any later run must keep. */
record BegunTables(Map<Table, Long> chunkLengths) {
  static final BegunTables NONE = new BegunTables(Map.of());

  /** From the folder's manifests or, for a table whose manifest is lost, from its files. */
  static BegunTables in(Folder folder, ManifestFiles found, Manifest wanted) throws IOException {
    Map<Table, Long> lengths = new EnumMap<>(Table.class);
    Stream.concat(found.first().stream(), found.additions().values().stream())
        .flatMap(manifest -> manifest.sweeps().stream())
        .forEach(plan -> plan.tables().forEach(table -> lengths.put(table, plan.chunkLength())));
    for (Table table : wanted.tables()) {
      if (!lengths.containsKey(table)) {
        Part.chunkLengths(folder, table).forEach(lengths::putIfAbsent);
      }
    }
    return new BegunTables(lengths);
  }

  boolean includeAllOf(SweepPlan plan) {
    return chunkLengths.keySet().containsAll(plan.tables());
  }

  /** A plan, with each sweep that has been begun cut as it was then. */
  Manifest keptIn(Manifest manifest) {
    return manifest.cut(
        plan -> chunkLengths.getOrDefault(plan.tables().get(0), plan.chunkLength()));
  }
}
