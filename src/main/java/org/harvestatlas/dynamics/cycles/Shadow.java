package org.harvestatlas.dynamics.cycles;

import java.util.Arrays;
import java.util.function.DoubleConsumer;

/**
 * An orbit that runs beside another, and is brought back to it after each lap. Its growth gives the
 * largest Lyapunov exponent (Benettin and others 1980).
 */
final class Shadow {
  /** The most that one lap adds to the logarithm of the growth. */
  private static final double MOST_LAP_GROWTH = 5;

  /** Where it ended the last lap, less the orbit, scaled to a length of 1 in that lap. */
  private double[] apart = {};

  /** Runs beside a lap, and reports the logarithm of its growth. */
  void follow(PoincareMap map, ReturnArc lap, PoincareSection section, DoubleConsumer then) {
    if (apart.length == 0) {
      apart = new double[lap.start().length];
      Arrays.setAll(apart, i -> section.unit(i) / Math.sqrt(section.size()));
    }
    // Each lap has its own units, and the change from one to the next is part of the growth.
    double[] direction = section.offset(new double[apart.length], apart);
    double before = PoincareSection.length(direction);
    map.integrate(
        section.moved(lap.start(), direction, PoincareSection.NUDGE / before),
        ArcRequest.lap(map.tolerance()),
        shadow -> {
          double length = section.distance(lap.end(), shadow.end());
          double growth = 0;
          if (shadow.returned() && length > 0) {
            Arrays.setAll(apart, i -> (shadow.end()[i] - lap.end()[i]) / length);
            // A shadow that grazes the section and misses a crossing is no sign of chaos.
            growth =
                Math.min(MOST_LAP_GROWTH, StrictMath.log(length / PoincareSection.NUDGE))
                    + StrictMath.log(before);
          }
          then.accept(growth);
        });
  }
}
