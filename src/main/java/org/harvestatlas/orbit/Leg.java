package org.harvestatlas.orbit;

/**
 * A stretch of one orbit for the {@link Integrator}: where it starts, and afterwards where it
 * ended. It ends at its section, at its end time, when its steps run out or when a state fades.
 */
final class Leg {
  final double[] parameters;
  final double[] scales;
  final double[] logScales;
  final double naturalRate;

  /** The coordinates of a deep {@link Field}, and their rates. */
  final double[] position;

  final double[] rates;

  /** The extremes of each state's coordinate: exact while {@link #measuring}, else at steps. */
  final double[] lowest;

  final double[] highest;

  /** The states that the orbit has, one bit each. */
  int present;

  /** The state whose rise through {@link #level} ends the leg, or -1. */
  int section = -1;

  double level;
  double tolerance;
  boolean measuring;
  boolean stiff;

  /** Set for good once a state is absent or dips, so that later laps take the same steps. */
  boolean deep;

  double time;
  double endTime = Double.POSITIVE_INFINITY;
  double step;
  int stepLimit;
  Runnable onEnd = () -> {};

  boolean crossed;
  int steps;
  int stiffSteps;

  Leg(
      double[] parameters,
      double[] scales,
      double[] logScales,
      double naturalRate,
      int coordinates) {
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
}
