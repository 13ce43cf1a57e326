package org.harvestatlas.atlas.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.harvestatlas.model.syntax.Expression;
import org.hipparchus.util.Binary64;
import org.hipparchus.util.FastMath;

/**
 * Formulas as written, worked out in plain doubles from values by name. A shared part costs once.
 */
final class PlainFormulas {
  private final Map<String, double[]> cells;
  private final IdentityHashMap<Expression, double[]> results = new IdentityHashMap<>();
  private final List<Runnable> steps = new ArrayList<>();
  private final Set<double[]> fixed = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Function<String, OptionalDouble> given;
  private final double[][] outputs;

  /** Each name is read from its cell, which is made if there is none. */
  PlainFormulas(List<Expression> formulas, Map<String, double[]> cells) {
    this(formulas, cells, name -> OptionalDouble.empty());
  }

  /** The same, but some names have given values. A part that holds no other is worked out now. */
  PlainFormulas(
      List<Expression> formulas,
      Map<String, double[]> cells,
      Function<String, OptionalDouble> given) {
    this.cells = cells;
    this.given = given;
    outputs = formulas.stream().map(this::compile).toArray(double[][]::new);
  }

  /** How much work one evaluation is. */
  int size() {
    return steps.size() + 1;
  }

  double[] values() {
    steps.forEach(Runnable::run);
    double[] values = new double[outputs.length];
    Arrays.setAll(values, k -> outputs[k][0]);
    return values;
  }

  private double[] compile(Expression formula) {
    if (formula instanceof Expression.Constant constant) {
      return fix(constant.value());
    }
    if (formula instanceof Expression.Name name) {
      OptionalDouble value = given.apply(name.name());
      return value.isPresent()
          ? fix(value.getAsDouble())
          : cells.computeIfAbsent(name.name(), key -> new double[1]);
    }
    double[] known = results.get(formula);
    if (known != null) {
      return known;
    }
    double[][] x = new double[formula.operands().size()][];
    for (int k = 0; k < x.length; k++) {
      x[k] = compile(formula.operands().get(k));
    }
    DoubleSupplier value = valueOf(formula, x);
    boolean varies = !Arrays.stream(x).allMatch(fixed::contains);
    double[] result = varies ? new double[1] : fix(value.getAsDouble());
    results.put(formula, result);
    if (varies) {
      steps.add(() -> result[0] = value.getAsDouble());
    }
    return result;
  }

  private double[] fix(double value) {
    double[] cell = {value};
    fixed.add(cell);
    return cell;
  }

  /**
   * The a of 1 - e^a, which needs expm1. Rounding would otherwise starve a rare parasitoid, whose
   * hosts escape with such a chance.
   */
  static Optional<Expression> exponentOfShare(Expression.Binary binary) {
    return binary.operator() == Expression.Operator.SUBTRACT
            && binary.left().equals(new Expression.Constant(1))
            && binary.right() instanceof Expression.Unary power
            && power.function() == Expression.Function.EXP
        ? Optional.of(power.argument())
        : Optional.empty();
  }

  private DoubleSupplier valueOf(Expression formula, double[][] x) {
    if (formula instanceof Expression.Unary unary) {
      return () -> unary.function().value(new Binary64(x[0][0])).getReal();
    }
    if (formula instanceof Expression.Choice choice) {
      return () -> x[Ecosystem.holds(choice.relation(), x[0][0], x[1][0]) ? 2 : 3][0];
    }
    Expression.Binary binary = (Expression.Binary) formula;
    Optional<Expression> ofShare = exponentOfShare(binary);
    if (ofShare.isPresent()) {
      double[] exponent = compile(ofShare.get());
      return () -> -FastMath.expm1(exponent[0]);
    }
    double[] a = x[0];
    double[] b = x[1];
    return switch (binary.operator()) {
      case ADD -> () -> a[0] + b[0];
      case SUBTRACT -> () -> a[0] - b[0];
      case MULTIPLY -> () -> a[0] * b[0];
      case DIVIDE -> () -> a[0] / b[0];
      case POWER -> () -> b[0] == 2 ? a[0] * a[0] : Math.pow(a[0], b[0]);
      case MIN -> () -> Math.min(a[0], b[0]);
      case MAX -> () -> Math.max(a[0], b[0]);
    };
  }
}
