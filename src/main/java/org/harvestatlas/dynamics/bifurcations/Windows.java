package org.harvestatlas.dynamics.bifurcations;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Sources;
import org.harvestatlas.dynamics.continuation.Branch;
import org.harvestatlas.dynamics.continuation.BranchPoint;
import org.harvestatlas.model.structure.Measures;

/**
 * Looks for narrow windows of motion that would yield more than any attractor known. Motion winds
 * round a source and has about its means. So where a source has more species than the attractors,
 * and yields more than the best of them, the gaps between searches are halved.
 */
final class Windows {
  private static final int MOST_SEARCHES = 160;

  private int searches;

  /** A gap between two searches, and the yield of a source there. */
  private record Gap(double from, double to, double promise) {
    double width() {
      return (to - from) / to;
    }
  }

  /** The middles of the widest of those gaps. Once chaos has been met, windows can be narrower. */
  List<Double> wanted(Survey survey, List<Seed> seeds) {
    int caught = Measures.ofYield(survey.line().states());
    double best =
        survey.stretches().stream()
            .flatMap(
                stretch ->
                    Course.richest(stretch.arcs()).stream()
                        .flatMap(arc -> arc.points().stream())
                        .filter(
                            point ->
                                point.value() >= stretch.from() && point.value() <= stretch.to()))
            .mapToDouble(point -> point.mean(caught))
            .reduce(0, Math::max);
    double narrowest = seeds.stream().anyMatch(Seed::isIrregular) ? Accuracy.ROUGH : Accuracy.GAP;
    List<Gap> gaps = new ArrayList<>();
    for (int k = 1;
        k < seeds.size() && 2 * survey.line().workLeft() > survey.line().workDone();
        k++) {
      double from = seeds.get(k - 1).value;
      double to = seeds.get(k).value;
      Gap gap = new Gap(from, to, ofSources(survey, (from + to) / 2, caught));
      if (gap.width() > narrowest && gap.promise() > best) {
        gaps.add(gap);
      }
    }
    List<Double> middles =
        gaps.stream()
            .sorted(Comparator.comparingDouble(Gap::width).reversed())
            .limit(MOST_SEARCHES - searches)
            .map(gap -> (gap.from() + gap.to()) / 2)
            .toList();
    searches += middles.size();
    return middles;
  }

  /** The greatest yield at a value of a source that has more species than any attractor there. */
  private static double ofSources(Survey survey, double value, int caught) {
    int fewestLost =
        survey.stretchAt(value).arcs().stream().mapToInt(arc -> arc.lost().size()).min().orElse(0);
    double most = 0;
    for (Branch branch : survey.branches().all()) {
      boolean richer = branch.points().get(1).orbit().lost().size() < fewestLost;
      for (BranchPoint point : richer ? branch.at(value) : List.<BranchPoint>of()) {
        if (point.orbit() instanceof Attractor.Steady steady
            && Sources.isSource(steady.equilibrium())) {
          most = Math.max(most, point.mean(caught));
        }
      }
    }
    return most;
  }
}
