package org.harvestatlas.dynamics.continuation;

import static java.util.Objects.requireNonNull;
import static org.harvestatlas.dynamics.cycles.Tolerances.SMALL_SWING;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.integration.QuickMath;

/**
 * The limits that a branch tends to and never reaches: a state of zero, a swing of zero, or an
 * infinite period. Near each, every mean is linear in a measure of what is left (the state, the
 * square of the swing, or one over the period), so the last two points give the limit.
 */
final class Ends {
  /** An unknown that takes this share of the tangent is what the branch is heading along. */
  private static final double DOMINANT = 0.2;

  /** What is left of a mean at the limit is the error of the line, if it is below this share. */
  private static final double GONE = 0.02;

  /** The logarithm of a multiple of its natural size at which a state is as good as infinite. */
  private static final double INFINITE = 28;

  /** So many times the slope at which a limit is reached can already be rounding. */
  private static final double ROUNDING = 30;

  private Ends() {}

  /** The limit that a position has all but reached, if its slope is below {@code flat}. */
  static Event ahead(Position here, double flat) {
    Curve curve = here.curve();
    boolean isFlat = Math.abs(here.slope()) < flat;
    for (int member = 0; member < curve.states.length; member++) {
      int at = curve.highest(here.unknowns(), member);
      double height = here.unknowns()[at] - curve.line.logSize(curve.states[member]);
      boolean falls = here.tangent()[at] < 0;
      if (falls && isFlat && height < Tolerances.RARE && isDominant(here, at)) {
        return Event.VANISHING;
      }
      if (falls ? here.unknowns()[at] < Tolerances.DEEPEST : height > INFINITE) {
        return Event.ABANDONED;
      }
    }
    if (curve.hasFreePeriod()
        && Math.abs(perLogPeriod(here)) < flat
        && curve.dwells(here.unknowns())) {
      return Event.LOOP;
    }
    // The parameter has about the swing times the slope to go, and its limit errs by the square.
    double swing = curve.swing(here.unknowns());
    boolean small = swing < SMALL_SWING && Math.abs(here.slope()) * swing < Math.sqrt(flat) / 4;
    return small && shrinks(here) ? Event.SHRINKING : Event.NONE;
  }

  /** The change of the parameter for a unit rise in the period's logarithm; NaN if that falls. */
  private static double perLogPeriod(Position here) {
    double rise = here.tangent()[here.curve().size - 2];
    return rise > 0 ? here.slope() / rise : Double.NaN;
  }

  private static boolean isDominant(Position here, int unknown) {
    return Math.abs(here.tangent()[unknown]) * here.weights()[unknown] > DOMINANT;
  }

  private static boolean shrinks(Position here) {
    double swing = here.curve().swing(here.unknowns());
    return Double.isFinite(swing) && here.curve().swing(here.ahead(swing / 100)) < swing;
  }

  /** No step may carry an oscillation through a swing of zero. */
  static double longestStep(Position here) {
    return shrinks(here)
        ? Math.min(Tolerances.LONGEST_STEP, 0.6 * here.curve().swing(here.unknowns()))
        : Tolerances.LONGEST_STEP;
  }

  /** The equations grow singular towards a limit, so a walk may stall just short of one. */
  static Event whereStalled(Position here) {
    Event limit = ahead(here, Math.sqrt(here.curve().tolerances.flat()));
    return limit == Event.NONE ? Event.ABANDONED : limit;
  }

  /** The limit that a step has come no nearer to, since only rounding is left of the way. */
  static Event inRounding(BranchPoint from, BranchPoint to) {
    Position here = requireNonNull(from.position);
    double ratio = requireNonNull(to.position).slope() / here.slope();
    // A true fold changes the stability.
    boolean wavers = ratio < 0 && from.unstable() == to.unstable();
    double flat = here.curve().tolerances.flat();
    Event limit =
        wavers
            ? ahead(here, Math.sqrt(flat))
            : ratio >= 1 ? ahead(here, ROUNDING * flat) : Event.NONE;
    return limit == Event.VANISHING || limit == Event.LOOP ? limit : Event.NONE;
  }

  /** Whether a point is so near a state of zero that its test functions can be rounding. */
  static boolean isAtLimit(BranchPoint point) {
    Position here = requireNonNull(point.position);
    return Math.abs(here.slope()) < ROUNDING * here.curve().tolerances.flat()
        && IntStream.range(0, here.curve().states.length).anyMatch(k -> isFading(here, k));
  }

  /** Whether an oscillation is so small that its slope and slowest growth rate can be rounding. */
  static boolean isNewborn(BranchPoint point) {
    Position here = requireNonNull(point.position);
    return here.curve().swing(here.unknowns()) < 3 * SMALL_SWING;
  }

  /** Marks the last point of a branch with its end, or returns the limit that lies beyond it. */
  static Optional<BranchPoint> mark(Event event, BranchPoint last, BranchPoint before) {
    Position end = requireNonNull(last.position);
    Curve curve = end.curve();
    if (event == Event.VANISHING && losesOnlyIdleStates(last, end)) {
      return mark(Event.ABANDONED, last, before);
    }
    if (event == Event.VANISHING || event == Event.SHRINKING || event == Event.LOOP) {
      return Optional.of(limit(event, last, before));
    }
    if (event != Event.NONE) {
      double error =
          event == Event.ABANDONED ? 3 * curve.tolerances.shortestStep() : curve.tolerances.error();
      last.mark(event, error * curve.line.scale(last.value()));
    }
    return Optional.empty();
  }

  /** That is no bifurcation, since such states affect no species. */
  private static boolean losesOnlyIdleStates(BranchPoint last, Position end) {
    int[] states = end.curve().states;
    return last.orbit() instanceof Attractor.Steady steady
        && IntStream.range(0, states.length)
            .noneMatch(k -> isFading(end, k) && steady.equilibrium().face().has(states[k]));
  }

  private static BranchPoint limit(Event event, BranchPoint last, BranchPoint before) {
    Position end = requireNonNull(last.position);
    Curve curve = end.curve();
    double ratio = leftOf(event, end, requireNonNull(before.position).unknowns());
    double goal = event == Event.LOOP ? turnsUnstable(last, before, ratio) : 0;
    double share = ratio < 1 ? (goal - ratio) / (1 - ratio) : 0;
    double value =
        last.value() + (event == Event.LOOP ? 0 : share * (before.value() - last.value()));
    value = Math.max(curve.line.from(), Math.min(curve.line.to(), value));
    BranchPoint onLine = last.towards(before, share, value);
    double[] means = onLine.means();
    Arrays.setAll(means, m -> Math.abs(means[m]) < GONE * Math.abs(last.mean(m)) ? 0 : means[m]);
    for (int member = 0; member < curve.states.length; member++) {
      int state = curve.states[member];
      means[state] =
          event == Event.VANISHING && isFading(end, member) ? 0 : Math.max(0, means[state]);
    }
    boolean critical = Math.abs(onLine.resilience()) < GONE * Math.abs(before.resilience());
    BranchPoint limit = last.with(value, means, critical ? 0 : onLine.resilience());
    double scale = curve.line.scale(value);
    double slope = end.slope() / (event == Event.LOOP ? end.tangent()[curve.size - 2] : 1);
    double error =
        event == Event.SHRINKING ? Math.abs(value - last.value()) : 10 * Math.abs(slope) * scale;
    limit.mark(event, error + scale * curve.tolerances.error());
    return limit;
  }

  static boolean isFading(Position end, int member) {
    Curve curve = end.curve();
    int at = curve.highest(end.unknowns(), member);
    return end.unknowns()[at] - curve.line.logSize(curve.states[member]) < Tolerances.RARE / 2
        && isDominant(end, at);
  }

  /** What is left to the limit at the end, as a share of what was left at earlier unknowns. */
  private static double leftOf(Event event, Position end, double[] earlier) {
    Curve curve = end.curve();
    if (event == Event.SHRINKING) {
      double ratio = curve.swing(end.unknowns()) / curve.swing(earlier);
      return ratio * ratio;
    }
    if (event == Event.LOOP) {
      return QuickMath.exp(earlier[curve.size - 2] - end.unknowns()[curve.size - 2]);
    }
    // The state that falls most slowly is the one that the others are linear in.
    double ratio = 0;
    for (int member = 0; member < curve.states.length; member++) {
      int at = curve.highest(end.unknowns(), member);
      double fall = QuickMath.exp(end.unknowns()[at] - earlier[at]);
      ratio = isFading(end, member) && fall < 1 ? Math.max(ratio, fall) : ratio;
    }
    return ratio;
  }

  /**
   * What is left where a stable cycle folds, too near its loop to be followed there. Its Floquet
   * exponent is a mean like any other. Zero if it stays stable.
   */
  private static double turnsUnstable(BranchPoint last, BranchPoint before, double ratio) {
    double exponent = last.orbit().lyapunov();
    double zero = ratio - exponent * (1 - ratio) / (before.orbit().lyapunov() - exponent);
    return zero > 0 && zero < ratio ? zero : 0;
  }
}
