package org.harvestatlas.fishery.fleets;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.hipparchus.analysis.MultivariateFunction;
import org.hipparchus.optim.PointValuePair;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;

/**
 * Climbs to a local maximum without derivatives, which thresholds and floors do not have. It drives
 * Hipparchus's simplex of Nelder and Mead, with coefficients that depend on the dimension (Gao and
 * Han 2012). A simplex can collapse on a ridge short of the top, so it starts again from there,
 * turned another way, until that gains nothing.
 */
final class NelderMead {
  private static final int MOST_RESTARTS = 40;
  private static final int MOST_STEPS_PER_DIMENSION = 400;

  /** A simplex this small has met a jump, across which its values never come together. */
  private static final double SMALLEST = 1e-11;

  private static final Comparator<PointValuePair> HIGHEST_FIRST =
      Comparator.comparingDouble(vertex -> -vertex.getValue());

  /** A point, and the function there. */
  record Vertex(double[] at, double value) {}

  /** The function at a point, taken with care, and the difference near it that means nothing. */
  record Footing(double value, double resolution) {}

  private final ToDoubleFunction<double[]> function;
  private final UnaryOperator<double[]> intoBounds;
  private final Function<double[], Footing> footing;

  /**
   * For a function whose coordinates are of order one.
   *
   * @param intoBounds the nearest point that is allowed, at which the function is taken
   * @param footing asked for at the start, and at the end of each simplex
   */
  NelderMead(
      ToDoubleFunction<double[]> function,
      UnaryOperator<double[]> intoBounds,
      Function<double[], Footing> footing) {
    this.function = function;
    this.intoBounds = intoBounds;
    this.footing = footing;
  }

  /** Stops once {@code patience} simplices in a row have gained nothing. */
  Vertex climb(double[] start, double size, int patience) {
    // java.util.Random is specified to the bit.
    Random turns = new Random(1);
    double[] best = start;
    Footing there = footing.apply(intoBounds.apply(start));
    double step = size;
    for (int restart = 0, idle = 0; restart < MOST_RESTARTS && idle < patience; restart++) {
      // Rounding must not put two vertices on one place.
      step = Math.max(step, SMALLEST * (1 + distance(best, new double[best.length])));
      double[] end = intoBounds.apply(collapse(around(best, step, turns), there.resolution()));
      Footing found = footing.apply(end);
      idle = found.value() > there.value() + 10 * there.resolution() ? 0 : idle + 1;
      step = Math.min(size, Math.max(step / 3, distance(end, best)));
      if (found.value() > there.value()) {
        best = end;
        there = found;
      }
    }
    return new Vertex(best, there.value());
  }

  /**
   * A simplex near a point, whose edges are the axes reflected in a random plane. The point is no
   * vertex: on a ridge, the others would shrink onto it before they had lined up with the ridge.
   */
  private double[][] around(double[] centre, double size, Random turns) {
    int n = centre.length;
    double[] corner =
        intoBounds.apply(
            Arrays.stream(centre).map(x -> x + size * (turns.nextDouble() - 0.5)).toArray());
    double[] normal = turns.doubles(n, -1, 1).toArray();
    double square = Arrays.stream(normal).map(x -> x * x).sum();
    double[][] simplex = new double[n + 1][];
    simplex[n] = corner;
    for (int axis = 0; axis < n; axis++) {
      double[] ahead = corner.clone();
      double[] behind = corner.clone();
      for (int i = 0; i < n; i++) {
        double edge = size * ((i == axis ? 1 : 0) - 2 * normal[axis] * normal[i] / square);
        ahead[i] += edge;
        behind[i] -= edge;
      }
      boolean roomAhead =
          distance(ahead, intoBounds.apply(ahead)) <= distance(behind, intoBounds.apply(behind));
      simplex[axis] = roomAhead ? ahead : behind;
    }
    return simplex;
  }

  /** The best vertex, once the values at all of them agree to a tolerance. */
  private double[] collapse(double[][] vertices, double tolerance) {
    int n = vertices.length - 1;
    double share = 1.0 / Math.max(n, 2);
    NelderMeadSimplex simplex =
        new NelderMeadSimplex(vertices, 1, 1 + 2 * share, 0.75 - share / 2, 1 - share);
    MultivariateFunction inside = at -> function.applyAsDouble(intoBounds.apply(at));
    simplex.build(vertices[0]);
    simplex.evaluate(inside, HIGHEST_FIRST);
    for (int step = 0; step < MOST_STEPS_PER_DIMENSION * n; step++) {
      PointValuePair best = simplex.getPoint(0);
      PointValuePair worst = simplex.getPoint(n);
      if (!(best.getValue() - worst.getValue() > tolerance)
          || distance(best.getPointRef(), worst.getPointRef()) < SMALLEST) {
        break;
      }
      simplex.iterate(inside, HIGHEST_FIRST);
    }
    return simplex.getPoint(0).getPoint();
  }

  /** The greatest difference in any coordinate. */
  static double distance(double[] a, double[] b) {
    double greatest = 0;
    for (int i = 0; i < a.length; i++) {
      greatest = Math.max(greatest, Math.abs(a[i] - b[i]));
    }
    return greatest;
  }
}
