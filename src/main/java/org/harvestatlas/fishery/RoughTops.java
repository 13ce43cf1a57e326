package org.harvestatlas.fishery;

import java.util.List;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Dynamics;
import org.harvestatlas.dynamics.scan.ParameterScan;
import org.harvestatlas.dynamics.scan.ParameterScanner;
import org.harvestatlas.dynamics.scan.Sample;

/**
 * The optimum of a coarse scan. Among irregular motion the yield is too rough to climb, and changes
 * are placed only roughly. So the gaps on both sides of the best sample are halved.
 */
final class RoughTops {
  /** The relative gap in effort that leaves an error of well under 1% in a rough yield. */
  static final double GAP = 3e-3;

  /** The share of the optimum that the gap at the end of a cycle may still hold, by its slope. */
  private static final double LEFT_TO_GAIN = 2e-4;

  private static final int ROUNDS_FOR_GAP = 6;
  private static final int MOST_ROUNDS = 16;

  private RoughTops() {}

  static void closeIn(ParameterScanner scanner, List<ParameterScan> scans, Objective objective) {
    for (int round = 0;
        round < MOST_ROUNDS && scans.stream().anyMatch(ParameterScan::isCoarse);
        round++) {
      boolean endsOnly = round >= ROUNDS_FOR_GAP;
      scans.stream()
          .filter(scan -> scan.isCoarse() && !scan.exhausted())
          .forEach(scan -> halveGaps(scan, objective, endsOnly));
      scanner.complete(scans);
    }
  }

  private static void halveGaps(ParameterScan scan, Objective objective, boolean endsOnly) {
    List<Sample> samples = scan.samples();
    int best = 0;
    for (int index = 1; index < samples.size(); index++) {
      best = objective.of(samples.get(index)) > objective.of(samples.get(best)) ? index : best;
    }
    Sample top = samples.get(best);
    for (int step = -1; step <= 1; step += 2) {
      Sample side = samples.get(Math.max(0, Math.min(samples.size() - 1, best + step)));
      Sample behind = samples.get(Math.max(0, Math.min(samples.size() - 1, best - step)));
      if ((!endsOnly && Math.abs(side.at() - top.at()) > GAP * top.at())
          || (scan.hasReserve() && risesToEnd(behind, top, side, objective))) {
        scan.ask((side.at() + top.at()) / 2);
      }
    }
  }

  /** Towards a fold of cycles the yield rises ever more steeply, so a small gap holds much. */
  private static boolean risesToEnd(Sample behind, Sample top, Sample beyond, Objective objective) {
    if (!(top.main() instanceof Attractor.Moving cycle)
        || cycle.dynamics() != Dynamics.LIMIT_CYCLE
        || behind.attractorSignature() != top.attractorSignature()
        || beyond.attractorSignature() == top.attractorSignature()) {
      return false;
    }
    double slope = (objective.of(top) - objective.of(behind)) / (top.at() - behind.at());
    return slope * (beyond.at() - top.at()) > LEFT_TO_GAIN * Math.abs(objective.of(top));
  }
}
