package org.harvestatlas.figures.data;

import java.util.List;
import org.harvestatlas.job.grid.Axis;
import org.harvestatlas.job.grid.Grid;
import org.harvestatlas.job.grid.Sampling;
import org.harvestatlas.job.grid.Setting;
import org.harvestatlas.spark.sql.BinnedSums.Binning;
import org.harvestatlas.spark.sql.BinnedSums.Cell;

/**
 * Puts a table's rows in groups of whole draws, and of whole cases. How the groups differ shows
 * what chance can do.
 *
 * @param grid whose indices are the table's ids
 */
record Replicates(Grid grid) {
  /** Prime, so that a pattern in the cases, or in Sobol's binary digits, is not one of groups. */
  private static final int GROUPS = 17;

  /** The SQL for a row's group of draws, by half and then in turn, and for its group of cases. */
  List<String> terms(String id) {
    int draws = grid.sampling().count();
    String draw = "pmod(%s div %s, %s)".formatted(id, grid.drawStride(), draws);
    return List.of(
        "int(2 * %1$s div %2$s * %3$s + pmod(%1$s, %3$s))".formatted(draw, draws, GROUPS),
        "int(pmod(%s div %s, %s))".formatted(id, grid.size() / grid.cases().rows(), GROUPS));
  }

  /** An axis is left to chance only by the draws, since every case is at each of its levels. */
  Binning binning(int parameter, double[] edges) {
    return isCaseColumn(parameter)
        ? new Binning(edges, 1, GROUPS)
        : new Binning(edges, 0, grid.sampling().count() == 1 ? 1 : 2 * GROUPS);
  }

  VarianceShare share(int parameter, List<List<Cell>> cells) {
    boolean crossed = grid.settings().get(parameter) instanceof Axis;
    return grid.sampling().method() == Sampling.Method.SOBOL && !isCaseColumn(parameter)
        ? VarianceShare.ofEvenDraws(cells, crossed)
        : VarianceShare.of(cells, crossed);
  }

  private boolean isCaseColumn(int parameter) {
    return grid.settings().get(parameter) instanceof Setting.Column;
  }
}
