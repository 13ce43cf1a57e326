package org.harvestatlas.dynamics.continuation;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.stability.Spectrum;

/**
 * The functions along a branch whose zeros are its bifurcations. After the first two come the
 * growth rates of the directions among the species present, in falling order, and then those of the
 * absent ones. Each of them is continuous, where a product of all would hide two zeros at once.
 */
final class TestFunctions {
  /** The tangent's parameter component. */
  static final int TURN = 0;

  /** Negative where some eigenvalues are complex. */
  static final int SPIRAL = 1;

  static final int GROWTH = 2;

  /** Ages that breed only once have multipliers of one size, which rounding parts by far less. */
  private static final double TIED = 1e-6;

  private TestFunctions() {}

  /** NaN stands for a function that the point lacks. */
  static double[] of(Position position, Curve.Solution solution) {
    Spectrum spectrum = solution.spectrum();
    int n = position.curve().line.states();
    double[] tests = new double[GROWTH + 2 * n];
    Arrays.fill(tests, Double.NaN);
    if (position.curve() instanceof Locus) {
      // Some are zero all along it. It has test functions of its own, for its special points.
      return tests;
    }
    // On a line of equilibria, what is left of the slope is the error of Newton's last step.
    boolean vertical =
        spectrum.zeros() > 0 && Math.abs(position.slope()) < Tolerances.ALGEBRA.newton();
    tests[TURN] = vertical ? 0 : position.slope();
    if (position.curve() instanceof EquilibriumCurve) {
      // Only the sign is known if some eigenvalues are not listed, or the real ones are invaders'.
      double sign = spectrum.anyComplex() ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      double discriminant = spectrum.isPartial() ? Double.NaN : discriminant(spectrum);
      tests[SPIRAL] = Double.isNaN(discriminant) ? sign : discriminant;
    }
    for (int k = 0; k < spectrum.count(); k++) {
      int place = spectrum.inFace(k) ? GROWTH : GROWTH + n;
      for (double growth = spectrum.growth(k); !Double.isNaN(growth); place++) {
        double held = tests[place];
        if (!(held >= growth)) {
          tests[place] = growth;
          growth = held;
        }
      }
    }
    return tests;
  }

  /**
   * The discriminant of the two eigenvalues that decide between node and spiral and the one nearest
   * to them, which is smooth even where all three meet. Two invasion rates can be equal, or one can
   * equal another eigenvalue, with no spiral.
   */
  private static double discriminant(Spectrum spectrum) {
    double least = Double.NaN;
    int one = -1;
    int other = -1;
    for (int i = 1; i < spectrum.count(); i++) {
      for (int j = 0; j < i; j++) {
        boolean pair = j == i - 1 && spectrum.imaginary(j) > 0;
        boolean real = !spectrum.anyComplex() && spectrum.inFace(i) && spectrum.inFace(j);
        double gap = pair ? -squaredGap(spectrum, i, j) : real ? squaredGap(spectrum, i, j) : least;
        // Like patches have pairs of one frequency, and rounding must not choose among them.
        boolean tied = pair && Math.abs(gap - least) < -TIED * least;
        if (tied ? spectrum.real(i) > spectrum.real(one) : !Double.isNaN(gap) && !(least <= gap)) {
          least = gap;
          one = i;
          other = j;
        }
      }
    }
    double third = Double.POSITIVE_INFINITY;
    for (int k = 0; k < spectrum.count() && one >= 0; k++) {
      if (k != one && k != other && spectrum.inFace(k)) {
        third = Math.min(third, squaredGap(spectrum, k, one) * squaredGap(spectrum, k, other));
      }
    }
    return third > 0 && Double.isFinite(third) ? least * third : least;
  }

  private static double squaredGap(Spectrum spectrum, int i, int j) {
    double re = spectrum.real(i) - spectrum.real(j);
    double im = spectrum.imaginary(i) - spectrum.imaginary(j);
    return re * re + im * im;
  }

  static int unstable(double[] tests) {
    int count = 0;
    for (int test = GROWTH; test < tests.length; test++) {
      count += tests[test] > 0 ? 1 : 0;
    }
    return count;
  }

  /** False for a growth rate that could reach zero only after its neighbour in the order has. */
  static boolean isNextToZero(int test, double[] tests) {
    if (test < GROWTH || test >= tests.length) {
      return test < GROWTH;
    }
    int nearer = tests[test] > 0 ? test + 1 : test - 1;
    return nearer < GROWTH
        || nearer == tests.length
        || isInFace(nearer, tests) != isInFace(test, tests)
        || !(tests[nearer] * tests[test] > 0);
  }

  static boolean isInFace(int test, double[] tests) {
    return test < GROWTH + (tests.length - GROWTH) / 2;
  }

  /**
   * Whether the neutral direction of absent states oscillates. It would take them below zero, so no
   * branch crosses there.
   */
  private static boolean swingsThroughZero(Spectrum spectrum, double[] tests, int test) {
    double fastest = tests[GROWTH + (tests.length - GROWTH) / 2];
    return IntStream.range(0, spectrum.count())
        .filter(k -> !spectrum.inFace(k))
        .filter(k -> Math.abs(spectrum.growth(k) - tests[test]) <= TIED * Math.abs(fastest))
        .allMatch(k -> spectrum.imaginary(k) != 0 || spectrum.oscillates(k));
  }

  /** What the zero of a test function is, by the eigenvalue that is then neutral. */
  static Event eventAt(BranchPoint point, int test) {
    if (test < GROWTH) {
      return test == TURN ? Event.FOLD : Event.NODE_SPIRAL;
    }
    Spectrum spectrum = requireNonNull(point.solution).spectrum();
    if (!isInFace(test, point.tests)) {
      return swingsThroughZero(spectrum, point.tests, test) ? Event.NONE : Event.INVASION;
    }
    int critical = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < spectrum.count(); k++) {
      double apart = Math.abs(spectrum.growth(k) - point.tests[test]);
      if (spectrum.inFace(k) && apart < least) {
        least = apart;
        critical = k;
      }
    }
    if (spectrum.imaginary(critical) != 0) {
      return spectrum.isMap() ? Event.TORUS : Event.HOPF;
    }
    return spectrum.oscillates(critical) ? Event.FLIP : Event.BRANCH_POINT;
  }
}
