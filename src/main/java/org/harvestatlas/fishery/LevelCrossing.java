package org.harvestatlas.fishery;

import java.util.List;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Dynamics;
import org.harvestatlas.dynamics.scan.Interpolant;
import org.harvestatlas.dynamics.scan.ParameterScan;
import org.harvestatlas.dynamics.scan.Sample;
import org.jspecify.annotations.Nullable;

/**
 * Finds the effort between two samples at which a measure falls to a level. It tries where the
 * polynomial through the samples around does, for as long as that gains. Then it takes regula
 * falsi, where an end that stays has its value scaled down as by Anderson and Björck (1973).
 */
final class LevelCrossing implements Refinement {
  private static final int MOST_ROUNDS = 60;

  /** Orbits are dear, and their means have few digits to find. */
  private static final int MOST_ROUNDS_ON_ORBITS = 12;

  /** The polynomial's nodes are at least this share of the first gap apart. */
  private static final double NODES_APART = 0.25;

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

  /** Null once it has misled, as it does at a jump, and where a scan is too coarse for one. */
  private @Nullable Interpolant curve;

  /**
   * Between a branch's sample that is above the level and the next in a direction, which is not.
   *
   * @param size the measure's own
   */
  LevelCrossing(
      ParameterScan scan,
      int measure,
      double level,
      double size,
      List<Sample> samples,
      int index,
      int direction) {
    this.scan = scan;
    this.level = level;
    above = samples.get(index);
    below = samples.get(index + direction);
    quantity = Objective.greatest(measure);
    double noise = PeakSearch.noise(above);
    tolerance = noise * size;
    roundsLeft = noise < Attractor.EXACT ? MOST_ROUNDS : MOST_ROUNDS_ON_ORBITS;
    excess = quantity.of(above) - level;
    deficit = level - quantity.of(below);
    if (deficit <= tolerance) {
      above = below;
    } else if (!scan.isCoarse()) {
      double leastGap = NODES_APART * Math.abs(below.at() - above.at());
      curve = new Interpolant();
      curve.addFrom(samples, index, -direction, leastGap, quantity::of);
      curve.addFrom(samples, index + direction, direction, leastGap, quantity::of);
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
    double guess = curve == null ? Double.NaN : curve.crossing(level, trial);
    trial = (guess - above.at()) * (below.at() - guess) > 0 ? guess : trial;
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
    if (curve != null && Math.abs(over) < Math.min(excess, deficit) / 2) {
      curve.add(trial, quantity.of(sample));
    } else {
      curve = null;
    }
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
