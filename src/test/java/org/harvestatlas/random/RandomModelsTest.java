package org.harvestatlas.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.harvestatlas.atlas.audit.PlainPeriod;
import org.harvestatlas.atlas.tables.Computed;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.job.Table;
import org.harvestatlas.model.Model;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A quick share of the comparison that the {@code random} benchmark makes in full, and the stored
 * models on which it once failed.
 */
class RandomModelsTest {
  @ParameterizedTest
  @CsvSource({"CONTINUOUS, 6, 13", "DISCRETE, 0, 20", "SEASONAL, 0, 2"})
  void bruteForceFindsNoAttractorThatIsNotListed(RandomModel.Kind kind, int first, int end) {
    BruteForceComparison comparison = new BruteForceComparison();

    for (int seed = first; seed < end; seed++) {
      comparison.add(kind, seed, 4);
    }

    assertThat(comparison.wrongMain).isEmpty();
    assertThat(comparison.lackingRival).isEmpty();
    assertThat(comparison.unjudged).isEmpty();
    assertThat(comparison.unanswered).isEmpty();
    assertThat(comparison.points).isEqualTo(4 * (end - first));
  }

  @Test
  void aDipOfManySeasonsIsNoExtinction() {
    assertThat(agreeingAt("dip-of-many-seasons").moving).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"focus-that-can-be-invaded", "return-after-thousands-of-turns"})
  @Tag("slow")
  void aLongTransientIsAnswered(String name) {
    assertThat(agreeingAt(name).moving).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rest-on-the-section",
        "repelling-cycle-on-allee-threshold",
        "chaos-gives-way-to-cycle"
      })
  void aCycleIsNotListedAsIrregular(String name) {
    BruteForceComparison comparison = agreeingAt(name);

    assertThat(comparison.unanswered).isEmpty();
    assertThat(comparison.irregular).isZero();
  }

  /** Every plain run ends on the one cycle, so a rival would be the same orbit on its way there. */
  @Test
  @Tag("slow")
  void aWeakCycleIsNoTorus() {
    BruteForceComparison comparison = agreeingAt("weak-cycle-of-24-seasons");

    assertThat(comparison.moving).isEqualTo(1);
    assertThat(comparison.withRivals).isZero();
  }

  /** The plain run that those labels rest on, for Hastings and Powell's (1991) cycle and chaos. */
  @ParameterizedTest
  @CsvSource({"2.2, true", "3, false"})
  void aPlainRunTellsACycleFromChaos(double b, boolean periodic) {
    Model model =
        JobFile.parse(
                """
                model:
                  equations:
                    x: x*(1 - x) - 5*x*y/(1 + b*x)
                    y: 5*x*y/(1 + b*x) - 0.1*y*z/(1 + 2*y) - 0.4*y
                    z: 0.1*y*z/(1 + 2*y) - 0.01*z
                  parameters: {b: 3}
                """)
            .model();

    assertThat(new PlainPeriod(model, Map.of("b", b)).from(new double[] {0.8, 0.2, 8}).isPresent())
        .isEqualTo(periodic);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fall-while-waiting-for-invader", "shallow-turn"})
  void aCycleWithALongPassageIsAnswered(String name) {
    assertThat(agreeingAt(name).moving).isEqualTo(1);
  }

  @Test
  void aDeepDipDoesNotRescueASpeciesInBruteForce() {
    assertThat(agreeingAt("losing-ground-in-deep-dips").withRivals).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "five-full-allee-patches",
        "three-full-seasonal-patches",
        "arrival-in-numbers-1",
        "arrival-in-numbers-2",
        "arrival-in-numbers-3"
      })
  void aSinkFarAboveTheOthersIsListed(String name) {
    assertThat(agreeingAt(name).withRivals).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"small-basin-1", "small-basin-2", "small-basin-3", "small-basin-4"})
  void aCommunityWithASmallBasinIsListed(String name) {
    assertThat(agreeingAt(name).withRivals).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"chaos-past-its-crisis", "slow-decline-on-a-cycle"})
  void aLongTransientIsNoRivalInBruteForce(String name) {
    assertThat(agreeingAt(name).unanswered).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"deep-dip-on-chaos", "back-before-the-cycle"})
  @Tag("slow")
  void aSpeciesReturnsFromItsDipWhenItReallyWould(String name) {
    assertThat(agreeingAt(name).irregular).isEqualTo(1);
  }

  @Test
  void aBarelyDampedSpiralIsNoCycle() {
    assertThat(Computed.rows(StoredModel.text("barely-damped-spiral"), Table.ATTRACTORS))
        .extracting(row -> row.text("dynamics"))
        .containsExactly("spiral");
  }

  @Test
  @Tag("slow")
  void aSpeciesThatRecoversBelowTheLeastDoubleIsNotLostInBruteForce() {
    assertThat(agreeingAt("recovery-below-least-double").unanswered).isEmpty();
  }

  /** The comparison at one point, where brute force must settle, and on nothing unlisted. */
  private static BruteForceComparison agreeingAt(String name) {
    BruteForceComparison comparison = new BruteForceComparison();
    comparison.add(name);
    assertThat(comparison.wrongMain).isEmpty();
    assertThat(comparison.lackingRival).isEmpty();
    assertThat(comparison.unjudged).isEmpty();
    assertThat(comparison.falselyIrregular).isEmpty();
    return comparison;
  }
}
