package org.harvestatlas.dynamics.scan;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The polynomial through some values along a scan, in Newton's form (Stoer and Bulirsch,
 * Introduction to Numerical Analysis, section 2.1.3). It only guesses where to sample next.
 */
public final class Interpolant {
  private static final int MOST_NODES = 12;
  private static final int NODES_TO_EACH_SIDE = 3;
  private static final int MOST_STEPS = 8;

  /** After a Newton step of this share of the parameter, the next would be lost in the rounding. */
  private static final double LAST_STEP = 1e-9;

  private final double[] nodes = new double[MOST_NODES];
  private final double[] differences = new double[MOST_NODES];
  private int count;

  /** Adds a node, unless it has all that it can use. */
  public void add(double at, double value) {
    if (count < MOST_NODES) {
      double difference = value;
      for (int k = 0; k < count; k++) {
        difference = (difference - differences[k]) / (at - nodes[k]);
      }
      nodes[count] = at;
      differences[count++] = difference;
    }
  }

  /**
   * Adds one of a branch's samples and the next few in a direction. Those nearer to the last than
   * {@code leastGap} are passed over, since they would magnify the values' errors.
   */
  public void addFrom(
      List<Sample> samples,
      int index,
      int direction,
      double leastGap,
      ToDoubleFunction<Sample> value) {
    double last = Double.NaN;
    int room = NODES_TO_EACH_SIDE;
    for (int k = index; k >= 0 && k < samples.size() && room > 0; k += direction) {
      Sample sample = samples.get(k);
      if (k == index || Math.abs(sample.at() - last) > leastGap) {
        last = sample.at();
        add(last, value.applyAsDouble(sample));
        room--;
      }
    }
  }

  public double value(double at) {
    double value = 0;
    for (int k = count - 1; k >= 0; k--) {
      value = value * (at - nodes[k]) + differences[k];
    }
    return value;
  }

  /** Where it meets a level, by Newton's method from a start; NaN if that does not settle. */
  public double crossing(double level, double start) {
    return solve(false, level, start);
  }

  /** The same for where its slope is zero. */
  public double turningPoint(double start) {
    return solve(true, 0, start);
  }

  /** How far a crossing would move without the last node; NaN if no curve would be left. */
  double errorOfCrossing(double at) {
    double lastTerm = differences[count - 1];
    double value = lastTerm;
    double slope = 0;
    for (int k = count - 2; k >= 0; k--) {
      lastTerm *= at - nodes[k];
      slope = slope * (at - nodes[k]) + value;
      value = value * (at - nodes[k]) + differences[k];
    }
    return count > 2 ? Math.abs(lastTerm / slope) : Double.NaN;
  }

  private double solve(boolean forSlope, double level, double start) {
    double at = start;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      double value = 0;
      double slope = 0;
      double bend = 0;
      for (int k = count - 1; k >= 0; k--) {
        double offset = at - nodes[k];
        bend = bend * offset + 2 * slope;
        slope = slope * offset + value;
        value = value * offset + differences[k];
      }
      double step = forSlope ? slope / bend : (value - level) / slope;
      at -= step;
      if (Math.abs(step) <= LAST_STEP * Math.abs(at)) {
        return at;
      }
    }
    return Double.NaN;
  }
}
