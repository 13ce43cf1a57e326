package org.harvestatlas.dynamics.systems;

import java.util.List;
import java.util.function.Consumer;
import org.harvestatlas.dynamics.cycles.InitialCondition;
import org.harvestatlas.dynamics.cycles.LimitSet;
import org.harvestatlas.dynamics.cycles.MeasuredArc;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.maps.MapIterator;
import org.harvestatlas.dynamics.maps.MapOrbit;
import org.harvestatlas.dynamics.maps.PeriodicPoints;
import org.harvestatlas.model.structure.Equations;
import org.jspecify.annotations.Nullable;

/** The orbits of a model in discrete time. The kernels are compiled on first need. */
final class MapOrbits implements Orbits {
  private record Kernels(MapIterator iterator, PeriodicPoints periodic) {}

  private final Equations equations;
  private @Nullable Kernels kernels;

  MapOrbits(Equations equations) {
    this.equations = equations;
  }

  private Kernels kernels() {
    Kernels known =
        kernels == null
            ? new Kernels(new MapIterator(equations), new PeriodicPoints(equations))
            : kernels;
    kernels = known;
    return known;
  }

  @Override
  public void follow(
      PhaseSpace space, InitialCondition initial, List<Recurrence> known, Consumer<LimitSet> then) {
    new MapOrbit(kernels().iterator(), kernels().periodic(), space, initial, known, then).begin();
  }

  /** Newton's method has given each cycle its multipliers. */
  @Override
  public void judge(PhaseSpace space, Recurrence cycle, Consumer<Recurrence.Stability> then) {
    then.accept(cycle.stability());
  }

  @Override
  public void measure(PhaseSpace space, Recurrence motion, Consumer<List<MeasuredArc>> then) {
    kernels().iterator().measure(space, motion, then);
  }

  @Override
  public void finish() {
    kernels().iterator().finish();
  }

  @Override
  public void trace(
      PhaseSpace space, double[] start, double duration, double[] sizes, Observer observer) {
    double end = Math.min(duration, Tracer.MOST_POINTS);
    sample(space, start, 1, (time, state) -> observer.sees(time, state) && time < end);
  }

  @Override
  public void travel(
      PhaseSpace space, double[] start, double from, double duration, Consumer<double[]> then) {
    then.accept(kernels().periodic().after(space, start, (int) Math.round(duration)));
  }
}
