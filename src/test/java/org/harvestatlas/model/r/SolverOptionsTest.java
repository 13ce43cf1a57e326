package org.harvestatlas.model.r;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.harvestatlas.input.InputException;
import org.harvestatlas.input.MemoryFiles;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.model.Time;
import org.harvestatlas.model.syntax.Formulas;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nothing that a solver is given is dropped in silence. The call is on line 2. */
class SolverOptionsTest {
  private static Job load(String call, String keys) {
    String script = "f <- function(t, y, p, atol = 1) list(atol - y); y <- c(N = 1)\n" + call;
    return JobFile.load(
        "m.yaml",
        List.of(),
        new MemoryFiles().with("m.yaml", "{file: m.R, " + keys + "}").with("m.R", script));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '@',
      textBlock =
          """
          ode(y, 0:9, f, 0, "euler")                       | @@               | true  | N + (atol - N)       | 'time: continuous'
          ode(y, 0:9, f, 0, "euler")                       | time: continuous | false | atol - N             | 'euler' in steps of 1 is not copied
          ode(y, 0:9, f, 0, "euler")                       | season: 12       | false | atol - N             | 'euler' in steps of 1 is not copied
          ode(y, 0:9, f, 0, "euler")       | equations: {dN/dt: -N} | true  | N + -N               | is a map
          ode(y, 0:9, f, 0, "euler")       | equations: {"N[t+1]": N/2} | true  | N/2              | is a map
          ode(y, 0:9, f, 0, method = deSolve::euler)       | @@               | true  | N + (atol - N)       | is a map
          ode(y, c(0, 10, 30), f, 0, "euler", hini = 1)    | @@               | true  | N + (atol - N)       | is a map
          run(state = y, odes = f, method = "euler")       | @@               | true  | N + (atol - N)       | is a map
          sim(odeModel(main = f, init = y, times = c(from = 0, to = 9, by = 1), solver = "euler")) | @@ | true | N + (atol - N) | is a map
          euler(y, seq(0, 1000, 0.1), f, 0)                | @@               | false | atol - N             | 'time: discrete'
          euler(y, seq(0, 9, 0.5), f, 0)                   | time: discrete   | true  | N + 0.5*(atol - N)   | is a map
          ode(y, data$year, f, 0, "euler", hini = 0.01)    | @@               | false | atol - N             | is not copied
          ode(y, 0:9, f, 0, method = "rk4")                | @@               | false | atol - N             | 'rk4' is not copied
          ode(y, 0:9, f, 0, rootfun = function(...) 1)     | @@               | false | atol - N             | 'rootfunc' is left out
          lsodar(y, 0:9, f, 0, root = stopper)             | @@               | false | atol - N             | 'rootfunc' is left out
          lsoda(y, 0:9, f, 0, atol = 5)                    | @@               | false | atol - N             | 'atol' to the solver
          """)
  void theUserHearsHowItWasRead(
      String call, String keys, boolean discrete, String equation, String notice) {
    Job job = load(call, keys);

    assertThat(job.model().time() instanceof Time.Discrete).isEqualTo(discrete);
    assertThat(Formulas.text(job.model().states().get(0).rate())).isEqualTo(equation);
    assertThat(job.notices()).anyMatch(one -> one.contains("line 2") && one.contains(notice));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '@',
      textBlock =
          """
          ode(y, 0:9, f, 0, method = readline())                    | cannot tell the solver's method
          go <- function(how) ode(y, 0:9, f, 0, method = how)       | 'how' is not given
          ode(y, 0:9, f, 0, method = function(...) 1)               | cannot tell the solver's method
          ode(y, 0:9, f, 0, m = 0.3)                                | R takes the argument 'm' for it
          ode(y, data$year, f, 0, method = "euler")                 | uneven or cannot be read
          ode(y, c(0, 1, 3), f, 0, method = "euler")                | uneven or cannot be read
          ode(y, 0:9, f, 0, r = 2)                                  | could be short for any of rtol
          ode(y, 0:9, f, 0, E = 2)                                  | the argument 'E'
          lsoda(y, 0:9, f, 0, method = "iteration")                 | the argument 'method'
          ode(y, 0:9, f, 0, ev = list(func = f))                    | 'events'
          do.call(ode, readRDS("call.rds"))                         | its method and other arguments are not known
          flowField(f, 0:1, 0:1, 0, system = "one.dim", atol = 2)   | whether flowField passes 'atol' on
          """)
  void whatReadingCannotTellIsRefusedWithItsLine(String call, String message) {
    assertThatThrownBy(() -> load(call, ""))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("m.R, line 2", message);
  }

  @ParameterizedTest
  @CsvSource({"continuous, false", "discrete, true"})
  void aModelFileSettlesAMethodThatCannotBeRead(String time, boolean discrete) {
    Job job = load("ode(y, 0:9, f, 0, method = readline())", "time: " + time);

    assertThat(job.model().time() instanceof Time.Discrete).isEqualTo(discrete);
  }
}
