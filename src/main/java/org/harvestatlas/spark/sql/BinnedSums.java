package org.harvestatlas.spark.sql;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/**
 * Sums of a response over the bins of many columns, and over the rows that pass many tests, in one
 * pass. GROUPING SETS would copy and hash each row once for every column.
 *
 * <p>A row holds the response, then a double for each binned column, then a boolean for each test,
 * then an int for each way of putting rows in groups.
 */
public final class BinnedSums implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * How the rows are sorted for one column.
   *
   * @param edges where each bin but the first begins
   * @param grouping which of the row's ints is its group
   */
  @SuppressWarnings("ArrayRecordComponent") // It is searched for every row, and never compared.
  public record Binning(double[] edges, int grouping, int groups) implements Serializable {
    /** The bin of a value. */
    public int binOf(double value) {
      int found = Arrays.binarySearch(edges, value + 0.0);
      return found >= 0 ? found + 1 : -found - 1;
    }
  }

  /** Some rows: how many, and the sums of their responses and of the column that binned them. */
  public static final class Cell implements Serializable {
    private static final long serialVersionUID = 1L;

    private long rows;
    private double responses;
    private double squares;
    private double values;

    public void add(double response, double value) {
      rows++;
      responses += response;
      squares += response * response;
      values += value;
    }

    public void add(Cell other) {
      rows += other.rows;
      responses += other.responses;
      squares += other.squares;
      values += other.values;
    }

    public long rows() {
      return rows;
    }

    public double meanResponse() {
      return responses / rows;
    }

    /** The sum of the squares of the responses about their mean. */
    public double scatter() {
      return squares - responses * meanResponse();
    }

    /** NaN for the bin of nulls. */
    public double meanValue() {
      return values / rows;
    }
  }

  /**
   * By column, bin and group. There is a bin below each edge, one beyond, and one for nulls. A cell
   * is made when first needed, since one task's rows fill few of them.
   */
  private final @Nullable Cell[][][] cells;

  private final long[] passed;

  BinnedSums(List<Binning> binnings, int tests, Iterator<InternalRow> rows) {
    cells = new Cell[binnings.size()][][];
    for (int k = 0; k < cells.length; k++) {
      cells[k] = new Cell[binnings.get(k).edges().length + 2][binnings.get(k).groups()];
    }
    passed = new long[tests];
    Binning[] columns = binnings.toArray(Binning[]::new);
    int[] latest = new int[columns.length];
    rows.forEachRemaining(row -> add(row, columns, latest));
  }

  private void add(InternalRow row, Binning[] columns, int[] latest) {
    double response = row.getDouble(0);
    int firstGroup = 1 + columns.length + passed.length;
    for (int k = 0; k < columns.length; k++) {
      double[] edge = columns[k].edges();
      int group = columns[k].groups() == 1 ? 0 : row.getInt(firstGroup + columns[k].grouping());
      if (row.isNullAt(1 + k)) {
        cell(k, edge.length + 1, group).add(response, Double.NaN);
        continue;
      }
      double value = row.getDouble(1 + k);
      // All but the fastest axis stay in one bin for many rows.
      int bin = latest[k];
      if ((bin > 0 && value < edge[bin - 1]) || (bin < edge.length && value >= edge[bin])) {
        bin = columns[k].binOf(value);
        latest[k] = bin;
      }
      cell(k, bin, group).add(response, value);
    }
    for (int k = 0, at = 1 + columns.length; k < passed.length; k++, at++) {
      passed[k] += !row.isNullAt(at) && row.getBoolean(at) ? 1 : 0;
    }
  }

  private Cell cell(int column, int bin, int group) {
    Cell cell = cells[column][bin][group];
    if (cell == null) {
      cell = new Cell();
      cells[column][bin][group] = cell;
    }
    return cell;
  }

  BinnedSums plus(BinnedSums other) {
    for (int k = 0; k < cells.length; k++) {
      for (int bin = 0; bin < cells[k].length; bin++) {
        for (int group = 0; group < cells[k][bin].length; group++) {
          Cell more = other.cells[k][bin][group];
          if (more != null) {
            cell(k, bin, group).add(more);
          }
        }
      }
    }
    Arrays.setAll(passed, k -> passed[k] + other.passed[k]);
    return this;
  }

  /** A column's cells, by bin and then by group. Some may be empty. */
  public List<List<Cell>> cells(int column) {
    return IntStream.range(0, cells[column].length)
        .mapToObj(
            bin ->
                IntStream.range(0, cells[column][bin].length)
                    .mapToObj(group -> cell(column, bin, group))
                    .toList())
        .toList();
  }

  public long passed(int test) {
    return passed[test];
  }
}
