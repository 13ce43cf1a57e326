package org.harvestatlas.dynamics.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.harvestatlas.dynamics.integration.Work;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.model.structure.Equations;
import org.junit.jupiter.api.Test;

class ScanBudgetTest {
  /** Many short orbits side by side: little work, but many seconds. */
  private static final List<Work.Spent> WIDE_ROUND =
      Collections.nCopies(100, new Work.Spent(1000, 1_000_000));

  private static ScanBudget budget(String model, boolean forPolicy) {
    return ScanBudget.of(new Equations(JobFile.parse("model: " + model).model()), forPolicy);
  }

  @Test
  void aRoundThatWouldOverrunAPolicyEndsItBeforeItIsTaken() {
    ScanBudget budget = budget("allee-food-chain", true);

    assertThat(budget.allows(WIDE_ROUND.subList(0, 1))).isTrue();
    assertThat(budget.exhausted()).isFalse();
    assertThat(budget.allows(WIDE_ROUND)).isFalse();
    assertThat(budget.exhausted()).isTrue();
  }

  @Test
  void thresholdsGoOnWhereAPolicyHasStopped() {
    ScanBudget budget = budget("allee-food-chain", true);
    budget.allows(WIDE_ROUND);

    budget.renew();

    assertThat(budget.allows(WIDE_ROUND)).isTrue();
    assertThat(budget.exhausted()).isFalse();
    assertThat(budget.allows(List.of(new Work.Spent(100_000_000, 100_000_000)))).isFalse();
  }

  @Test
  void aLargeModelGetsTheStepsThatItsPolicyNeeds() {
    String five = "{equations: {a: 1 - a, b: a - b, c: b - c, d: c - d, f: d - f}}";

    assertThat(budget(five, true).allows(WIDE_ROUND)).isTrue();
  }

  @Test
  void aPolicyThatIsShortOfStepsGetsCheaperRoundsButNotForEver() {
    ScanBudget budget = budget("allee-food-chain", true);

    assertThat(budget.needsCheaperRound(WIDE_ROUND.subList(0, 1))).isFalse();
    assertThat(budget.needsCheaperRound(WIDE_ROUND)).isTrue();
    WIDE_ROUND.forEach(budget::charge);
    assertThat(budget.needsCheaperRound(WIDE_ROUND)).isFalse();
  }
}
