package org.harvestatlas.fishery;

import java.util.List;
import org.harvestatlas.dynamics.attractors.Dynamics;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.scan.ParameterScan;
import org.harvestatlas.dynamics.scan.Sample;
import org.jspecify.annotations.Nullable;

/**
 * The optimum of a coarse scan. Among irregular motion the yield is too rough to climb, and each
 * mean has an error. So gaps that could hide the optimum are halved, and the sample that could be
 * best is measured for ever longer, until it is precise and still leads. The largest of some noisy
 * means would be too large.
 */
final class RoughTops implements Refinement {
  /** The relative gap in effort that leaves an error of well under 1% in a rough yield. */
  static final double GAP = 3e-3;

  /** The relative standard error that an optimum is measured to, and the most that it may have. */
  private static final double WANTED_ERROR = 3e-3;

  private static final double WORST_ERROR = 7e-3;

  /** So many standard errors count in a sample's favour while it could be the best. */
  private static final double BENEFIT_OF_DOUBT = 1.5;

  /** The best sample's run is always made four times as long, which few transients outlast. */
  private static final int LEAST_DOUBLINGS = 2;

  private static final int MOST_DOUBLINGS = 8;

  /** Away from the best sample, no narrower relative gap is halved. */
  private static final double WIDE_GAP = 0.04;

  /** Beside it, the same if both ends of the gap have about the same value. */
  private static final double LEVEL_GAP = 0.012;

  /** The share of the optimum that the gap at the end of a cycle may still hold, by its slope. */
  private static final double LEFT_TO_GAIN = 2e-4;

  private static final int MOST_ROUNDS = 60;

  private final ParameterScan scan;
  private final Objective objective;
  private int rounds;

  RoughTops(ParameterScan scan, Objective objective) {
    this.scan = scan;
    this.objective = objective;
  }

  /** Whether the best sample of a scan has too large an error to report. */
  static boolean isVague(ParameterScan scan, Objective objective) {
    int best = scan.isCoarse() ? leader(scan.samples(), objective, 0) : -1;
    return best >= 0 && relativeError(objective, scan.samples().get(best)) > WORST_ERROR;
  }

  /** The position of the best sample that counts, given so many errors each; -1 if none counts. */
  private static int leader(List<Sample> samples, Objective objective, double errors) {
    int best = -1;
    double most = Double.NEGATIVE_INFINITY;
    for (int index = 0; index < samples.size(); index++) {
      Sample sample = samples.get(index);
      double value = objective.of(sample) + errors * objective.error(sample);
      if (objective.admits(sample) && value > most) {
        most = value;
        best = index;
      }
    }
    return best;
  }

  private static double relativeError(Objective objective, Sample sample) {
    double error = objective.error(sample);
    return error > 0 ? error / Math.abs(objective.of(sample)) : 0;
  }

  @Override
  public boolean ask() {
    if (!scan.isCoarse() || !scan.canAfford(0) || ++rounds > MOST_ROUNDS) {
      return false;
    }
    int best = leader(scan.samples(), objective, BENEFIT_OF_DOUBT);
    if (best < 0 || !(objective.of(scan.samples().get(best)) > 0)) {
      return false;
    }
    Sample top = scan.samples().get(best);
    return halveGaps(best)
        || prolong(top)
        || prolong(scan.samples().get(leader(scan.samples(), objective, 0)));
  }

  @Override
  public void advance() {}

  private boolean prolong(Sample sample) {
    Recurrence motion = sample.motion();
    int doublings = motion == null ? 0 : motion.batchMeans().doublings();
    boolean wanted =
        objective.error(sample) > 0
            && doublings < MOST_DOUBLINGS
            && (doublings < LEAST_DOUBLINGS || relativeError(objective, sample) > WANTED_ERROR)
            && scan.canAfford(doublings == 0 ? 0 : 2 * sample.portrait().work());
    if (wanted) {
      scan.prolong(sample);
    }
    return wanted;
  }

  private boolean halveGaps(int best) {
    List<Sample> samples = scan.samples();
    Sample top = samples.get(best);
    boolean any = false;
    for (int index = 0; index + 1 < samples.size(); index++) {
      Sample left = samples.get(index);
      Sample right = samples.get(index + 1);
      boolean open =
          index == best
              ? isOpen(top, right, index > 0 ? samples.get(index - 1) : null)
              : index + 1 == best
                  ? isOpen(top, left, index + 2 < samples.size() ? samples.get(index + 2) : null)
                  : couldHide(left, right, top) || couldHide(right, left, top);
      if (open) {
        scan.ask((left.at() + right.at()) / 2);
        any = true;
      }
    }
    return any;
  }

  /** Whether the value could rise above the top from a sample, as fast as the effort changes. */
  private boolean couldHide(Sample from, Sample to, Sample top) {
    double gap = Math.abs(to.at() - from.at()) / Math.max(from.at(), to.at());
    return from.motion() != null
        && objective.admits(from)
        && gap > WIDE_GAP
        && objective.of(from) * (1 + gap / 2) + objective.error(from) > objective.of(top);
  }

  /** Whether the gap from the top to one side is still too wide. */
  private boolean isOpen(Sample top, Sample side, @Nullable Sample behind) {
    if (top.motion() == null) {
      return couldHide(side, top, top);
    }
    double gap = Math.abs(side.at() - top.at()) / top.at();
    boolean level =
        objective.admits(side)
            && side.regimeSignature() == top.regimeSignature()
            && objective.of(side) > (1 - LEVEL_GAP) * objective.of(top);
    double noise = relativeError(objective, top);
    return gap > Math.max(level ? LEVEL_GAP : GAP, noise > WORST_ERROR ? 2 * noise : 0)
        || (behind != null && scan.hasReserve() && risesToEnd(behind, top, side));
  }

  /** Towards a fold of cycles the yield rises ever more steeply, so a small gap holds much. */
  private boolean risesToEnd(Sample behind, Sample top, Sample beyond) {
    if (!top.follows(Dynamics.LIMIT_CYCLE)
        || behind.attractorSignature() != top.attractorSignature()
        || beyond.attractorSignature() == top.attractorSignature()) {
      return false;
    }
    double slope = (objective.of(top) - objective.of(behind)) / (top.at() - behind.at());
    return slope * (beyond.at() - top.at()) > LEFT_TO_GAIN * Math.abs(objective.of(top));
  }
}
