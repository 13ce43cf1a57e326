package org.harvestatlas.dynamics.bifurcations;

import java.util.OptionalDouble;
import org.harvestatlas.model.Model;

/** The values of a parameter over which branches are followed. */
public sealed interface ParameterRange {
  /** The parameter's position in the model. */
  int parameter();

  double least(Model model);

  double most(Model model);

  /** All efforts from zero: up to a limit, or until nothing more can happen. */
  record Efforts(int parameter, OptionalDouble limit) implements ParameterRange {
    @Override
    public double least(Model model) {
      return Math.max(0, model.parameters().get(parameter).min());
    }

    /** Infinite if neither the model nor the job sets a limit. */
    @Override
    public double most(Model model) {
      return Math.min(
          model.parameters().get(parameter).max(), limit.orElse(Double.POSITIVE_INFINITY));
    }
  }

  /** A given range of any parameter, which may be written from either end. */
  record Range(int parameter, double from, double to) implements ParameterRange {
    @Override
    public double least(Model model) {
      return Math.min(from, to);
    }

    @Override
    public double most(Model model) {
      return Math.max(from, to);
    }
  }
}
