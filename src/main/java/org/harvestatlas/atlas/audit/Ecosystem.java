package org.harvestatlas.atlas.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.syntax.Expression;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.util.Binary64;

/** A model at one point's parameters, evaluated by walking its expressions as they were written. */
final class Ecosystem {
  private static final double TIE = 1e-7;

  private final Model model;
  private final Map<String, Double> parameters;
  private final Map<String, Integer> states = new HashMap<>();

  /** The yield as it is landed, or whichever formula is measured in its place. */
  private final Expression measured;

  Ecosystem(Model model, Map<String, Double> parameters) {
    this(
        model,
        parameters,
        model.yield() == null
            ? new Expression.Constant(0)
            : LandedFormula.of(model, model.yield()));
  }

  private Ecosystem(Model model, Map<String, Double> parameters, Expression measured) {
    this.model = model;
    this.measured = measured;
    this.parameters = parameters;
    model.states().forEach(state -> states.put(state.name(), states.size()));
  }

  Ecosystem with(String parameter, double value) {
    Map<String, Double> changed = new HashMap<>(parameters);
    changed.put(parameter, value);
    return new Ecosystem(model, changed, measured);
  }

  /** The same ecosystem, with another formula in place of its yield. */
  Ecosystem measuring(Expression formula) {
    boolean isStock = model.species().stream().anyMatch(one -> one.abundance().equals(formula));
    return new Ecosystem(
        model.withYield(formula), parameters, isStock ? formula : LandedFormula.of(model, formula));
  }

  Expression measured() {
    return measured;
  }

  Model model() {
    return model;
  }

  /** Empty for a name that is no parameter's. */
  OptionalDouble parameter(String name) {
    Double value = parameters.get(name);
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  double rate(int state, double[] at) {
    return value(rateOf(state), at);
  }

  /** The yield, or zero for a model that has none. */
  double yieldAt(double[] at) {
    return value(measured, at);
  }

  /** The size of the yield's terms, since a profit can cancel to nothing. */
  double yieldSize(double[] at) {
    return termSize(measured, at);
  }

  double[][] jacobian(double[] at) {
    double[][] rows = new double[at.length][];
    Arrays.setAll(rows, state -> gradient(rateOf(state), at));
    return rows;
  }

  /** The size of a rate's terms before they cancel, which a residual is measured against. */
  double termSize(int state, double[] at) {
    return termSize(rateOf(state), at);
  }

  /** The label that the species present at a state give. */
  String regime(double[] at) {
    List<String> lost = new ArrayList<>();
    for (Model.Species species : model.species()) {
      if (!(value(species.abundance(), at) > 0)) {
        lost.add(species.name());
      }
    }
    if (lost.isEmpty()) {
      return model.species().size() == 1 ? "persistence" : "coexistence";
    }
    return lost.size() == model.species().size()
        ? "collapse"
        : String.join("_and_", lost) + "_extinct";
  }

  /** Which states affect a species or the yield, directly or through others. */
  boolean[] influential(double[] at) {
    boolean[] found = new boolean[at.length];
    // At a state with no zeros, a derivative is zero only where the parameters make it so.
    double[] inside = new double[at.length];
    Arrays.setAll(inside, i -> at[i] > 0 ? at[i] * (1.1 + 0.03 * i) : 0.7 + 0.03 * i);
    List<Expression> pending = new ArrayList<>();
    model.species().forEach(species -> pending.add(species.abundance()));
    if (model.yield() != null) {
      pending.add(model.yield());
    }
    while (!pending.isEmpty()) {
      Expression next = pending.remove(pending.size() - 1);
      double[] here = gradient(next, at);
      double[] elsewhere = gradient(next, inside);
      for (int i = 0; i < at.length; i++) {
        if (!found[i] && (here[i] != 0 || elsewhere[i] != 0)) {
          found[i] = true;
          pending.add(rateOf(i));
        }
      }
    }
    return found;
  }

  /**
   * Whether a min, max, abs or if in the rates is about to switch, so that slopes are two-sided.
   */
  boolean isOnKink(double[] at) {
    return model.states().stream().anyMatch(state -> hasTie(state.rate(), at));
  }

  private boolean hasTie(Expression expression, double[] at) {
    if (expression instanceof Expression.Unary unary) {
      return hasTie(unary.argument(), at)
          || (unary.function() == Expression.Function.ABS
              && isTie(unary.argument(), new Expression.Constant(0), at));
    }
    if (expression instanceof Expression.Binary binary) {
      boolean picks =
          binary.operator() == Expression.Operator.MIN
              || binary.operator() == Expression.Operator.MAX;
      return (picks && isTie(binary.left(), binary.right(), at))
          || hasTie(binary.left(), at)
          || hasTie(binary.right(), at);
    }
    return expression instanceof Expression.Choice choice
        && (isTie(choice.left(), choice.right(), at)
            || hasTie(choice.then(), at)
            || hasTie(choice.otherwise(), at));
  }

  private boolean isTie(Expression left, Expression right, double[] at) {
    return Math.abs(value(left, at) - value(right, at))
        <= TIE * (termSize(left, at) + termSize(right, at));
  }

  private double termSize(Expression expression, double[] at) {
    if (expression instanceof Expression.Unary unary
        && unary.function() == Expression.Function.NEGATE) {
      return termSize(unary.argument(), at);
    }
    if (expression instanceof Expression.Unary unary
        && unary.function() == Expression.Function.LOG) {
      return 1 + Math.abs(value(expression, at));
    }
    if (expression instanceof Expression.Choice choice) {
      boolean holds = holds(choice.relation(), value(choice.left(), at), value(choice.right(), at));
      return termSize(holds ? choice.then() : choice.otherwise(), at);
    }
    if (expression instanceof Expression.Binary binary) {
      return switch (binary.operator()) {
        case ADD, SUBTRACT -> termSize(binary.left(), at) + termSize(binary.right(), at);
        case MULTIPLY -> termSize(binary.left(), at) * termSize(binary.right(), at);
        case DIVIDE -> termSize(binary.left(), at) / Math.abs(value(binary.right(), at));
        case POWER, MIN, MAX -> Math.abs(value(expression, at));
      };
    }
    return Math.abs(value(expression, at));
  }

  private Expression rateOf(int state) {
    return model.states().get(state).rate();
  }

  private double value(Expression expression, double[] at) {
    Binary64[] point = new Binary64[at.length];
    Arrays.setAll(point, i -> new Binary64(at[i]));
    return walk(expression, point).getReal();
  }

  private double[] gradient(Expression expression, double[] at) {
    Gradient[] point = new Gradient[at.length];
    Arrays.setAll(point, i -> Gradient.variable(at.length, i, at[i]));
    return walk(expression, point).getGradient();
  }

  private <T extends CalculusFieldElement<T>> T walk(Expression expression, T[] at) {
    if (expression instanceof Expression.Constant constant) {
      return at[0].newInstance(constant.value());
    }
    if (expression instanceof Expression.Name name) {
      Integer state = states.get(name.name());
      // Any other name is the time of a season, which is taken at its beginning.
      return state == null
          ? at[0].newInstance(parameters.getOrDefault(name.name(), 0.0))
          : at[state];
    }
    if (expression instanceof Expression.Unary unary) {
      return unary.function().value(walk(unary.argument(), at));
    }
    if (expression instanceof Expression.Binary binary) {
      return apply(binary.operator(), walk(binary.left(), at), walk(binary.right(), at));
    }
    Expression.Choice choice = (Expression.Choice) expression;
    double left = walk(choice.left(), at).getReal();
    double right = walk(choice.right(), at).getReal();
    return walk(holds(choice.relation(), left, right) ? choice.then() : choice.otherwise(), at);
  }

  static boolean holds(Expression.Relation relation, double left, double right) {
    return switch (relation) {
      case LESS -> left < right;
      case LESS_OR_EQUAL -> left <= right;
      case GREATER -> left > right;
      case GREATER_OR_EQUAL -> left >= right;
    };
  }

  private static <T extends CalculusFieldElement<T>> T apply(
      Expression.Operator operator, T left, T right) {
    return switch (operator) {
      case ADD -> left.add(right);
      case SUBTRACT -> left.subtract(right);
      case MULTIPLY -> left.multiply(right);
      case DIVIDE -> left.divide(right);
      case POWER -> power(left, right);
      case MIN -> left.getReal() <= right.getReal() ? left : right;
      case MAX -> left.getReal() >= right.getReal() ? left : right;
    };
  }

  /** The general power goes through a logarithm, which a base of zero or less does not have. */
  private static <T extends CalculusFieldElement<T>> T power(T base, T exponent) {
    double real = exponent.getReal();
    if (base.getReal() > 0) {
      return base.pow(exponent);
    }
    return real == 1 ? base : real == Math.rint(real) ? base.pow((int) real) : base.pow(real);
  }
}
