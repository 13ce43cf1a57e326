package org.harvestatlas.dynamics.integration;

import org.harvestatlas.model.structure.StateSet;

/**
 * A stretch of one orbit for the {@link Integrator}: where it starts, and afterwards where it
 * ended. It ends at its section, at its end time, when its steps run out or when a state fades.
 */
public final class IntegrationSegment {
  final double[] parameters;
  final double[] scales;
  final double[] logScales;
  final double naturalRate;

  /** The coordinates of a deep {@link VectorField}, and their rates. */
  public final double[] position;

  public final double[] rates;

  /** The extremes of each state's coordinate: exact while {@link #measuring}, else at steps. */
  public final double[] lowest;

  public final double[] highest;

  /** Whether those are wanted. Their logarithms cost a short segment a tenth of its time. */
  public boolean tracksExtremes = true;

  /** The states that the orbit has. */
  public StateSet present = StateSet.NONE;

  /**
   * The states of absent stocks, which a nudge has let in. Their errors count against the largest
   * of them, since no step could give a relative accuracy to a chain of ages that begins at zero.
   */
  StateSet nudged = StateSet.NONE;

  /** The state whose rise through {@link #level} ends the segment, or -1. */
  public int section = -1;

  public double level;
  public double tolerance;
  public boolean measuring;

  /** Whether steps are shortened to land on each extreme while measuring. */
  public boolean exactExtremes = true;

  public boolean stiff;

  /** Stays set once a state dips, so that later laps take the same steps. */
  boolean deep;

  /** Since the segment's orbit began or, with a season, since the season did. */
  public double time;

  /** The seasons to finish before {@link #endTime} counts. */
  int seasonsLeft;

  /** The times at which the rates switch. The last ends the season, and may be infinite. */
  final double[] switches;

  double endTime = Double.POSITIVE_INFINITY;
  public double step;
  public int stepLimit;
  public Runnable onEnd = () -> {};

  public boolean crossed;
  public int steps;
  public int stiffSteps;

  IntegrationSegment(
      double[] parameters,
      double[] scales,
      double[] logScales,
      double naturalRate,
      double[] switches,
      int coordinates) {
    this.switches = switches;
    this.scales = scales;
    this.parameters = parameters;
    this.logScales = logScales;
    this.naturalRate = naturalRate;
    position = new double[coordinates];
    rates = new double[coordinates];
    lowest = new double[logScales.length];
    highest = new double[logScales.length];
    step = 0.1 / naturalRate;
  }

  /** Has it run for a time, from a given time of the season. */
  public void aim(double from, double duration) {
    double season = switches[switches.length - 1];
    time = from;
    // An end that rounding leaves just short of the season's is that end.
    seasonsLeft = (int) ((from + duration) / season + 1e-12);
    endTime = seasonsLeft == 0 ? from + duration : from + duration - seasonsLeft * season;
    endTime = seasonsLeft > 0 && endTime < 1e-11 * season ? 0 : endTime;
  }

  /** Lets in a little of a state that others feed and that is zero, to see how its stock grows. */
  public void letIn(int state, double amount) {
    nudged = StateSet.where(scales.length, i -> position[i] == 0);
    position[state] = lowest[state] = highest[state] = amount;
  }

  /** Whether a state of this logarithm is large enough to be integrated as itself. */
  public boolean isShallow(int state, double logarithm) {
    return logarithm > logScales[state] + LanePool.SHALLOW + 1e-9;
  }

  /** Lets it go back to the cheaper steps, until a state dips again. */
  public void forgetDips() {
    deep = false;
  }

  /** Whether it has run for as long as it was aimed to. */
  public boolean finished() {
    return seasonsLeft == 0 && time >= endTime;
  }

  /** The number of the next switch. */
  int piece() {
    int piece = 0;
    while (piece < switches.length - 1 && switches[piece] <= time) {
      piece++;
    }
    return piece;
  }

  /** Moves on to a later time, which is not beyond the next switch but for rounding. */
  void advanceTo(double later) {
    time = Math.min(later, switches[piece()]);
    if (time == switches[switches.length - 1] && seasonsLeft > 0) {
      time = 0;
      seasonsLeft--;
    }
  }
}
