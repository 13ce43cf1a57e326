package org.harvestatlas.dynamics.stability;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.harvestatlas.model.compilation.Kernel;
import org.harvestatlas.model.structure.Equations;
import org.jspecify.annotations.Nullable;

/** Which states a measured orbit has, those among them that are only {@link Traces}. */
public final class Presence {
  private record Kernels(Traces traces, Kernel measures) {}

  private final Equations equations;
  private final double[][] parameters;
  private final double[][] states;
  private @Nullable Kernels kernels;

  public Presence(Equations equations) {
    this.equations = equations;
    parameters = Kernel.newColumns(equations.parameters().size());
    states = Kernel.newColumns(equations.size());
  }

  /**
   * The means of an orbit through a state. A state that is fed there is present. So if it, or a
   * species made of such states, was too rare to measure, its mean is its balanced size there.
   */
  public double[] means(double[] point, double[] state, double[] measured) {
    double[] means = measured.clone();
    if (IntStream.range(0, state.length)
        .noneMatch(i -> means[i] == 0 && !equations.multiplicative(i))) {
      return means;
    }
    for (int p = 0; p < point.length; p++) {
      parameters[p][0] = point[p];
    }
    for (int i = 0; i < state.length; i++) {
      states[i][0] = means[i] > 0 && state[i] > 0 ? state[i] : means[i];
    }
    Kernels known = kernels();
    known.traces().resolve(1);
    known.measures().run(1);
    double[][] there = known.measures().columns(equations.measures());
    Arrays.setAll(means, m -> means[m] == 0 && there[m][0] > 0 ? there[m][0] : means[m]);
    return means;
  }

  private Kernels kernels() {
    Kernels known =
        kernels != null
            ? kernels
            : new Kernels(
                new Traces(equations, parameters, states),
                equations
                    .kernel(equations.measures(), parameters)
                    .bind(equations.states(), states));
    kernels = known;
    return known;
  }
}
