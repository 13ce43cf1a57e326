package org.harvestatlas.dynamics.roots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.harvestatlas.model.algebra.Graph;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.compilation.Kernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoneRootTest {
  private record Solver(Kernel kernel, List<Node> coefficients, Node root) {
    static Solver of(int terms) {
      List<Node> coefficients = new Graph().inputs(terms);
      Node root = LoneRoot.of(coefficients);
      return new Solver(Kernel.of(List.of(root)), coefficients, root);
    }

    double solve(double... c) {
      for (int k = 0; k < c.length; k++) {
        kernel.column(coefficients.get(k))[0] = c[k];
      }
      kernel.run(1);
      return kernel.column(root)[0];
    }
  }

  /** The terms are drawn at a chosen root, and those of each sign are scaled to add up to 1. */
  @ParameterizedTest
  @ValueSource(ints = {4, 5})
  void itFindsNearlyEveryLoneRootAtAnyScale(int terms) {
    Solver solver = Solver.of(terms);
    Random random = new Random(terms);
    int trials = 20_000;
    int found = 0;
    for (int trial = 0; trial < trials; trial++) {
      double root = Math.exp(20 * random.nextGaussian());
      int change = 1 + random.nextInt(terms - 1);
      double[] c = random.doubles(terms).map(share -> Math.exp(-8 * share)).toArray();
      double[] sums = new double[2];
      for (int k = 0; k < terms; k++) {
        sums[k < change ? 0 : 1] += c[k];
      }
      double factor = (random.nextBoolean() ? 1 : -1) * Math.exp(20 * random.nextGaussian());
      for (int k = 0; k < terms; k++) {
        c[k] *= factor / (k < change ? sums[0] : -sums[1]) / Math.pow(root, k);
      }

      double solved = solver.solve(c);

      if (solved != 0) {
        found++;
        assertThat(solved).isCloseTo(root, withinPercentage(1e-12));
      }
    }
    assertThat(found).isGreaterThan(trials * 95 / 100);
  }

  @Test
  void itLeavesAllOtherPolynomialsAlone() {
    Solver solver = Solver.of(4);

    assertThat(solver.solve(6, -11, 6, -1)).as("roots 1, 2 and 3").isZero();
    assertThat(solver.solve(6, -7, 0, 1)).as("roots 1, 2 and -3").isZero();
    assertThat(solver.solve(1, 3, 3, 1)).as("no positive root").isZero();
    assertThat(solver.solve(0, 2, -3, 1)).as("roots 0, 1 and 2").isZero();
    assertThat(solver.solve(1, Double.NaN, -1, -1)).isZero();
    assertThat(solver.solve(8, 0, 0, -1)).isCloseTo(2, withinPercentage(1e-13));
  }
}
