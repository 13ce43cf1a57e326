package org.harvestatlas.dynamics.maps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.cycles.Departures;
import org.harvestatlas.dynamics.cycles.InitialCondition;
import org.harvestatlas.dynamics.cycles.LimitSet;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.EquilibriumType;
import org.harvestatlas.model.structure.StateSet;
import org.hipparchus.complex.Complex;

/**
 * One orbit of a map on the way to its {@link LimitSet}, window by window. Whenever it nearly
 * repeats while nearby orbits close in, {@link PeriodicPoints} tries to converge the cycle. If none
 * does, a positive Lyapunov exponent is chaos, and a zero one within settled bounds is a closed
 * curve.
 */
public final class MapOrbit {
  private static final int FIRST_WINDOW = 32;
  private static final int LONGEST_WINDOW = 2048;

  /** The longest windows that give the means of irregular motion. */
  private static final int MEASURED_WINDOWS = 4;

  private static final int MOST_STEPS = 140_000;

  /** Shares of the natural size below which a falling state is left out. */
  private static final double FADED = 1e-7;

  private static final double FADED_IF_FED = 1e-30;

  /** An orbit that comes back to within this share of its size may be on a cycle. */
  private static final double NEAR_REPEAT = 0.05;

  /** The logarithm of a tangent's growth over the measured windows: in chaos, and on a curve. */
  private static final double CHAOS = 25;

  private static final double NO_GROWTH = 10;

  /** Bounds that shift by less than this share of their range have settled. */
  private static final double SETTLED = 0.005;

  /** An orbit that swings by less than this share round a sink, and shrinks, will end there. */
  private static final double SMALL_SWING = 0.1;

  /** Chaos swings by more than this share of some natural size. */
  private static final double STILL = 1e-6;

  /** The cube root of the rounding, with a margin. */
  private static final double SPLIT_ROOT = 3e-4;

  private final MapIterator iterator;
  private final PeriodicPoints periodic;
  private final PhaseSpace space;
  private final Consumer<LimitSet> then;
  private final MapWindow window;
  private final List<Span> spans = new ArrayList<>();
  private final Departures departures = new Departures();
  private final boolean searching;
  private final int n;
  private double[] start = {};
  private int steps;

  /** States that were left out as they faded, and those that came back and must stay. */
  private StateSet dropped = StateSet.NONE;

  private StateSet invaded = StateSet.NONE;

  private MapOrbit(
      MapIterator iterator,
      PeriodicPoints periodic,
      PhaseSpace space,
      InitialCondition initial,
      Consumer<LimitSet> then) {
    this.iterator = iterator;
    this.periodic = periodic;
    this.space = space;
    this.then = then;
    n = space.states();
    searching = initial.kind() == InitialCondition.Kind.SEARCH;
    window = new MapWindow(space, initial.state());
    window.onEnd = this::afterWindow;
  }

  /** Follows an orbit to its limit set, which is reported during {@link MapIterator#finish}. */
  public static void follow(
      MapIterator iterator,
      PeriodicPoints periodic,
      PhaseSpace space,
      InitialCondition initial,
      Consumer<LimitSet> then) {
    new MapOrbit(iterator, periodic, space, initial, then).restart();
  }

  private void restart() {
    spans.clear();
    Arrays.setAll(window.tangent, i -> window.state[i] > 0 ? space.naturalSize(i) / (n + i) : 0);
    iterate(FIRST_WINDOW);
  }

  private void iterate(int length) {
    start = window.state.clone();
    for (int i = 0; i < n; i++) {
      double size = Math.max(window.highest[i], start[i]);
      window.weights[i] = space.idle(i) || size < 1e-100 ? 0 : 1 / size;
    }
    window.length = length;
    iterator.submit(window);
  }

  private void afterWindow() {
    steps += window.length;
    window.charge(space.work(), steps);
    for (int i = 0; i < n; i++) {
      boolean huge =
          window.highest[i] > 1e6 * space.naturalSize(i)
              && space.unbounded(i, space.coordinate(i, window.highest[i]));
      if (!space.idle(i) && (huge || Double.isNaN(window.state[i]))) {
        then.accept(LimitSet.Lost.DIVERGED);
        return;
      }
    }
    Equilibrium sink = space.capturingEquilibrium(window.state);
    if (sink != null) {
      then.accept(new LimitSet.Captured(sink));
    } else if (steps > 2 * MOST_STEPS) {
      then.accept(LimitSet.Lost.OUT_OF_BUDGET);
    } else if (dropFading()) {
      restart();
    } else if (!repeats() && !(window.length == LONGEST_WINDOW && isIrregular())) {
      iterate(window.length >= LONGEST_WINDOW / 4 ? LONGEST_WINDOW : 2 * window.length);
    }
  }

  private boolean dropFading() {
    boolean any = false;
    for (int i = 0; i < n; i++) {
      double depth = (space.logarithmic(i) ? FADED : FADED_IF_FED) * space.naturalSize(i);
      boolean falling =
          space.logarithmic(i) ? window.logFactors[i] < 0 : window.state[i] < start[i];
      if (window.state[i] > 0 && window.highest[i] < depth && falling && !invaded.has(i)) {
        if (space.logarithmic(i)) {
          departures.add(StateSet.NONE.with(i), window.state, StateSet.positiveIn(window.state));
        }
        window.state[i] = window.highest[i] = 0;
        dropped = dropped.with(i);
        any = true;
      }
    }
    return any;
  }

  /** Ends or restarts the orbit if it is on a cycle, and says whether it did. */
  private boolean repeats() {
    if (window.miss == 0 && window.lag == 1) {
      then.accept(new LimitSet.Resting(window.state, window.state));
      return true;
    }
    boolean contracts = window.logGrowth < 1;
    if (window.miss == 0 && !contracts) {
      // Rounding has put it exactly on an unstable cycle.
      Arrays.setAll(window.state, i -> window.state[i] * (1 - 1e-7 / (1 + i)));
    }
    if (!contracts || window.miss > NEAR_REPEAT || window.lag > PeriodicPoints.LONGEST_PERIOD) {
      return false;
    }
    Optional<PeriodicPoints.Cycle> found =
        periodic.near(space, window.state, window.lag).flatMap(this::orItsDouble);
    if (found.isEmpty()) {
      return false;
    }
    Recurrence motion = found.get().motion();
    Optional<Equilibrium> sink =
        space.equilibria().stream().filter(fixed -> isRoundingOf(motion, fixed)).findFirst();
    if (sink.isPresent()) {
      then.accept(new LimitSet.Captured(sink.get()));
    } else if (motion.period() == 1) {
      then.accept(new LimitSet.Resting(motion.state(), window.state));
    } else if (found.get().multipliers().unstable() == 0 || !invade(false)) {
      conclude(motion);
    }
    return true;
  }

  /**
   * At a period doubling, the doubled map has a triple root, which rounding splits into a cycle.
   */
  private boolean isRoundingOf(Recurrence cycle, Equilibrium fixed) {
    return fixed.attracts()
        && IntStream.range(0, n)
            .allMatch(
                i ->
                    cycle.minimum(i) >= (1 - SPLIT_ROOT) * fixed.state(i)
                        && cycle.maximum(i) <= (1 + SPLIT_ROOT) * fixed.state(i));
  }

  /**
   * The cycle, if it is stable among its own species. Just past a period doubling an orbit leaves
   * it too slowly to wait for, and the doubled cycle lies the root of the excess away.
   */
  private Optional<PeriodicPoints.Cycle> orItsDouble(PeriodicPoints.Cycle cycle) {
    if (cycle.multipliers().unstableInFace() == 0) {
      return Optional.of(cycle);
    }
    Complex multiplier = cycle.motion().stability().multiplier();
    double excess = -1 - multiplier.getReal();
    int lag = 2 * (int) cycle.motion().period();
    if (multiplier.getImaginary() != 0
        || excess < 0
        || excess > 0.01
        || lag > PeriodicPoints.LONGEST_PERIOD) {
      return Optional.empty();
    }
    for (double multiple : new double[] {2, 0.4, 0.08}) {
      double[] pushed = cycle.motion().state();
      Arrays.setAll(pushed, i -> pushed[i] * (1 + multiple * Math.sqrt(excess) / (1 + i)));
      // A few turns leave only the direction that flips.
      Optional<PeriodicPoints.Cycle> doubled =
          periodic
              .near(space, periodic.orbit(space, pushed, 2 * lag).get(2 * lag), lag)
              .filter(other -> other.multipliers().unstableInFace() == 0);
      if (doubled.isPresent()) {
        return doubled;
      }
    }
    return Optional.empty();
  }

  /** Lets in the absent states that can grow, once each, and says whether there were any. */
  private boolean invade(boolean multiplicativeOnly) {
    Optional<Departures.Departure> undone = departures.undoFirst(i -> window.logFactors[i] > 0);
    if (undone.isPresent()) {
      invaded = invaded.plus(undone.get().left());
      System.arraycopy(undone.get().place(), 0, window.state, 0, n);
      restart();
      return true;
    }
    boolean any = false;
    for (int i = 0; i < n; i++) {
      boolean welcome = (searching || dropped.has(i)) && !invaded.has(i) && !space.idle(i);
      if (welcome
          && window.highest[i] == 0
          && (space.logarithmic(i) ? window.logFactors[i] > 0 : !multiplicativeOnly)) {
        window.state[i] = 1e-3 * space.naturalSize(i);
        invaded = space.logarithmic(i) ? invaded.with(i) : invaded;
        any = true;
      }
    }
    if (any) {
      departures.clear();
      restart();
    }
    return any;
  }

  /** Ends or restarts the orbit if the last windows show irregular motion, and says so. */
  private boolean isIrregular() {
    spans.add(Span.of(window));
    if (spans.size() < MEASURED_WINDOWS) {
      return false;
    }
    List<Span> measured = spans.subList(spans.size() - MEASURED_WINDOWS, spans.size());
    Span earlier = Span.joining(measured.subList(0, MEASURED_WINDOWS / 2));
    Span later = Span.joining(measured.subList(MEASURED_WINDOWS / 2, MEASURED_WINDOWS));
    Span all = Span.joining(measured);
    Optional<Equilibrium> centre =
        space.equilibria().stream().filter(e -> closesIn(e, earlier, later)).findFirst();
    if (centre.isPresent()) {
      then.accept(new LimitSet.Captured(centre.get()));
      return true;
    }
    boolean last = steps >= MOST_STEPS;
    boolean emerging = IntStream.range(0, n).anyMatch(i -> emerges(measured, i));
    boolean chaos = all.logGrowth() > CHAOS && window.logGrowth > 0 && !anyTrend(all) && !emerging;
    if (chaos && isStill(all)) {
      then.accept(new LimitSet.Resting(window.state, window.state));
      return true;
    }
    boolean curve =
        Math.abs(all.logGrowth()) < NO_GROWTH
            && !emerging
            && later.shiftSince(earlier, space) < (last ? 6 : 1) * SETTLED;
    if (chaos || curve) {
      System.arraycopy(all.logFactors(), 0, window.logFactors, 0, n);
      if (!invade(true)) {
        conclude(irregular(measured));
      }
    } else if (last) {
      then.accept(LimitSet.Lost.OUT_OF_BUDGET);
    }
    return chaos || curve || last;
  }

  /** Rounding can hold a rare state on a saddle, where nearby orbits part as they do in chaos. */
  private boolean isStill(Span all) {
    return IntStream.range(0, n)
        .allMatch(i -> all.highest()[i] - all.lowest()[i] <= STILL * space.naturalSize(i));
  }

  /** Whether a state's troughs are deep and keep rising, as when one year class is still rare. */
  private boolean emerges(List<Span> measured, int state) {
    return !space.idle(state)
        && measured.get(0).lowest()[state] < 0.01 * measured.get(0).highest()[state]
        && IntStream.range(1, measured.size())
            .allMatch(
                k -> measured.get(k).lowest()[state] > 1.01 * measured.get(k - 1).lowest()[state]);
  }

  /** Whether some species has only just arrived, or is on its way out. */
  private boolean anyTrend(Span all) {
    Span first = spans.get(spans.size() - MEASURED_WINDOWS);
    return IntStream.range(0, n)
        .anyMatch(
            i ->
                !space.idle(i)
                    && Math.min(first.highest()[i], window.highest[i]) < 0.01 * all.highest()[i]);
  }

  private boolean closesIn(Equilibrium sink, Span earlier, Span later) {
    boolean inside = sink.attracts() && sink.type() != EquilibriumType.NEUTRAL;
    for (int i = 0; i < n && inside; i++) {
      double range = later.highest()[i] - later.lowest()[i];
      inside =
          space.idle(i)
              || (sink.state(i) >= later.lowest()[i]
                  && sink.state(i) <= later.highest()[i]
                  && range <= SMALL_SWING * later.highest()[i]
                  && range <= (1 - SETTLED) * (earlier.highest()[i] - earlier.lowest()[i]));
    }
    return inside;
  }

  private Recurrence irregular(List<Span> measured) {
    Span all = Span.joining(measured);
    double exponent = all.logGrowth();
    for (int i = 0; i < n; i++) {
      if (all.highest()[i] == 0 && space.logarithmic(i) && !space.idle(i)) {
        exponent = Math.max(exponent, all.logFactors()[i]);
      }
    }
    // Round a centre, as in Lotka and Volterra's own model, every orbit is a closed curve.
    boolean neutral = space.hasCentre() && all.logGrowth() < NO_GROWTH;
    double lyapunov = exponent / all.arc().time();
    return neutral
        ? Recurrence.over(
            Recurrence.Kind.NEUTRAL,
            Double.NaN,
            all.arc(),
            new Recurrence.Stability(lyapunov, Complex.NaN))
        : Recurrence.irregular(measured.stream().map(Span::arc).toList(), lyapunov);
  }

  /** A species that came back from the floor should have taken longer about it. */
  private void conclude(Recurrence motion) {
    boolean floored =
        IntStream.range(0, n)
            .anyMatch(i -> motion.minimum(i) == MapIterator.FLOOR && !space.idle(i));
    then.accept(floored ? LimitSet.Lost.DEEPENING_DIPS : new LimitSet.Moving(motion));
  }
}
