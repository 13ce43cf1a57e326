package org.harvestatlas.orbit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.harvestatlas.expression.Kernel;
import org.hipparchus.util.FastMath;

/** Keeps a {@link Stepper}'s lanes full of legs, and lands each on its events. */
final class LanePool {
  /** The cubic gives an extreme this near either end of a step to about 1e-6. */
  private static final double NEAR_END = 0.02;

  /** The logarithms, relative to a state's natural size, at which shallow and deep legs stop. */
  static final double SHALLOW = -14;

  private static final double SHALLOW_SHARE = FastMath.exp(SHALLOW);
  private static final double FAINT = -120;

  private final Field field;
  private final Stepper lanes;
  private final Deque<Leg> waiting = new ArrayDeque<>();
  private final List<Leg> running = new ArrayList<>();

  LanePool(Field field, Scheme scheme) {
    this.field = field;
    lanes = new Stepper(field, scheme);
  }

  void submit(Leg leg) {
    waiting.add(leg);
  }

  boolean busy() {
    return !waiting.isEmpty() || !running.isEmpty();
  }

  /** Takes one step in every lane. */
  void advance() {
    while (running.size() < Kernel.LANES && !waiting.isEmpty()) {
      running.add(waiting.remove());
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
      Leg last = running.remove(running.size() - 1);
      if (slot < running.size()) {
        running.set(slot, last);
        lanes.move(running.size(), slot);
      }
    } else {
      running.set(slot, waiting.remove());
      load(slot);
    }
  }

  /** The first step has length zero, and fills in the rates. */
  private void load(int slot) {
    Leg leg = running.get(slot);
    write(leg.parameters, lanes.parameters, slot);
    write(leg.logScales, lanes.logScales, slot);
    write(leg.position, lanes.position, slot);
    for (double[] rate : lanes.rates) {
      rate[slot] = 0;
    }
    for (int i = 0; i < field.states(); i++) {
      lanes.ceilings[i][slot] = (leg.present >> i & 1) != 0 ? Field.DEEPEST : -Field.DEEPEST;
      lanes.onSection[i][slot] = i == leg.section ? 1 : 0;
      lanes.floors[i][slot] =
          field.plain(i) ? leg.scales[i] * SHALLOW_SHARE : leg.logScales[i] + FAINT;
      lanes.position[i][slot] =
          lanes.lowest[i][slot] = lanes.highest[i][slot] = inLane(i, leg.position[i]);
    }
    lanes.level[slot] = leg.section < 0 ? 0 : inLane(leg.section, leg.level);
    lanes.naturalRate[slot] = leg.naturalRate;
    lanes.tolerance[slot] = leg.tolerance;
    lanes.time[slot] = leg.time;
    lanes.endTime[slot] = leg.endTime;
    lanes.step[slot] = leg.step;
    lanes.cap[slot] = 0;
    lanes.watching[slot] = 0;
    lanes.stepsLeft[slot] = leg.stepLimit;
    lanes.stiffSteps[slot] = 0;
  }

  private boolean ended(int slot) {
    Leg leg = running.get(slot);
    leg.crossed = false;
    boolean event = lanes.status[slot] == Stepper.EVENT;
    double crossing = event && !shortenedToExtreme(leg, slot) ? crossing(leg, slot) : Double.NaN;
    // A leg may overrun a little to finish landing on an event.
    if (event && Double.isNaN(crossing) && lanes.stepsLeft[slot] > -16) {
      return false;
    }
    read(lanes.position, slot, leg.position);
    read(lanes.rates, slot, leg.rates);

    leg.time = lanes.time[slot];
    leg.step = lanes.step[slot];
    leg.steps = leg.stepLimit - (int) lanes.stepsLeft[slot];
    leg.stiffSteps = (int) lanes.stiffSteps[slot];
    if (!Double.isNaN(crossing)) {
      land(leg, slot, crossing);
    }
    for (int i = 0; i < field.states(); i++) {
      leg.lowest[i] =
          Math.min(leg.lowest[i], inLeg(i, Math.min(lanes.lowest[i][slot], leg.position[i])));
      leg.highest[i] =
          Math.max(leg.highest[i], inLeg(i, Math.max(lanes.highest[i][slot], leg.position[i])));
      leg.rates[i] /= field.plain(i) ? leg.position[i] : 1;
      leg.position[i] = leg.crossed && i == leg.section ? leg.level : inLeg(i, leg.position[i]);
    }
    return true;
  }

  /** FastMath, unlike Math, gives the same bits everywhere, and unlike StrictMath is quick. */
  private double inLane(int state, double coordinate) {
    return field.plain(state) ? FastMath.exp(coordinate) : coordinate;
  }

  private double inLeg(int state, double coordinate) {
    return field.plain(state) ? FastMath.log(coordinate) : coordinate;
  }

  /** Notes extremes near the step's ends. For one further in, retries the step up to it. */
  private boolean shortenedToExtreme(Leg leg, int slot) {
    double earliest = 1;
    for (int i = 0; i < field.states() && leg.measuring; i++) {
      if ((leg.present >> i & 1) != 0 && lanes.rates[i][slot] * lanes.trialRates[i][slot] < 0) {
        Cubic path = path(i, slot);
        double share = Math.min(1, path.turn());
        double extreme = path.at(share);
        double size = field.logarithmic(i) ? 1 : Math.abs(extreme);
        boolean flat = Math.abs(path.c1()) + Math.abs(path.endSlope()) < 1e-7 * size;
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
  private double crossing(Leg leg, int slot) {
    int state = leg.section;
    double level = lanes.level[slot];
    if (state < 0
        || !(lanes.position[state][slot] < level)
        || lanes.trialEnd[state][slot] < level) {
      return Double.NaN;
    }
    double share = path(state, slot).reach(level);
    double near = 10 * Math.sqrt(leg.tolerance);
    if (Math.min(share, 1 - share) < near) {
      return share;
    }
    lanes.cap[slot] = share * (1 + near / 2) * lanes.trialStep[slot];
    return Double.NaN;
  }

  private void land(Leg leg, int slot, double share) {
    for (int i = 0; i < field.size(); i++) {
      leg.position[i] = path(i, slot).at(share);
    }

    for (int i = 0; i < field.states(); i++) {
      leg.position[i] =
          field.equations.multiplicative(i) ? leg.position[i] : Math.max(0, leg.position[i]);
    }
    leg.time += share * lanes.trialStep[slot];
    leg.crossed = true;
  }

  private Cubic path(int coordinate, int slot) {
    double h = lanes.trialStep[slot];
    return Cubic.hermite(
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
