package org.harvestatlas.model.compilation;

import java.util.Arrays;
import org.harvestatlas.model.algebra.Elementary;
import org.harvestatlas.model.algebra.Op;

/** One operation on numbered columns, and its scalar loop. */
final class Instruction {
  final Op op;
  final int target;
  final int[] sources;

  /** Whether the result is read after its own pass. */
  final boolean stored;

  private final int a;
  private final int b;
  private final int c;
  private final int d;

  Instruction(Op op, int target, int[] sources, boolean stored) {
    this.op = op;
    this.target = target;
    this.sources = sources;
    this.stored = stored;
    a = sources[0];
    b = sources[1 % sources.length];
    c = sources[2 % sources.length];
    d = sources[3 % sources.length];
  }

  @Override
  public String toString() {
    return (stored ? "store " : "") + target + " = " + op + Arrays.toString(sources);
  }

  double valueAt(double[][] columns, int lane) {
    double x = columns[a][lane];
    return op == Op.BELOW
        ? columns[x < columns[b][lane] ? c : d][lane]
        : op.apply(x, columns[b][lane], columns[c][lane]);
  }

  /** The common operations have a loop each, which is the shape that HotSpot vectorises itself. */
  void run(double[][] columns, int lanes) {
    double[] out = columns[target];
    switch (op) {
      case ADD -> add(columns[a], columns[b], out, lanes);
      case SUBTRACT -> subtract(columns[a], columns[b], out, lanes);
      case MULTIPLY -> multiply(columns[a], columns[b], out, lanes);
      case DIVIDE -> divide(columns[a], columns[b], out, lanes);
      case FMA -> fma(columns[a], columns[b], columns[c], out, lanes);
      case BELOW -> below(columns[a], columns[b], columns[c], columns[d], out, lanes);
      case ABS -> abs(columns[a], out, lanes);
      case NEGATE -> negate(columns[a], out, lanes);
      case SQRT -> sqrt(columns[a], out, lanes);
      case TWO_POWER -> twoPower(columns[a], out, lanes);
      case EXPONENT_BITS -> exponentBits(columns[a], out, lanes);
      default -> {
        for (int i = 0; i < lanes; i++) {
          out[i] = valueAt(columns, i);
        }
      }
    }
  }

  private static void add(double[] a, double[] b, double[] out, int lanes) {
    for (int i = 0; i < lanes; i++) {
      out[i] = a[i] + b[i];
    }
  }

  private static void subtract(double[] a, double[] b, double[] out, int lanes) {
    for (int i = 0; i < lanes; i++) {
      out[i] = a[i] - b[i];
    }
  }

  private static void multiply(double[] a, double[] b, double[] out, int lanes) {
    for (int i = 0; i < lanes; i++) {
      out[i] = a[i] * b[i];
    }
  }

  private static void divide(double[] a, double[] b, double[] out, int lanes) {
    for (int i = 0; i < lanes; i++) {
      out[i] = a[i] / b[i];
    }
  }

  private static void fma(double[] a, double[] b, double[] c, double[] out, int lanes) {
    for (int i = 0; i < lanes; i++) {
      out[i] = Math.fma(a[i], b[i], c[i]);
    }
  }

  private static void below(
      double[] a, double[] b, double[] then, double[] otherwise, double[] out, int lanes) {
    for (int i = 0; i < lanes; i++) {
      out[i] = a[i] < b[i] ? then[i] : otherwise[i];
    }
  }

  private static void abs(double[] a, double[] out, int lanes) {
    for (int i = 0; i < lanes; i++) {
      out[i] = Math.abs(a[i]);
    }
  }

  private static void negate(double[] a, double[] out, int lanes) {
    for (int i = 0; i < lanes; i++) {
      out[i] = -a[i];
    }
  }

  private static void sqrt(double[] a, double[] out, int lanes) {
    for (int i = 0; i < lanes; i++) {
      out[i] = Math.sqrt(a[i]);
    }
  }

  private static void twoPower(double[] a, double[] out, int lanes) {
    for (int i = 0; i < lanes; i++) {
      out[i] = Elementary.twoPower(a[i]);
    }
  }

  private static void exponentBits(double[] a, double[] out, int lanes) {
    for (int i = 0; i < lanes; i++) {
      out[i] = Elementary.exponentBits(a[i]);
    }
  }
}
