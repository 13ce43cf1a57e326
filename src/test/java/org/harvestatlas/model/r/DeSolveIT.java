package org.harvestatlas.model.r;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.Time;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** R runs each script with deSolve, and the model that was read must end where R's orbit does. */
class DeSolveIT {
  /** Runs each script in a clean environment, and stops it at the end of its first solution. */
  private static final String RUNNER =
      """
      rkMethod <- deSolve::rkMethod
      solver <- function(name) function(...) {
        out <- getExportedValue("deSolve", name)(...)
        stop(structure(class = c("solved", "condition"), list(end = c(nrow(out) - 1, out[nrow(out), ]))))
      }
      for (file in commandArgs(TRUE)) {
        env <- list2env(sapply(c("ode", "lsoda", "rk4", "euler", "rk"), solver))
        end <- tryCatch(sys.source(file, new.env(parent = env)), solved = function(s) s$end)
        writeLines(format(end, digits = 15), paste0(file, ".end"))
      }
      """;

  @Test
  void everyScriptMeansWhatItDoesInR(@TempDir Path folder) throws Exception {
    List<Idiom> idioms = Idiom.all();
    List<String> command =
        new ArrayList<>(
            List.of("Rscript", Files.writeString(folder.resolve("run.R"), RUNNER).toString()));
    for (int i = 0; i < idioms.size(); i++) {
      command.add(Files.writeString(folder.resolve(i + ".R"), idioms.get(i).script()).toString());
    }
    Path log = folder.resolve("log");
    Process r =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(r.waitFor(120, TimeUnit.SECONDS)).isTrue();
    } finally {
      r.destroyForcibly();
    }
    assertThat(r.exitValue()).as(Files.readString(log)).isZero();

    for (int i = 0; i < idioms.size(); i++) {
      double[] end =
          Files.readAllLines(folder.resolve(i + ".R.end")).stream()
              .mapToDouble(Double::parseDouble)
              .toArray();
      double[] ours = orbitEnd(idioms.get(i).read(), end[0], end[1]);
      assertThat(ours)
          .as(idioms.get(i).title())
          .containsExactly(Arrays.copyOfRange(end, 2, 2 + ours.length), within(1e-4));
    }
  }

  private static double[] orbitEnd(Model model, double steps, double time) {
    Map<String, Double> parameters = Idiom.defaults(model);
    double[] state =
        model.states().stream()
            .mapToDouble(one -> model.notes().initial().get(one.name()))
            .toArray();
    if (model.time() instanceof Time.Discrete) {
      for (int step = 0; step < steps; step++) {
        state = Idiom.rates(model, parameters, state, step);
      }
      return state;
    }
    OrdinaryDifferentialEquation equations =
        new OrdinaryDifferentialEquation() {
          @Override
          public int getDimension() {
            return model.states().size();
          }

          @Override
          public double[] computeDerivatives(double t, double[] y) {
            return Idiom.rates(model, parameters, y, t);
          }
        };
    return new DormandPrince54Integrator(1e-14, 0.05, 1e-9, 1e-9)
        .integrate(equations, new ODEState(0, state), time)
        .getPrimaryState();
  }
}
