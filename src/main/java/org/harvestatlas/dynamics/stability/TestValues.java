package org.harvestatlas.dynamics.stability;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some test functions of each of a point's equilibria, equilibrium by equilibrium. They stand in
 * one array, since a scan compares every one of them with its neighbours'.
 */
public final class TestValues {
  private final double[] fractions;

  /** Null if all are zero, as they are unless the rates are many or extreme. */
  private int @Nullable [] exponents;

  public TestValues(List<Equilibrium> equilibria, List<TestFunction> functions) {
    fractions = new double[equilibria.size() * functions.size()];
    ScaledProduct.Factors product = new ScaledProduct.Factors();
    int place = 0;
    for (int k = 0; k < equilibria.size(); k++) {
      Spectrum spectrum = equilibria.get(k).spectrum;
      for (int t = 0; t < functions.size(); t++, place++) {
        spectrum.test(functions.get(t), product);
        fractions[place] = product.fraction;
        if (product.exponent != 0) {
          exponents = exponents == null ? new int[fractions.length] : exponents;
          exponents[place] = product.exponent;
        }
      }
    }
  }

  public int size() {
    return fractions.length;
  }

  public ScaledProduct get(int place) {
    return new ScaledProduct(fractions[place], exponents == null ? 0 : exponents[place]);
  }

  /** One of them, on the scale of the fraction of another point's in the same place. */
  public double beside(TestValues other, int place) {
    return exponents == null && other.exponents == null
        ? fractions[place]
        : get(place).beside(other.get(place));
  }
}
