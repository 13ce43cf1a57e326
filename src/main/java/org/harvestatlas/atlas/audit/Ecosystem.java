package org.harvestatlas.atlas.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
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
    return valuesAt(at).termSize(measured);
  }

  double[][] jacobian(double[] at) {
    double[][] rows = new double[at.length][];
    Walk<Gradient> slopes = slopesAt(at);
    Arrays.setAll(rows, state -> slopes.of(rateOf(state)).getGradient());
    return rows;
  }

  double[] gradient(Expression formula, double[] at) {
    return slopesAt(at).of(formula).getGradient();
  }

  /** The size of a rate's terms before they cancel, which a residual is measured against. */
  double termSize(int state, double[] at) {
    return valuesAt(at).termSize(rateOf(state));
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
    Walk<Gradient> slopesHere = slopesAt(at);
    Walk<Gradient> slopesInside = slopesAt(inside);
    while (!pending.isEmpty()) {
      Expression next = pending.remove(pending.size() - 1);
      double[] here = slopesHere.of(next).getGradient();
      double[] elsewhere = slopesInside.of(next).getGradient();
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
    Walk<Binary64> values = valuesAt(at);
    model.states().forEach(state -> values.of(state.rate()));
    return List.copyOf(values.known.keySet()).stream()
        .anyMatch(part -> values.isTie(part) && values.varies(part));
  }

  private Expression rateOf(int state) {
    return model.states().get(state).rate();
  }

  double value(Expression expression, double[] at) {
    return valuesAt(at).real(expression);
  }

  private Walk<Binary64> valuesAt(double[] at) {
    return new Walk<>(Arrays.stream(at).mapToObj(Binary64::new).toList());
  }

  private Walk<Gradient> slopesAt(double[] at) {
    return new Walk<>(
        IntStream.range(0, at.length)
            .mapToObj(i -> Gradient.variable(at.length, i, at[i]))
            .toList());
  }

  /** The formulas at one state. They share parts, so it remembers each that it has met. */
  private final class Walk<T extends CalculusFieldElement<T>> {
    private final List<T> at;
    private final IdentityHashMap<Expression, T> known = new IdentityHashMap<>();
    private final IdentityHashMap<Expression, Double> sizes = new IdentityHashMap<>();

    Walk(List<T> at) {
      this.at = at;
    }

    T of(Expression expression) {
      T value = known.get(expression);
      if (value == null) {
        value = evaluate(expression);
        known.put(expression, value);
      }
      return value;
    }

    double real(Expression expression) {
      return of(expression).getReal();
    }

    private T evaluate(Expression expression) {
      if (expression instanceof Expression.Constant constant) {
        return at.get(0).newInstance(constant.value());
      }
      if (expression instanceof Expression.Name name) {
        // Any other name is the time of a season, which is taken at its beginning.
        return Optional.ofNullable(states.get(name.name()))
            .map(at::get)
            .orElseGet(() -> at.get(0).newInstance(parameters.getOrDefault(name.name(), 0.0)));
      }
      if (expression instanceof Expression.Unary unary) {
        return unary.function().value(of(unary.argument()));
      }
      if (expression instanceof Expression.Binary binary) {
        return PlainFormulas.exponentOfShare(binary)
            .map(exponent -> of(exponent).expm1().negate())
            .orElseGet(() -> apply(binary.operator(), of(binary.left()), of(binary.right())));
      }
      return of(chosen((Expression.Choice) expression));
    }

    private Expression chosen(Expression.Choice choice) {
      return holds(choice.relation(), real(choice.left()), real(choice.right()))
          ? choice.then()
          : choice.otherwise();
    }

    double termSize(Expression expression) {
      Double size = sizes.get(expression);
      if (size == null) {
        size = addTerms(expression);
        sizes.put(expression, size);
      }
      return size;
    }

    private double addTerms(Expression expression) {
      if (expression instanceof Expression.Unary unary) {
        return switch (unary.function()) {
          case NEGATE -> termSize(unary.argument());
          case LOG -> 1 + Math.abs(real(expression));
          default -> Math.abs(real(expression));
        };
      }
      if (expression instanceof Expression.Choice choice) {
        return termSize(chosen(choice));
      }
      if (expression instanceof Expression.Binary binary) {
        return switch (binary.operator()) {
          case ADD, SUBTRACT -> termSize(binary.left()) + termSize(binary.right());
          case MULTIPLY -> termSize(binary.left()) * termSize(binary.right());
          case DIVIDE -> termSize(binary.left()) / Math.abs(real(binary.right()));
          case MIN, MAX ->
              termSize(real(expression) == real(binary.left()) ? binary.left() : binary.right());
          case POWER -> Math.abs(real(expression));
        };
      }
      return Math.abs(real(expression));
    }

    /** Whether a part holds a state. A switch of the parameters alone is no kink. */
    boolean varies(Expression part) {
      Set<Expression> seen = Collections.newSetFromMap(new IdentityHashMap<>());
      List<Expression> open = new ArrayList<>(List.of(part));
      while (!open.isEmpty()) {
        Expression next = open.remove(open.size() - 1);
        if (next instanceof Expression.Name name && states.containsKey(name.name())) {
          return true;
        }
        open.addAll(seen.add(next) ? next.operands() : List.of());
      }
      return false;
    }

    /** Whether a part is itself a switch, with its two sides all but equal. */
    boolean isTie(Expression part) {
      if (part instanceof Expression.Unary unary) {
        return unary.function() == Expression.Function.ABS
            && areTied(unary.argument(), new Expression.Constant(0));
      }
      if (part instanceof Expression.Binary binary) {
        return (binary.operator() == Expression.Operator.MIN
                || binary.operator() == Expression.Operator.MAX)
            && areTied(binary.left(), binary.right());
      }
      return part instanceof Expression.Choice choice && areTied(choice.left(), choice.right());
    }

    private boolean areTied(Expression left, Expression right) {
      return Math.abs(real(left) - real(right)) <= TIE * (termSize(left) + termSize(right));
    }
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
