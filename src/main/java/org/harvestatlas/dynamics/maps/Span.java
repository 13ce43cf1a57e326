package org.harvestatlas.dynamics.maps;

import java.util.Arrays;
import java.util.List;
import org.harvestatlas.dynamics.cycles.MeasuredArc;
import org.harvestatlas.dynamics.integration.PhaseSpace;

/** What an orbit of a map showed over one window, or several in a row. */
record Span(MeasuredArc arc, double[] logFactors, double logGrowth) {
  static Span of(MapWindow window) {
    return new Span(window.measured(), window.logFactors.clone(), window.logGrowth);
  }

  double[] lowest() {
    return arc.lowest();
  }

  double[] highest() {
    return arc.highest();
  }

  static Span joining(List<Span> spans) {
    return spans.stream().reduce(Span::then).orElseThrow();
  }

  /** The largest change in a state's bounds, as a share of its range. */
  double shiftSince(Span earlier, PhaseSpace space) {
    double largest = 0;
    for (int i = 0; i < space.states(); i++) {
      double change =
          Math.abs(lowest()[i] - earlier.lowest()[i])
              + Math.abs(highest()[i] - earlier.highest()[i]);
      if (change > 0 && !space.idle(i)) {
        largest = Math.max(largest, change / (highest()[i] - lowest()[i]));
      }
    }
    return largest;
  }

  private Span then(Span next) {
    double[] both = new double[logFactors.length];
    Arrays.setAll(both, i -> logFactors[i] + next.logFactors[i]);
    return new Span(arc.then(next.arc), both, logGrowth + next.logGrowth);
  }
}
