package org.harvestatlas.dynamics.continuation;

import java.util.Arrays;

/**
 * LU factors with partial pivoting, of a matrix whose rows are first brought to one size. It skips
 * zeros, of which ages, patches and the pieces of an orbit have many, and allocates nothing.
 */
final class LinearSystem {
  final double[][] rows;
  private final int size;
  private final double[] rowScales;
  private final int[] pivots;
  private final int[] filled;
  private int sign;

  LinearSystem(int size) {
    this.size = size;
    rows = new double[size][size];
    rowScales = new double[size];
    pivots = new int[size];
    filled = new int[size];
  }

  void clear() {
    for (double[] row : rows) {
      Arrays.fill(row, 0);
    }
  }

  /** Factors the rows in place. False if they are not finite, or one is zero. */
  boolean factor() {
    for (int i = 0; i < size; i++) {
      double[] row = rows[i];
      double sum = 0;
      for (double entry : row) {
        sum += Math.abs(entry);
      }
      rowScales[i] = 1 / sum;
      if (!(rowScales[i] > 0 && rowScales[i] < Double.POSITIVE_INFINITY)) {
        return false;
      }
      for (int j = 0; j < size; j++) {
        row[j] *= rowScales[i];
      }
    }
    sign = 1;
    for (int k = 0; k < size; k++) {
      eliminate(k);
    }
    return true;
  }

  private void eliminate(int k) {
    int pivot = k;
    for (int i = k + 1; i < size; i++) {
      pivot = Math.abs(rows[i][k]) > Math.abs(rows[pivot][k]) ? i : pivot;
    }
    double[] top = rows[pivot];
    rows[pivot] = rows[k];
    rows[k] = top;
    pivots[k] = pivot;
    // Inverse iteration wants a singular matrix solved, and any huge answer will do.
    top[k] = top[k] == 0 ? Math.ulp(1.0) : top[k];
    sign = (pivot != k) == (top[k] < 0) ? sign : -sign;
    int count = 0;
    for (int j = k + 1; j < size; j++) {
      filled[count] = j;
      count += top[j] != 0 ? 1 : 0;
    }
    for (int i = k + 1; i < size; i++) {
      double[] row = rows[i];
      if (row[k] != 0) {
        double factor = row[k] / top[k];
        row[k] = factor;
        for (int c = 0; c < count; c++) {
          row[filled[c]] -= factor * top[filled[c]];
        }
      }
    }
  }

  /** The sign of the determinant. */
  int sign() {
    return sign;
  }

  /** Turns a right-hand side into the solution. */
  void solve(double[] x) {
    for (int i = 0; i < size; i++) {
      x[i] *= rowScales[i];
    }
    for (int i = 0; i < size; i++) {
      double sum = x[pivots[i]];
      x[pivots[i]] = x[i];
      for (int j = 0; j < i; j++) {
        sum -= rows[i][j] * x[j];
      }
      x[i] = sum;
    }
    for (int i = size - 1; i >= 0; i--) {
      double sum = x[i];
      for (int j = i + 1; j < size; j++) {
        sum -= rows[i][j] * x[j];
      }
      x[i] = sum / rows[i][i];
    }
  }

  /** The vector that the matrix all but annuls, by inverse iteration. Its largest entry is 1. */
  double[] nullVector() {
    double[] vector = new double[size];
    // Off any symmetry of the states.
    Arrays.setAll(vector, i -> 1.0 / (1 + i * i % 7 + 0.1 * i));
    for (int round = 0; round < 3; round++) {
      solve(vector);
      double largest = 0;
      for (double entry : vector) {
        largest = Math.abs(entry) > Math.abs(largest) ? entry : largest;
      }
      for (int i = 0; i < size; i++) {
        vector[i] /= largest;
      }
    }
    return vector;
  }
}
