package org.harvestatlas.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.harvestatlas.atlas.audit.PlainPeriod;
import org.harvestatlas.atlas.tables.Computed;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.job.Table;
import org.harvestatlas.model.Model;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A quick share of the comparison that the {@code random} benchmark makes in full. */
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
    assertThat(comparison.unanswered).isEmpty();
    assertThat(comparison.points).isEqualTo(4 * (end - first));
  }

  @Test
  void aDipOfManySeasonsIsNoExtinction() {
    assertThat(agreeingAt(RandomModel.Kind.SEASONAL, 2031, 0).moving).isEqualTo(1);
  }

  /**
   * An orbit that winds into a focus that a third species can invade, and a species that takes
   * thousands of turns to return.
   */
  @ParameterizedTest
  @CsvSource({"2339, 6", "2344, 4"})
  @Tag("slow")
  void aLongTransientIsAnswered(long seed, long point) {
    assertThat(agreeingAt(RandomModel.Kind.CONTINUOUS, seed, point).moving).isEqualTo(1);
  }

  /**
   * A species that rests on the section while another recovers; a cycle that repels, reached along
   * an Allee threshold; and chaos that gives way to a cycle after hundreds of turns.
   */
  @ParameterizedTest
  @CsvSource({"2192, 9", "2443, 5", "4197, 2"})
  void aCycleIsNotListedAsIrregular(long seed, long point) {
    BruteForceComparison comparison = agreeingAt(RandomModel.Kind.CONTINUOUS, seed, point);

    assertThat(comparison.unanswered).isEmpty();
    assertThat(comparison.irregular).isZero();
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

  /**
   * A species that falls while the orbit waits for an invader, and a turn so shallow that coarse
   * steps miss it.
   */
  @ParameterizedTest
  @CsvSource({"4142, 5", "4049, 7"})
  void aCycleWithALongPassageIsAnswered(long seed, long point) {
    assertThat(agreeingAt(RandomModel.Kind.CONTINUOUS, seed, point).moving).isEqualTo(1);
  }

  /** A species that loses ground in each cycle, in dips to below 1e-130. */
  @Test
  void aDeepDipDoesNotRescueASpeciesInBruteForce() {
    assertThat(agreeingAt(RandomModel.Kind.CONTINUOUS, 4066, 2).withRivals).isEqualTo(1);
  }

  /**
   * Five Allee patches that are all full, and species that hold on only if they come in numbers.
   */
  @ParameterizedTest
  @CsvSource({"2885, 6", "2726, 1", "2746, 8", "2600, 7"})
  void aLargeModelsSinkFarAboveTheOthersIsListed(long seed, long point) {
    assertThat(agreeingAt(RandomModel.Kind.CONTINUOUS, seed, point).withRivals).isEqualTo(1);
  }

  /** Parts of a large community, at rest or cycling, whose species cannot arrive one by one. */
  @ParameterizedTest
  @CsvSource({"5648, 0", "5575, 5", "4431, 1", "5247, 1"})
  void aCommunityWithASmallBasinIsListed(long seed, long point) {
    assertThat(agreeingAt(RandomModel.Kind.CONTINUOUS, seed, point).withRivals).isEqualTo(1);
  }

  /** Chaos just past its crisis, and a species that declines slowly on a cycle. */
  @ParameterizedTest
  @CsvSource({"DISCRETE, 5338, 9", "CONTINUOUS, 5799, 7"})
  void aLongTransientIsNoRivalInBruteForce(RandomModel.Kind kind, long seed, long point) {
    assertThat(agreeingAt(kind, seed, point).unanswered).isEmpty();
  }

  /** Six species, of which one dips to 1e-73 on chaos that lies beside three small cycles. */
  @Test
  @Tag("slow")
  void aSpeciesReturnsFromItsDipWhenItReallyWould() {
    assertThat(agreeingAt(RandomModel.Kind.CONTINUOUS, 5213, 1).irregular).isEqualTo(1);
  }

  @Test
  void aBarelyDampedSpiralIsNoCycle() {
    Job job =
        JobFile.parse(RandomModel.job(RandomModel.Kind.CONTINUOUS, 4673, 10) + "search: thorough");

    assertThat(Computed.point(job, List.of(Table.ATTRACTORS), 9).get(Table.ATTRACTORS))
        .extracting(row -> row.text("dynamics"))
        .containsExactly("spiral");
  }

  @Test
  @Tag("slow")
  void aSpeciesThatRecoversBelowTheLeastDoubleIsNotLostInBruteForce() {
    assertThat(agreeingAt(RandomModel.Kind.CONTINUOUS, 4610, 2).unanswered).isEmpty();
  }

  /**
   * Two large models in which a state nears zero at a threshold; one whose sink lies far out before
   * its fold; rivals that tie at zero effort, or in their first state; MSY at a fold of cycles; a
   * face whose equation is all rounding; and two whose best yield lies in a narrow window.
   */
  @ParameterizedTest
  @ValueSource(longs = {117, 478, 429, 146, 269, 947, 886, 1807, 1979})
  @Tag("slow")
  void aPolicyAgreesWithSearchesOfSingleEfforts(long seed) {
    PolicyComparison comparison = new PolicyComparison();

    comparison.add(RandomModel.Kind.CONTINUOUS, seed);

    assertThat(comparison.unanswered).isEmpty();
    assertThat(comparison.wrong).isEmpty();
  }

  /** The comparison at one point, where brute force must find nothing that is not listed. */
  private static BruteForceComparison agreeingAt(RandomModel.Kind kind, long seed, long point) {
    BruteForceComparison comparison = new BruteForceComparison();
    comparison.addPoint(kind, seed, point);
    assertThat(comparison.wrongMain).isEmpty();
    assertThat(comparison.lackingRival).isEmpty();
    assertThat(comparison.falselyIrregular).isEmpty();
    return comparison;
  }
}
