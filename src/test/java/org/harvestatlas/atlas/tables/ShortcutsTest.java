package org.harvestatlas.atlas.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.harvestatlas.atlas.tables.Computed.Row;
import org.harvestatlas.dynamics.attractors.Search;
import org.harvestatlas.dynamics.bifurcations.ParameterRange;
import org.harvestatlas.dynamics.bifurcations.Surveyor;
import org.harvestatlas.dynamics.continuation.Scope;
import org.harvestatlas.dynamics.faces.VectorSteadyStates;
import org.harvestatlas.fishery.ClosedFormPolicies;
import org.harvestatlas.fishery.Policy;
import org.harvestatlas.fishery.YieldCurve;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.job.Table;
import org.harvestatlas.model.compilation.Kernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Wherever a shortcut answers, it answers as the general method does. */
class ShortcutsTest {
  private static final String DRAWS = ", samples: {count: 256, seed: 1}}";

  /** Round values, so that many points lie on thresholds, and some are invalid or undefined. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "model: schaefer, parameters: {r: [0, 0.9], q: [0.3, 1], E: {from: -1, to: 4, step: 0.1}}",
        "model: allee, parameters: {E: {from: 0, to: 3, step: 0.02}}",
        "model: generalist, parameters: {r: [0.5, 1], K: [1, 5], alpha: [0, 0.1, 0.5], q2: [0, 0.5], E: {from: 0, to: 2, step: 0.2}}",
        "model: prey-predator, parameters: {r: 1, K: 2, alpha: 0.5, mu: [0, 0.5], d: [0.5, 1], q2: [0, 1], E: {from: 0, to: 1.5, step: 0.05}}",
        "model: rosenzweig-macarthur, parameters: {K: [1, 2, 3, 4], mu: [0, 0.1], E: {from: 0, to: 1.2, step: 0.05}}",
        "model: generalist-holling, parameters: {r1: 23, r2: 0.14, K1: 73, K2: 10, b: 0.79, h: 0.17, m: 0.21, E: {from: 0, to: 500, count: 200}}",
        "model: {equations: {x: x*(1 - x - a*y), y: y*(1 - y - b*x)}, parameters: {a: 1, b: 1}}, parameters: {a: [0.5, 1, 2, 3], b: [-0.5, 0.5, 2]}",
        "model: {equations: {x: x*(3 - x), y: y*(0.1*x - 0.3 - y + a)}, parameters: {a: 0}}, parameters: {a: [-1, 0, 1]}",
        "model: {equations: {x: x*(1 - x) - a*x*y/(x + y), y: x*y/(x + y) - 0.7*y}, parameters: {a: 1}}, parameters: {a: [0.5, 0.8, 1.1]}",
        "model: {equations: {x: x*(1 - x) - y*x*exp(-x), y: y*(x - d)}, parameters: {d: 1}}, parameters: {d: {from: 0.1, to: 1.5, step: 0.1}}"
      })
  void theVectorPathGivesTheBitsOfAFullSearch(String text) {
    Job job = JobFile.parse("{" + text + "}");
    Layout layout = Layout.of(job);
    VectorSteadyStates steadyStates =
        VectorSteadyStates.of(job.model(), job.search() != Search.STANDARD).orElseThrow();
    int count = (int) Math.min(job.grid().size(), Kernel.LANES);
    List<List<Object>> steady = new ArrayList<>();
    List<List<Object>> searched = new ArrayList<>();
    SteadyStateRows workspace = new SteadyStateRows(layout, steadyStates);
    // An earlier batch, with its unclear points in other rows, must leave nothing behind.
    workspace.compute(2, count - 2, rows -> {});

    workspace.compute(0, count, rows -> steady.addAll(cells(rows)));
    new PointRows(layout, List.of(Table.POINTS))
        .compute(0, count, rows -> searched.addAll(cells(rows)));

    assertThat(steady).hasSize(count).isEqualTo(searched);
    // Rates that are undefined at the origin need limits, which a glance leaves to the full search.
    assertThat(IntStream.range(0, count).anyMatch(steadyStates::clear))
        .isEqualTo(!text.contains("x + y"));
  }

  private static List<List<Object>> cells(Rows rows) {
    return IntStream.range(0, rows.count())
        .mapToObj(row -> rows.columns().stream().map(column -> column.at(row)).toList())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{model: schaefer, parameters: {r: {loguniform: [0.01, 100]}, K: {loguniform: [1e-8, 1e10]}}"
            + DRAWS,
        "{model: prey-predator, parameters: {K: {loguniform: [1, 1000]}, mu: {loguniform: [0.01, 10]}, s: {uniform: [0, 1.5]}, q1: {uniform: [0, 1]}, q2: {uniform: [0, 1]}}"
            + DRAWS,
        "{model: prey-predator, max_effort: 1, parameters: {K: {uniform: [1, 9]}, q1: {uniform: [0, 3]}}"
            + DRAWS,
        "{model: prey-predator, parameters: {K: [1, 2, 10], mu: [0, 0.5], s: [0, 0.5], q1: [0, 1], q2: [0, 0.5, 1], alpha: [0.5, 1]}}",
        "{model: generalist, parameters: {r: {uniform: [0.2, 3]}, alpha: {loguniform: [0.002, 0.5]}, q1: {uniform: [0, 1]}, q2: {uniform: [0, 1]}}"
            + DRAWS,
        "{model: {base: prey-predator, parameters: {c: 0}, profit: E*(q1*x + 3*q2*y - c)}, floor: {prey: 0.6}, parameters: {K: {loguniform: [1, 100]}, c: {uniform: [0, 3]}, q1: {uniform: [0, 1]}, q2: {uniform: [0, 1]}}"
            + DRAWS,
        "{model: traditional, parameters: {K: {loguniform: [1, 100]}, e2: {uniform: [0, 2]}}"
            + DRAWS
      })
  void aClosedFormGivesThePolicyOfTheBranches(String text) {
    Job job = JobFile.parse("{search: standard, " + text.substring(1));
    Layout layout = Layout.of(job);
    ParameterRange.Efforts efforts = new ParameterRange.Efforts(layout.effort(), job.maxEffort());
    ClosedFormPolicies exact =
        ClosedFormPolicies.of(job.model(), efforts, job.floors()).orElseThrow();
    Surveyor surveyor = new Surveyor(layout.newFinder(), efforts, Scope.ATTRACTORS);
    int count = (int) job.grid().size();
    Layout.load(job.grid(), 0, count, exact.parameters());
    exact.load(count);
    int[] lanes = IntStream.range(0, count).filter(lane -> exact.policy(lane) != null).toArray();
    for (int k = 0; k < lanes.length; k++) {
      Layout.copy(exact.parameters(), lanes[k], surveyor.parameters(), k);
    }
    List<Policy> followed =
        surveyor.survey(lanes.length).stream()
            .map(survey -> YieldCurve.policy(survey, job.model(), job.floors()))
            .toList();
    PolicyColumns columns = new PolicyColumns(layout);

    assertThat(lanes.length).isGreaterThan(count / 2);
    for (int k = 0; k < lanes.length; k++) {
      columns.set(0, exact.policy(lanes[k]));
      columns.set(1, followed.get(k));
      String where = "ecosystem " + lanes[k];
      columns.cells.handOver(2, rows -> assertAlike(cells(rows), where));
    }
  }

  /** A stock that is about to vanish, and its resilience, magnify the error of an effort. */
  private static void assertAlike(List<List<Object>> rows, String where) {
    assertThat(rows.get(0))
        .as(where)
        .usingElementComparator(
            (a, b) -> {
              boolean close =
                  a instanceof Double x
                      && b instanceof Double y
                      && Math.abs(x - y) <= 5e-8 * Math.abs(y);
              return close || Objects.equals(a, b) ? 0 : 1;
            })
        .isEqualTo(rows.get(1));
  }

  @Test
  void aRateWithAnyOtherTermHasNoClosedForm() {
    for (String rate :
        List.of("x*(1 - x^2 - E)", "x*(1 - x - E*x)", "x*(1 - x - E^2)", "x*(1 - x) - E")) {
      Job job =
          JobFile.parse(
              "{model: {equations: {x: %s}, parameters: {E: 0}, effort: E, yield: E*x}}"
                  .formatted(rate));
      assertThat(
              ClosedFormPolicies.of(
                  job.model(), new ParameterRange.Efforts(0, OptionalDouble.empty()), job.floors()))
          .as(rate)
          .isEmpty();
    }
  }

  /**
   * At a change from spiral to node the resilience is half the trace, (r x / K + s y / L) / 2. The
   * scan, which a thorough search takes, must not carry the node's root singularity up to it.
   */
  @ParameterizedTest
  @ValueSource(strings = {"standard", "thorough"})
  void theResilienceOnAKinkIsHalfTheTrace(String search) {
    double r = 0.42642400028240973;
    double s = 0.10860249298619272;
    double capacity = 3.6996548278899883;
    double limit = 19.39869385132666;
    double alpha = 0.05198280024874255;
    double q1 = 0.10233011757656255;
    double q2 = 1.2221959590117297;
    Row policy =
        Computed.row(
            "{model: generalist, search: %s, parameters: {r: %s, s: %s, K: %s, L: %s, alpha: %s, q1: %s, q2: %s}}"
                .formatted(search, r, s, capacity, limit, alpha, q1, q2),
            Table.POLICIES);
    double prey = r - q1 * policy.number("rmy_effort");
    double predator = s - q2 * policy.number("rmy_effort");
    double determinant = r * s / (capacity * limit) + alpha * alpha;
    double x = (s / limit * prey - alpha * predator) / determinant;
    double y = (r / capacity * predator + alpha * prey) / determinant;

    assertThat(Math.abs(r * x / capacity - s * y / limit))
        .isCloseTo(2 * alpha * Math.sqrt(x * y), within(1e-9));
    assertThat(policy.number("rmy_resilience"))
        .isCloseTo((r * x / capacity + s * y / limit) / 2, within(1e-10));
  }
}
