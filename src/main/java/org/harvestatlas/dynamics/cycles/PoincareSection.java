package org.harvestatlas.dynamics.cycles;

import java.util.Arrays;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.stability.Traces;

/** Relative offsets between places on an orbit's section, in units fixed by one lap. */
final class PoincareSection {
  /** An offset that stands well above the error of a lap, and in which the lap is still linear. */
  static final double NUDGE = 3e-5;

  private final PhaseSpace space;
  private final int[] states;
  private final double[] units;
  private final double swing;

  PoincareSection(Orbit orbit, ReturnArc lap) {
    space = orbit.space;
    states = orbit.alongSection();
    units = new double[lap.start().length];
    Arrays.setAll(units, i -> unit(i, lap));
    double widest = 0;
    for (int i : orbit.moving()) {
      double range = lap.highest()[i] - lap.lowest()[i];
      widest =
          Math.max(widest, space.logarithmic(i) ? range : range / (lap.highest()[i] + units[i]));
    }
    // The season moves an orbit, however near it is to a fixed point.
    swing = space.equations().isSeasonal() ? 1 : Math.min(1, widest);
  }

  private double unit(int state, ReturnArc lap) {
    if (space.logarithmic(state)) {
      return 1;
    }
    double highest = lap.highest()[state];
    return highest > Traces.TRACE
        ? Math.max(lap.end()[state], 0.1 * highest)
        : space.atScale(state, 1);
  }

  /** The change in a state's coordinate that counts as an offset of 1. */
  double unit(int state) {
    return units[state];
  }

  int size() {
    return states.length;
  }

  /** The relative range of the lap, up to 1. */
  double swing() {
    return swing;
  }

  double[] offset(double[] from, double[] to) {
    double[] offset = new double[states.length];
    Arrays.setAll(offset, k -> (to[states[k]] - from[states[k]]) / units[states[k]]);
    return offset;
  }

  double distance(double[] from, double[] to) {
    double sum = 0;
    for (int state : states) {
      double part = (to[state] - from[state]) / units[state];
      sum += part * part;
    }
    return Math.sqrt(sum);
  }

  double[] moved(double[] from, double[] offset, double times) {
    double[] place = from.clone();
    for (int k = 0; k < states.length; k++) {
      double value = from[states[k]] + times * offset[k] * units[states[k]];
      place[states[k]] = space.logarithmic(states[k]) ? value : Math.max(0, value);
    }
    return place;
  }

  static double length(double[] offset) {
    double sum = 0;
    for (double part : offset) {
      sum += part * part;
    }
    return Math.sqrt(sum);
  }
}
