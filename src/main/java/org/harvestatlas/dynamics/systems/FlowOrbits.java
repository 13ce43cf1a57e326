package org.harvestatlas.dynamics.systems;

import java.util.List;
import java.util.function.Consumer;
import org.harvestatlas.dynamics.cycles.FlowOrbit;
import org.harvestatlas.dynamics.cycles.InitialCondition;
import org.harvestatlas.dynamics.cycles.LimitSet;
import org.harvestatlas.dynamics.cycles.MeasuredArc;
import org.harvestatlas.dynamics.cycles.MeasuringRun;
import org.harvestatlas.dynamics.cycles.Monodromy;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.integration.Integrator;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.model.structure.Equations;
import org.jspecify.annotations.Nullable;

/** The orbits of a flow, with or without a season. The integrator is compiled on first need. */
final class FlowOrbits implements Orbits {
  /** Enough for a figure, and for the edge of a basin. */
  private static final double TRAVEL_TOLERANCE = 1e-9;

  private final Equations equations;
  private @Nullable Integrator integrator;

  FlowOrbits(Equations equations) {
    this.equations = equations;
  }

  Integrator integrator() {
    Integrator known = integrator == null ? new Integrator(equations) : integrator;
    integrator = known;
    return known;
  }

  @Override
  public void follow(
      PhaseSpace space, InitialCondition initial, List<Recurrence> known, Consumer<LimitSet> then) {
    FlowOrbit.follow(integrator(), space, initial, known, then);
  }

  @Override
  public void judge(PhaseSpace space, Recurrence cycle, Consumer<Recurrence.Stability> then) {
    Monodromy.of(
        integrator(),
        space,
        cycle.state(),
        cycle.period(),
        found -> found.map(Recurrence.Stability::of).ifPresent(then));
  }

  @Override
  public void measure(PhaseSpace space, Recurrence motion, Consumer<List<MeasuredArc>> then) {
    MeasuringRun.along(integrator(), space, motion, then);
  }

  @Override
  public void finish() {
    integrator().finish();
  }

  @Override
  public void trace(
      PhaseSpace space, double[] start, double duration, double[] sizes, Observer observer) {
    new Tracer(this, space, sizes).trace(start, duration, observer);
  }

  @Override
  public void travel(
      PhaseSpace space, double[] start, double from, double duration, Consumer<double[]> then) {

    integrator().travel(space, start, from, duration, TRAVEL_TOLERANCE, then);
  }
}
