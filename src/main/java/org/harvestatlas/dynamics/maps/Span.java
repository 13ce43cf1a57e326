package org.harvestatlas.dynamics.maps;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.harvestatlas.dynamics.integration.PhaseSpace;

/** What an orbit of a map showed over one window, or several in a row. */
record Span(
    double[] lowest, double[] highest, double[] sums, double[] logFactors, double logGrowth) {
  static Span of(MapWindow window) {
    return new Span(
        window.lowest.clone(),
        window.highest.clone(),
        window.sums.clone(),
        window.logFactors.clone(),
        window.logGrowth);
  }

  static Span joining(List<Span> spans) {
    return spans.stream().reduce(Span::then).orElseThrow();
  }

  /** The largest change in a state's bounds, as a share of its range. */
  double shiftSince(Span earlier, PhaseSpace space) {
    double largest = 0;
    for (int i = 0; i < space.states(); i++) {
      double change =
          Math.abs(lowest[i] - earlier.lowest[i]) + Math.abs(highest[i] - earlier.highest[i]);
      if (change > 0 && !space.idle(i)) {
        largest = Math.max(largest, change / (highest[i] - lowest[i]));
      }
    }
    return largest;
  }

  private Span then(Span next) {
    return new Span(
        combine(lowest, next.lowest, Math::min),
        combine(highest, next.highest, Math::max),
        combine(sums, next.sums, Double::sum),
        combine(logFactors, next.logFactors, Double::sum),
        logGrowth + next.logGrowth);
  }

  private static double[] combine(double[] a, double[] b, DoubleBinaryOperator operation) {
    double[] both = new double[a.length];
    Arrays.setAll(both, i -> operation.applyAsDouble(a[i], b[i]));
    return both;
  }
}
