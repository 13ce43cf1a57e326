package org.harvestatlas.dynamics.continuation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.stability.Spectrum;
import org.harvestatlas.model.algebra.TermSize;

/** Finds the zeros of the {@link TestFunctions} along a branch, and adds a point for each. */
final class Events {
  /** A function whose parabola falls below this share of its least value could reach zero. */
  private static final double DIP = 0.7;

  /** One that is so many times its least value a step away is too sharp to trust a parabola. */
  private static final double STEEP = 2;

  /** The length to which a pitchfork's tip is placed. The parameter errs by about its square. */
  private static final double TIP = 1e-5;

  /** The factor on the tolerance of a zero whose function has more digits than the others. */
  private static final double SHARPER = 1e-3;

  private final List<BranchPoint> points;

  private Events(List<BranchPoint> points) {
    this.points = points;
  }

  static void locate(List<BranchPoint> points) {
    Events events = new Events(points);
    int tests = points.get(1).tests.length;
    for (int test = tests - 1; test >= 0; test--) {
      events.lookIntoDips(test);
    }
    for (int test = 0; test < tests; test++) {
      events.findZeros(test);
    }
    events.separate();
    events.findPitchforks();
  }

  /**
   * Two zeros within one step leave the signs alike, but show as a dip towards zero. The real
   * eigenvalues of a large model pass each other all the time, so their dips get fewer looks.
   */
  private void lookIntoDips(int test) {
    Curve curve = requireNonNull(points.get(1).position).curve();
    boolean spiral = test == TestFunctions.SPIRAL;
    int most = points.size() + curve.tolerances.mostPoints() / (spiral ? curve.line.states() : 1);
    for (int k = 1; k + 1 < points.size() && points.size() < most; k++) {
      if (TestFunctions.isNextToZero(test, points.get(k).tests) && sampleDip(k, test)) {
        k--;
      }
    }
  }

  private boolean sampleDip(int middle, int test) {
    double here = value(middle, test);
    double before = value(middle - 1, test) / here;
    double after = value(middle + 1, test) / here;
    if (Double.isInfinite(before + after)
        || !(before > (isOnRangeEnd(middle - 1) ? 0 : 1)
            && after > (isOnRangeEnd(middle + 1) ? 0 : 1))) {
      return false;
    }
    // A growth rate touches zero at the tip of a pitchfork, which shows better as a turn.
    if (test != TestFunctions.TURN
        && value(middle - 1, TestFunctions.TURN) * value(middle + 1, TestFunctions.TURN) < 0) {
      return false;
    }
    Chord left = Chord.between(points.get(middle - 1), points.get(middle));
    Chord right = Chord.between(points.get(middle), points.get(middle + 1));
    if (left == null || right == null || Math.max(left.tolerance(), right.tolerance()) > 1e-3) {
      return false;
    }
    Position centre = requireNonNull(points.get(middle).position);
    double behind = centre.distance(requireNonNull(points.get(middle - 1).position).unknowns());
    double rise = (after - 1) / right.length;
    double bend = (rise + (before - 1) / behind) / (behind + right.length);
    double slope = rise - bend * right.length;
    double vertex = -slope / (2 * bend);
    double share = vertex < 0 ? 1 + vertex / behind : vertex / right.length;
    boolean dips =
        bend > 0
            && share > 0
            && share < 1
            && 1 + slope * vertex / 2 < DIP * Math.min(1, Math.min(before, after));
    boolean steep = Math.min(before, after) > 1 && Math.max(before, after) > STEEP;
    if (!dips && !steep) {
      return false;
    }
    boolean onLeft = dips ? vertex < 0 : before > after;
    BranchPoint lowest = (onLeft ? left : right).at(dips ? share : 0.5);
    if (lowest != null) {
      points.add(onLeft ? middle : middle + 1, lowest);
    }
    return lowest != null;
  }

  private boolean isOnRangeEnd(int index) {
    return (index == 0 || index == points.size() - 1) && points.get(index).event == Event.NONE;
  }

  private double value(int index, int test) {
    double[] tests = points.get(index).tests;
    return test < tests.length ? tests[test] : Double.NaN;
  }

  private void findZeros(int test) {
    int signed = -1;
    for (int k = 0; k < points.size(); k++) {
      double value = value(k, test);
      if (value == 0) {
        continue;
      }
      if (signed >= 0 && (value > 0) != (value(signed, test) > 0) && !Double.isNaN(value)) {
        k += mark(test, signed, k) ? 1 : 0;
      }
      signed = Double.isNaN(value) ? -1 : k;
    }
  }

  /** Marks the zero between two points, and says whether that has added one. */
  private boolean mark(int test, int from, int to) {
    BranchPoint a = points.get(from);
    BranchPoint b = points.get(to);
    if ((test == TestFunctions.SPIRAL && isSaddle(a) && a.unstable() == b.unstable())
        || (Ends.isAtLimit(a) && Ends.isAtLimit(b))) {
      return false;
    }
    Chord chord = to == from + 1 ? Chord.between(a, b) : null;
    // A true fold changes the stability. Where a branch is vertical, its tangent only wavers.
    boolean keepsStability =
        test == TestFunctions.TURN && chord != null && a.unstable() == b.unstable();
    boolean exact = requireNonNull(a.position).curve() instanceof EquilibriumCurve;
    if (keepsStability && exact && Math.abs(a.tests[test] - b.tests[test]) < TIP) {
      return false;
    }
    // An invasion rate is a mean along the orbit, and has more digits than its differences.
    boolean sharp = !exact && !TestFunctions.isInFace(test, a.tests);
    BranchPoint zero =
        chord == null
            ? points.get(onZero(from, to))
            : keepsStability && exact
                ? tip(a, b)
                : Zeros.between(
                    new Zeros.Known<>(0, a, a.tests[test]),
                    new Zeros.Known<>(1, b, b.tests[test]),
                    sharp ? chord::polished : chord::at,
                    point -> point.tests[test],
                    (sharp ? SHARPER : 1) * chord.tolerance());
    boolean goesOn = (zero.value() - a.value()) * (b.value() - zero.value()) > 0;
    if (test == TestFunctions.SPIRAL ? isSaddle(zero) : keepsStability && !exact && goesOn) {
      return false;
    }
    Curve curve = requireNonNull(zero.position).curve();
    if (zero.event == Event.NONE || zero.event == Event.NODE_SPIRAL) {
      Event event = TestFunctions.eventAt(zero, test);
      if (event == Event.NONE
          || ((event == Event.BRANCH_POINT || event == Event.FOLD) && Ends.isNewborn(zero))) {
        return false;
      }
      // Where two branches cross, the equations are singular and only half the digits are left.
      double error =
          event == Event.BRANCH_POINT ? 10 * curve.tolerances.newton() : curve.tolerances.error();
      zero.mark(
          event,
          error * curve.line.scale(zero.value())
              + Math.max(widthOfZero(test, a, zero), widthOfZero(test, b, zero)));
    }
    if (!zero.onKink) {
      settle(zero.tests, test);
    }
    boolean added = chord != null && !zero.equals(a) && !zero.equals(b);
    if (added) {
      points.add(to, zero);
    }
    return added;
  }

  /**
   * The tip of a pitchfork. Newton's method fails on it, or finds the stem, so two points close in
   * on it from either side.
   */
  private static BranchPoint tip(BranchPoint a, BranchPoint b) {
    Chord chord = requireNonNull(Chord.between(a, b));
    double share =
        a.tests[TestFunctions.TURN] / (a.tests[TestFunctions.TURN] - b.tests[TestFunctions.TURN]);
    BranchPoint inner =
        chord.length < TIP ? null : chord.at(share > 0.5 ? share / 2 : (1 + share) / 2);
    if (inner == null) {
      return share < 0.5 ? a : b;
    }
    return inner.tests[TestFunctions.TURN] * a.tests[TestFunctions.TURN] > 0
        ? tip(inner, b)
        : tip(a, inner);
  }

  /** The range of the parameter over which a growth rate is zero to within its own rounding. */
  private double widthOfZero(int test, BranchPoint beside, BranchPoint zero) {
    double largest = 0;
    for (int k = 0; k < points.size() && test >= TestFunctions.GROWTH; k++) {
      largest = Math.abs(value(k, test)) > largest ? Math.abs(value(k, test)) : largest;
    }
    double share = 10 * TermSize.ZERO * largest / Math.abs(beside.tests[test]);
    Curve curve = requireNonNull(zero.position).curve();
    return Math.min(
        share > 0 ? share * Math.abs(beside.value() - zero.value()) : 0,
        10 * curve.tolerances.newton() * curve.line.scale(zero.value()));
  }

  /** Of the points from one to another, the first on a kink or with an event, or the middle one. */
  private int onZero(int from, int to) {
    for (int k = from; k <= to; k++) {
      if (points.get(k).onKink || (k > from && k < to && points.get(k).event != Event.NONE)) {
        return k;
      }
    }
    return (from + to) / 2;
  }

  private static boolean isSaddle(BranchPoint point) {
    Spectrum spectrum = requireNonNull(point.solution).spectrum();
    return point.unstable() > 0
        && (point.unstable() < spectrum.count() || spectrum.hasUnlistedDecay());
  }

  /** Zeroes all that is zero with a test function: its conjugate, or at a fold one growth rate. */
  private static void settle(double[] tests, int test) {
    int growth = test;
    if (test == TestFunctions.TURN) {
      growth = TestFunctions.GROWTH;
      for (int other = growth; TestFunctions.isInFace(other, tests); other++) {
        growth = Math.abs(tests[other]) < Math.abs(tests[growth]) ? other : growth;
      }
    }
    double critical = test == TestFunctions.SPIRAL ? Double.NaN : tests[growth];
    for (int other = TestFunctions.GROWTH; other < tests.length; other++) {
      tests[other] = tests[other] == critical ? 0 : tests[other];
    }
    tests[test] = 0;
  }

  /** Puts an ordinary point between any two that are not, to show what lies between them. */
  private void separate() {
    for (int k = points.size() - 1; k > 0; k--) {
      Chord chord =
          isSpecial(k - 1) && isSpecial(k) ? Chord.between(points.get(k - 1), points.get(k)) : null;
      BranchPoint middle = chord == null ? null : chord.at(0.5);
      if (middle != null) {
        points.add(k, middle);
      }
    }
  }

  private boolean isSpecial(int index) {
    BranchPoint point = points.get(index);
    return index == 0 || index == points.size() - 1 || point.event != Event.NONE || point.onKink;
  }

  /** A true fold changes the number of unstable directions. */
  private void findPitchforks() {
    for (int k = 1; k + 1 < points.size(); k++) {
      BranchPoint point = points.get(k);
      if (point.event == Event.FOLD
          && !point.onKink
          && point.orbit() instanceof Attractor.Steady
          && points.get(k - 1).unstable() == points.get(k + 1).unstable()) {
        Curve curve = requireNonNull(point.position).curve();
        point.mark(
            Event.PITCHFORK, 20 * curve.tolerances.newton() * curve.line.scale(point.value()));
      }
    }
  }
}
