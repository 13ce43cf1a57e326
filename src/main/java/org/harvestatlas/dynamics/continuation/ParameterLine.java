package org.harvestatlas.dynamics.continuation;

import java.util.Arrays;
import org.harvestatlas.dynamics.integration.QuickMath;

/**
 * One ecosystem along one parameter, which others may follow in proportion, and the work that is
 * left for it. Work is counted in steps of orbits, so every machine gives the same answer.
 */
public final class ParameterLine {
  private final double[] base;
  private final double[] direction;
  private final double[] logSizes;
  private final double natural;
  private final long work;
  private double from;
  private double to;
  private long workLeft;

  /**
   * The parameters are {@code base + value * direction}.
   *
   * @param sizes the natural size of each state
   * @param natural that of the value
   */
  public ParameterLine(
      double[] base, double[] direction, double[] sizes, double natural, long work) {
    this.base = base;
    this.direction = direction;
    this.natural = natural;
    logSizes = Arrays.stream(sizes).map(QuickMath::log).toArray();
    this.work = work;
    workLeft = work;
  }

  /** Sets the range, before any branch is followed. */
  public void limit(double least, double most) {
    from = least;
    to = most;
  }

  public double from() {
    return from;
  }

  public double to() {
    return to;
  }

  public double natural() {
    return natural;
  }

  /** What a change of the parameter near a value is relative to. */
  public double scale(double value) {
    return Math.min(Math.abs(value) + natural / 4, (to - from) / 3) / 2;
  }

  public double[] point(double value) {
    double[] point = new double[base.length];
    Arrays.setAll(point, p -> parameter(p, value));
    return point;
  }

  /** Puts the parameters at a value in one lane of their columns. */
  public void place(double value, double[][] columns, int lane) {
    for (int p = 0; p < base.length; p++) {
      columns[p][lane] = parameter(p, value);
    }
  }

  private double parameter(int index, double value) {
    return direction[index] == 0 ? base[index] : base[index] + value * direction[index];
  }

  double direction(int parameter) {
    return direction[parameter];
  }

  public int states() {
    return logSizes.length;
  }

  /** The logarithm of a state's natural size. */
  public double logSize(int state) {
    return logSizes[state];
  }

  public void charge(long steps) {
    workLeft -= steps;
  }

  public long workDone() {
    return work - workLeft;
  }

  public long workLeft() {
    return workLeft;
  }

  public boolean isExhausted() {
    return workLeft < 0;
  }
}
