package org.harvestatlas.table;

import java.util.function.Consumer;
import org.harvestatlas.equilibrium.Glance;
import org.harvestatlas.expression.Kernel;
import org.harvestatlas.job.Table;
import org.harvestatlas.regime.Survey;
import org.jspecify.annotations.Nullable;

/** Fills {@code points} alone: at a glance where that is enough, and by a survey elsewhere. */
final class GlancedRows implements PooledSweep.Workspace {
  private final Layout layout;
  private final Glance glance;
  private final AttractorColumns points;

  /** For each lane of the survey, its row. */
  private final int[] rows = new int[Kernel.LANES];

  private @Nullable Survey survey;

  GlancedRows(Layout layout, Glance glance) {
    this.layout = layout;
    this.glance = glance;
    points = new AttractorColumns(layout, Table.POINTS);
  }

  @Override
  public void compute(long from, int count, Consumer<Rows> sink) {
    Layout.load(layout.job().grid(), from, count, glance.parameters());
    glance.run(count);
    points.setAll(glance, count);
    int unclear = listUnclear(count);
    if (unclear > 0) {
      lookCloser(unclear);
    }
    points.keys.fill(from, count);
    points.sheet.handOver(count, sink);
  }

  private int listUnclear(int count) {
    int unclear = 0;
    for (int row = 0; row < count; row++) {
      if (!glance.clear(row)) {
        rows[unclear++] = row;
      }
    }
    return unclear;
  }

  private void lookCloser(int lanes) {
    Survey closer = survey == null ? layout.newSurvey() : survey;
    survey = closer;
    for (int lane = 0; lane < lanes; lane++) {
      Layout.copy(glance.parameters(), rows[lane], closer.parameters(), lane);
    }
    closer.skim(lanes);
    for (int lane = 0; lane < lanes; lane++) {
      points.set(rows[lane], closer.status(lane), closer.main(lane), closer.attractorCount(lane));
    }
  }
}
