package org.harvestatlas.dynamics.cycles;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.integration.IntegrationSegment;
import org.harvestatlas.dynamics.integration.Integrator;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.Traces;
import org.harvestatlas.model.structure.StateSet;
import org.jspecify.annotations.Nullable;

/**
 * Integrates the {@link ReturnArc}s of one orbit, segment by segment, and watches between segments
 * for its end. With a season, a lap is a season, and needs no section.
 */
final class PoincareMap {
  private static final int SEGMENT_STEPS = 64;

  /** An orbit that has just returned is likely to again, so the next look can wait longer. */
  private static final int STEPS_AFTER_RETURN = 2 * SEGMENT_STEPS;

  /** An arc that is only to show its fate ends after about a hundred turns. */
  private static final int SKIMMED_STEPS = 512;

  /** A lap must dip below the section by this share of its widest swing. */
  static final double GRAZE = 1e-5;

  /** After this many stiff segments in one turn, the orbit goes to the implicit method. */
  private static final int STIFF_SEGMENTS = 10;

  /** So many explicit segments in one turn go there too: the test is blind to a state at zero. */
  private static final int CRAWLING_SEGMENTS = 100;

  /** Implicit steps are dear, so whether they still pay is asked more often. */
  private static final int IMPLICIT_SEGMENT_STEPS = 16;

  /** The logarithm of a size, relative to the natural one, that is as good as gone. */
  private static final double GONE = -70;

  /** A per-capita rate this many times the natural one reaches zero in finite time. */
  private static final double FINITE_TIME_RATE = 1e20;

  /** A state that comes back from a deeper logarithm has lost the digits that say when. */
  private static final double DEEPEST_RECOVERY = -1e8;

  /** Rates below this share of the natural one are the rounding that the steps leave. */
  private static final double DEAD_STOP = 1e-12;

  /** An orbit that has dipped to this logarithm, and never settled, is dipping ever deeper. */
  private static final double DEEP_DIP = -1e4;

  private final Integrator integrator;
  private final PhaseSpace space;
  private final double rest;
  private final IntegrationSegment segment;
  private final int budget;
  private final Consumer<ReturnArc> onPause;
  private final boolean seasonal;
  private int spent;

  /** The steps that it may have taken when its present turn ends. */
  private int turnEnds;

  private double deepest;
  private int explicitSegments;
  private int stiffSegments;

  /** The step that stability allowed the explicit method when the orbit last left it. */
  private double stableStep;

  private double[] start = {};
  private Consumer<ReturnArc> then = arc -> {};
  private boolean skims;
  private int lapSteps;

  /** The steps that one lap may take before the arc counts as astray. */
  private int lapStepLimit = 2 * SEGMENT_STEPS;

  private boolean grazed;
  private double lapTime = Double.NaN;

  /** An orbit with a short budget pauses once that is spent, and hands over its lap so far. */
  PoincareMap(
      Integrator integrator,
      PhaseSpace space,
      InitialCondition initial,
      Consumer<ReturnArc> onPause) {
    this.onPause = onPause;
    this.integrator = integrator;
    this.space = space;
    rest = initial.rest();
    turnEnds = initial.budget();
    budget = Math.max(turnEnds, Integrator.STEP_BUDGET);
    seasonal = space.equations().isSeasonal();
    segment = space.newSegment(integrator.coordinates());
    segment.present = space.presentIn(initial.state());
    segment.stepLimit = SEGMENT_STEPS;
    // Rough steps are about twice as long.
    lapStepLimit /= initial.rough() ? 2 : 1;
    segment.onEnd = this::afterSegment;
  }

  /** From now on a lap of these states ends where one rises through a level; never, for -1. */
  void laySection(StateSet present, int state, double level) {
    segment.present = present;
    segment.section = state;
    segment.level = level;
    segment.forgetDips();
    grazed = false;
  }

  /** Some states, less the one that the section holds fixed. */
  StateSet alongSection(StateSet states) {
    return segment.section < 0 ? states : states.without(segment.section);
  }

  /** Whether a crossing of the present section has been too shallow to count. */
  boolean hasGrazed() {
    return grazed;
  }

  /** The time that the last whole lap took. */
  double lapTime() {
    return lapTime;
  }

  /** That of the last arc. */
  double tolerance() {
    return segment.tolerance;
  }

  /** That of a state's coordinate, where the last arc ended. */
  double rate(int state) {
    return segment.rates[state];
  }

  /** Goes back to the cheaper steps, if no species fell so low in an arc as to need logarithms. */
  void forgetDipsBefore(ReturnArc arc) {
    if (IntStream.of(segment.present.members())
        .allMatch(i -> !space.logarithmic(i) || segment.isShallow(i, arc.lowest()[i]))) {
      segment.forgetDips();
    }
  }

  /** The steps that the orbit has taken. */
  int spent() {
    return spent;
  }

  private boolean has(int state) {
    return segment.present.has(state);
  }

  /** What an arc that was measured shows, in the model's own units. */
  MeasuredArc measured(ReturnArc arc) {
    return arc.measured(space, segment.present, Traces.TRACE);
  }

  /** Expects the next lap within so many steps; for zero, within as few as at first. */
  void expectLap(int steps) {
    lapStepLimit = steps > 0 ? steps : 2 * SEGMENT_STEPS;
  }

  /** Waits longer for the next lap. */
  void expectLongerLap() {
    lapStepLimit += lapStepLimit / 2;
  }

  /** Integrates some laps, or up to the first that does not return. */
  void integrate(double[] from, ArcRequest request, Consumer<ReturnArc> next) {
    segment.tolerance = request.tolerance();
    segment.measuring = request.measures();
    segment.exactExtremes = request.detail() != ArcRequest.Detail.MEANS;
    skims = request.detail() == ArcRequest.Detail.FATE;
    int laps = request.laps();
    integrateLap(from, laps == 1 ? next : first -> extend(first, laps - 1, next));
  }

  private void extend(ReturnArc arc, int laps, Consumer<ReturnArc> next) {
    if (laps == 0 || !arc.returned()) {
      next.accept(arc);
    } else {
      integrateLap(arc.endPoint(), lap -> extend(arc.then(lap, segment.present), laps - 1, next));
    }
  }

  private void integrateLap(double[] from, Consumer<ReturnArc> next) {
    start = from.clone();
    then = next;
    lapSteps = 0;
    Arrays.fill(segment.position, 0);
    for (int i = 0; i < start.length; i++) {
      start[i] = has(i) ? start[i] : 0;
      segment.position[i] = segment.lowest[i] = segment.highest[i] = start[i];
    }
    segment.time = 0;
    // The first step of every lap is the same, so the return map is a function of the place alone.
    segment.step =
        skims || (segment.section < 0 && !seasonal) ? segment.step : 0.1 / space.naturalRate();
    if (seasonal) {
      segment.aim(0, space.stepLength());
    }
    integrator.submit(segment);
  }

  private void afterSegment() {
    spent += integrator.charge(space.work(), segment);
    if (seasonal && segment.finished()) {
      segment.crossed = true;
    } else if (segment.crossed && onlyGrazed()) {
      segment.crossed = false;
      grazed = true;
    }
    lapSteps += segment.steps;
    chooseMethod();
    if (segment.crossed) {
      lapStepLimit = Math.max(lapStepLimit, 4 * lapSteps);
      lapTime = seasonal ? space.stepLength() : segment.time;
    }
    StateSet died = died();
    LimitSet limitSet = died.isEmpty() ? limitSet() : null;
    if (limitSet == null && died.isEmpty() && spent >= turnEnds) {
      onPause.accept(arc(null, died));
    } else {
      proceed(limitSet, died);
    }
  }

  /** Ends a pause. */
  void goOn(int steps) {
    turnEnds = spent + steps;
    proceed(null, StateSet.NONE);
  }

  private void proceed(@Nullable LimitSet limitSet, StateSet died) {
    if (limitSet == null
        && died.isEmpty()
        && !segment.crossed
        && (seasonal || lapSteps < (skims ? SKIMMED_STEPS : lapStepLimit))) {
      integrator.submit(segment);
    } else {
      then.accept(arc(limitSet, died));
    }
  }

  private ReturnArc arc(@Nullable LimitSet limitSet, StateSet died) {
    return new ReturnArc(
        limitSet == null && died.isEmpty() && segment.crossed,
        start,
        segment.position.clone(),
        seasonal ? space.stepLength() : segment.time,
        segment.lowest.clone(),
        segment.highest.clone(),
        limitSet,
        died);
  }

  /**
   * A state that rests on the section, as by a saddle, is carried across it by the error of the
   * steps. Such crossings come at random, and would make a cycle look irregular.
   */
  private boolean onlyGrazed() {
    int state = segment.section;
    double dip = space.swing(state, segment.lowest[state], segment.level);
    return dip < GRAZE * space.widestSwing(segment.present, segment.lowest, segment.highest);
  }

  /**
   * A slow passage by a saddle is stiff, and the swings after it are not. The implicit method is
   * kept only while its steps are longer by as much as they cost more (Petzold 1983).
   */
  private void chooseMethod() {
    if (!segment.stiff) {
      stiffSegments =
          segment.crossed ? 0 : stiffSegments + (2 * segment.stiffSteps > segment.steps ? 1 : 0);
      explicitSegments = segment.crossed ? 0 : explicitSegments + 1;
      segment.stiff = stiffSegments >= STIFF_SEGMENTS || explicitSegments >= CRAWLING_SEGMENTS;
      stableStep = segment.step;
    } else if (segment.step < integrator.stepCost(segment) * stableStep) {
      segment.stiff = false;
      stiffSegments = explicitSegments = 0;
      lapStepLimit = Math.max(lapStepLimit, 4 * STIFF_SEGMENTS * SEGMENT_STEPS);
    }
    int explicitSteps = segment.crossed ? STEPS_AFTER_RETURN : SEGMENT_STEPS;
    segment.stepLimit = integrator.stepCost(segment) > 1 ? IMPLICIT_SEGMENT_STEPS : explicitSteps;
  }

  private StateSet died() {
    StateSet died = StateSet.NONE;
    for (int i = 0; i < start.length; i++) {
      boolean plunging = segment.rates[i] < -FINITE_TIME_RATE * space.naturalRate();
      if (plunging && has(i) && space.logarithmic(i) && space.below(i, segment.position[i], GONE)) {
        died = died.with(i);
      }
    }
    return died;
  }

  private @Nullable LimitSet limitSet() {
    if (space.hasSink() && (!seasonal || segment.crossed)) {
      Equilibrium sink = space.capturingEquilibrium(space.state(segment.position, segment.present));
      if (sink != null) {
        return new LimitSet.Captured(sink);
      }
    }
    double speed = segment.crossed || seasonal ? Double.POSITIVE_INFINITY : 0;
    StateSet lasting = segment.present;
    for (int i = 0; i < start.length; i++) {
      if (!has(i) || space.idle(i)) {
        continue;
      }
      if (segment.rates[i] > 0 && space.unbounded(i, segment.position[i])) {
        return LimitSet.Lost.DIVERGED;
      }
      deepest = segment.rates[i] > 0 ? Math.min(deepest, segment.lowest[i]) : deepest;
      // Steady growth is no rest, however small it becomes beside the state.
      double size = space.logarithmic(i) ? 1 : Math.min(segment.position[i], space.atScale(i, 1e3));
      if (segment.rates[i] < 0 && space.below(i, segment.position[i], GONE)) {
        lasting = lasting.without(i);
      } else {
        speed = segment.rates[i] == 0 ? speed : Math.max(speed, Math.abs(segment.rates[i]) / size);
      }
    }
    if (deepest < DEEPEST_RECOVERY) {
      return LimitSet.Lost.DEEPENING_DIPS;
    }
    if (resting(speed / space.naturalRate(), lasting)) {
      double[] state = space.state(segment.position, segment.present);
      return new LimitSet.Resting(space.state(segment.position, lasting), state);
    }
    return spent < budget && segment.step > 0 ? null : ifAbandoned();
  }

  /** How the orbit ends if it takes no more steps. */
  LimitSet.Lost ifAbandoned() {
    return deepest < DEEP_DIP ? LimitSet.Lost.DEEPENING_DIPS : LimitSet.Lost.OUT_OF_BUDGET;
  }

  /** Away from any known equilibrium, an orbit may only be creeping past a fold's ghost. */
  private boolean resting(double speed, StateSet lasting) {
    boolean frozen = segment.stiff && segment.step * space.naturalRate() > 1 / DEAD_STOP;
    return speed <= rest
        && (speed <= DEAD_STOP || frozen || space.nearEquilibrium(segment.position, lasting));
  }
}
