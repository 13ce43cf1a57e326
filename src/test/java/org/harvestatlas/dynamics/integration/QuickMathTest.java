package org.harvestatlas.dynamics.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuickMathTest {
  private static double ulps(double value, double expected) {
    return Math.abs(value - expected) / Math.ulp(expected);
  }

  @Test
  void bothAreWithinTwoUnitsOfStrictMath() {
    Random random = new Random(1);
    double worst = 0;
    for (int trial = 0; trial < 300_000; trial++) {
      double x = (2 * random.nextDouble() - 1) * Math.pow(705, 2 * random.nextDouble() - 1);
      double size = StrictMath.exp(x);
      worst = Math.max(worst, ulps(QuickMath.exp(x), size));
      worst = Math.max(worst, ulps(QuickMath.log(size), StrictMath.log(size)));
    }

    assertThat(worst).isLessThanOrEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, 1, Double.MIN_VALUE, Double.POSITIVE_INFINITY, Double.NaN})
  void theLogarithmAtItsEdges(double x) {
    assertThat(Double.valueOf(QuickMath.log(x))).isEqualTo(Double.valueOf(StrictMath.log(x)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -800, 800, Double.NEGATIVE_INFINITY, Double.NaN})
  void theExponentialAtItsEdges(double x) {
    assertThat(Double.valueOf(QuickMath.exp(x))).isEqualTo(Double.valueOf(StrictMath.exp(x)));
  }
}
