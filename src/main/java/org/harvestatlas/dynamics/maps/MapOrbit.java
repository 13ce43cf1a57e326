package org.harvestatlas.dynamics.maps;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.cycles.InitialCondition;
import org.harvestatlas.dynamics.cycles.LimitSet;
import org.harvestatlas.dynamics.cycles.MeasuredArc;
import org.harvestatlas.dynamics.cycles.Orbit;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.cycles.ReturnArc;
import org.harvestatlas.dynamics.cycles.Tolerances;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.Traces;
import org.harvestatlas.model.structure.StateSet;

/**
 * An {@link Orbit} of a map. Its laps are windows of many steps, in which the {@link MapIterator}
 * finds the nearest return. Whenever that is near while nearby orbits close in, {@link
 * PeriodicPoints} tries to converge the cycle.
 */
public final class MapOrbit extends Orbit {
  private static final int FIRST_WINDOW = 32;
  private static final int LONGEST_WINDOW = 2 * PeriodicPoints.LONGEST_PERIOD;
  private static final int MOST_STEPS = 280_000;

  private final MapIterator iterator;
  private final PeriodicPoints periodic;
  private final MapWindow window;
  private double[] start = {};
  private int steps;
  private int attempts;

  /** It is reported during {@link MapIterator#finish}, once it has been {@link #begin begun}. */
  public MapOrbit(
      MapIterator iterator,
      PeriodicPoints periodic,
      PhaseSpace space,
      InitialCondition initial,
      List<Recurrence> known,
      Consumer<LimitSet> then) {
    super(space, Tolerances.MAPS, initial, known, then);
    this.iterator = iterator;
    this.periodic = periodic;
    window = new MapWindow(space, initial.state());
    window.onEnd = this::afterWindow;
  }

  public void begin() {
    irregular.clear();
    attempts = 0;
    int n = space.states();
    Arrays.setAll(window.tangent, i -> window.state[i] > 0 ? space.naturalSize(i) / (n + i) : 0);
    iterate(FIRST_WINDOW);
  }

  @Override
  protected void followTransient(double[] from) {
    double[] state = space.state(from, species.present());
    for (int i = 0; i < state.length; i++) {
      boolean kept = space.logarithmic(i) && species.present().has(i);
      window.state[i] = window.highest[i] = Math.max(state[i], kept ? MapIterator.FLOOR : 0);
    }
    begin();
  }

  private void iterate(int length) {
    start = window.state.clone();
    for (int i = 0; i < start.length; i++) {
      double size = Math.max(window.highest[i], start[i]);
      window.weights[i] = space.idle(i) || size < Traces.TRACE ? 0 : 1 / size;
    }
    window.length = length;
    iterator.submit(window);
  }

  private void afterWindow() {
    steps += window.length;
    window.charge(space.work());
    Equilibrium sink = space.capturingEquilibrium(window.state);
    if (IntStream.range(0, start.length).anyMatch(this::hasDiverged)) {
      end(LimitSet.Lost.DIVERGED);
    } else if (sink != null) {
      end(new LimitSet.Captured(sink));
    } else if (steps > MOST_STEPS) {
      end(LimitSet.Lost.OUT_OF_BUDGET);
    } else {
      afterLap(window.lap(space, start));
    }
  }

  private boolean hasDiverged(int state) {
    boolean huge =
        window.highest[state] > 1e6 * space.naturalSize(state)
            && space.unbounded(state, space.coordinate(state, window.highest[state]));
    return !space.idle(state) && (huge || Double.isNaN(window.state[state]));
  }

  private void afterLap(ReturnArc lap) {
    StateSet died = species.present().minus(space.presentIn(window.state));
    if (!died.isEmpty()) {
      species.remove(died);
      begin();
    } else if (!classify(
        lap,
        window.length == LONGEST_WINDOW && isWorthJudging() ? window.logGrowth : Double.NaN,
        lap,
        () -> (isWorthJudging() && endsOnCycle(lap)) || joinsKnownChaos(lap))) {
      iterate(window.length >= LONGEST_WINDOW / 4 ? LONGEST_WINDOW : 2 * window.length);
    }
  }

  /**
   * Newton's method is cubic in the states, so it waits until the orbit has cost about as much. It
   * waits longer where a sink may capture the orbit with no Newton at all.
   */
  private boolean isWorthJudging() {
    long n = space.states();
    return (long) steps * space.equations().operations() >= (space.hasSink() ? 32 : 4) * n * n * n;
  }

  /** A window that fills the range of known chaos, and stretches a push as chaos does, is on it. */
  private boolean joinsKnownChaos(ReturnArc lap) {
    return window.length >= LONGEST_WINDOW / 4
        && window.logGrowth > tolerances.chaos()
        && joinsKnown(Recurrence.Kind.IRREGULAR, lap);
  }

  /** Ends or restarts the orbit if it is on a cycle, and says whether it did. */
  private boolean endsOnCycle(ReturnArc lap) {
    if (window.miss == 0 && window.lag == 1) {
      if (!invade(lap)) {
        end(new LimitSet.Resting(window.state, window.state));
      }
      return true;
    }
    Optional<PeriodicPoints.Cycle> found =
        window.logGrowth < 1
                && window.miss < tolerances.nearRepeat()
                && window.lag <= PeriodicPoints.LONGEST_PERIOD
            ? periodic.near(space, window.state, window.lag, attempts++)
            : Optional.empty();
    if (found.isPresent()) {
      double[] place = found.get().arc().endPoint();
      if (found.get().invadableByFed() && species.readmitFed(found.get().arc(), place)) {
        followTransient(place);
      } else {
        conclude(found.get().motion(), found.get().arc());
      }
    } else if (window.miss == 0) {
      // Rounding has put it exactly on an unstable cycle.
      Arrays.setAll(window.state, i -> window.state[i] * (1 - Tolerances.LEAST_SWING / (1 + i)));
    }
    return found.isPresent();
  }

  @Override
  protected LimitSet limitSetOf(Recurrence motion, ReturnArc arc) {
    int[] states = space.withoutIdle(species.present()).members();
    if (IntStream.of(states)
        .anyMatch(i -> space.logarithmic(i) && motion.minimum(i) < 2 * MapIterator.FLOOR)) {
      // A species that came back from the floor should have taken longer about it.
      return LimitSet.Lost.DEEPENING_DIPS;
    }
    if (motion.kind() != Recurrence.Kind.IRREGULAR) {
      return new LimitSet.Moving(motion);
    }
    boolean chaotic = motion.stability().lyapunov() * arc.time() > tolerances.chaos();
    if (IntStream.of(states)
        .allMatch(
            i ->
                motion.maximum(i) - motion.minimum(i)
                    <= Tolerances.LEAST_SWING * space.naturalSize(i))) {
      // Rounding can hold a rare state on a saddle, where nearby orbits part as they do in chaos.
      // If they do not part, the orbit is only creeping, and where to is not known.
      return chaotic
          ? new LimitSet.Resting(window.state, window.state)
          : LimitSet.Lost.OUT_OF_BUDGET;
    }
    // Round a centre, as in Lotka and Volterra's own model, every orbit is a closed curve.
    return new LimitSet.Moving(
        space.hasCentre() && !chaotic
            ? Recurrence.over(
                Recurrence.Kind.NEUTRAL, Double.NaN, measured(arc), motion.stability())
            : motion);
  }

  @Override
  protected MeasuredArc measured(ReturnArc arc) {
    return arc.measured(space, species.present(), 0);
  }

  @Override
  protected double noise() {
    return tolerances.closed();
  }
}
