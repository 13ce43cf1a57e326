package org.harvestatlas.dynamics.systems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.attractors.Search;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.integration.Work;
import org.harvestatlas.job.JobFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrbitsTest {
  /** Beverton and Holt's map is the logistic flow at whole times: 1/x = 1 + (1/x0 - 1) e^(-rt). */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "equations: {x: r*x*(1 - x)}",
        "time: discrete, equations: {x: exp(r)*x/(1 + (exp(r) - 1)*x)}"
      })
  void anObserverSeesTheOrbitUntilItsEnd(String model) {
    AttractorFinder finder =
        new AttractorFinder(
            JobFile.parse("model: {%s, parameters: {r: 1}}".formatted(model)).model(),
            Search.STANDARD,
            Map.of());
    finder.of(new double[] {1});
    PhaseSpace space = new PhaseSpace(finder.batch(), 0, List.of(), new Work());
    double[] start = {0.1};
    List<Double> times = new ArrayList<>();
    Orbits.Observer observer =
        (time, state) -> {
          assertThat(state[0]).isCloseTo(1 / (1 + 9 * Math.exp(-time)), within(1e-7));
          return times.add(time) && time < 6;
        };

    finder.system().orbits().sample(space, start, 2, observer);
    assertThat(times).containsExactly(0.0, 2.0, 4.0, 6.0);

    times.clear();
    finder.system().orbits().trace(space, start, 3, new double[] {1}, observer);
    assertThat(times).isSorted().startsWith(0.0).endsWith(3.0);
  }
}
