package org.harvestatlas.dynamics.stability;

/**
 * Eigenvalues of a small real matrix: balancing, reduction to Hessenberg form by reflections, then
 * Francis double shifts (Golub and Van Loan, section 7.5). It runs once per equilibrium, so unlike
 * Hipparchus it allocates nothing and forms no eigenvectors.
 */
final class HessenbergQr {
  private static final int SWEEPS_PER_EIGENVALUE = 60;

  final double[] real;
  final double[] imaginary;
  private double[][] a = {};
  private int low;
  private int high;

  HessenbergQr(int largestSize) {
    real = new double[largestSize];
    imaginary = new double[largestSize];
  }

  /** Overwrites the leading block of the matrix; false if the iteration does not converge. */
  boolean solve(double[][] matrix, int size) {
    a = matrix;
    low = 0;
    high = size - 1;
    balance(size);
    for (int column = 0; column < size - 2; column++) {
      clearBelow(column, size - 1);
    }
    int sweeps = 0;
    while (high >= 0) {
      low = high;
      while (low > 0 && !negligible(low)) {
        low--;
      }
      if (high - low < 2) {
        deflate();
        sweeps = 0;
      } else if (++sweeps > SWEEPS_PER_EIGENVALUE) {
        return false;
      } else {
        sweep(sweeps);
      }
    }
    return true;
  }

  /** Scales rows and columns by powers of two, which takes the states' units out. */
  private void balance(int size) {
    for (int round = 0, changes = 1; round < 20 && changes > 0; round++) {
      changes = 0;
      for (int i = 0; i < size; i++) {
        double row = 0;
        double column = 0;
        for (int j = 0; j < size; j++) {
          row += j == i ? 0 : Math.abs(a[i][j]);
          column += j == i ? 0 : Math.abs(a[j][i]);
        }
        int shift = (Math.getExponent(row) - Math.getExponent(column)) / 2;
        if (row > 0 && column > 0 && Math.abs(shift) > 1) {
          changes++;
          for (int j = 0; j < size; j++) {
            a[i][j] = Math.scalb(a[i][j], -shift);
            a[j][i] = Math.scalb(a[j][i], shift);
          }
        }
      }
    }
  }

  private boolean negligible(int row) {
    double neighbours = Math.abs(a[row][row]) + Math.abs(a[row - 1][row - 1]);
    neighbours += row > 1 ? 0.01 * Math.abs(a[row - 1][row - 2]) : 0;
    return Math.abs(a[row][row - 1]) <= 0x1p-52 * neighbours;
  }

  private void deflate() {
    if (low == high) {
      real[high] = a[high][high];
      imaginary[high] = 0;
    } else {
      double half = (a[low][low] - a[high][high]) / 2;
      double cross = a[low][high] * a[high][low];
      double discriminant = half * half + cross;
      double root = Math.sqrt(Math.abs(discriminant));
      if (discriminant < 0) {
        real[low] = real[high] = a[high][high] + half;
        imaginary[low] = root;
        imaginary[high] = -root;
      } else {
        double far = half + Math.copySign(root, half);
        real[low] = a[high][high] + far;
        real[high] = far == 0 ? a[high][high] : a[high][high] - cross / far;
        imaginary[low] = imaginary[high] = 0;
      }
    }
    high = low - 1;
  }

  /** One implicit step with both eigenvalues of the last 2 by 2 block as shifts. */
  private void sweep(int sweeps) {
    double upper = a[high - 1][high - 1];
    double lower = a[high][high];
    double cross = a[high - 1][high] * a[high][high - 1];
    if (sweeps % 10 == 0) {
      // An odd shift breaks the cycles that symmetric matrices can fall into.
      lower += 0.7 * Math.abs(a[high][high - 1]) + Math.abs(a[high - 1][high - 2]);
      upper = lower;
      cross = 0;
    }
    // Differences come first, or a tight cluster, as the oldest ages of a stock make, is lost.
    double first = a[low][low] - upper;
    double x = first * (a[low][low] - lower) - cross + a[low][low + 1] * a[low + 1][low];
    double y = a[low + 1][low] * (first + (a[low + 1][low + 1] - lower));
    double z = a[low + 1][low] * a[low + 2][low + 1];
    reflect(low, x, y, z, low, Math.min(low + 3, high));
    for (int column = low; column < high - 1; column++) {
      clearBelow(column, Math.min(column + 3, high));
    }
  }

  /** Zeroes a column from a row up to the subdiagonal, two entries at a time. */
  private void clearBelow(int column, int bottom) {
    int row = bottom;
    int lastRow = Math.min(bottom + 1, high);

    for (; row > column + 2; row -= 2) {
      reflect(row - 2, a[row - 2][column], a[row - 1][column], a[row][column], column, lastRow);
      a[row][column] = a[row - 1][column] = 0;
    }
    if (row == column + 2) {
      rotate(row - 1, a[row - 1][column], a[row][column]);
      a[row][column] = 0;
    }
  }

  /**
   * The similarity in rows k to k + 2 that turns (x, y, z) onto its first axis. Those rows are zero
   * before a column, and those columns after a row.
   */
  private void reflect(int k, double x, double y, double z, int firstColumn, int lastRow) {
    double length = Math.copySign(Math.sqrt(x * x + (y * y + z * z)), x);
    if ((y == 0 && z == 0) || length == 0) {
      return;
    }
    // Householder's I - w v', with v = (1, second, third).
    double first = x + length;
    double second = y / first;
    double third = z / first;
    double w0 = first / length;
    double w1 = y / length;
    double w2 = z / length;
    double[] upper = a[k];
    double[] middle = a[k + 1];
    double[] lower = a[k + 2];
    for (int j = firstColumn; j <= high; j++) {
      double along = upper[j] + second * middle[j] + third * lower[j];
      upper[j] -= along * w0;
      middle[j] -= along * w1;
      lower[j] -= along * w2;
    }
    for (int i = low; i <= lastRow; i++) {
      double[] row = a[i];
      double along = row[k] + second * row[k + 1] + third * row[k + 2];
      row[k] -= along * w0;
      row[k + 1] -= along * w1;
      row[k + 2] -= along * w2;
    }
  }

  /** The same in rows k and k + 1, for (x, y). */
  private void rotate(int k, double x, double y) {
    double length = Math.sqrt(x * x + y * y);
    if (y == 0 || length == 0) {
      return;
    }
    double cosine = x / length;
    double sine = y / length;
    double[] upper = a[k];
    double[] lower = a[k + 1];
    for (int j = low; j <= high; j++) {
      double top = upper[j];
      upper[j] = cosine * top + sine * lower[j];
      lower[j] = cosine * lower[j] - sine * top;
    }
    for (int i = low; i <= high; i++) {
      double[] row = a[i];
      double left = row[k];
      row[k] = cosine * left + sine * row[k + 1];
      row[k + 1] = cosine * row[k + 1] - sine * left;
    }
  }
}
