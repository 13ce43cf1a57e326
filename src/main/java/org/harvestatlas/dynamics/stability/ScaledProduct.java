package org.harvestatlas.dynamics.stability;

/**
 * A product with an exponent of its own. That of 66 slow rates would underflow a double, and only
 * ratios of such products are used, so units cancel.
 */
record ScaledProduct(double fraction, int exponent) {
  /** A double holds the product of two numbers within this many powers of 2 of 1. */
  private static final int SAFE = 200;

  private static final double SMALLEST = Math.scalb(1.0, 1 - SAFE);

  /** A product in the making. */
  static final class Factors {
    double fraction = 1;
    int exponent;

    void clear() {
      fraction = 1;
      exponent = 0;
    }

    void include(double factor) {
      double plain = fraction * factor;
      if (Math.abs(plain) > SMALLEST && Math.abs(plain) < 1 / SMALLEST) {
        fraction = plain;
      } else {
        includeAndScale(factor);
      }
    }

    private void includeAndScale(double factor) {
      int shift = excess(factor);
      double product = fraction * Math.scalb(factor, -shift);
      int more = excess(product);
      fraction = Math.scalb(product, -more);
      exponent += shift + more;
    }

    ScaledProduct product() {
      return new ScaledProduct(fraction, exponent);
    }
  }

  private static int excess(double value) {
    int power = Math.getExponent(value);
    return value == 0 || Math.abs(power) < SAFE ? 0 : power;
  }
}
