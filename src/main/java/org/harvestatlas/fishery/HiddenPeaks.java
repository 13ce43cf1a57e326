package org.harvestatlas.fishery;

import java.util.List;
import org.harvestatlas.dynamics.scan.ParameterScan;
import org.harvestatlas.dynamics.scan.Sample;

/**
 * A peak between two samples shows no top, but the slopes on either side of its gap point to
 * different places. Such a gap is halved if either slope leads above the best value.
 */
final class HiddenPeaks {
  /** The share of the best value by which the slopes must disagree in the middle of the gap. */
  private static final double DISAGREEMENT = 0.1;

  private HiddenPeaks() {}

  /** Asks for the middle of each such gap between a branch's samples, and says if there is any. */
  static boolean ask(ParameterScan scan, List<Sample> samples, Objective objective, double best) {
    boolean any = false;
    for (int index = 1; index + 2 < samples.size(); index++) {
      Sample left = samples.get(index);
      Sample right = samples.get(index + 1);
      double middle = (left.at() + right.at()) / 2;
      double fromLeft = onLine(objective, samples.get(index - 1), left, middle);
      double fromRight = onLine(objective, samples.get(index + 2), right, middle);
      if (Math.max(fromLeft, fromRight) > best
          && Math.abs(fromLeft - fromRight) > DISAGREEMENT * best
          && scan.canAfford(left.portrait().spent().steps())) {
        scan.ask(middle);
        any = true;
      }
    }
    return any;
  }

  private static double onLine(Objective objective, Sample outer, Sample inner, double at) {
    double slope = (objective.of(inner) - objective.of(outer)) / (inner.at() - outer.at());
    return objective.of(inner) + slope * (at - inner.at());
  }
}
