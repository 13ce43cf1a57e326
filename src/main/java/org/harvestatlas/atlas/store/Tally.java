package org.harvestatlas.atlas.store;

import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import org.harvestatlas.job.Table;

/**
 * Counts of rows and labels, made while writing and kept in each file's footer, so that a summary
 * needs no query. Keys are {@code table} for rows, and {@code table/column/label}.
 */
public record Tally(Map<String, Long> counts) implements Serializable {
  static final Tally EMPTY = new Tally(Map.of());

  /** Columns with few labels, whatever the job. */
  static final Set<String> COLUMNS = Set.of("status", "regime", "dynamics", "msy_regime");

  /** One more, which is counted under this name even if its column gave way to another. */
  public static final String REASON = "reason";

  /** No column: the precautionary yield as a whole percentage of MSY. */
  static final String PRECAUTIONARY_PERCENT = "precautionary_percent";

  /** No column: the labels of {@link MsyAndTipping}. */
  static final String MSY_AND_TIPPING = "msy_and_tipping";

  /** Room for every regime of 12 species in each table. Many more species can have millions. */
  private static final int MOST_REGIMES = 1 << 14;

  public Tally {
    Map<String, Long> kept = new TreeMap<>(counts);
    if (kept.size() > MOST_REGIMES) {
      kept.keySet().stream()
          .filter(key -> key.contains("regime/") && key.endsWith("_extinct"))
          .sorted(Comparator.comparing(kept::get, Comparator.reverseOrder()))
          .skip(MOST_REGIMES)
          .toList()
          .forEach(kept::remove);
    }
    counts = Collections.unmodifiableMap(kept);
  }

  static String key(Table table, String column, String label) {
    return table.label() + "/" + column + "/" + label;
  }

  Tally plus(Tally other) {
    Map<String, Long> sum = new TreeMap<>(counts);
    other.counts.forEach((key, count) -> sum.merge(key, count, Long::sum));
    return new Tally(sum);
  }

  public long rows(Table table) {
    return counts.getOrDefault(table.label(), 0L);
  }

  /** The median precautionary yield, as a whole percentage of MSY; empty if no row has one. */
  public OptionalInt medianPrecautionaryPercent() {
    Map<String, Long> rows = labels(Table.POLICIES, PRECAUTIONARY_PERCENT);
    long left = (rows.values().stream().mapToLong(Long::longValue).sum() + 1) / 2;
    for (int percent = 0; left > 0; percent++) {
      left -= rows.getOrDefault(Integer.toString(percent), 0L);
      if (left <= 0) {
        return OptionalInt.of(percent);
      }
    }
    return OptionalInt.empty();
  }

  /** The policies whose MSY lies so; none in an atlas that has no tipping efforts. */
  public long policies(MsyAndTipping place) {
    return counts.getOrDefault(key(Table.POLICIES, MSY_AND_TIPPING, place.label()), 0L);
  }

  /** The rows that have each label of a column. */
  public Map<String, Long> labels(Table table, String column) {
    String prefix = key(table, column, "");
    Map<String, Long> labels = new TreeMap<>();
    counts.forEach(
        (key, count) -> {
          if (key.startsWith(prefix)) {
            labels.put(key.substring(prefix.length()), count);
          }
        });
    return labels;
  }
}
