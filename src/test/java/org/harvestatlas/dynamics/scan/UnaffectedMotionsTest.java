package org.harvestatlas.dynamics.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.attractors.Search;
import org.harvestatlas.dynamics.faces.Coverage;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.ModelFile;
import org.junit.jupiter.api.Test;

class UnaffectedMotionsTest {
  /** Rosenzweig and MacArthur's cycle, which a top predator z cannot invade. */
  private static int shared(String ofPrey, String ofTop, String caught) {
    Model model =
        ModelFile.parse(
            """
        equations:
          x: x*(1 - x/4) - x*y/(1 + x) - %s
          y: y*(x/(1 + x) - 0.5) - y*z
          z: z*(0.01*y - 1 - %s)
        parameters: {E: 0}
        effort: E
        yield: %s
        """
                .formatted(ofPrey, ofTop, caught));
    AttractorFinder finder = new AttractorFinder(model, Search.STANDARD, Map.of());
    SampleRules rules = new SampleRules(finder.batch().equations(), Coverage.ALL, true);
    Sample sample = new Sample(0, finder.of(new double[] {0}), rules);
    assertThat(sample.motions()).hasSize(1);
    return new UnaffectedMotions(model, 0).between(sample, sample).size();
  }

  @Test
  void aMotionWithoutTheFishedSpeciesIsShared() {
    assertThat(shared("0", "E", "E*z")).isOne();
  }

  @Test
  void oneWhoseRatesOrYieldHoldTheEffortIsNot() {
    assertThat(shared("E*x", "0", "z")).isZero();
    assertThat(shared("0", "E", "E*x")).isZero();
  }

  /** Here z can invade between 0.11 and 1.89, and at neither side. */
  @Test
  void norIsOneThatCouldBeInvadedInBetween() {
    assertThat(shared("0", "5*E*(E - 2)", "E*z")).isZero();
  }
}
