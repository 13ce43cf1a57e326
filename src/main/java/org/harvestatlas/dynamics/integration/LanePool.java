package org.harvestatlas.dynamics.integration;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.harvestatlas.model.compilation.Kernel;

/** Keeps a {@link Stepper}'s lanes full of segments, and lands each on its events. */
final class LanePool {
  /** The cubic gives an extreme this near either end of a step to about 1e-6. */
  private static final double NEAR_END = 0.02;

  /**
   * The logarithms, relative to a state's natural size, at which shallow and deep segments stop.
   */
  static final double SHALLOW = -14;

  private static final double SHALLOW_SHARE = QuickMath.exp(SHALLOW);
  private static final double FAINT = -120;

  private final VectorField field;
  private final Stepper lanes;
  private final HermiteCubic cubic = new HermiteCubic();
  private final Deque<IntegrationSegment> waiting = new ArrayDeque<>();
  private final List<IntegrationSegment> running = new ArrayList<>();

  LanePool(VectorField field, StepMethod method) {
    this.field = field;
    lanes = new Stepper(field, method);
  }

  void submit(IntegrationSegment segment) {
    waiting.add(segment);
  }

  boolean busy() {
    return !waiting.isEmpty() || !running.isEmpty();
  }

  /** Takes one step in every lane. */
  void advance() {
    while (running.size() < Kernel.LANES && !waiting.isEmpty()) {
      running.add(waiting.remove());
      loadPoint(running.size() - 1);
      load(running.size() - 1);
    }
    lanes.advance(running.size());
    double[] status = lanes.status;
    for (int slot = running.size() - 1; slot >= 0; slot--) {
      if (status[slot] != 0 && ended(slot)) {
        running.get(slot).onEnd.run();
        refill(slot);
      }
    }
  }

  private void refill(int slot) {
    if (waiting.isEmpty()) {
      IntegrationSegment last = running.remove(running.size() - 1);
      if (slot < running.size()) {
        running.set(slot, last);
        lanes.move(running.size(), slot);
      }
    } else {
      IntegrationSegment next = waiting.remove();
      // An orbit that goes straight on gets its own lane back.
      if (!next.equals(running.set(slot, next))) {
        loadPoint(slot);
      }
      load(slot);
    }
  }

  /** What is the same in all of an orbit's segments. */
  private void loadPoint(int slot) {
    IntegrationSegment segment = running.get(slot);
    write(segment.parameters, lanes.parameters, slot);
    write(segment.logScales, lanes.logScales, slot);
    for (int i = 0; i < field.states(); i++) {
      lanes.floors[i][slot] =
          field.plain(i) ? segment.scales[i] * SHALLOW_SHARE : segment.logScales[i] + FAINT;
      lanes.perNudged[i][slot] = segment.nudged.has(i) ? 1 / segment.scales[i] : 0;
    }
    lanes.naturalRate[slot] = segment.naturalRate;
  }

  /** The first step has length zero, and fills in the rates. */
  private void load(int slot) {
    IntegrationSegment segment = running.get(slot);
    write(segment.position, lanes.position, slot);
    for (double[] rate : lanes.rates) {
      rate[slot] = 0;
    }
    for (int i = 0; i < field.states(); i++) {
      lanes.ceilings[i][slot] = segment.present.has(i) ? VectorField.DEEPEST : -VectorField.DEEPEST;
      lanes.onSection[i][slot] = i == segment.section ? 1 : 0;
      lanes.position[i][slot] =
          lanes.lowest[i][slot] = lanes.highest[i][slot] = inLane(segment, i, segment.position[i]);
    }
    lanes.level[slot] = segment.section < 0 ? 0 : inLane(segment, segment.section, segment.level);
    lanes.tolerance[slot] = segment.tolerance;
    lanes.time[slot] = segment.time;
    int piece = segment.piece();
    double next = segment.switches[piece];
    lanes.endTime[slot] = segment.seasonsLeft > 0 ? next : Math.min(next, segment.endTime);
    lanes.midPiece[slot] = (next + (piece == 0 ? 0 : segment.switches[piece - 1])) / 2;
    lanes.step[slot] = segment.step;
    lanes.cap[slot] = 0;
    lanes.watching[slot] = 0;
    lanes.exactExtremes[slot] = segment.exactExtremes ? 1 : 0;
    lanes.stepsLeft[slot] = segment.stepLimit;
    lanes.stiffSteps[slot] = 0;
  }

  private boolean ended(int slot) {
    IntegrationSegment segment = running.get(slot);
    segment.crossed = false;
    boolean event = lanes.status[slot] == Stepper.EVENT;
    double crossing =
        event && !shortenedToExtreme(segment, slot) ? crossing(segment, slot) : Double.NaN;
    // A segment may overrun a little to finish landing on an event.
    if (event && Double.isNaN(crossing) && lanes.stepsLeft[slot] > -16) {
      return false;
    }
    read(lanes.position, slot, segment.position);
    read(lanes.rates, slot, segment.rates);

    segment.advanceTo(lanes.time[slot]);
    segment.step = lanes.step[slot];
    segment.steps = segment.stepLimit - (int) lanes.stepsLeft[slot];
    segment.stiffSteps = (int) lanes.stiffSteps[slot];
    if (!Double.isNaN(crossing)) {
      land(segment, slot, crossing);
    }
    for (int i = 0; i < field.states(); i++) {
      double inLane = segment.position[i];
      double end = inSegment(segment, i, inLane);
      if (segment.tracksExtremes) {
        double low = lanes.lowest[i][slot];
        double high = lanes.highest[i][slot];
        segment.lowest[i] =
            Math.min(segment.lowest[i], low < inLane ? inSegment(segment, i, low) : end);
        segment.highest[i] =
            Math.max(segment.highest[i], high > inLane ? inSegment(segment, i, high) : end);
      }
      segment.rates[i] /= isPlain(segment, i) ? inLane : 1;
      segment.position[i] = segment.crossed && i == segment.section ? segment.level : end;
    }
    return true;
  }

  private double inLane(IntegrationSegment segment, int state, double coordinate) {
    return isPlain(segment, state) ? QuickMath.exp(coordinate) : coordinate;
  }

  private double inSegment(IntegrationSegment segment, int state, double coordinate) {
    return isPlain(segment, state) ? QuickMath.log(coordinate) : coordinate;
  }

  private boolean isPlain(IntegrationSegment segment, int state) {
    return field.plain(state) && segment.present.has(state);
  }

  /** Notes extremes near the step's ends. For one further in, retries the step up to it. */
  private boolean shortenedToExtreme(IntegrationSegment segment, int slot) {
    double earliest = 1;
    for (int i = 0; i < field.states() && segment.measuring && segment.exactExtremes; i++) {
      if (segment.present.has(i) && lanes.rates[i][slot] * lanes.trialRates[i][slot] < 0) {
        HermiteCubic path = path(i, slot);
        double share = Math.min(1, path.turn());
        double extreme = path.at(share);
        double size = field.logarithmic(i) ? 1 : Math.abs(extreme);
        boolean flat = Math.abs(path.startSlope()) + Math.abs(path.endSlope()) < 1e-7 * size;
        if (flat || Math.min(share, 1 - share) < NEAR_END) {
          lanes.lowest[i][slot] = Math.min(lanes.lowest[i][slot], extreme);
          lanes.highest[i][slot] = Math.max(lanes.highest[i][slot], extreme);
        } else {
          earliest = Math.min(earliest, share);
        }
      }
    }
    if (earliest < 1) {
      lanes.cap[slot] = (earliest + NEAR_END / 4 * earliest) * lanes.trialStep[slot];
      return true;
    }
    lanes.cap[slot] = lanes.trialStep[slot];
    lanes.watching[slot] = 0;
    return false;
  }

  /** The share of the step at which it crosses, if near enough an end to interpolate; else NaN. */
  private double crossing(IntegrationSegment segment, int slot) {
    int state = segment.section;
    double level = lanes.level[slot];
    if (state < 0
        || !(lanes.position[state][slot] < level)
        || lanes.trialEnd[state][slot] < level) {
      return Double.NaN;
    }
    double share = path(state, slot).reach(level);
    double near = 10 * Math.sqrt(segment.tolerance);
    if (Math.min(share, 1 - share) < near) {
      return share;
    }
    lanes.cap[slot] = share * (1 + near / 2) * lanes.trialStep[slot];
    return Double.NaN;
  }

  private void land(IntegrationSegment segment, int slot, double share) {
    for (int i = 0; i < field.size(); i++) {
      segment.position[i] = path(i, slot).at(share);
    }

    for (int i = 0; i < field.states(); i++) {
      segment.position[i] =
          field.equations.multiplicative(i)
              ? segment.position[i]
              : Math.max(0, segment.position[i]);
    }
    segment.time += share * lanes.trialStep[slot];
    segment.crossed = true;
  }

  /** A coordinate over the step on trial, until the next is asked for. */
  private HermiteCubic path(int coordinate, int slot) {
    double h = lanes.trialStep[slot];
    return cubic.through(
        lanes.position[coordinate][slot],
        h * lanes.rates[coordinate][slot],
        lanes.trialEnd[coordinate][slot],
        h * lanes.trialRates[coordinate][slot]);
  }

  private static void write(double[] values, double[][] columns, int slot) {
    for (int i = 0; i < columns.length; i++) {
      columns[i][slot] = values[i];
    }
  }

  private static void read(double[][] columns, int slot, double[] values) {
    for (int i = 0; i < columns.length; i++) {
      values[i] = columns[i][slot];
    }
  }
}
