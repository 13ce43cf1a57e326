package org.harvestatlas.dynamics.scan;

import java.util.List;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Neighbours.Reach;
import org.harvestatlas.dynamics.attractors.Status;

/**
 * With no flow through it, a chemostat has a line of equilibria. Unfished is then the limit of
 * small efforts, which are tried for as long as they are cheap or could still yield most.
 */
final class EffortDescent {
  /** The share of the natural effort that stands for none. */
  private static final double LEAST_EFFORT = 1e-6;

  private static final int FEWEST_SAMPLES = 4;

  private EffortDescent() {}

  /** Whether zero effort alone is degenerate, so that ever smaller efforts must stand in for it. */
  static boolean isNeeded(List<Sample> samples) {
    return samples.size() > FEWEST_SAMPLES
        && samples.get(0).at() == 0
        && samples.get(0).status() == Status.DEGENERATE
        && samples.get(1).status() != Status.DEGENERATE;
  }

  /** Asks for a smaller effort, unless the descent is over. */
  static boolean goesOn(SampleList list, double natural) {
    List<Sample> samples = list.samples;
    int first =
        IntStream.range(0, samples.size())
            .filter(k -> samples.get(k).main() != null)
            .findFirst()
            .orElse(0);
    Sample lowest = samples.get(first);
    boolean poor = lowest.meanYield() < 0.8 * list.bestYield();
    // As the flow slows, cycles grow ever longer and deeper, and their yield vanishes.
    for (int k = 0; k < first && poor && samples.size() > FEWEST_SAMPLES; k++) {
      list.removeFirst();
    }
    boolean goesOn =
        first == 0
            && lowest.at() > LEAST_EFFORT * natural
            && (lowest.main() instanceof Attractor.Steady || !poor);
    if (goesOn) {
      list.ask(lowest.at() / 8, Reach.WIDE);
    }
    return goesOn;
  }
}
