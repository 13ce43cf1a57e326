package org.harvestatlas.dynamics.systems;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.harvestatlas.dynamics.cycles.InitialCondition;
import org.harvestatlas.dynamics.cycles.LimitSet;
import org.harvestatlas.dynamics.cycles.MeasuredArc;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.integration.PhaseSpace;

/** How the orbits of one kind of model are followed, many at once. */
public interface Orbits {
  /** Sees the points of an orbit in order, its start first. */
  @FunctionalInterface
  interface Observer {
    /** Returns whether the orbit is to go on. */
    boolean sees(double time, double[] state);
  }

  /**
   * Follows an orbit to its limit set, which is reported during {@link #finish}.
   *
   * @param known attractors that need not be measured again if the orbit joins one
   */
  void follow(
      PhaseSpace space, InitialCondition initial, List<Recurrence> known, Consumer<LimitSet> then);

  /** Reports the Floquet multipliers of a cycle that lacks them, during {@link #finish}. */
  void judge(PhaseSpace space, Recurrence cycle, Consumer<Recurrence.Stability> then);

  /**
   * Runs on along irregular motion for as long as it has been measured. The arcs are reported
   * during {@link #finish}: as many as it has, or fewer if the orbit ends.
   */
  void measure(PhaseSpace space, Recurrence motion, Consumer<List<MeasuredArc>> then);

  /** Runs until every orbit has ended. */
  void finish();

  /**
   * The state after a time, from a time of the season; nothing if the orbit cannot be followed. A
   * map takes whole steps.
   */
  default Optional<double[]> travel(
      PhaseSpace space, double[] start, double from, double duration) {
    List<double[]> ends = new ArrayList<>();
    travel(space, start, from, duration, ends::add);
    finish();
    return ends.stream().findFirst();
  }

  /** The same for many orbits at once: the state is reported by the end of {@link #finish}. */
  void travel(
      PhaseSpace space, double[] start, double from, double duration, Consumer<double[]> then);

  /** Shows an orbit at even intervals, for as long as it can be followed. */
  default void sample(PhaseSpace space, double[] start, double interval, Observer observer) {
    Optional<double[]> state = Optional.of(start);
    for (long k = 0; state.isPresent() && observer.sees(k * interval, state.get()); k++) {
      double from = space.stepLength() > 0 ? k * interval % space.stepLength() : 0;
      state =
          travel(space, state.get(), from, interval)
              .filter(end -> Arrays.stream(end).allMatch(Double::isFinite));
    }
  }

  /**
   * Shows an orbit for a time, or for as long as it can be followed, at enough points to draw it:
   * every step of a map, and in a flow so often that no state moves far for its given size.
   */
  void trace(PhaseSpace space, double[] start, double duration, double[] sizes, Observer observer);
}
