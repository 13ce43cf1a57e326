package org.harvestatlas.atlas.tables;

import java.util.List;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Dynamics;
import org.harvestatlas.dynamics.bifurcations.Threshold;
import org.harvestatlas.job.Table;

/** The columns of {@code thresholds}. */
final class ThresholdColumns extends ResultColumns<Threshold> {
  ThresholdColumns(Layout layout, int parameter) {
    super(layout, Table.THRESHOLDS, cells -> layout.scanKeys(cells, parameter));
    status(Threshold::reason);
    // Its one label has the code 0, which new cells hold already.
    cells.labels(
        "parameter",
        "The parameter that is scanned",
        List.of(layout.names().parameters.get(parameter)));
    number("value", "Its value at the threshold", Threshold::value);
    label("kind", "The kind of bifurcation", Threshold.Kind.values(), Threshold::kind);
    label(
        "criticality",
        "Whether the oscillation that is born there attracts",
        Threshold.Criticality.values(),
        Threshold::criticality);
    for (int i = 0; i < layout.states(); i++) {
      int state = i;
      String name = layout.names().states.get(i);
      number(
          name,
          "The mean of " + name + " on the equilibrium or cycle concerned",
          t -> state < t.state().length ? t.state()[state] : Double.NaN);
    }
    regime(
        "regime_before", "Which species survive just below it", Threshold::before, Attractor::lost);
    regime("regime_after", "Which survive just above it", Threshold::after, Attractor::lost);
    label(
        "dynamics_before",
        "How the attractor moves just below it",
        Dynamics.values(),
        Threshold::before,
        Attractor::dynamics);
    label(
        "dynamics_after",
        "How it moves just above",
        Dynamics.values(),
        Threshold::after,
        Attractor::dynamics);
    reason(Threshold::reason);
    label("detail", "What narrows its kind", Threshold.Detail.values(), Threshold::detail);
  }
}
