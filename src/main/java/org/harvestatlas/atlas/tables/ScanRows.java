package org.harvestatlas.atlas.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.attractors.Faults;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.dynamics.bifurcations.Threshold;
import org.harvestatlas.dynamics.bifurcations.Thresholds;
import org.harvestatlas.dynamics.scan.ParameterScan;
import org.harvestatlas.dynamics.scan.ParameterScanner;
import org.harvestatlas.dynamics.scan.ScanRange;
import org.harvestatlas.fishery.ClosedFormPolicies;
import org.harvestatlas.fishery.Floors;
import org.harvestatlas.fishery.Policy;
import org.harvestatlas.fishery.YieldCurve;
import org.harvestatlas.job.Table;
import org.harvestatlas.job.grid.Grid;
import org.jspecify.annotations.Nullable;

/**
 * Fills {@code thresholds} and {@code policies} from one scan of each ecosystem. A policy that has
 * a closed form needs none.
 */
final class ScanRows implements PooledSweep.Workspace {
  /** Enough scans to fill the lanes of their late rounds, which ask for two samples each. */
  static final int BATCH = 128;

  /** Scans that need no orbits gain more from keeping their samples in the processor's cache. */
  private static final int BATCH_WITHOUT_ORBITS = 24;

  /** With more states, solving every face at each sample takes minutes. */
  private static final int MOST_STATES_FOR_ALL_BRANCHES = 8;

  private final Grid grid;
  private final ParameterScanner scanner;

  /** The scanner of thresholds: the same, unless that would list no unstable branch. */
  private final ParameterScanner ofBranches;

  private final Keys keys;
  private final Floors floors;
  private final @Nullable ThresholdColumns thresholds;
  private final @Nullable PolicyColumns policies;
  private final @Nullable ClosedFormPolicies exact;
  private boolean scanned;
  private boolean ranOrbits;

  ScanRows(Layout layout, List<Table> tables, ScanRange range) {
    grid = layout.job().grid().without(range.parameter());
    floors = layout.job().floors();
    AttractorFinder finder = layout.newFinder();
    scanner = new ParameterScanner(finder, range);
    ofBranches =
        layout
            .newFinderOfAllFaces(
                finder, tables.contains(Table.THRESHOLDS) ? MOST_STATES_FOR_ALL_BRANCHES : 0)
            .map(all -> new ParameterScanner(all, range))
            .orElse(scanner);
    keys = layout.scanKeys(new ColumnBatch(Table.THRESHOLDS), range.parameter());
    thresholds =
        tables.contains(Table.THRESHOLDS) ? new ThresholdColumns(layout, range.parameter()) : null;
    policies = tables.contains(Table.POLICIES) ? new PolicyColumns(layout) : null;
    exact =
        policies != null && layout.trustsAlgebra() && range instanceof ScanRange.Efforts efforts
            ? ClosedFormPolicies.of(layout.job().model(), efforts, floors).orElse(null)
            : null;
  }

  @Override
  public int batchSize(int most) {
    return scanned && !ranOrbits && exact == null ? BATCH_WITHOUT_ORBITS : most;
  }

  @Override
  public void compute(long from, int count, Consumer<Rows> sink) {
    List<ParameterScan> scans = List.of();
    // Each table adds its samples to a copy, since none may depend on which others there are.
    if (thresholds != null) {
      Layout.load(grid, from, count, ofBranches.parameters());
      scans = scan(ofBranches, count);
      List<List<Threshold>> found =
          each(
              scans,
              some -> Thresholds.ofEach(ofBranches, some),
              List.of(Threshold.gap(Reason.INTERNAL_ERROR, Double.NaN)));
      keys.fill(from, count);
      for (int lane = 0; lane < count; lane++) {
        for (Threshold threshold : found.get(lane)) {
          int row = thresholds.cells.nextRow(sink);
          keys.copy(lane, thresholds.keys, row);
          thresholds.set(row, threshold);
        }
      }
      thresholds.cells.flush(sink);
    }
    if (policies != null) {
      List<Integer> open = setExact(policies, from, count);
      List<ParameterScan> needed =
          thresholds != null && ofBranches.equals(scanner)
              ? open.stream().map(scans::get).toList()
              : scan(from, count, open);
      List<Policy> found =
          each(
              needed,
              some ->
                  YieldCurve.policies(
                      scanner, some.stream().map(ParameterScan::copy).toList(), floors),
              Policy.failed(Reason.INTERNAL_ERROR));
      for (int k = 0; k < open.size(); k++) {
        policies.set(open.get(k), found.get(k));
      }
      policies.keys.fill(from, count);
      policies.cells.handOver(count, sink);
    }
  }

  /** Fills the rows that have a closed form, and returns the others. */
  private List<Integer> setExact(PolicyColumns columns, long from, int count) {
    if (exact != null) {
      Layout.load(grid, from, count, exact.parameters());
      exact.load(count);
    }
    List<Integer> open = new ArrayList<>();
    for (int lane = 0; lane < count; lane++) {
      Policy policy = exact == null ? null : exact.policy(lane);
      if (policy == null) {
        open.add(lane);
      } else {
        columns.set(lane, policy);
      }
    }
    return open;
  }

  /** A result for each scan. A fault in one costs that one alone. */
  private static <R> List<R> each(
      List<ParameterScan> scans, Function<List<ParameterScan>, List<R>> read, R failed) {
    try {
      return read.apply(scans);
    } catch (RuntimeException fault) {
      if (scans.size() == 1) {
        Faults.note(fault);
        return List.of(failed);
      }
      return scans.stream().map(scan -> each(List.of(scan), read, failed).get(0)).toList();
    }
  }

  private List<ParameterScan> scan(long from, int count, List<Integer> lanes) {
    if (lanes.isEmpty()) {
      return List.of();
    }
    Layout.load(grid, from, count, scanner.parameters());
    for (int k = 0; k < lanes.size(); k++) {
      Layout.copy(scanner.parameters(), lanes.get(k), scanner.parameters(), k);
    }
    return scan(scanner, lanes.size());
  }

  private List<ParameterScan> scan(ParameterScanner with, int count) {
    List<ParameterScan> scans = with.scan(count);
    scanned = true;
    ranOrbits |= scans.stream().anyMatch(scan -> scan.work() > 0);
    return scans;
  }
}
