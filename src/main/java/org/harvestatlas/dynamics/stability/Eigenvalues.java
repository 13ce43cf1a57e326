package org.harvestatlas.dynamics.stability;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.harvestatlas.model.algebra.Sparsity;
import org.harvestatlas.model.algebra.TermSize;
import org.harvestatlas.model.structure.StateSet;

/**
 * Turns a Jacobian into a {@link Spectrum}. The matrix is first split into the blocks of states
 * that affect each other, so that an invasion rate is exact and most blocks have a closed form.
 */
final class Eigenvalues {
  /** An eigenvalue whose square is below this share of the largest has lost digits in QR. */
  private static final double SMALL_SQUARE = 1e-8;

  /** Up to so many states, QR gives all of a block's eigenvalues for about the cost of one. */
  private static final int SMALL_BLOCK = 12;

  /** Bounds the memory of the blocks that are kept for the next equilibrium. */
  private static final int MOST_KEPT = 16;

  private final int n;
  private final Sparsity sparsity;
  private final Blocks blocks;
  private final int[] members;
  private final double[][] block;
  private final HessenbergQr qr;
  private final SymmetricQr symmetric;
  private final Map<StateSet, CooperativeBlock> kept = new HashMap<>();

  /** The Jacobian. Only the entries of its sparsity may be set. */
  final double[][] matrix;

  /** The size of the terms of each diagonal entry. */
  final double[] diagonalTerms;

  /** About how large each state is, which saves a large block some iterations. */
  IntToDoubleFunction sizes = state -> 1;

  /** For matrices of a sparsity that has the whole diagonal. */
  Eigenvalues(Sparsity sparsity) {
    this.sparsity = sparsity;
    n = sparsity.size();
    matrix = new double[n][n];
    diagonalTerms = new double[n];
    blocks = new Blocks(sparsity, matrix);
    members = new int[n];
    block = new double[n][n];
    qr = new HessenbergQr(n);
    symmetric = new SymmetricQr(sparsity);
  }

  /**
   * Fills the spectrum from the rows and columns of the active states; false if QR fails. A {@link
   * CooperativeBlock} that is stable or absent has only its leading eigenvalue listed.
   *
   * @param stepLength zero for a flow
   */
  boolean analyse(StateSet active, StateSet face, double stepLength, Spectrum spectrum) {
    spectrum.clear(stepLength);
    for (int i = 0; i < n && spectrum.isMap(); i++) {
      if (!face.has(i) && isEmptiedByStep(i, face)) {
        Arrays.fill(matrix[i], 0);
        matrix[i][i] = -1;
      }
    }
    return analyse(active, face, SMALL_BLOCK, spectrum);
  }

  /**
   * Whether every push leaves an absent state of a map below zero, as a harvest rate above 1 does
   * to an age class. It then becomes zero, and its negative slopes carry nothing on.
   */
  private boolean isEmptiedByStep(int state, StateSet face) {
    for (int j : sparsity.columns(state)) {
      double slope = matrix[state][j] + (j == state ? 1 : 0);
      if (!(face.has(j) ? slope == 0 : slope <= 0)) {
        return false;
      }
    }
    return true;
  }

  /** The same with every eigenvalue, as they are. */
  boolean analyseInFull(StateSet active, StateSet face, Spectrum spectrum) {
    spectrum.clear(0);
    return analyse(active, face, n, spectrum);
  }

  private boolean analyse(StateSet active, StateSet face, int mostInFull, Spectrum spectrum) {
    if (n <= 2) {
      analysePlane(active, face, spectrum);
      return true;
    }
    blocks.split(active);
    boolean converged = true;
    for (int first = 0; first < n; first++) {
      int size = blocks.list(first, members);
      boolean inFace = false;
      for (int k = 0; k < size; k++) {
        inFace |= face.has(members[k]);
        spectrum.noteRate(size > 2 ? matrix[members[k]][members[k]] : 0);
      }
      if (size == 1) {
        single(matrix[first][first], inFace, spectrum);
      } else if (size == 2) {
        pair(first, members[1], inFace, spectrum);
      } else if (size > 2 && !(size > mostInFull && addLeading(size, inFace, spectrum))) {
        converged &= general(size, inFace, spectrum);
      }
    }
    return converged;
  }

  private void analysePlane(StateSet active, StateSet face, Spectrum spectrum) {
    if (active.size() == 2 && matrix[0][1] != 0 && matrix[1][0] != 0) {
      pair(0, 1, !face.isEmpty(), spectrum);
      return;
    }
    for (int i = 0; i < n; i++) {
      if (active.has(i)) {
        single(matrix[i][i], face.has(i), spectrum);
      }
    }
  }

  /** Adds the leading eigenvalue of a block, and says whether that will do. */
  private boolean addLeading(int size, boolean inFace, Spectrum spectrum) {
    if (kept.size() > MOST_KEPT) {
      kept.clear();
    }
    int[] own = Arrays.copyOf(members, size);
    CooperativeBlock cooperative =
        kept.computeIfAbsent(StateSet.of(own), key -> new CooperativeBlock(sparsity, own));
    double leading =
        cooperative.load(matrix, sizes, spectrum.isMap())
            ? flushed(cooperative.leadingEigenvalue(), 0.01 * termsOf(size))
            : Double.NaN;
    if (Double.isNaN(leading) || (inFace && leading > 0)) {
      return false;
    }
    // The others are needed for the type alone, and a saddle has one however they turn.
    boolean decays = leading <= 0 || cooperative.isSureToDecay(spectrum.isMap());
    boolean real = symmetric.suits(matrix, members, size);
    boolean spirals = !real && cooperative.isSureToSpiral(matrix, leading);
    if (!decays || !(real || spirals || leading > 0)) {
      Spectrum all = new Spectrum(size);
      all.clear(spectrum.isMap() ? 1 : 0);
      if (!general(size, inFace, all)) {
        return false;
      }
      decays = all.unstable() < size;
      spirals = all.anyComplex();
    }
    spectrum.add(leading, 0, inFace);
    spectrum.leaveOut(spirals, decays);
    return true;
  }

  private double termsOf(int size) {
    double terms = 0;
    for (int k = 0; k < size; k++) {
      terms += diagonalTerms[members[k]];
    }
    return terms;
  }

  /** An invader with a negative multiplier is gone in one step, as it is with one of zero. */
  private static void single(double value, boolean inFace, Spectrum spectrum) {
    spectrum.add(spectrum.isMap() && !inFace ? Math.max(-1, value) : value, 0, inFace);
  }

  private void pair(int i, int j, boolean inFace, Spectrum spectrum) {
    double a = matrix[i][i];
    double d = matrix[j][j];
    double cross = matrix[i][j] * matrix[j][i];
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

  private boolean general(int size, boolean inFace, Spectrum spectrum) {
    double terms = termsOf(size);
    copyBlock(size);
    double[] re = qr.real;
    double[] im = qr.imaginary;
    Arrays.fill(im, 0, size, 0);
    if (!(symmetric.suits(matrix, members, size)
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
        block[i][j] = matrix[members[i]][members[j]];
      }
    }
  }

  private static double flushed(double value, double terms) {
    return Math.abs(value) <= TermSize.ZERO * terms ? 0 : value;
  }
}
