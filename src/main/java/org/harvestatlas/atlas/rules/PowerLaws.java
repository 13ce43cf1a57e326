package org.harvestatlas.atlas.rules;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.Problem;
import de.bwaldvogel.liblinear.SolverType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.ArithmeticUtils;

/**
 * Proposes the exponents of a boundary. In logarithms a power law is a plane, so the coefficients
 * of a logistic regression on the logarithms are proportional to its exponents.
 */
final class PowerLaws {
  /** It allows a square root beside a square. */
  static final int GREATEST_EXPONENT = 4;

  /**
   * The weight of the errors against that of the coefficients. Where a plane parts the rows
   * exactly, or parameters are collinear, only this keeps the coefficients finite.
   */
  private static final double COST = 1e3;

  /** The share of the first gradient at which the fit stops. */
  private static final double TOLERANCE = 1e-5;

  private PowerLaws() {}

  /**
   * Roundings of the regression on some rows, for the two strongest parameters, the three, and so
   * on.
   */
  static List<int[]> propose(RowSample sample, int[] rows, int[] parameters) {
    if (Arrays.stream(rows).mapToObj(row -> sample.met()[row]).distinct().count() < 2) {
      return List.of();
    }
    double[][] logs = new double[parameters.length][];
    double[] spreads = new double[parameters.length];
    for (int k = 0; k < parameters.length; k++) {
      logs[k] = logarithms(sample.values()[parameters[k]], rows);
      spreads[k] = standardise(logs[k]);
    }
    double[] strengths = regress(logs, sample, rows);
    List<Integer> order =
        IntStream.range(0, parameters.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -Math.abs(strengths[k])))
            .toList();
    List<int[]> proposals = new ArrayList<>();
    for (int count = 2; count <= parameters.length; count++) {
      List<Integer> kept = order.subList(0, count);
      double greatest =
          kept.stream().mapToDouble(k -> Math.abs(strengths[k] / spreads[k])).max().orElseThrow();
      for (int top = 1; top <= GREATEST_EXPONENT; top++) {
        int[] exponents = new int[sample.values().length];
        for (int k : kept) {
          exponents[parameters[k]] = (int) Math.rint(top * strengths[k] / spreads[k] / greatest);
        }
        proposals.add(exponents);
      }
    }
    return proposals;
  }

  /** The same boundary with no common factor in its exponents, and the first of them positive. */
  static int[] inLowestTerms(int[] exponents) {
    int common = Math.max(1, Arrays.stream(exponents).reduce(0, ArithmeticUtils::gcd));
    int sign =
        Arrays.stream(exponents).filter(e -> e != 0).map(Integer::signum).findFirst().orElse(1);
    return Arrays.stream(exponents).map(e -> sign * e / common).toArray();
  }

  /** A zero or missing value counts as half the least positive one. */
  private static double[] logarithms(double[] values, int[] rows) {
    double floor = Arrays.stream(values).filter(value -> value > 0).min().orElse(1) / 2;
    return Arrays.stream(rows)
        .mapToDouble(row -> Math.log(values[row] > 0 ? values[row] : floor))
        .toArray();
  }

  /** Centres and scales in place, and returns the scale. */
  private static double standardise(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    double deviation =
        Math.sqrt(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).average().orElse(0));
    double spread = deviation > 1e-9 ? deviation : 1;
    Arrays.setAll(values, k -> (values[k] - mean) / spread);
    return spread;
  }

  /**
   * Logistic regression by LIBLINEAR (Fan and others 2008), with the intercept last. It needs no
   * weights: sampling the two outcomes at different rates moves only the intercept.
   */
  private static double[] regress(double[][] columns, RowSample sample, int[] rows) {
    Problem problem = new Problem();
    problem.l = rows.length;
    problem.n = columns.length + 1;
    problem.bias = 1;
    problem.y = Arrays.stream(rows).mapToDouble(row -> sample.met()[row] ? 1 : -1).toArray();
    problem.x = new Feature[rows.length][problem.n];
    for (int k = 0; k < rows.length; k++) {
      for (int i = 0; i < problem.n; i++) {
        problem.x[k][i] = new FeatureNode(i + 1, i < columns.length ? columns[i][k] : problem.bias);
      }
    }
    Linear.disableDebugOutput();
    return Linear.train(problem, new Parameter(SolverType.L2R_LR, COST, TOLERANCE))
        .getFeatureWeights();
  }
}
