package org.harvestatlas.model.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.harvestatlas.model.Model;
import org.harvestatlas.model.ModelFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StructureTest {
  /** One point of a model, at its defaults. */
  private static Batch batch(String text) {
    Model model = ModelFile.parse(text);
    Batch batch = new Batch(model);
    for (int p = 0; p < model.parameters().size(); p++) {
      batch.parameters()[p][0] = model.parameters().get(p).defaultValue();
    }
    batch.load(1);
    return batch;
  }

  @Test
  void aLogisticStocksNaturalScalesAreKAndR() {
    Scales scales =
        batch("{equations: {x: r*x*(1 - x/K)}, parameters: {r: 3e-5, K: 2e9}}").scales();

    assertThat(scales.size(0, 0)).isCloseTo(2e9, withinPercentage(1e-3));
    assertThat(scales.rate(0)).isCloseTo(3e-5, withinPercentage(1e-3));
  }

  @Test
  void aStateIsIdleJustWhereNothingReportedDependsOnIt() {
    String model =
        "{equations: {x: 1 - x + a*w, w: 1 - w, z: x - z}, parameters: {a: %s}, species: {fish: x}}";

    assertThat(batch(model.formatted(1)).idle(0).members()).containsExactly(2);
    assertThat(batch(model.formatted(0)).idle(0).members()).containsExactly(1, 2);
  }

  @Test
  void aStateIsMultiplicativeIfItIsAFactorOfEveryTerm() {
    Equations equations =
        batch("equations: {x: x - y*atan(x), y: y*(1 - exp(-x)) - y^1.5, z: x - z}").equations();

    assertThat(StateSet.where(3, equations::multiplicative).members()).containsExactly(0, 1);
  }

  @Test
  void onlyAnIfOfTheStatesCanJump() {
    Switches switches =
        new Switches(
            batch("{equations: {x: 'min(x, 2) - if(x > 1, x, 0) - if(t < 0.5, x, 0)'}, season: 1}")
                .equations());

    assertThat(switches.all()).hasSize(2);
    assertThat(switches.jumps()).hasSize(1);
  }

  @Test
  void aSeasonSwitchesWhereItsComparisonsOfTheTimeDo() {
    Batch batch =
        batch("{equations: {x: '1 - if(abs(t - 2) < 1e-4, x, 0) - max(0, cos(t))*x'}, season: 4}");

    assertThat(batch.seasonSwitches(0))
        .containsExactly(new double[] {Math.PI / 2, 1.9999, 2, 2.0001, 4}, within(1e-12));
  }

  @Test
  void theDomainEndsAtAPoleButNotAtARemovableZeroOverZero() {
    Batch pole = batch("equations: {x: 1/(3 - x) - x}");
    Batch removable = batch("equations: {x: (9 - x^2)/(3 - x) - 2*x}");

    assertThat(pole.inDomain(0, new double[] {2.9})).isTrue();
    assertThat(pole.inDomain(0, new double[] {3.1})).isFalse();
    assertThat(removable.inDomain(0, new double[] {3.1})).isTrue();
    assertThat(batch("equations: {x: 1/(3 + x) - x}").poleFree(0)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "x*(1 - x), 1, true",
    "x*(1 - x), -1, false",
    "x*(1 - x)*(x - 0.2), 1, false",
    "x*(1 - x) - 0.1, 1, false",
    "x*(1 - x - z), 1, false"
  })
  void onlyConcavePatchesThatExchangeFishAreSureOfOneAttractor(
      String growth, double exchange, boolean sure) {
    Batch batch =
        new Batch(
            ModelFile.parse(
                """
                equations:
                  x: %s + D*(y - x)
                  y: y*(2 - y) + D*(x + z - 2*y)
                  z: z*(1 - z) + D*(y - z)
                parameters: {D: 1}
                """
                    .formatted(growth)));
    MonotoneCriterion criterion = new MonotoneCriterion(batch);
    batch.parameters()[0][0] = exchange;

    criterion.run(1);

    assertThat(criterion.holds(0)).isEqualTo(sure);
  }

  /** Ricker's curve falls again, a power makes it convex, and so does a steepness below 0.2. */
  @ParameterizedTest
  @CsvSource({
    "4*h*S/(1 - h + S*(5*h - 1)), 0.7, true",
    "4*h*S/(1 - h + S*(5*h - 1)), 0.1, false",
    "3*S/(1 + S) + h*n0, 0.5, true",
    "3*S/(1 + S) + h*n0, -0.5, false",
    "3*S/(1 + S) - h, 0.1, false",
    "3*S/(1 + S + h*n0), 1, false",
    "3*S*exp(-h*S), 1, false",
    "3*S/(1 + h*S^2), 1, false",
    "3*S^2/(h + S^2), 1, false"
  })
  void anAgeStructuredStockHasOneAttractorIfItsRecruitsSaturate(
      String recruits, double h, boolean sure) {
    Batch batch =
        new Batch(
            ModelFile.parse(
                """
                time: discrete
                define: {S: 0.5*n1 + 2*n2}
                equations: {n0: %s, n1: 0.6*n0, n2: 0.7*(n1 + n2)}
                parameters: {h: 1}
                """
                    .formatted(recruits)));
    MonotoneCriterion criterion = new MonotoneCriterion(batch);
    batch.parameters()[0][0] = h;

    criterion.run(1);

    assertThat(criterion.holds(0)).isEqualTo(sure);
  }
}
