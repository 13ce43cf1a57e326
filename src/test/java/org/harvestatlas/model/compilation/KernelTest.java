package org.harvestatlas.model.compilation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.harvestatlas.model.algebra.Derivative;
import org.harvestatlas.model.algebra.Graph;
import org.harvestatlas.model.algebra.LinearSolve;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.Op;
import org.harvestatlas.model.algebra.Rearrangement;
import org.harvestatlas.model.algebra.TermSize;
import org.harvestatlas.model.syntax.Expression;
import org.harvestatlas.model.syntax.Expression.Function;
import org.harvestatlas.model.syntax.Expression.Operator;
import org.harvestatlas.model.syntax.Expression.Relation;
import org.harvestatlas.model.syntax.Parser;

class KernelTest {
  private static final double[] EXTREMES = {
    0,
    -0.0,
    1,
    -1,
    0.5,
    709.5,
    -750,
    1e300,
    -1e300,
    1e-300,
    Double.MIN_VALUE,
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY
  };

  private final Graph graph = new Graph();
  private final Node x = graph.input();
  private final Node y = graph.input();

  private Node node(Expression formula) {
    return graph.of(formula, Map.of("x", x, "y", y));
  }

  private double value(Node formula, double atX, double atY) {
    Kernel kernel = Kernel.of(List.of(formula));
    kernel.column(x)[0] = atX;
    kernel.column(y)[0] = atY;
    kernel.run(1);
    return kernel.column(formula)[0];
  }

  private static Expression formula(Random random, int depth) {
    int choice = random.nextInt(10);
    if (depth == 0) {
      return choice < 2
          ? new Expression.Constant(1 + random.nextInt(6) / 2.0)
          : new Expression.Name(choice < 7 ? "x" : "y");
    }
    Expression first = formula(random, depth - 1);
    if (choice < 3) {
      return new Expression.Unary(any(random, Function.values()), first);
    }
    Expression second = formula(random, depth - 1);
    return choice < 9
        ? new Expression.Binary(any(random, Operator.values()), first, second)
        : new Expression.Choice(
            any(random, Relation.values()),
            first,
            second,
            formula(random, depth - 1),
            formula(random, 0));
  }

  private static boolean defined(Expression formula, Map<String, Double> at) {
    List<Expression> parts = List.of();
    if (formula instanceof Expression.Unary unary) {
      // No model has the floor of a state.
      if (unary.function() == Function.FLOOR) {
        return false;
      }
      parts = List.of(unary.argument());
    } else if (formula instanceof Expression.Binary binary) {
      parts = List.of(binary.left(), binary.right());
    } else if (formula instanceof Expression.Choice choice) {
      parts = List.of(choice.left(), choice.right(), choice.then(), choice.otherwise());
    }
    return Double.isFinite(Arithmetic.value(formula, at))
        && parts.stream().allMatch(part -> defined(part, at));
  }

  private static <T> T any(Random random, T[] options) {
    return options[random.nextInt(options.length)];
  }

  @Property(seed = "1", tries = 600, shrinking = ShrinkingMode.OFF)
  void valuesAndDerivativesMatchPlainArithmeticAndFiniteDifferences(@ForAll long seed) {
    Random random = new Random(seed);
    Expression formula = formula(random, 3);
    double atX = 0.3 + random.nextDouble();
    double atY = 0.3 + random.nextDouble();
    DoubleUnaryOperator plain = t -> Arithmetic.value(formula, Map.of("x", t, "y", atY));
    double here = plain.applyAsDouble(atX);
    double left = (here - plain.applyAsDouble(atX - 1e-6)) / 1e-6;
    double right = (plain.applyAsDouble(atX + 1e-6) - here) / 1e-6;
    double slope = value(Derivative.by(x).of(node(formula)), atX, atY);
    // Away from corners, poles and the edge of a domain.
    Assume.that(defined(formula, Map.of("x", atX, "y", atY)));
    Assume.that(Math.abs(here) < 1e3 && Math.abs(left - right) < 1e-3 * (1 + Math.abs(left)));

    assertThat(value(node(formula), atX, atY))
        .as("%s", formula)
        .isCloseTo(here, within(1e-11 * (1 + Math.abs(here))));
    assertThat(slope)
        .as("%s", formula)
        .isCloseTo((left + right) / 2, within(1e-5 * (1 + Math.abs(left))));
  }

  @Property(seed = "2", tries = 60, shrinking = ShrinkingMode.OFF)
  void vectorLoopsGiveTheBitsOfTheScalarTwin(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = Kernel.LANES) int lanes) {
    assertThat(Vectorisation.obstacle()).isEmpty();
    Random random = new Random(seed);
    Node formula = node(formula(random, 4));
    List<Node> outputs =
        List.of(
            formula,
            Derivative.by(x).of(formula),
            new TermSize().of(formula),
            formula.abs().roughRoot().min(1e19));
    Kernel scalar = Kernel.of(outputs);
    Kernel vector = Kernel.of(outputs).bind(List.of(x, y), scalar.columns(List.of(x, y)));
    for (double[] column : scalar.columns(List.of(x, y))) {
      for (int lane = 0; lane < lanes; lane++) {
        column[lane] =
            lane % 3 == 0 ? EXTREMES[random.nextInt(EXTREMES.length)] : 2 * random.nextGaussian();
      }
    }
    scalar.runScalar(lanes);
    Kernel straight = Kernel.of(outputs).bind(List.of(x, y), scalar.columns(List.of(x, y)));
    straight.runStraight(lanes);
    // While HotSpot compiles, loops and twins take turns within one kernel.
    vector.runVector(lanes, pass -> seed % 2 == 0 || random.nextBoolean());

    for (Node output : outputs) {
      for (int lane = 0; lane < lanes; lane++) {
        assertThat(Double.doubleToLongBits(vector.column(output)[lane]))
            .isEqualTo(Double.doubleToLongBits(scalar.column(output)[lane]))
            .isEqualTo(Double.doubleToLongBits(straight.column(output)[lane]));
      }
    }
  }

  @Property(seed = "3", tries = 300, shrinking = ShrinkingMode.OFF)
  void aRearrangedFormulaHasTheSameValue(@ForAll long seed) {
    Random random = new Random(seed);
    Expression formula = formula(random, 4);
    Map<String, Double> at = Map.of("x", 0.3 + random.nextDouble(), "y", 0.3 + random.nextDouble());
    double expected = Arithmetic.value(formula, at);
    double nudged =
        Arithmetic.value(formula, Map.of("x", at.get("x") + 1e-9, "y", at.get("y") - 2e-9));
    Assume.that(defined(formula, at) && Math.abs(nudged - expected) < 1e-6);

    assertThat(value(new Rearrangement(List.of(x)).of(node(formula)), at.get("x"), at.get("y")))
        .as("%s", formula)
        .isCloseTo(expected, within(1e-9 * (1 + Math.abs(expected))));
  }

  @Example
  void aRearrangedFormulaKeepsToTheEdgeOfItsDomain() {
    Node root = new Rearrangement(List.of(x)).of(node(Parser.parse("sqrt(1 - x/y)")));
    for (int capacity = 1; capacity < 20; capacity++) {
      assertThat(value(root, capacity, capacity)).isZero();
    }
  }

  /** Each update reads the other's old value, so only one of the two can be made in place. */
  @Property
  void updatesTakeEffectTogether(@ForAll boolean looped) {
    Kernel kernel =
        Kernel.of(List.of(), Kernel.updates(List.of(x, y), List.of(x.plus(y), x.minus(y))));
    kernel.column(x)[0] = 5;
    kernel.column(y)[0] = 3;
    for (int round = 0; round < 3; round++) {
      kernel.runVector(1, pass -> looped);
    }

    assertThat(List.of(kernel.column(x)[0], kernel.column(y)[0])).containsExactly(16.0, 4.0);
  }

  /** A year's finished runs wait in the lanes after those that go on, and must not be spoilt. */
  @Property(seed = "5", tries = 30)
  void aLaterLaneIsComputedWholeOrNotAtAll(@ForAll long seed) {
    Node sum = x;
    for (int k = 1; k <= 200; k++) {
      sum = sum.times(0.5).plus(x.times(k));
    }
    Kernel kernel = Kernel.of(List.of(), Map.of(x, sum));
    Kernel twin = Kernel.of(List.of(), Map.of(x, sum));
    Arrays.fill(kernel.column(x), 1);
    Arrays.fill(twin.column(x), 1);
    Random random = new Random(seed);

    kernel.runVector(1, pass -> random.nextBoolean());
    twin.runScalar(1);

    assertThat(Arrays.stream(kernel.column(x))).isSubsetOf(1.0, twin.column(x)[0]);
  }

  /** So long an iteration is written in several parts, which hand values on and update in place. */
  @Example
  void straightCodeOfManyPartsGivesTheBitsOfPlainArithmetic() {
    Node u = x;
    Node v = y;
    for (int k = 1; k <= 300; k++) {
      Node next = v.times(u).over(u.squared().plus(k)).plus(x);
      v = u.minus(y);
      u = next;
    }
    Kernel kernel = Kernel.of(List.of(), Kernel.updates(List.of(x, y), List.of(u, v)));
    double[][] plain = {{0.3, 1.7}, {0.9, -0.4}};
    for (int lane = 0; lane < 2; lane++) {
      kernel.column(x)[lane] = plain[0][lane];
      kernel.column(y)[lane] = plain[1][lane];
    }

    for (int round = 0; round < 3; round++) {
      kernel.runStraight(2);
      for (int lane = 0; lane < 2; lane++) {
        double a = plain[0][lane];
        double b = plain[1][lane];
        for (int k = 1; k <= 300; k++) {
          double next = b * a / (a * a + k) + plain[0][lane];
          b = a - plain[1][lane];
          a = next;
        }
        plain[0][lane] = a;
        plain[1][lane] = b;
      }
    }

    assertThat(kernel.column(x)).startsWith(plain[0]);
    assertThat(kernel.column(y)).startsWith(plain[1]);
  }

  @Property(seed = "4")
  void aRoughRootIsWithinSevenPercent(
      @ForAll @DoubleRange(min = -700, max = 700) double logarithm) {
    assertThat(value(x.roughRoot(), Math.exp(logarithm), 0) / Math.exp(logarithm / 16))
        .isCloseTo(1, within(0.07));
  }

  @Example
  void elementaryFunctionsAreGoodToAFewUnitsInTheLastPlace() {
    Map<Op, DoubleUnaryOperator> exact =
        Map.of(
            Op.EXP,
            StrictMath::exp,
            Op.EXPM1,
            StrictMath::expm1,
            Op.LOG,
            StrictMath::log,
            Op.LOG1P,
            StrictMath::log1p,
            Op.TANH,
            StrictMath::tanh,
            Op.SIN,
            angle -> Math.abs(angle) < 1e15 ? StrictMath.sin(angle) : Double.NaN,
            Op.COS,
            angle -> Math.abs(angle) < 1e15 ? StrictMath.cos(angle) : Double.NaN);
    List<Double> arguments = new ArrayList<>(List.of(0.0, 1.0, -1.0, 1e-310, 1e305, 800.0, -800.0));
    IntStream.rangeClosed(-9, 9).forEach(quarters -> arguments.add(quarters * Math.PI / 2));
    arguments.addAll(List.of(1e6, -3e9, 7e13));
    Random random = new Random(3);
    for (int k = 0; k < 400; k++) {
      arguments.add(
          (k % 2 == 0 ? 1 : -1)
              * Math.exp(k < 200 ? 6.5 - 100 * random.nextDouble() : random.nextGaussian()));
    }
    exact.forEach(
        (op, function) -> {
          for (double argument : arguments) {
            double expected = function.applyAsDouble(argument);
            double actual = value(graph.apply(op, x), argument, 0);
            assertThat(
                    Double.compare(actual, expected) == 0
                        || Math.abs(actual - expected) <= 6 * Math.ulp(expected))
                .as("%s(%s) is %s, not %s", op, argument, actual, expected)
                .isTrue();
          }
        });
  }

  @Example
  void powersKeepTheirSpecialCases() {
    Node power = x.power(y);
    assertThat(value(power, 0, 0)).isEqualTo(1);
    assertThat(value(power, 0, 0.3)).isZero();
    assertThat(value(power, -2, 3)).isCloseTo(-8, within(1e-14));
    assertThat(value(power, -2, 2)).isCloseTo(4, within(1e-14));
    assertThat(value(power, -2, 0.5)).isNaN();
  }

  @Example
  void anIvlevResponseKeepsItsDigitsInADip() {
    assertThat(value(node(Parser.parse("1 - exp(-5*x)")), 1e-35, 0))
        .isCloseTo(5e-35, within(1e-49));
  }

  @Example
  void eachLanePicksItsOwnPivots() {
    Node[][] matrix = {{x, graph.one()}, {graph.one(), y}};
    List<Node> solution =
        new LinearSolve(matrix, 0).solve(List.of(graph.constant(2), graph.constant(3)));
    assertThat(value(solution.get(0), 0, 0)).isEqualTo(3);
    assertThat(value(solution.get(0), 4, 0.5)).isEqualTo(-2);
    assertThat(value(solution.get(0), 1, 1)).isNotFinite();
  }
}
