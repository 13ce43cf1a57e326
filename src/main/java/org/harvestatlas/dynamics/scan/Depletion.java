package org.harvestatlas.dynamics.scan;

import java.util.List;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.model.structure.Equations;

/**
 * Under a great effort, exp(-E) leaves next to none of the older ages. Their multipliers then sink
 * into the rounding, and they themselves underflow. Neither is a threshold, so from there on a
 * sample carries on the regime before it, unless it loses a stock that was still there.
 */
final class Depletion {
  /** Shares of its first size: below which a state is depleted, and a species may underflow. */
  private static final double DEPLETED = 1e-9;

  private static final double VANISHING = 1e-20;

  private final Equations equations;
  private final Attractor first;

  private Depletion(Equations equations, Attractor first) {
    this.equations = equations;
    this.first = first;
  }

  /** Has each such sample of an annual model's efforts continue the one before. */
  static void smooth(List<Sample> samples) {
    Equations equations = samples.get(0).equations();
    Attractor first = samples.get(0).main();
    if (!equations.isDiscrete() || first == null) {
      return;
    }
    Depletion depletion = new Depletion(equations, first);
    for (int index = 1; index < samples.size(); index++) {
      Sample left = samples.get(index - 1);
      if (left.main() instanceof Attractor.Steady before
          && samples.get(index).main() instanceof Attractor.Steady now
          && (left.isDepleted() || depletion.affects(before))
          && depletion.onlyUnderflows(before, now)) {
        samples.set(index, samples.get(index).continuing(left));
      } else if (samples.get(index).isDepleted()) {
        samples.set(index, samples.get(index).standingAlone());
      }
    }
  }

  private boolean affects(Attractor main) {
    return IntStream.range(0, equations.size())
        .anyMatch(
            i ->
                !equations.multiplicative(i)
                    && main.mean(i) > 0
                    && main.mean(i) < DEPLETED * first.mean(i));
  }

  private boolean onlyUnderflows(Attractor before, Attractor now) {
    int species = equations.model().species().size();
    return now.lost().size() < species
        && IntStream.range(0, species)
            .filter(s -> before.lost().has(s) != now.lost().has(s))
            .map(equations::speciesMeasure)
            .allMatch(m -> Math.max(before.mean(m), now.mean(m)) < VANISHING * first.mean(m));
  }
}
