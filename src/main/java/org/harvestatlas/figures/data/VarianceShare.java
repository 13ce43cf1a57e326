package org.harvestatlas.figures.data;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.harvestatlas.spark.sql.BinnedSums.Cell;

/**
 * The share of a response's variance that lies between a parameter's bins, less what chance puts
 * there. It is Kelley's epsilon squared ("An unbiased correlation ratio measure", PNAS 21, 1935):
 * (SS_bins - (bins - 1) MS_error) / SS_total. Rows that share a draw are not independent, so
 * MS_error is taken between groups of whole draws. The error is the jackknife's, leaving out one
 * group at a time (Efron, "The Jackknife, the Bootstrap and Other Resampling Plans", 1982).
 *
 * @param estimate which can be below 0, as it must be at times to average 0 for no effect
 * @param error its standard error: 0 if nothing is left to chance, and NaN if the groups are too
 *     few
 */
record VarianceShare(double estimate, double error) {
  /**
   * Estimates a share.
   *
   * @param cells by bin, and then by group
   * @param crossed whether every draw is in every bin, as for an axis, and not in one only
   */
  static VarianceShare of(List<List<Cell>> cells, boolean crossed) {
    double estimate = epsilonSquared(cells, crossed, -1);
    int[] groups =
        IntStream.range(0, cells.get(0).size())
            .filter(group -> cells.stream().anyMatch(bin -> bin.get(group).rows() > 0))
            .toArray();
    if (crossed && groups.length == 1) {
      return new VarianceShare(estimate, 0);
    }
    long filled = cells.stream().flatMap(List::stream).filter(cell -> cell.rows() > 0).count();
    if (filled == cells.stream().filter(bin -> total(bin).rows() > 0).count()) {
      return new VarianceShare(estimate, Double.NaN);
    }
    double[] without =
        IntStream.of(groups).mapToDouble(group -> epsilonSquared(cells, crossed, group)).toArray();
    double mean = DoubleStream.of(without).sum() / groups.length;
    double squares = DoubleStream.of(without).map(one -> (one - mean) * (one - mean)).sum();
    return new VarianceShare(estimate, Math.sqrt(squares * (groups.length - 1) / groups.length));
  }

  /**
   * The same for draws from Sobol's sequence, whose first groups hold its first half. It is so even
   * that chance does less than between small groups. Each half is nearly as even, so MS_error is
   * taken between the halves. They may make up for each other, so that nothing should have been
   * taken off, and the error allows for that.
   */
  static VarianceShare ofEvenDraws(List<List<Cell>> cells, boolean crossed) {
    int half = cells.get(0).size() / 2;
    List<List<Cell>> halves =
        cells.stream()
            .map(bin -> List.of(total(bin.subList(0, half)), total(bin.subList(half, bin.size()))))
            .toList();
    double estimate = epsilonSquared(halves, crossed, -1);
    double plain =
        epsilonSquared(cells.stream().map(bin -> List.of(total(bin))).toList(), crossed, -1);
    return new VarianceShare(estimate, Math.hypot(of(cells, crossed).error(), plain - estimate));
  }

  static Cell total(List<Cell> cells) {
    Cell total = new Cell();
    cells.forEach(total::add);
    return total;
  }

  private static double epsilonSquared(List<List<Cell>> cells, boolean crossed, int leftOut) {
    int[] groups = IntStream.range(0, cells.get(0).size()).filter(g -> g != leftOut).toArray();
    List<List<Cell>> kept =
        cells.stream().map(bin -> IntStream.of(groups).mapToObj(bin::get).toList()).toList();
    List<Cell> bins = kept.stream().map(VarianceShare::total).toList();
    double errorSquares = kept.stream().mapToDouble(VarianceShare::between).sum();
    long errorFreedom = kept.stream().mapToLong(VarianceShare::freedom).sum();
    if (crossed) {
      // What a draw does in all the bins alike moves no bin against another.
      List<Cell> byGroup =
          IntStream.range(0, groups.length)
              .mapToObj(g -> total(kept.stream().map(bin -> bin.get(g)).toList()))
              .toList();
      errorSquares = Math.max(0, errorSquares - between(byGroup));
      errorFreedom -= freedom(byGroup);
    }
    double chance = errorFreedom > 0 ? freedom(bins) * errorSquares / errorFreedom : 0;
    double scatter = total(bins).scatter();
    return scatter > 0 ? Math.min(1, (between(bins) - chance) / scatter) : 0;
  }

  /** The sum of squares between cells. */
  private static double between(List<Cell> cells) {
    double mean = total(cells).meanResponse();
    return cells.stream()
        .filter(cell -> cell.rows() > 0)
        .mapToDouble(cell -> cell.rows() * Math.pow(cell.meanResponse() - mean, 2))
        .sum();
  }

  /** Its degrees of freedom. */
  private static long freedom(List<Cell> cells) {
    return Math.max(0, cells.stream().filter(cell -> cell.rows() > 0).count() - 1);
  }
}
