package org.harvestatlas.atlas.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.harvestatlas.atlas.audit.Audit;
import org.harvestatlas.input.InputException;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.job.Table;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.Measures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No catch comes from a stock that is gone. A logistic stock with r = K = 1 bears at most 1/4. */
class GoneStockTest {
  private static String job(String equations, String caught, String more) {
    return "{search: standard, model: {equations: {%s}, parameters: {H: 0.3, G: 0.1, q: 2, a: 0.9}, effort: H, yield: '%s', %s}}"
        .formatted(equations, caught, more);
  }

  /** The last column says whether {@code check} can tell that the yield as written is false. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          x: x*(1 - x) - H | H | | 0 | true
          x: x*(1 - x) - G | G | | 0.1 | true
          x: x*(1 - x) - 0.3 | 0.3 | | 0 | true
          x: 0.5*x*log(1/x) - H | H | | 0 | false
          x: x*(1 - x) - H*q | q*H | | 0 | false
          x: x*(1 - x) - H/a | H | | 0 | false
          x: x*(1 - x) - H, y: y*(1 - y) - G | H + G | | 0.1 | true
          x: x*(1 - x) - q*H, y: y*(1 - y) - q*G | q*(H + G) | | 0.2 | false
          x: x*(1 - x) - H, y: y*(1 - y) - G | min(H + G, 0.35) | | 0.1 | true
          x: x*(1 - x) - H, y: y*(1 - y) - H*y | H + H*y | | 0.21 | true
          x: x*(1 - x) - a*H, y: y*(1 - y) - (1 - a)*H | a*H + (1 - a)*H | | 0.03 | true
          x: x*(1 - x) - a*H, y: y*(1 - y) - (1 - a)*H | if(y > 0, H, 0) | | 0.3 | false
          x: x*(1 - x) - a*y, y: y*(1 - y) - a*H*y | a*H*y | | 0.1971 | true
          x: x*(1 - x) - q*H*x/(0.01 + x) | q*H | | 0 | false
          j: x - 1.5*j - H*j/(j + x), x: j - x*x - H*x/(j + x) | H | | 0 | false
          x: x + x*(1 - x) - H | H | time: discrete | 0 | true
          x: 'max(0, x + x*(1 - x) - H)' | H | time: discrete | 0 | true
          x: 'max(x - a, 0)*exp(1 - max(x - a, 0))/2' | a | time: discrete | 0 | false
          x: 'x*(1 - x) - if(t < 0.5, q*H, 0)' | if(t < 0.5, q*H, 0) | season: 1 | 0 | true
          x: x*(1 - x) - H*(1 + sin(2*pi*t)) | H*(1 + sin(2*pi*t)) | season: 1 | 0 | true
          """)
  void onlyTheGoneStocksTermIsDropped(
      String equations, String caught, String time, double expected, boolean checked) {
    Job job = JobFile.parse(job(equations, caught, time == null ? "name: quota" : time));
    Computed.Row point = Computed.rows(job, Table.POINTS, 1).get(0);
    assertThat(point.number("yield")).isCloseTo(expected, within(1e-9));

    Map<String, Object> cells = new HashMap<>(point.cells());
    cells.values().removeIf(Objects::isNull);
    assertThat(new Audit(job).of(Table.POINTS, List.of(cells)).disagreements()).isEmpty();
    if (checked) {
      cells.put("yield", expected + 0.3);
      assertThat(new Audit(job).of(Table.POINTS, List.of(cells)).disagreements()).hasSize(1);
    }
  }

  @ParameterizedTest
  @CsvSource({"x*(1 - x) - H, continuous", "x + x*(1 - x) - H, discrete"})
  void msyIsTheGreatestQuotaThatTheStockBears(String equation, String time) {
    Computed.Row policy = Computed.row(job("x: " + equation, "H", "time: " + time), Table.POLICIES);

    assertThat(policy.number("msy")).isCloseTo(0.25, within(1e-7));
  }

  /** Revenue falls to that of y, 5 G - G^2, while the costs of effort go on. */
  @Test
  void profitAndFleetsLoseTheSameTerm() {
    String model =
        job(
            "x: x*(1 - x) - q*H, y: y*(1 - y) - G",
            "q*H + G",
            "profit: 5*(q*H + G) - (q*H + G)^2 - a*H - 1, fleets: {H: q*H, G: G}");

    assertThat(Computed.row(model, Table.POINTS).number("profit"))
        .isCloseTo(0.5 - 0.01 - 0.27 - 1, within(1e-9));
    Equations equations = new Equations(JobFile.parse(model).model());
    Node firstFleet = equations.measures().get(Measures.ofCatch(equations.model(), 0));
    List<Node> point =
        Stream.of(0.0, 0.5, 0.3, 0.1, 2.0, 0.9).map(equations.graph()::constant).toList();
    List<Node> names =
        Stream.concat(equations.states().stream(), equations.parameters().stream()).toList();
    assertThat(equations.graph().substitution(names, point).apply(firstFleet).value()).isZero();
  }

  /** Each year 0.2 arrives and the quota is 0.3, so all of it is caught and no more. */
  @Test
  void aClippedStepCatchesWhatThereWas() {
    String model = job("x: 0.5*x + 0.2 - H", "H", "time: discrete");

    assertThat(Computed.row(model, Table.POINTS).number("yield")).isCloseTo(0.2, within(1e-9));
  }

  /**
   * The stock grows by 1 in the first half of a season, and then falls at 3 until it is gone. So 1
   * is caught, and not the 3/2 that is asked.
   */
  @Test
  void aSeasonsCatchStopsWhenTheStockRunsOut() {
    String model =
        job("x: 'if(t < 0.5, 2, 0) - if(t < 0.5, 0, 10*H)'", "if(t < 0.5, 0, 10*H)", "season: 1");

    assertThat(Computed.row(model, Table.POINTS).number("yield")).isCloseTo(1, within(1e-5));
  }

  /**
   * As (u, v) goes round a circle, 4 arrives for half of the time, and a quota of 3 takes it all.
   */
  @Test
  void aCyclesCatchStopsWhenTheStockRunsOut() {
    String growth = "(1 - (u - 2)^2 - (v - 2)^2)";
    String equations =
        "u: (u - 2)*%s - (v - 2), v: (v - 2)*%1$s + (u - 2), x: 'if(u > 2, 4, 0) - 10*H'";

    Computed.Row point =
        Computed.row(job(equations.formatted(growth), "10*H", "name: cycle"), Table.POINTS);

    assertThat(point.number("yield")).isCloseTo(2, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x: x*(1 - x) - a*H, y: y*(1 - y) - (1 - a)*H | once x or y is gone",
        "x: x*(1 - x) - tanh(H) | once x is gone"
      })
  void aCatchThatCannotBeTracedIsRefused(String equations, String cause) {
    assertThatThrownBy(() -> Computed.row(job(equations, "H", "name: quota"), Table.POINTS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
