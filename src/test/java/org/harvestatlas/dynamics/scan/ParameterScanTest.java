package org.harvestatlas.dynamics.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.DOUBLE;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.attractors.Search;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.ModelFile;
import org.harvestatlas.model.Parameter;
import org.harvestatlas.model.structure.Equations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scans of normal forms, whose every change has a closed form. */
class ParameterScanTest {
  /** A circle round (3, 3) whose radius grows at the given rate; s is the radius squared. */
  private static Model ring(String growth) {
    return ModelFile.parse(
        """
        define: {u: x - 3, v: y - 3, s: u^2 + v^2, g: "%s"}
        equations: {x: g*u - v, y: g*v + u}
        parameters: {p: 0}
        """
            .formatted(growth));
  }

  private static ParameterScan scan(Model model, ScanRange range) {
    return scanner(model, range).scan(1).get(0);
  }

  private static ParameterScanner scanner(Model model, ScanRange range) {
    AttractorFinder finder = new AttractorFinder(model, Search.STANDARD, Map.of());
    finder.place(model.parameters().stream().mapToDouble(Parameter::defaultValue).toArray(), 0);
    return new ParameterScanner(finder, range);
  }

  private static List<Double> changes(ParameterScan scan) {
    return RegimeInterval.split(scan.samples(), Sample::attractorSignature).stream()
        .skip(1)
        .map(RegimeInterval::from)
        .toList();
  }

  /** The focus is stable below 2, where only the neighbours show the cycle. Its fold is at 1. */
  @Test
  void aCycleIsCarriedPastASubcriticalHopfPointToItsFold() {
    List<Double> changes =
        changes(scan(ring("p - 2 + 2*s - s^2"), new ScanRange.Range(0, 0.5, 2.5)));

    assertThat(changes).hasSize(2);
    assertThat(changes.get(0)).isCloseTo(1, within(1e-4));
    assertThat(changes.get(1)).isCloseTo(2, within(2e-8));
  }

  @Test
  void aFaultEndsItsOwnScanAlone() {
    ParameterScanner scanner = scanner(ring("p - 2 - s"), new ScanRange.Range(0, 0.5, 2.5));
    List<ParameterScan> scans = scanner.begin(2);
    scanner.takeRound(scans);
    scans
        .get(0)
        .guard(
            () -> {
              throw new IllegalStateException("a fault");
            });

    scanner.complete(scans);

    assertThatThrownBy(scans.get(0)::copy).hasMessage("a fault");
    assertThatThrownBy(scans.get(0)::regimes).hasMessage("a fault");
    assertThat(changes(scans.get(1))).singleElement(DOUBLE).isCloseTo(2, within(2e-8));
  }

  @Test
  void aWindowFarNarrowerThanTheFirstGapsIsFoundByItsDip() {
    List<Double> changes =
        changes(scan(ring("1e-6 - (p - 1)^2 - s"), new ScanRange.Range(0, 0.1, 7)));

    assertThat(changes).hasSize(2);
    assertThat(changes.get(0)).isCloseTo(0.999, within(1e-6));
    assertThat(changes.get(1)).isCloseTo(1.001, within(1e-6));
  }

  /** The folds of p + a u - u^3 lie at 2 (a/3)^1.5 to each side, wherever the samples fall. */
  @ParameterizedTest
  @ValueSource(doubles = {0.31, 1.3, 1.37, 1.44, 3.33, 6.2})
  void aNarrowLoopOfHysteresisShowsBothItsFolds(double middle) {
    Model cusp =
        ModelFile.parse(
            """
            equations: {x: p - %s + 0.03*(x - 3) - (x - 3)^3}
            parameters: {p: 0}
            """
                .formatted(middle));

    ParameterScan scan = scan(cusp, new ScanRange.Range(0, 0.1, 7));

    double[] bistable =
        scan.samples().stream()
            .filter(sample -> sample.equilibria().size() == 3)
            .mapToDouble(Sample::at)
            .toArray();
    assertThat(bistable).isNotEmpty();
    assertThat(bistable[0]).isCloseTo(middle - 0.002, within(1e-7));
    assertThat(bistable[bistable.length - 1]).isCloseTo(middle + 0.002, within(1e-7));
  }

  /**
   * Unfished, the predator eats its prey below the Allee threshold, and both die. It is lost where
   * its death rate passes what it gains at x = 1: at E = 0.9. The natural effort is set far too
   * low.
   */
  @Test
  void theEffortRisesPastACollapseThatFishingCanEnd() {
    Model model =
        ModelFile.parse(
            """
            equations: {x: x*(1 - x)*(x - 0.4) - x*y, y: (x - 0.1 - E)*y}
            parameters: {E: 0}
            effort: E
            yield: E*y
            """);
    ParameterScanner scanner = scanner(model, new ScanRange.Efforts(0, OptionalDouble.empty()));
    ParameterScan scan =
        new ParameterScan(
            model,
            new double[] {0},
            new ScanRange.Efforts(0, OptionalDouble.empty()),
            1e-3,
            ScanBudget.of(new Equations(model), true));

    scanner.complete(List.of(scan));

    List<Double> changes = changes(scan);
    assertThat(changes).isNotEmpty();
    assertThat(changes.get(changes.size() - 1)).isCloseTo(0.9, within(1e-7));
  }

  /** As the flow stops, all the substrate becomes cells: Y S0. */
  @Test
  void aChemostatIsUnfishedInTheLimitOfASlowFlow() {
    Model chemostat =
        ModelFile.parse(
            """
            equations: {S: D*(4 - S) - S/(1 + S)*X/0.4, X: (S/(1 + S) - D)*X}
            parameters: {D: 0.3}
            species: {cells: X}
            effort: D
            yield: D*X
            """);

    ParameterScan scan = scan(chemostat, new ScanRange.Efforts(0, OptionalDouble.empty()));

    assertThat(scan.startsAboveZero()).isTrue();
    assertThat(scan.samples().get(0).main().mean(1)).isCloseTo(1.6, within(1e-5));
  }

  /** The radius returns at the rate 2(1 - p), and z faster. */
  @Test
  void aPolicysScanLeavesTheMultipliersOfCyclesUntilItIsWantedInFull() {
    Model model =
        ModelFile.parse(
            """
            define: {u: x - 3, v: y - 3, g: 1 - p - u^2 - v^2}
            equations: {x: g*u - v, y: g*v + u, z: x - 3*z}
            parameters: {p: 0}
            effort: p
            yield: p*z
            """);
    ParameterScanner scanner = scanner(model, new ScanRange.Efforts(0, OptionalDouble.of(0.5)));
    ParameterScan policy = scanner.scan(1).get(0);

    ParameterScan full = policy.inFull();
    scanner.complete(List.of(full));

    assertThat(policy.samples()).hasSizeGreaterThan(8).allMatch(Sample::lacksMultipliers);
    assertThat(full.samples())
        .hasSameSizeAs(policy.samples())
        .allSatisfy(
            one -> assertThat(one.main().lyapunov()).isCloseTo(2 * (one.at() - 1), within(1e-5)));
  }
}
