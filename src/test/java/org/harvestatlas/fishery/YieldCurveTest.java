package org.harvestatlas.fishery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.harvestatlas.atlas.tables.Computed;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Ecosystems;
import org.harvestatlas.dynamics.attractors.Status;
import org.harvestatlas.dynamics.bifurcations.Arc;
import org.harvestatlas.dynamics.bifurcations.Survey;
import org.harvestatlas.dynamics.continuation.Scope;
import org.harvestatlas.job.Table;
import org.harvestatlas.model.Catalogue;

class YieldCurveTest {
  @Provide
  Arbitrary<String> fishedModels() {
    return Arbitraries.of(Catalogue.names()).filter(name -> Catalogue.model(name).hasPolicies());
  }

  private static Policy policy(Ecosystems ecosystems, Survey survey) {
    return YieldCurve.policy(survey, ecosystems.model, Floors.usual(ecosystems.model));
  }

  @Property(seed = "1", tries = 90, shrinking = ShrinkingMode.OFF)
  void noEffortBeatsAnOptimum(@ForAll("fishedModels") String name, @ForAll long seed) {
    Ecosystems ecosystems = Ecosystems.of(name);
    Random random = new Random(seed);
    double[] point = ecosystems.draw(random);
    Survey survey = ecosystems.survey(point, Scope.ATTRACTORS);
    Policy policy = policy(ecosystems, survey);
    assertThat(policy.status()).as(Arrays.toString(point)).isEqualTo(Status.OK);
    int states = ecosystems.model.states().size();
    Attractor unfished = ecosystems.at(point, 0).main();

    for (int trial = 0; trial < 40; trial++) {
      double effort =
          trial % 4 == 0 && policy.msy().effort() > 0
              ? policy.msy().effort() * (1 + 0.01 * random.nextGaussian())
              : Ecosystems.range(survey) * Math.pow(random.nextDouble(), 2);
      if (!ecosystems
          .model
          .parameters()
          .get(ecosystems.model.parameterIndex(ecosystems.model.effort()))
          .allows(effort)) {
        continue;
      }
      Attractor there = ecosystems.at(point, effort).main();
      // The stated accuracy: on equilibria, among irregular motion, and on cycles.
      double slack =
          1 - (there instanceof Attractor.Steady ? 1e-9 : isRough(survey, effort) ? 1e-2 : 1e-6);
      assertThat(there.mean(states) * slack).isLessThanOrEqualTo(policy.msy().yield());
      if (there instanceof Attractor.Steady) {
        assertThat(there.mean(states) * slack).isLessThanOrEqualTo(policy.equilibriumMsy().yield());
      }
      if (there.lost().isEmpty()) {
        assertThat(there.mean(states) * slack).isLessThanOrEqualTo(policy.safe().yield());
      }
      // Below Fox's shape, resilience rises with effort for ever, and has no maximum.
      boolean bounded = !name.equals("pella-tomlinson") || point[2] > 1;
      if (there.lost().isEmpty() && there instanceof Attractor.Steady && bounded) {
        assertThat(there.resilience() * slack)
            .isLessThanOrEqualTo(
                policy.rmy() == null ? unfished.resilience() : policy.rmy().resilience());
      }
      if (!there.lost().minus(unfished.lost()).isEmpty()) {
        assertThat(effort).isGreaterThanOrEqualTo(policy.extinctionEffort());
      }
    }
  }

  private static boolean isRough(Survey survey, double effort) {
    return survey.stretchAt(effort).arcs().stream().anyMatch(Arc::isRough);
  }

  @Example
  void aModelThatAllowsNoEffortFromZeroUpHasAnInvalidPolicy() {
    String job =
        "{model: {equations: {x: x*(1 - x - E)}, parameters: {E: {default: -1, max: -0.5}}, effort: E, yield: E*x}}";

    assertThat(Computed.row(job, Table.POLICIES).text("status")).isEqualTo("invalid");
  }

  /**
   * With only the prey fished, the yield is E K (alpha d + mu (r - E)) / (alpha^2 K + mu r) until
   * the predator is lost, and Schaefer's after that.
   */
  @Property(seed = "2", tries = 3000, shrinking = ShrinkingMode.OFF)
  void preyMsyHasItsClosedForm(@ForAll long seed) {
    Random random = new Random(seed);
    double r = 0.2 + 3 * random.nextDouble();
    double capacity = Math.exp(1 + 9 * random.nextDouble());
    double alpha = 0.4 + random.nextDouble();
    double d = 0.1 + 0.9 * random.nextDouble();
    double mu = Math.exp(3 * random.nextGaussian());
    double lost = r * (1 - d / (alpha * capacity));
    double with = Math.min(lost, (alpha * d + mu * r) / (2 * mu));
    double withYield =
        with * capacity * (alpha * d + mu * (r - with)) / (alpha * alpha * capacity + mu * r);
    boolean alone = r / 2 > lost;
    Ecosystems ecosystems = Ecosystems.of("prey-predator");

    Policy policy =
        policy(
            ecosystems,
            ecosystems.survey(
                new double[] {r, capacity, alpha, 1, 0, d, mu, 1, 0, 0}, Scope.ATTRACTORS));

    assertThat(policy.extinctionEffort()).isCloseTo(lost, withinPercentage(1e-6));
    assertThat(policy.safe().yield()).isCloseTo(withYield, withinPercentage(1e-6));
    assertThat(policy.msy().yield())
        .isCloseTo(alone ? r * capacity / 4 : withYield, withinPercentage(1e-6));
    assertThat(policy.msy().effort()).isCloseTo(alone ? r / 2 : with, withinPercentage(1e-6));
    assertThat(policy.msy().lost().isEmpty()).isEqualTo(with < lost);
  }
}
