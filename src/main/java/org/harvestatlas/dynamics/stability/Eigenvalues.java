package org.harvestatlas.dynamics.stability;

import java.util.Arrays;
import org.harvestatlas.model.algebra.TermSize;
import org.harvestatlas.model.structure.StateSet;

/**
 * Turns a Jacobian into a {@link Spectrum}. The matrix is first split into the blocks of states
 * that affect each other, so that an invasion rate is exact and most blocks have a closed form.
 */
final class Eigenvalues {
  /** An eigenvalue whose square is below this share of the largest has lost digits in QR. */
  private static final double SMALL_SQUARE = 1e-8;

  private final int n;
  private final long[] reaches;
  private final int[] members;
  private final double[][] block;
  private final HessenbergQr qr;
  private final SymmetricQr symmetric;

  /** The Jacobian, row by row. */
  final double[] matrix;

  /** The size of the terms of each diagonal entry. */
  final double[] diagonalTerms;

  Eigenvalues(int states) {
    n = states;
    matrix = new double[n * n];
    diagonalTerms = new double[n];
    reaches = new long[n];
    members = new int[n];
    block = new double[n][n];
    qr = new HessenbergQr(n);
    symmetric = new SymmetricQr(n);
  }

  /**
   * Fills the spectrum from the rows and columns of the active states; false if QR fails.
   *
   * @param stepLength zero for a flow
   */
  boolean analyse(StateSet active, StateSet face, double stepLength, Spectrum spectrum) {
    spectrum.clear(stepLength);
    if (n == 2 && active.size() == 2 && matrix[1] != 0 && matrix[2] != 0) {
      pair(0, 1, !face.isEmpty(), spectrum);
      return true;
    }
    if (n > 2) {
      link(active);
    }
    boolean converged = true;
    for (long left = active.bits(); left != 0; ) {
      int first = Long.numberOfTrailingZeros(left);
      long group = n > 2 ? groupOf(first) : 1L << first;
      boolean inFace = (group & face.bits()) != 0;
      left &= ~group;
      switch (Long.bitCount(group)) {
        case 1 -> single(matrix[first * n + first], inFace, spectrum);
        case 2 -> pair(first, 63 - Long.numberOfLeadingZeros(group), inFace, spectrum);
        default -> converged &= general(group, inFace, spectrum);
      }
    }
    return converged;
  }

  /** An invader with a negative multiplier is gone in one step, as it is with one of zero. */
  private static void single(double value, boolean inFace, Spectrum spectrum) {
    spectrum.add(spectrum.isMap() && !inFace ? Math.max(-1, value) : value, 0, inFace);
  }

  /** Warshall's closure of "affects". */
  private void link(StateSet active) {
    for (int i = 0; i < n; i++) {
      long row = 1L << i;
      for (int j = 0; j < n; j++) {
        row |= matrix[i * n + j] != 0 ? 1L << j : 0;
      }
      reaches[i] = active.has(i) ? row & active.bits() : 0;
    }
    for (int k = 0; k < n; k++) {
      for (int i = 0; i < n; i++) {
        reaches[i] |= (reaches[i] >> k & 1) != 0 ? reaches[k] : 0;
      }
    }
  }

  private long groupOf(int state) {
    long group = 0;
    for (int j = 0; j < n; j++) {
      group |= (reaches[state] >> j & reaches[j] >> state & 1) << j;
    }
    return group;
  }

  private void pair(int i, int j, boolean inFace, Spectrum spectrum) {
    double a = matrix[i * n + i];
    double d = matrix[j * n + j];
    double cross = matrix[i * n + j] * matrix[j * n + i];
    double terms = diagonalTerms[i] + diagonalTerms[j];
    double trace = flushed(a + d, terms);
    double determinant =
        flushed(
            a * d - cross,
            diagonalTerms[i] * Math.abs(d) + diagonalTerms[j] * Math.abs(a) + Math.abs(cross));
    double discriminant =
        determinant == 0
            ? trace * trace
            : flushed((a - d) * (a - d) + 4 * cross, Math.abs(a - d) * terms + 4 * Math.abs(cross));

    double root = Math.sqrt(Math.abs(discriminant));
    if (discriminant < 0) {
      spectrum.add(trace / 2, root / 2, inFace);
      spectrum.add(trace / 2, -root / 2, inFace);
    } else {
      // The smaller root comes from the product, where nothing cancels.
      double larger = (trace + Math.copySign(root, trace)) / 2;
      spectrum.add(larger, 0, inFace);
      spectrum.add(larger == 0 ? 0 : determinant / larger, 0, inFace);
    }
  }

  private boolean general(long group, boolean inFace, Spectrum spectrum) {
    int size = 0;
    double terms = 0;
    for (int i = 0; i < n; i++) {
      if ((group >> i & 1) != 0) {
        members[size++] = i;
        terms += diagonalTerms[i];
      }
    }
    copyBlock(size);
    double[] re = qr.real;
    double[] im = qr.imaginary;
    Arrays.fill(im, 0, size, 0);
    if (!(symmetric.suits(block, size)
        ? symmetric.solve(block, size, re)
        : qr.solve(block, size))) {
      return false;
    }

    for (int i = 0; i < size; i++) {
      // Rounding splits a double eigenvalue by the square root of the tolerance.
      im[i] = Math.abs(im[i]) <= Math.sqrt(TermSize.ZERO) * Math.abs(re[i]) ? 0 : im[i];
      re[i] = im[i] == 0 ? re[i] : flushed(re[i], Math.abs(im[i]) + 0.01 * terms);
    }
    sharpenSmallest(size);
    for (int i = 0; i < size; i++) {
      spectrum.add(re[i], im[i], inFace);
    }
    return true;
  }

  /** QR's error scales with the largest eigenvalue; the determinant gives the smallest in full. */
  private void sharpenSmallest(int size) {
    double[] re = qr.real;
    double[] im = qr.imaginary;
    int smallest = 0;
    double largest = 0;
    for (int i = 0; i < size; i++) {
      double squared = Spectrum.squaredSize(re[i], im[i]);
      smallest = squared < Spectrum.squaredSize(re[smallest], im[smallest]) ? i : smallest;
      largest = Math.max(largest, squared);
    }
    if (im[smallest] != 0 || re[smallest] * re[smallest] > SMALL_SQUARE * largest) {
      return;
    }
    ScaledProduct.Factors factors = new ScaledProduct.Factors();
    for (int i = 0; i < size; i++) {
      if (i != smallest) {
        re[i] = im[i] == 0 ? flushed(re[i], 0.01 * Math.sqrt(largest)) : re[i];
        factors.include(im[i] == 0 ? re[i] : Math.sqrt(Spectrum.squaredSize(re[i], im[i])));
      }
    }
    copyBlock(size);
    ScaledProduct others = factors.product();
    ScaledProduct all = determinant(size);
    re[smallest] =
        others.fraction() == 0
            ? 0
            : Math.scalb(all.fraction() / others.fraction(), all.exponent() - others.exponent());
  }

  private ScaledProduct determinant(int size) {
    ScaledProduct.Factors product = new ScaledProduct.Factors();
    for (int k = 0; k < size; k++) {
      for (int i = k + 1; i < size; i++) {
        if (Math.abs(block[i][k]) > Math.abs(block[k][k])) {
          double[] row = block[i];
          block[i] = block[k];
          block[k] = row;
          product.include(-1);
        }
      }
      product.include(block[k][k]);
      for (int i = k + 1; i < size && block[k][k] != 0; i++) {
        double factor = block[i][k] / block[k][k];
        for (int j = k + 1; j < size; j++) {
          block[i][j] = flushed(block[i][j] - factor * block[k][j], Math.abs(block[i][j]));
        }
      }
    }
    return product.product();
  }

  private void copyBlock(int size) {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        block[i][j] = matrix[members[i] * n + members[j]];
      }
    }
  }

  private static double flushed(double value, double terms) {
    return Math.abs(value) <= TermSize.ZERO * terms ? 0 : value;
  }
}
