package org.harvestatlas.dynamics.integration;

import static java.lang.Math.fma;

import org.hipparchus.util.FastMath;

/**
 * The logarithm and exponential that each segment of an orbit begins and ends with, to about two
 * units in the last place. Unlike Math's they give the same bits everywhere. FastMath's do too, but
 * its tables do not stay in the cache beside the lanes, and it took a tenth of a cycle's time.
 */
public final class QuickMath {
  private static final double LN2 = 0.6931471805599453;
  private static final double LN2_REMAINDER = 2.3190468138462996e-17;
  private static final int MANTISSA_BITS = 52;
  private static final long ROOT_OF_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));

  private QuickMath() {}

  /** With x = m 2^e and m within a factor of sqrt 2 of 1: e ln 2 + 2 atanh((m - 1) / (m + 1)). */
  public static double log(double x) {
    if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
      return FastMath.log(x);
    }
    long bits = Double.doubleToRawLongBits(x);
    long e = (bits - ROOT_OF_HALF) >> MANTISSA_BITS;
    double m = Double.longBitsToDouble(bits - (e << MANTISSA_BITS));
    double s = (m - 1) / (m + 1);
    return fma((double) e, LN2, fma(s * s * s, atanhSeries(s * s), 2 * s));
  }

  /** 2 (atanh s - s) / s^3, in z = s^2. */
  private static double atanhSeries(double z) {
    double z2 = z * z;
    double low = fma(z2, fma(z, 2.0 / 9, 2.0 / 7), fma(z, 2.0 / 5, 2.0 / 3));
    double high = fma(z2, fma(z, 2.0 / 17, 2.0 / 15), fma(z, 2.0 / 13, 2.0 / 11));
    return fma(z2 * z2, fma(z2 * z2, fma(z, 2.0 / 21, 2.0 / 19), high), low);
  }

  /** With x = k ln 2 + r and |r| at most 0.35: 2^k e^r. */
  public static double exp(double x) {
    if (!(Math.abs(x) < 700)) {
      return FastMath.exp(x);
    }
    double k = Math.rint(x * (1 / LN2));
    double r = fma(k, -LN2_REMAINDER, fma(k, -LN2, x));
    double scale = Double.longBitsToDouble(((long) k + Double.MAX_EXPONENT) << MANTISSA_BITS);
    return fma(scale, fma(r * r, expSeries(r), r), scale);
  }

  /** (e^r - 1 - r) / r^2, from the series to r^13. */
  private static double expSeries(double r) {
    double r2 = r * r;
    double low = fma(r2, fma(r, 1.0 / 120, 1.0 / 24), fma(r, 1.0 / 6, 1.0 / 2));
    double middle = fma(r2, fma(r, 1.0 / 362_880, 1.0 / 40_320), fma(r, 1.0 / 5040, 1.0 / 720));
    return fma(r2 * r2, fma(r2 * r2, expTail(r, r2), middle), low);
  }

  private static double expTail(double r, double r2) {
    return fma(
        r2,
        fma(r, 1.0 / 6_227_020_800L, 1.0 / 479_001_600),
        fma(r, 1.0 / 39_916_800, 1.0 / 3_628_800));
  }
}
