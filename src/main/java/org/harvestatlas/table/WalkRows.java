package org.harvestatlas.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.harvestatlas.job.Grid;
import org.harvestatlas.job.Table;
import org.harvestatlas.policy.ExactPolicies;
import org.harvestatlas.policy.Policy;
import org.harvestatlas.policy.YieldCurve;
import org.harvestatlas.threshold.Threshold;
import org.harvestatlas.threshold.Thresholds;
import org.harvestatlas.walk.Course;
import org.harvestatlas.walk.Walk;
import org.harvestatlas.walk.Walker;
import org.jspecify.annotations.Nullable;

/**
 * Fills {@code thresholds} and {@code policies} from one walk of each ecosystem. A policy that has
 * a closed form needs none.
 */
final class WalkRows implements PooledSweep.Workspace {
  /** Enough walks to fill the lanes of their late rounds, which ask for two samples each. */
  static final int BATCH = 128;

  private final Grid grid;
  private final Walker walker;
  private final Keys keys;
  private final @Nullable ThresholdColumns thresholds;
  private final @Nullable PolicyColumns policies;
  private final @Nullable ExactPolicies exact;

  WalkRows(Layout layout, List<Table> tables, Course course) {
    grid = layout.job().grid().without(course.parameter());
    walker = new Walker(layout.newSurvey(), course);
    keys = layout.walkKeys(new Sheet(Table.THRESHOLDS), course.parameter());
    thresholds =
        tables.contains(Table.THRESHOLDS) ? new ThresholdColumns(layout, course.parameter()) : null;
    policies = tables.contains(Table.POLICIES) ? new PolicyColumns(layout) : null;
    exact =
        policies != null && layout.trustsAlgebra() && course instanceof Course.Efforts efforts
            ? ExactPolicies.of(layout.job().model(), efforts).orElse(null)
            : null;
  }

  @Override
  public void compute(long from, int count, Consumer<Rows> sink) {
    List<Walk> walks = List.of();
    // Thresholds first: policies add samples, and no table may depend on which others there are.
    if (thresholds != null) {
      Layout.load(grid, from, count, walker.parameters());
      walks = walker.walk(count);
      keys.fill(from, count);
      for (int lane = 0; lane < count; lane++) {
        for (Threshold threshold : Thresholds.of(walker, walks.get(lane))) {
          int row = thresholds.sheet.nextRow(sink);
          keys.copy(lane, thresholds.keys, row);
          thresholds.set(row, threshold);
        }
      }
      thresholds.sheet.flush(sink);
    }
    if (policies != null) {
      List<Integer> open = setExact(policies, from, count);
      List<Walk> needed =
          thresholds != null ? open.stream().map(walks::get).toList() : walk(from, count, open);
      List<Policy> found = YieldCurve.policies(walker, needed);
      for (int k = 0; k < open.size(); k++) {
        policies.set(open.get(k), found.get(k));
      }
      policies.keys.fill(from, count);
      policies.sheet.handOver(count, sink);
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

  private List<Walk> walk(long from, int count, List<Integer> lanes) {
    if (lanes.isEmpty()) {
      return List.of();
    }
    Layout.load(grid, from, count, walker.parameters());
    for (int k = 0; k < lanes.size(); k++) {
      Layout.copy(walker.parameters(), lanes.get(k), walker.parameters(), k);
    }
    return walker.walk(lanes.size());
  }
}
