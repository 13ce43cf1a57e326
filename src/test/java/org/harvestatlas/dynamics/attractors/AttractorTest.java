package org.harvestatlas.dynamics.attractors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.harvestatlas.dynamics.cycles.MeasuredArc;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.model.ModelFile;
import org.harvestatlas.model.structure.SpeciesSet;
import org.junit.jupiter.api.Test;

class AttractorTest {
  /** Neighbours tie in x, and y orders them the other way. So no order suits every pair. */
  @Test
  void aChainOfTiesIsRankedWithoutAFault() {
    AttractorFinder finder =
        new AttractorFinder(
            ModelFile.parse("{equations: {x: p - x, y: q - y}, parameters: {p: 1, q: 1}}"),
            Search.STANDARD,
            Map.of());
    List<Attractor> rivals = new ArrayList<>();
    for (int k = 0; k < 200; k++) {
      rivals.add(finder.of(new double[] {1 + 1e-11 * k, 300 - k}).main());
    }
    Attractor largest = finder.of(new double[] {2, 1}).main();
    rivals.add(largest);

    for (int seed = 0; seed < 50; seed++) {
      Collections.shuffle(rivals, new Random(seed));
      assertThat(Attractor.richestFirst(rivals))
          .startsWith(largest)
          .containsExactlyInAnyOrderElementsOf(rivals);
    }
  }

  /** The first state's mean is 1 in one run and 1.0005 ± 0.01 in the other, so the next decides. */
  @Test
  void theErrorOfIrregularMotionDecidesNoRank() {
    Attractor first = irregular(1, 0, 3);
    Attractor second = irregular(1.0005, 0.01, 2);

    assertThat(Attractor.richestFirst(List.of(second, first))).containsExactly(first, second);
    assertThat(irregular(1.1, 0.01, 2).outranks(first)).isTrue();
  }

  private static Attractor irregular(double x, double error, double y) {
    double[] state = {x, y};
    List<MeasuredArc> arcs =
        Stream.of(x - error, x + error)
            .map(mean -> new MeasuredArc(1, new double[] {mean, y, 0}, state, state, state))
            .toList();
    return new Attractor.Moving(Recurrence.irregular(arcs, 0), SpeciesSet.NONE);
  }
}
