package org.harvestatlas.model.algebra;

import java.util.ArrayList;
import java.util.List;

/**
 * Elementary functions spelt out in arithmetic that every processor rounds alike. The JDK's vector
 * {@code exp} and {@code pow} differ between interpreter, compiler and processor; these cannot.
 */
public final class Elementary {
  /** Adding 1.5 * 2^52 rounds to a whole number, and leaves that number in the low bits. */
  static final double ROUNDER = 0x1.8p52;

  public static final int MANTISSA_BITS = 52;
  public static final long EXPONENT_BIAS = 1023;
  public static final long TWO_TO_52 = Double.doubleToRawLongBits(0x1p52);

  public static final int ROOT_SHIFT = 4;
  public static final long ROOT_BIAS =
      (EXPONENT_BIAS << MANTISSA_BITS) - (EXPONENT_BIAS << (MANTISSA_BITS - ROOT_SHIFT));

  private static final double LN2 = 0.6931471805599453;
  private static final double LN2_REMAINDER = 2.3190468138462996e-17;

  /** Three doubles that add up to pi/2. */
  private static final double[] HALF_PI = {
    Math.PI / 2, 6.123233995736766e-17, -1.4973849048591698e-33
  };

  /** From here on, doubles lie too far apart to have a phase. */
  private static final double LARGEST_ANGLE = 0x1p50;

  private Elementary() {}

  public static double twoPower(double rounded) {
    return Double.longBitsToDouble(
        (Double.doubleToRawLongBits(rounded) + EXPONENT_BIAS) << MANTISSA_BITS);
  }

  public static double exponentBits(double value) {
    return Double.longBitsToDouble(
        (Double.doubleToRawLongBits(value) >>> MANTISSA_BITS) | TWO_TO_52);
  }

  /** The bits of a number are nearly a line in its logarithm, so a shift takes a root. */
  public static double roughRoot(double value) {
    return Double.longBitsToDouble((Double.doubleToRawLongBits(value) >>> ROOT_SHIFT) + ROOT_BIAS);
  }

  /** The operation, in terms that a {@link Kernel} can run. */
  public static Node expand(Graph graph, Op op, List<Node> operands) {
    Node x = operands.get(0);
    return switch (op) {
      case EXP -> exp(x);
      case EXPM1 -> expm1(x);
      case LOG -> log(x);
      case LOG1P -> log1p(x);
      case TANH -> tanh(x);
      case POWER -> power(x, operands.get(1));
      case SIN -> sine(x, 0);
      case COS -> sine(x, 1);
      default -> graph.apply(op, operands);
    };
  }

  /** With x = k ln 2 + r and |r| at most 0.35: 2^k, and e^r - 1 from its series to r^13. */
  private record Reduced(Node scale, Node excess) {
    static Reduced of(Node x) {
      Graph graph = x.graph();
      Node rounded = x.timesPlus(1 / LN2, graph.constant(ROUNDER));
      Node k = rounded.plus(-ROUNDER);
      Node r = k.timesPlus(-LN2_REMAINDER, k.timesPlus(-LN2, x));
      List<Node> coefficients = new ArrayList<>();
      double factorial = 1;
      for (int order = 2; order <= 13; order++) {
        factorial *= order;
        coefficients.add(graph.constant(1 / factorial));
      }
      Node excess = polynomial(coefficients, r).timesPlus(r.squared(), r);
      return new Reduced(graph.apply(Op.TWO_POWER, rounded), excess);
    }
  }

  /** Estrin's scheme: in Horner's, every operation would wait for the one before. */
  static Node polynomial(List<Node> coefficients, Node x) {
    List<Node> pairs = new ArrayList<>();
    for (int k = 0; k < coefficients.size(); k += 2) {
      Node low = coefficients.get(k);
      pairs.add(k + 1 < coefficients.size() ? coefficients.get(k + 1).timesPlus(x, low) : low);
    }
    return pairs.size() == 1 ? pairs.get(0) : polynomial(pairs, x.squared());
  }

  static Node boundedExp(Node x) {
    Reduced reduced = Reduced.of(x);
    return reduced.scale().timesPlus(reduced.excess(), reduced.scale());
  }

  private static Node exp(Node x) {
    return overflowing(x, x.below(-708, x.graph().zero(), boundedExp(x)));
  }

  private static Node expm1(Node x) {
    Reduced reduced = Reduced.of(x.max(-708));
    return overflowing(x, reduced.scale().timesPlus(reduced.excess(), reduced.scale().plus(-1)));
  }

  private static Node overflowing(Node x, Node value) {
    return x.graph().constant(709).below(x, x.graph().constant(Double.POSITIVE_INFINITY), value);
  }

  /** With x = m 2^e and m within a factor of sqrt 2 of 1: e ln 2 + 2 atanh((m - 1) / (m + 1)). */
  private static Node log(Node x) {
    Graph graph = x.graph();
    // The shift brings subnormal and huge numbers into the range of TWO_POWER.
    Node shifted = x.times(x.below(1, graph.constant(0x1p100), graph.constant(0x1p-100)));
    Node exponent =
        graph.apply(Op.EXPONENT_BITS, shifted.times(Math.sqrt(2))).plus(-0x1p52 - EXPONENT_BIAS);
    Node m = shifted.times(graph.apply(Op.TWO_POWER, graph.constant(ROUNDER).minus(exponent)));
    Node s = m.plus(-1).over(m.plus(1));
    List<Node> coefficients = new ArrayList<>();
    for (int order = 1; order <= 21; order += 2) {
      coefficients.add(graph.constant(2.0 / order));
    }
    Node series = polynomial(coefficients, s.squared());
    Node e = exponent.plus(x.below(1, graph.constant(-100), graph.constant(100)));
    Node finite = x.below(Double.POSITIVE_INFINITY, e.timesPlus(LN2, series.times(s)), x);
    // The square root is zero at zero, and NaN below it.
    return x.ifPositive(finite, x.sqrt().plus(Double.NEGATIVE_INFINITY));
  }

  /** The rounding of 1 + x cancels between the logarithm and the divisor. */
  private static Node log1p(Node x) {
    Node kept = x.plus(1).plus(-1);
    return kept.abs().ifPositive(log(x.plus(1)).times(x.over(kept)), x);
  }

  private static Node tanh(Node x) {
    Node excess = expm1(x.min(20).times(2));
    return excess.over(excess.plus(2));
  }

  /**
   * The sine of x plus some quarter turns. With x = k pi/2 + r (Cody and Waite 1980), it is plus or
   * minus the sine or the cosine of r, from their series to r^17 and r^16.
   */
  private static Node sine(Node x, int quarters) {
    Graph graph = x.graph();
    Node k = x.timesPlus(2 / Math.PI, graph.constant(ROUNDER)).plus(-ROUNDER);
    Node r = x;
    for (double part : HALF_PI) {
      r = k.timesPlus(-part, r);
    }
    List<List<Node>> series = List.of(new ArrayList<>(), new ArrayList<>());
    double coefficient = 1;
    for (int order = 2; order <= 17; order++) {
      coefficient /= order % 2 == 0 ? -order : order;
      series.get(order % 2).add(graph.constant(coefficient));
    }
    Node square = r.squared();
    Node cosine = polynomial(series.get(0), square).timesPlus(square, graph.one());
    Node sine = polynomial(series.get(1), square).timesPlus(square.times(r), r);
    Node turns = k.plus(quarters).times(0.25);
    Node size = offWhole(turns.times(2)).ifPositive(cosine, sine);
    // The first two quarters of a turn lie within 1/8 of an eighth.
    Node signed = offWhole(turns.plus(-0.125)).below(0.25, size, size.negate());
    return x.abs().below(LARGEST_ANGLE, signed, graph.constant(Double.NaN));
  }

  private static Node power(Node base, Node exponent) {
    Graph graph = base.graph();
    Node size = exp(exponent.times(log(base.abs())));
    Node signed = offWhole(exponent.times(0.5)).ifPositive(size.negate(), size);
    Node ofNegative = offWhole(exponent).ifPositive(graph.constant(Double.NaN), signed);
    return exponent.abs().below(Double.MIN_VALUE, graph.one(), base.below(0, ofNegative, size));
  }

  private static Node offWhole(Node x) {
    return x.minus(x.plus(ROUNDER).plus(-ROUNDER)).abs();
  }
}
