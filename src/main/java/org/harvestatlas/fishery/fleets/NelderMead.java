package org.harvestatlas.fishery.fleets;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * Climbs to a local maximum without derivatives, which thresholds and floors do not have. It is the
 * simplex method of Nelder and Mead, with coefficients that depend on the dimension (Gao and Han
 * 2012). A simplex can collapse on a ridge short of the top, so it starts again from there, turned
 * another way, until that gains nothing.
 */
final class NelderMead {
  private static final int MOST_RESTARTS = 40;
  private static final int MOST_STEPS_PER_DIMENSION = 400;

  /** A simplex this small has met a jump, across which its values never come together. */
  private static final double SMALLEST = 1e-11;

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
      double[] end = intoBounds.apply(collapse(around(best, step, turns), there.resolution()).at());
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
  private Vertex[] around(double[] centre, double size, Random turns) {
    int n = centre.length;
    Vertex corner =
        vertex(
            intoBounds.apply(
                Arrays.stream(centre).map(x -> x + size * (turns.nextDouble() - 0.5)).toArray()));
    double[] normal = turns.doubles(n, -1, 1).toArray();
    double square = Arrays.stream(normal).map(x -> x * x).sum();
    Vertex[] simplex = new Vertex[n + 1];
    simplex[n] = corner;
    for (int axis = 0; axis < n; axis++) {
      double[] ahead = corner.at().clone();
      double[] behind = corner.at().clone();
      for (int i = 0; i < n; i++) {
        double edge = size * ((i == axis ? 1 : 0) - 2 * normal[axis] * normal[i] / square);
        ahead[i] += edge;
        behind[i] -= edge;
      }
      boolean roomAhead =
          distance(ahead, intoBounds.apply(ahead)) <= distance(behind, intoBounds.apply(behind));
      simplex[axis] = vertex(roomAhead ? ahead : behind);
    }
    return simplex;
  }

  private Vertex collapse(Vertex[] simplex, double tolerance) {
    int n = simplex.length - 1;
    double dimension = Math.max(n, 2);
    for (int step = 0; ; step++) {
      Arrays.sort(simplex, (a, b) -> Double.compare(b.value(), a.value()));
      Vertex best = simplex[0];
      Vertex worst = simplex[n];
      if (!(best.value() - worst.value() > tolerance)
          || distance(best.at(), worst.at()) < SMALLEST
          || step == MOST_STEPS_PER_DIMENSION * n) {
        return best;
      }
      double[] centre = new double[n];
      for (int k = 0; k < n; k++) {
        for (int i = 0; i < n; i++) {
          centre[i] += simplex[k].at()[i] / n;
        }
      }
      Vertex reflected = along(centre, worst, -1);
      if (reflected.value() > best.value()) {
        Vertex expanded = along(centre, worst, -1 - 2 / dimension);
        simplex[n] = expanded.value() > reflected.value() ? expanded : reflected;
      } else if (reflected.value() > simplex[n - 1].value()) {
        simplex[n] = reflected;
      } else {
        double side = reflected.value() > worst.value() ? -1 : 1;
        Vertex contracted = along(centre, worst, side * (0.75 - 0.5 / dimension));
        if (contracted.value() > worst.value() && contracted.value() >= reflected.value()) {
          simplex[n] = contracted;
        } else {
          for (int k = 1; k <= n; k++) {
            simplex[k] = along(best.at(), simplex[k], 1 - 1 / dimension);
          }
        }
      }
    }
  }

  private Vertex along(double[] origin, Vertex towards, double share) {
    double[] at = new double[origin.length];
    Arrays.setAll(at, i -> origin[i] + share * (towards.at()[i] - origin[i]));
    return vertex(at);
  }

  private Vertex vertex(double[] at) {
    return new Vertex(at, function.applyAsDouble(intoBounds.apply(at)));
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
