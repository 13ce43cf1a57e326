package org.harvestatlas.dynamics.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Sources;
import org.harvestatlas.dynamics.stability.Equilibrium;

/**
 * Equilibria that yield more than any sample does, but are not followed: they are unstable, or have
 * too few species. Where one ends or changes between two samples, a rich sink can live in a narrow
 * window, unseen by a search that lists no unstable branches. And round a source with more species
 * than any attractor, motion can come and go with no trace in the equilibria, as chaos does after a
 * crisis. Halving the gap with a full search leads to both.
 */
final class Contenders {
  /** The most samples that one scan spends on them. */
  static final int MOST_SAMPLES = 64;

  /** A window that is relatively narrower than this can be missed. */
  private static final double NARROWEST = 4e-3;

  /** The same for a window of motion, in a scan that has met chaos and in one that has not. */
  private static final double NARROWEST_IN_CHAOS = 0.01;

  private static final double NARROWEST_OF_CYCLES = 0.04;

  /** A yield that is only so many times the best is the best's own. */
  private static final double BETTER = 1.001;

  /** Equilibria are one if no state differs by more than this share of its largest value. */
  private static final double SAME = 0.2;

  private static final int GAPS_PER_ROUND = 4;

  /** The efforts between two samples; its promise is its width times the yield at stake. */
  private record Gap(double middle, double promise) {}

  private Contenders() {}

  /**
   * The middles of the gaps that could hide the most.
   *
   * @param chaotic whether any sample has irregular motion
   */
  static List<Double> whereToLook(SampleList list, boolean chaotic) {
    List<Sample> searched = list.widelySearched();
    double best = list.bestYield();
    List<Gap> gaps = new ArrayList<>();
    for (int index = 1; index < searched.size(); index++) {
      Sample left = searched.get(index - 1);
      Sample right = searched.get(index);
      double width = right.at() - left.at();
      double growth = Math.min(2, right.at() / left.at());
      double yield = 0;
      if (left.listsOnlySinks() && width > NARROWEST * right.at()) {
        yield = Math.max(growth * bestEnding(left, right), bestEnding(right, left));
      }
      if (width > (chaotic ? NARROWEST_IN_CHAOS : NARROWEST_OF_CYCLES) * right.at()) {
        yield = Math.max(yield, Math.max(growth * bestSource(left), bestSource(right)));
      }
      if (yield > BETTER * best) {
        gaps.add(new Gap((left.at() + right.at()) / 2, yield * width));
      }
    }
    return gaps.stream()
        .sorted(Comparator.comparingDouble(Gap::promise).reversed())
        .limit(GAPS_PER_ROUND)
        .map(Gap::middle)
        .toList();
  }

  /** The greatest yield among one sample's contenders that the other lacks. */
  private static double bestEnding(Sample here, Sample there) {
    int mostLost = Math.max(lost(here), lost(there));
    double best = 0;
    for (Equilibrium one : here.portrait().equilibria()) {
      if ((one.attracts() || (one.unstable() <= 2 && one.lost().size() <= mostLost))
          && one.meanYield() > best
          && there.portrait().equilibria().stream().noneMatch(other -> same(one, other, here))) {
        best = one.meanYield();
      }
    }
    return best;
  }

  /** The greatest yield of a source that has more species than the attractor followed. */
  private static double bestSource(Sample sample) {
    double best = 0;
    for (Equilibrium one : sample.equilibria()) {
      if (one.lost().size() < lost(sample) && Sources.isSource(one)) {
        best = Math.max(best, one.meanYield());
      }
    }
    return best;
  }

  private static int lost(Sample sample) {
    Attractor main = sample.main();
    return main == null ? 0 : main.lost().size();
  }

  private static boolean same(Equilibrium one, Equilibrium other, Sample sample) {
    if (!one.face().equals(other.face()) || one.unstable() != other.unstable()) {
      return false;
    }
    for (int state : one.face().members()) {
      double largest = other.measure(state);
      for (Equilibrium any : sample.portrait().equilibria()) {
        largest = Math.max(largest, any.measure(state));
      }
      if (Math.abs(one.measure(state) - other.measure(state)) > SAME * largest) {
        return false;
      }
    }
    return true;
  }
}
