package org.harvestatlas.dynamics.systems;

import java.util.Arrays;
import java.util.Optional;
import org.harvestatlas.dynamics.integration.PhaseSpace;

/** Shows the orbit of a flow at moments so close that no state moves far for its size. */
record Tracer(Orbits orbits, PhaseSpace space, double[] sizes) {
  static final int MOST_POINTS = 40_000;
  private static final int LEAST_POINTS = 400;

  /** With fewer to a season, a line would cut across what happens in it. */
  private static final int LEAST_PER_SEASON = 24;

  /** An orbit that blows up so often, each time in a shorter interval, has ended. */
  private static final int MOST_FAILURES = 4;

  /** A switch is shown from this share of a season before it to as much after it. */
  private static final double BESIDE_SWITCH = 1e-7;

  /** The share of a state's size that it may move between moments, for a line to look smooth. */
  private static final double STRIDE = 0.012;

  void trace(double[] start, double duration, Orbits.Observer observer) {
    boolean seasonal = space.equations().isSeasonal();
    double longest =
        Math.min(
            duration / LEAST_POINTS, seasonal ? space.stepLength() / LEAST_PER_SEASON : duration);
    double step = Math.min(longest, STRIDE / space.naturalRate());
    double time = 0;
    double[] state = start;
    int failures = 0;
    boolean wanted = observer.sees(0, start);
    for (int trial = 0;
        wanted && time < duration && trial < MOST_POINTS && failures < MOST_FAILURES;
        trial++) {
      double later =
          Math.min(time + step, seasonal ? Math.min(duration, nextSwitch(time)) : duration);
      Optional<double[]> next =
          orbits
              .travel(space, state, seasonal ? time % space.stepLength() : 0, later - time)
              .filter(end -> Arrays.stream(end).allMatch(Double::isFinite));
      double move = next.isPresent() ? move(state, next.get()) : Double.POSITIVE_INFINITY;
      failures += next.isEmpty() ? 1 : 0;
      if (next.isPresent() && (move <= 2 * STRIDE || step < 1e-9 * longest)) {
        time = later;
        state = next.get();
        wanted = observer.sees(time, state);
      }
      step = Math.min(longest, step * Math.max(0.1, Math.min(2, STRIDE / move)));
    }
  }

  /** The next time just before or just after a switch, so that a jump in the catch is upright. */
  private double nextSwitch(double time) {
    double season = space.stepLength();
    double margin = BESIDE_SWITCH * season;
    double next = Double.POSITIVE_INFINITY;
    for (double within : space.switches()) {
      double at = within + season * Math.ceil((time - within - margin / 2) / season);
      next = Math.min(next, at - time > 1.5 * margin ? at - margin : at + margin);
    }
    return next;
  }

  private double move(double[] from, double[] to) {
    double move = 0;
    for (int i = 0; i < from.length; i++) {
      move = Math.max(move, Math.abs(to[i] - from[i]) / Math.max(sizes[i], from[i]));
    }
    return move;
  }
}
