package org.harvestatlas.dynamics.stability;

import java.util.Arrays;
import java.util.Optional;
import org.harvestatlas.model.algebra.Sparsity;
import org.harvestatlas.model.structure.StateSet;
import org.hipparchus.util.FastMath;

/**
 * The spectrum of a periodic orbit, from the product of the derivatives over the pieces of its
 * period (Kuznetsov, Elements of Applied Bifurcation Theory, section 1.5).
 */
public final class Multipliers {
  /** Beside the largest multiplier, an imaginary part this small is the noise of differences. */
  private static final double NOISE = 1e-4;

  /** A multiplier whose logarithm is smaller is on the unit circle. */
  public static final double NEUTRAL = 1e-9;

  /** Keeps a multiplier, and products of a few, within a double. */
  private static final double LARGEST_LOGARITHM = 100;

  /** The product is this times e^logScale, which keeps it within a double. */
  private double[][] product;

  private double[][] spare;
  private double logScale;

  /** The size of its largest entry. */
  private double norm;

  public Multipliers(int states) {
    product = new double[states][states];
    spare = new double[states][states];
    clear();
  }

  /** Begins another orbit. */
  public void clear() {
    for (int i = 0; i < product.length; i++) {
      Arrays.fill(product[i], 0);
      product[i][i] = 1;
    }
    logScale = 0;
    norm = 1;
  }

  /**
   * Takes in the next piece, and returns the factor by which it stretches a push.
   *
   * @param flow the velocity at its end, or nothing. The multiplier along it is 1, and is left out.
   */
  public double append(double[][] derivative, double... flow) {
    for (int i = 0; i < spare.length; i++) {
      Arrays.fill(spare[i], 0);
      for (int k = 0; k < spare.length; k++) {
        double slope = derivative[i][k];
        for (int j = 0; j < spare.length && slope != 0; j++) {
          spare[i][j] += slope * product[k][j];
        }
      }
    }
    double[][] used = product;
    product = spare;
    spare = used;
    projectOut(flow);
    double before = norm;
    norm = 0;
    for (double[] row : product) {
      for (double entry : row) {
        norm = Math.max(norm, Math.abs(entry));
      }
    }
    double stretch = norm > 0 ? norm / before : 0;
    if (norm > 1e100 || norm < 1e-100) {
      normalise();
    }
    return stretch;
  }

  private void projectOut(double[] flow) {
    double speed = 0;
    for (double part : flow) {
      speed += part * part;
    }
    for (int j = 0; j < flow.length && speed > 0; j++) {
      double along = 0;
      for (int i = 0; i < flow.length; i++) {
        along += flow[i] * product[i][j];
      }
      for (int i = 0; i < flow.length; i++) {
        product[i][j] -= flow[i] * along / speed;
      }
    }
  }

  private void normalise() {
    if (norm > 0) {
      logScale += FastMath.log(norm);
      for (double[] row : product) {
        Arrays.setAll(row, j -> row[j] / norm);
      }
      norm = 1;
    }
  }

  /** An entry of the product so far. */
  public double derivative(int of, int by) {
    return logScale == 0 ? product[of][by] : product[of][by] * FastMath.exp(logScale);
  }

  /** The logarithm of one on its diagonal, which may be beyond a double. */
  public double logGrowth(int state) {
    return logScale + FastMath.log(product[state][state]);
  }

  /**
   * Those of the whole period.
   *
   * @param active the states whose rows and columns count
   * @param invasions the mean per-capita rates of the absent states that are not among them
   */
  public Optional<Spectrum> spectrum(
      StateSet active, StateSet face, double[] invasions, double period) {
    normalise();
    int n = product.length;
    Eigenvalues eigenvalues = new Eigenvalues(Sparsity.dense(n));
    for (int i = 0; i < n; i++) {
      System.arraycopy(product[i], 0, eigenvalues.matrix[i], 0, n);
    }
    Spectrum scaled = new Spectrum(n);
    if (!Double.isFinite(norm + logScale) || !eigenvalues.analyseInFull(active, face, scaled)) {
      return Optional.empty();
    }
    double largest = 0;
    for (int k = 0; k < scaled.count(); k++) {
      largest = Math.max(largest, size(scaled, k));
    }
    Spectrum spectrum = new Spectrum(n);
    spectrum.clear(period);
    for (int k = 0; k < scaled.count(); k++) {
      double size = size(scaled, k);
      boolean real = Math.abs(scaled.imaginary(k)) <= NOISE * largest;
      double logarithm =
          size > 0
              ? logScale + FastMath.log(size)
              : Math.min(0, logScale) + Spectrum.LEAST_LOG_MULTIPLIER;
      double cosine = real ? Math.copySign(1, scaled.real(k)) : scaled.real(k) / size;
      add(
          spectrum,
          logarithm,
          cosine,
          real ? 0 : scaled.imaginary(k) / size,
          period,
          scaled.inFace(k));
    }
    for (double rate : invasions) {
      add(spectrum, rate * period, 1, 0, period, false);
    }
    return Optional.of(spectrum);
  }

  private static double size(Spectrum spectrum, int k) {
    return Math.sqrt(Spectrum.squaredSize(spectrum.real(k), spectrum.imaginary(k)));
  }

  private static void add(
      Spectrum spectrum,
      double logarithm,
      double cosine,
      double sine,
      double period,
      boolean inFace) {
    double kept = Math.abs(logarithm) < NEUTRAL ? 0 : logarithm;
    double excess = FastMath.expm1(Math.min(LARGEST_LOGARITHM, kept));
    spectrum.add(excess * cosine + (cosine - 1), (1 + excess) * sine, kept / period, inFace);
  }
}
