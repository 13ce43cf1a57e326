package org.harvestatlas.atlas.store;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.harvestatlas.atlas.tables.Column;
import org.harvestatlas.atlas.tables.Rows;
import org.harvestatlas.atlas.tables.Values;
import org.harvestatlas.job.Table;

/**
 * Counts the policies of one file by the percentage of MSY that is precautionary, and by whether
 * MSY is short of tipping.
 */
final class PolicyCounts {
  private final int msy;
  private final int precautionary;
  private final int msyEffort;
  private final int tipping;
  private final long[] places = new long[MsyAndTipping.values().length];
  private final long[] counts = new long[101];

  PolicyCounts(Table table, List<Column> columns) {
    List<String> names = columns.stream().map(Column::name).toList();
    msy = names.indexOf("msy");
    msyEffort = names.indexOf("msy_effort");
    tipping = table == Table.POLICIES ? Column.indexOfAdded(names, "tipping_effort") : -1;
    precautionary =
        table == Table.POLICIES ? Column.indexOfAdded(names, "precautionary_yield") : -1;
  }

  void add(Rows rows) {
    if (precautionary >= 0
        && rows.columns().get(msy) instanceof Values.Numbers most
        && rows.columns().get(precautionary) instanceof Values.Numbers kept) {
      for (int row = 0; row < rows.count(); row++) {
        double share = kept.values()[row] / most.values()[row];
        if (most.values()[row] > 0 && share >= 0) {
          counts[(int) Math.round(100 * Math.min(1, share))]++;
        }
      }
    }
    if (tipping >= 0
        && rows.columns().get(msy) instanceof Values.Numbers most
        && rows.columns().get(msyEffort) instanceof Values.Numbers effort
        && rows.columns().get(tipping) instanceof Values.Numbers tips) {
      for (int row = 0; row < rows.count(); row++) {
        MsyAndTipping.of(most.values()[row], effort.values()[row], tips.values()[row])
            .ifPresent(place -> places[place.ordinal()]++);
      }
    }
  }

  /** As entries of a {@link Tally}. */
  Map<String, Long> counts() {
    Map<String, Long> entries = new HashMap<>();
    for (int percent = 0; percent < counts.length; percent++) {
      if (counts[percent] > 0) {
        entries.put(
            Tally.key(Table.POLICIES, Tally.PRECAUTIONARY_PERCENT, Integer.toString(percent)),
            counts[percent]);
      }
    }
    for (MsyAndTipping place : MsyAndTipping.values()) {
      if (places[place.ordinal()] > 0) {
        entries.put(
            Tally.key(Table.POLICIES, Tally.MSY_AND_TIPPING, place.label()),
            places[place.ordinal()]);
      }
    }
    return entries;
  }
}
