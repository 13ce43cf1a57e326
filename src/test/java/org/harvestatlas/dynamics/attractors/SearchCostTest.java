package org.harvestatlas.dynamics.attractors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.Parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where the search takes a short cut, the answer stands and the steps are saved. */
class SearchCostTest {
  private static PhasePortrait portraitOf(String job, Search search) {
    Model model = JobFile.parse(job).model();
    return new AttractorFinder(model, search, Map.of())
        .of(model.parameters().stream().mapToDouble(Parameter::defaultValue).toArray());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.05, 0.1, 0.15, 0.2})
  void aCycleIsNotConvergedAgainFromOutside(double effort) {
    String job = "model: {base: rosenzweig-macarthur, parameters: {E: %s}}".formatted(effort);
    PhasePortrait checked = portraitOf(job, Search.AUTO);

    assertThat(checked.attractors())
        .extracting(Attractor::dynamics)
        .containsExactly(Dynamics.LIMIT_CYCLE);
    assertThat(checked.steps()).isLessThan(3 * portraitOf(job, Search.STANDARD).steps());
  }

  /** Twelve stages that each last 1/g have the growth rate g (b/g)^(1/12) - g - m while rare. */
  @Test
  void anAbsentChainOfStagesKeepsItsGrowthRateInASeason() {
    String job =
        """
        model:
          season: 1
          indices: {s: {from: 1, to: 12}}
          equations:
            N[first]: b*N[last]/(1 + N[last]) - (g + m*(1 + sin(2*pi*t)))*N[first]
            N[s]: g*N[s-1] - (g + m*(1 + sin(2*pi*t)))*N[s]
          parameters: {b: 6, g: 3, m: 0.4}
          species: {stock: "sum(s, N[s])"}
        """;

    Equilibrium empty = ((Attractor.Steady) portraitOf(job, Search.AUTO).main()).equilibrium();

    assertThat(empty.face().isEmpty()).isTrue();
    assertThat(empty.resilience()).isCloseTo(3 + 0.4 - 3 * Math.pow(2, 1.0 / 12), within(1e-6));
  }
}
