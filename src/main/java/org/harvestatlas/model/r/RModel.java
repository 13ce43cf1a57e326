package org.harvestatlas.model.r;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.harvestatlas.model.syntax.Expression;

/**
 * A model as it was read from a script. Its names are distinct, and its formulas use only them and
 * the time, {@code t}.
 *
 * @param parts the function's own variables, whether or not the equations need them
 */
public record RModel(
    List<Named> equations,
    List<Named> parts,
    List<Parameter> parameters,
    List<Derivation> derivations,
    Map<String, Double> initial,
    Stepping stepping,
    List<String> notices) {

  /** A formula, and the line that it was written on. */
  public record Named(String name, Expression formula, int line) {}

  /**
   * A parameter.
   *
   * @param value NaN if the script gives none that can be read
   * @param whyMissing the reason for that, which is found on the line; or empty
   */
  public record Parameter(String name, double value, String whyMissing, int line) {}

  /**
   * How the script works out a parameter or a constant, outside the function.
   *
   * @param formula of the parameters
   * @param ignored the parameters that it also depends on, in ways that the formula does not give
   * @param indirect whether it reaches the model only through other parameters
   */
  public record Derivation(
      String name, Expression formula, Set<String> ignored, boolean indirect, int line) {}

  /** What the solver does with the function's result. */
  public sealed interface Stepping {
    /** It solves for rates of change. */
    record Rates() implements Stepping {}

    /** It takes the result as the next state. */
    record Iteration() implements Stepping {}

    /**
     * It adds the rates times a step to the states.
     *
     * @param step NaN if the steps differ or cannot be read
     * @param fine whether every step is known to be less than 1
     */
    record Euler(double step, boolean fine, int line) implements Stepping {}

    /** Reading cannot tell. */
    record Unread(String why, int line) implements Stepping {}
  }
}
