package org.harvestatlas.dynamics.attractors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.harvestatlas.model.ModelFile;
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
}
