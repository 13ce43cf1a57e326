package org.harvestatlas.dynamics.bifurcations;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.bifurcations.Threshold.Detail;
import org.harvestatlas.dynamics.continuation.Branch;
import org.harvestatlas.dynamics.continuation.BranchPoint;
import org.jspecify.annotations.Nullable;

/** Tells what a cycle has run into where its period grows without bound. */
final class Loops {
  /** An orbit passes an equilibrium if it comes within this share of each state's range. */
  private static final double PASSES = 0.03;

  /** The cycle is looked at so many times. It spends nearly all its time by the equilibria. */
  private static final int LOOKS = 64;

  /** The detail is null if no equilibrium is known to lie on the loop. */
  record End(double value, @Nullable Detail detail) {}

  private Loops() {}

  /** A fold of equilibria on the cycle, or else one saddle on it, or several. */
  static End endOf(Survey survey, BranchPoint loop, List<BranchPoint> folds) {
    List<double[]> path = survey.branches().pathBefore(loop, LOOKS);
    for (BranchPoint fold : folds) {
      if (Math.abs(fold.value() - loop.value()) <= loop.uncertainty()
          && passes(path, loop.orbit(), fold.orbit().state())) {
        return new End(fold.value(), Detail.SADDLE_NODE_ON_CYCLE);
      }
    }
    List<double[]> saddles = new ArrayList<>();
    for (Branch branch : survey.branches().all()) {
      for (BranchPoint point : branch.at(loop.value())) {
        if (point.orbit() instanceof Attractor.Steady
            && !point.attracts()
            && passes(path, loop.orbit(), point.orbit().state())) {
          saddles.add(point.orbit().state());
        }
      }
    }
    // Two equilibria may lie side by side near a fold, and the loop then has one of them.
    boolean several =
        saddles.stream().anyMatch(other -> !passes(saddles.subList(0, 1), loop.orbit(), other));
    return new End(
        loop.value(), saddles.isEmpty() ? null : several ? Detail.HETEROCLINIC : Detail.HOMOCLINIC);
  }

  private static boolean passes(List<double[]> path, Attractor cycle, double[] state) {
    return path.stream()
        .anyMatch(
            on ->
                IntStream.range(0, state.length)
                    .allMatch(
                        i ->
                            Math.abs(on[i] - state[i])
                                <= PASSES * (cycle.maximum(i) - cycle.minimum(i))
                                    + Accuracy.CYCLE * state[i]));
  }
}
