package org.harvestatlas.fishery;

import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Dynamics;
import org.harvestatlas.dynamics.scan.ParameterScan;
import org.harvestatlas.dynamics.scan.Sample;

/**
 * Finds the effort between two samples at which a measure falls to a level, by regula falsi. An end
 * that stays has its value scaled down, by the factor of Anderson and Björck (1973).
 */
final class LevelCrossing implements Refinement {
  private static final int MOST_ROUNDS = 60;

  /** Orbits are dear, and their means have few digits to find. */
  private static final int MOST_ROUNDS_ON_ORBITS = 12;

  private final ParameterScan scan;
  private final Objective quantity;
  private final double level;
  private final double tolerance;
  private Sample above;
  private Sample below;
  private double excess;
  private double deficit;
  private int lastMoved;
  private int roundsLeft;
  private double trial;

  /** Between a sample above the level and one that is not; {@code size} is the measure's own. */
  LevelCrossing(
      ParameterScan scan, int measure, double level, double size, Sample above, Sample below) {
    this.scan = scan;
    this.level = level;
    this.above = above;
    this.below = below;
    quantity = Objective.greatest(measure);
    double noise = PeakSearch.noise(above);
    tolerance = noise * size;
    roundsLeft = noise < Attractor.EXACT ? MOST_ROUNDS : MOST_ROUNDS_ON_ORBITS;
    excess = quantity.of(above) - level;
    deficit = level - quantity.of(below);
    if (deficit <= tolerance) {
      this.above = below;
    }
  }

  /** The sample on the level or, if the measure jumps past it, the last one above. */
  Sample sample() {
    return above;
  }

  @Override
  public boolean ask() {
    double gap = below.at() - above.at();
    if (roundsLeft-- <= 0
        || Math.abs(gap) <= (isRough() ? RoughTops.GAP : 1e-12) * above.at()
        || quantity.of(above) - level <= tolerance) {
      return false;
    }
    double share = excess / (excess + deficit);
    trial = above.at() + gap * (share > 0 && share < 1 ? share : 0.5);
    scan.ask(trial);
    return true;
  }

  /** Whether the measure is noisy, or jumps at a change that the scan itself left rough. */
  private boolean isRough() {
    return scan.isCoarse()
        && above.main() instanceof Attractor.Moving motion
        && (motion.dynamics() == Dynamics.IRREGULAR
            || above.attractorSignature() != below.attractorSignature());
  }

  @Override
  public void advance() {
    Sample sample = scan.at(trial);
    double over = quantity.of(sample) - level;
    if (over >= -tolerance) {
      above = sample;
      deficit *= lastMoved < 0 ? 1 : factor(over / excess);
      excess = over;
      lastMoved = 1;
    } else {
      below = sample;
      excess *= lastMoved > 0 ? 1 : factor(-over / deficit);
      deficit = -over;
      lastMoved = -1;
    }
  }

  /** From the share of the miss that is left. At a jump all is, and Illinois's half does better. */
  private static double factor(double shareLeft) {
    return shareLeft < 0.5 ? 1 - shareLeft : 0.5;
  }
}
