package org.harvestatlas.dynamics.maps;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.cycles.CycleNewton;
import org.harvestatlas.dynamics.cycles.FlowDerivative;
import org.harvestatlas.dynamics.cycles.FlowDerivative.Accuracy;
import org.harvestatlas.dynamics.cycles.FlowDerivative.Run;
import org.harvestatlas.dynamics.cycles.Tolerances;
import org.harvestatlas.dynamics.integration.IntegrationSegment;
import org.harvestatlas.dynamics.integration.Integrator;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.stability.Linearisation;
import org.harvestatlas.dynamics.stability.Traces;
import org.harvestatlas.model.structure.StateSet;
import org.hipparchus.util.FastMath;

/**
 * One start of {@link CycleNewton} on the season's map, for an orbit that repeats each season,
 * stable or not. The species that are present stay so: a start that would lose one gives up. A
 * stock that grows as Fox's does can lie below what a double holds. It is kept at the least stock,
 * if it would grow from none.
 */
final class SeasonalStart {
  /** The logarithm of the factor by which an ordinary state may change in a step, at first. */
  private static final double LONGEST_STEP = 3;

  /** A step that leaves less than this share of a state, its own error, leads to zero. */
  private static final double NOTHING_LEFT = 1e-3;

  /** A species that is sent below zero this many times in a row has no place on this face. */
  private static final int MOST_EXITS = 3;

  private static final double FLOOR = FastMath.log(Linearisation.LEAST_STOCK);
  private static final Tolerances TOLERANCES = Tolerances.FLOWS;

  private final CycleNewton newton = new CycleNewton(TOLERANCES, 1);
  private final Integrator integrator;
  private final PhaseSpace space;
  private final StateSet present;
  private final double[] place;
  private double longestStep = LONGEST_STEP;
  private int exits;
  private boolean converged;

  private SeasonalStart(Integrator integrator, PhaseSpace space, double[] start) {
    this.integrator = integrator;
    this.space = space;
    present = space.presentIn(start);
    place = space.coordinates(start);
  }

  /** From a state. It runs during {@link Integrator#finish}. */
  static SeasonalStart from(Integrator integrator, PhaseSpace space, double[] state) {
    SeasonalStart start = new SeasonalStart(integrator, space, state);
    start.differentiate();
    return start;
  }

  /**
   * For the saddle between two sinks. A long season repels so strongly that Newton's method must
   * begin very near, so bisection first finds where a season turns from one sink to the other.
   */
  static SeasonalStart between(Integrator integrator, PhaseSpace space, double[] a, double[] b) {
    SeasonalStart start = new SeasonalStart(integrator, space, onLine(a, b, 0.5));
    start.bisect(a, b, 0, 1);
    return start;
  }

  private static double[] onLine(double[] a, double[] b, double share) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] + share * (b[i] - a[i])).toArray();
  }

  private void bisect(double[] a, double[] b, double low, double high) {
    double share = (low + high) / 2;
    double[] state = onLine(a, b, share);
    System.arraycopy(space.coordinates(state), 0, place, 0, place.length);
    if (high - low < Accuracy.ROUGH.nudge) {
      differentiate();
      return;
    }
    IntegrationSegment season = run(present, place).segment(integrator, Accuracy.ROUGH);
    integrator.completeAll(
        space,
        List.of(season),
        arrived -> {
          double[] end = space.state(season.position, present);
          double towardsB = 0;
          for (int i : space.withoutIdle(present).members()) {
            double size = space.naturalSize(i);
            towardsB += (end[i] - state[i]) / size * (b[i] - a[i]) / size;
          }
          bisect(a, b, towardsB > 0 ? low : share, towardsB > 0 ? share : high);
        });
  }

  /** The state as the season begins, if it has converged. */
  Optional<double[]> solution() {
    return converged ? Optional.of(space.state(place, present)) : Optional.empty();
  }

  private Run run(StateSet with, double[] start) {
    return new Run(space, with, start, 0, space.stepLength());
  }

  private void differentiate() {
    StateSet among = StateSet.where(place.length, i -> present.has(i) && isPositive(i, place));
    FlowDerivative.of(
        integrator,
        run(present, place),
        space.withoutIdle(among),
        Accuracy.ROUGH,
        found -> found.ifPresent(this::step));
  }

  private boolean isPositive(int state, double[] coordinates) {
    return space.logarithmic(state) || coordinates[state] > Traces.TRACE;
  }

  private boolean isOnFloor(int state) {
    return place[state] <= FLOOR + TOLERANCES.closed()
        && space.equations().growsWithLogarithm(state);
  }

  private void step(FlowDerivative found) {
    double[] end = found.end();
    int[] moving = space.withoutIdle(present).members();
    int[] free =
        IntStream.of(moving)
            .filter(i -> isPositive(i, place) && isPositive(i, end))
            .filter(i -> !(isOnFloor(i) && end[i] < place[i]))
            .toArray();
    double[] drift = new double[free.length];
    double[][] derivative = new double[free.length][free.length];
    for (int a = 0; a < free.length; a++) {
      int i = free[a];
      double ratio = space.logarithmic(i) ? 1 : end[i] / place[i];
      drift[a] = space.logarithmic(i) ? end[i] - place[i] : ratio - 1;
      Arrays.setAll(derivative[a], b -> ratio * found.matrix()[i][free[b]]);
    }
    CycleNewton.Jump jump = newton.undamped(drift, derivative);
    boolean sameFace =
        IntStream.of(moving).allMatch(i -> isPositive(i, place) == isPositive(i, end));
    // Steps that are cut to one length can go back and forth for ever.
    longestStep /= jump.turnsBack() ? 2 : 1;
    if (sameFace) {
      move(free, jump.offset(), found);
    } else {
      // A state has been emptied or fed, and no slope shows that.
      IntStream.of(moving).forEach(i -> place[i] = isPositive(i, end) ? end[i] : 0);
    }
    converged = sameFace && jump.progress() == CycleNewton.Progress.CONVERGED;
    if (converged) {
      IntStream.of(moving).filter(this::isOnFloor).forEach(this::requireInvasion);
    } else if (jump.progress() != CycleNewton.Progress.FAILED && exits < MOST_EXITS) {
      differentiate();
    }
  }

  /**
   * A stock that changes slowly has a mean growth that is linear in the stock, and one that forgets
   * its start within a season is linear in its logarithm. So the step is taken in the power of the
   * stock that its own slope gives (Box and Cox 1964). Where such a line is exact, as for a rare
   * state that others feed or a rare stock of Fox's kind, the step may be of any length.
   */
  private void move(int[] free, double[] offset, FlowDerivative found) {
    IntPredicate isRare = a -> space.below(free[a], place[free[a]], TOLERANCES.faded());
    IntPredicate empties = a -> !space.logarithmic(free[a]) && 1 + offset[a] < NOTHING_LEFT;
    // The stages of a stock refill each other, so they go together.
    boolean emptied = IntStream.range(0, free.length).filter(empties).allMatch(isRare);
    boolean leaving = false;
    for (int a = 0; a < free.length; a++) {
      int i = free[a];
      boolean fox = space.equations().growsWithLogarithm(i);
      boolean fed = !space.logarithmic(i);
      double power = fed ? 1 : fox ? 0 : Math.min(1, found.matrix()[i][i]);
      double change =
          power > 0 ? FastMath.log1p(Math.max(-1, power * offset[a])) / power : offset[a];
      leaving |= !fed && Double.isInfinite(change);
      double from = fed ? FastMath.log(place[i]) : place[i];
      double rare = FastMath.log(space.naturalSize(i)) + TOLERANCES.faded();
      boolean exact = from < rare && (fox || (fed && !empties.test(a)));
      // Far down, the slope of a falling stock is lost in the rounding.
      change = exact && fox && found.end()[i] < from && change > -FLOOR ? FLOOR : change;
      double to =
          exact
              ? Math.max(FLOOR, Math.min(from + change, rare + LONGEST_STEP))
              : from + Math.max(-longestStep, Math.min(longestStep, change));
      place[i] = !fed ? to : emptied && empties.test(a) ? 0 : FastMath.exp(to);
    }
    exits = leaving ? exits + 1 : 0;
  }

  /** The coordinate of an absent state adds up its per-capita rate. */
  private void requireInvasion(int state) {
    double[] start = place.clone();
    start[state] = 0;
    IntegrationSegment segment =
        run(present.without(state), start).segment(integrator, Accuracy.ROUGH);
    integrator.completeAll(
        space, List.of(segment), arrived -> converged &= arrived && segment.position[state] > 0);
  }
}
