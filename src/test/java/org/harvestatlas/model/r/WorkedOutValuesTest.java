package org.harvestatlas.model.r;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.harvestatlas.input.InputException;
import org.harvestatlas.input.MemoryFiles;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.job.grid.Grids;
import org.harvestatlas.model.Parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stock only dies, at the rate Z, which each script works out in its own way. */
class WorkedOutValuesTest {
  private static final String SUM = "Z <- M + F";

  /** The working is on line 2. */
  private static Job load(String working, String job, String... sets) {
    String script =
        """
        M <- 0.25; F <- 0
        %s
        f <- function(t, y, p) with(as.list(p), list(-Z*y))
        ode(c(N = 1), 0:1, f, c(Z = Z, F = F))
        """
            .formatted(working);
    MemoryFiles files =
        new MemoryFiles()
            .with("j.yaml", job)
            .with("m.R", script)
            .with("fishing.csv", "stock,F,M\ncod,1,0.5\nhake,2,1\n")
            .with("total.csv", "stock,F,Z\ncod,1,7\nhake,2,8\n");
    return JobFile.load("j.yaml", List.of(sets), files);
  }

  /** At each point of the job, as an atlas would store it. */
  private static double[] deathRates(Job given) {
    Job job = Job.fromJson(given.toJson());
    assertThat(job.toJson()).isEqualTo(given.toJson());
    double[] rates = new double[(int) job.grid().size()];
    for (int point = 0; point < rates.length; point++) {
      Map<String, Double> values = new HashMap<>();
      for (Parameter parameter : job.model().parameters()) {
        values.put(parameter.name(), Grids.column(job, parameter.name())[point]);
      }
      rates[point] = -Idiom.rates(job.model(), values, new double[] {1}, 0)[0];
    }
    return rates;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {model: m.R, parameters: {F: [1, 2]}}                                   | 1.25 | 2.25
          {model: m.R, parameters: {M: [1, 2]}}                                   | 1    | 2
          {model: m.R, parameters: {F: 1, Z: [3, 4]}}                             | 3    | 4
          {model: m.R, parameters: {F: 1}, start: {N: [1, 2]}}                    | 1.25 | 1.25
          {model: m.R, cases: fishing.csv}                                        | 1.5  | 3
          {model: m.R, cases: total.csv}                                          | 7    | 8
          {model: {file: m.R, parameters: {M: 1}}, parameters: {F: [1, 2]}}       | 2    | 3
          {model: {file: m.R, parameters: {Z: 5}}, parameters: {F: [1, 2]}}       | 5    | 5
          {model: {file: m.R, parameters: {Z: {min: 0}}}, parameters: {F: [1, 2]}} | 1.25 | 2.25
          """)
  void aValueFollowsItsSourcesUnlessItIsSet(String job, double first, double second) {
    assertThat(deathRates(load(SUM, job))).containsExactly(first, second);
  }

  @Test
  void soItDoesForDrawsAndForSet() {
    Job drawn = load(SUM, "{model: m.R, parameters: {F: {uniform: [1, 2]}}, samples: 2}");
    double[] draws = Grids.column(drawn, "F");

    assertThat(deathRates(drawn))
        .containsExactly(new double[] {0.25 + draws[0], 0.25 + draws[1]}, within(1e-15));
    assertThat(deathRates(load(SUM, "model: m.R", "F=1,2"))).containsExactly(1.25, 2.25);
    assertThat(deathRates(load(SUM, "model: m.R", "F=1", "Z=9"))).containsExactly(9);
    assertThat(drawn.notices()).anyMatch(one -> one.contains("Z = M + F"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {model: {file: m.R, effort: Z, yield: Z*N}}            | Z
          {model: {file: m.R, yield: Z*N}, effort: Z}            | Z
          {model: m.R, along: {parameter: Z, from: 0, to: 1}}    | Z
          {model: {file: m.R, fleets: {Z: Z*N, F: F*N}}}         | Z
          {model: {file: m.R, effort: F, yield: M*N}}            | M
          """)
  void whatIsScannedOrNamedStaysAParameter(String job, String name) {
    assertThat(load(SUM, job).model().parameters()).extracting(Parameter::name).contains(name);
  }

  /** Each is right at the script's own values, and would be wrong at another F. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Z <- M; if (F > 0) Z <- Z + F
          Z <- if (F == 0) M else M + F
          g <- function(F) { if (F == 0) return(M); M + F }; Z <- g(F)
          Z <- M + round(F)
          Z <- c(0.25, 1)[F + 1]
          Z <- switch(F + 1, M, 1)
          Z <- M + max(seq(0, F, length.out = 3))
          Z <- 0; for (i in 0:F) Z <- Z + M
          Z <- M; while (Z < F) Z <- Z + 1
          Z <- M + ifelse(F > 0, 1/F, 0)
          Z <- M + F; F <- 0.5
          Z <- M; for (i in 1:300) Z <- Z + F
          """)
  void aValueThatCannotFollowIsRefusedWithItsLine(String working) {
    assertThat(deathRates(load(working, "model: m.R"))).containsExactly(0.25);
    assertThat(deathRates(load(working, "model: m.R", "F=1", "Z=2"))).containsExactly(2);
    assertThatThrownBy(() -> load(working, "model: {file: m.R, effort: F, yield: F*N}"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("m.R, line 2", "Z cannot follow F");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Z <- M + F; if (F < 0) stop("negative"); times <- seq(0, F + 9)
          total <- function(F, M) { Z <- F + M; Z }; other <- total(3, 4); Z <- total(M, F)
          Z <- M + F; if (F > 1) label <- "heavy"; for (i in 0:F) print(Z)
          """)
  void testsAndCountsThatDoNotDecideItAreNoObstacle(String working) {
    assertThat(deathRates(load(working, "model: m.R", "F=1"))).containsExactly(1.25);
  }

  @Test
  void itemsThatOneNumberFilledAreSetApart() {
    String script =
        "M <- rep(0.25, 2)\node(1, 0:1, function(t, y, p) list(-p$Z*y), list(M = M, Z = sum(M)))";

    assertThat(
            deathRates(JobFile.load("m.R", List.of("M1=1"), new MemoryFiles().with("m.R", script))))
        .containsExactly(1.25);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sapply(0:3, function(F) ode(1, 0:1, f, c(Z = 0.25 + F)))",
        "for (F in seq(0, 1, 0.1)) ode(1, 0:1, f, c(F = F, Z = 0.25 + F))",
        "x <- c(low = 0, high = 2); for (i in 1:2) ode(1, 0:1, f, list(F = x[[i]], Z = 0.25 + x[[i]]))"
      })
  void aValueFollowsWhatTheScriptItselfVaries(String calls) {
    MemoryFiles files =
        new MemoryFiles().with("m.R", "f <- function(t, y, p) list(-p[['Z']]*y)\n" + calls);

    assertThat(deathRates(JobFile.load("m.R", List.of("F=1"), files))).containsExactly(1.25);
  }

  @Test
  void aLengthCannotFollowAParameter() {
    String script =
        "dt <- 0.5\nn <- 1/dt\node(1, 0:1, function(t, y, p) list(dt - sum(rep(y, n))), NULL)";

    assertThatThrownBy(
            () -> JobFile.load("m.R", List.of("dt=0.25"), new MemoryFiles().with("m.R", script)))
        .hasMessageContainingAll("line 2", "the constant n cannot follow dt");
  }
}
