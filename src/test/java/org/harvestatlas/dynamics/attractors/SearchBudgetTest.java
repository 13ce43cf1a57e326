package org.harvestatlas.dynamics.attractors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.harvestatlas.dynamics.cycles.InitialCondition;
import org.harvestatlas.dynamics.integration.Work;
import org.harvestatlas.model.Catalogue;
import org.harvestatlas.model.structure.Equations;
import org.junit.jupiter.api.Test;

class SearchBudgetTest {
  private static final List<InitialCondition> SPREAD =
      IntStream.range(0, 50)
          .mapToObj(k -> InitialCondition.at(InitialCondition.Kind.SEARCH, new double[] {k}))
          .toList();

  /** The starts that a point tries if each orbit takes so many steps. */
  private static List<InitialCondition> tried(long steps, boolean shared) {
    Work work = new Work();
    SearchBudget budget =
        new SearchBudget(new Equations(Catalogue.model("allee-food-chain")), work);
    List<InitialCondition> first = budget.firstOf(SPREAD, new double[] {1}, shared);
    first.forEach(start -> work.add(steps));
    return Stream.concat(first.stream(), budget.affordableRest().stream()).toList();
  }

  @Test
  void cheapOrbitsAreFollowedFromEveryStartOnce() {
    assertThat(tried(1000, false)).containsExactlyInAnyOrderElementsOf(SPREAD);
    assertThat(tried(1000, true)).containsExactlyInAnyOrderElementsOf(SPREAD);
  }

  @Test
  void aScansSampleLeavesDearStartsToItsNeighbours() {
    assertThat(tried(20_000, true)).hasSize(10);
    assertThat(tried(20_000, false)).hasSize(50);
  }

  @Test
  void aPointThatHasUsedItsStepsTriesOnlyTheFirstFifth() {
    assertThat(tried(1_000_000, false)).hasSize(10);
  }
}
