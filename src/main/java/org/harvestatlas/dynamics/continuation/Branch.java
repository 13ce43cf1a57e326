package org.harvestatlas.dynamics.continuation;

import java.util.ArrayList;
import java.util.List;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.stability.Traces;
import org.jspecify.annotations.Nullable;

/** The points of one branch in order, with a point at each of its bifurcations and ends. */
public final class Branch {
  /** An orbit lies on a step if it is within this share of the step from the straight line. */
  private static final double BOW = 0.15;

  private final List<BranchPoint> points;

  private Branch(List<BranchPoint> points) {
    this.points = points;
  }

  /** The branch through a point, as far as no other has covered it; null if it goes nowhere. */
  static @Nullable Branch through(BranchPoint start, Scope scope, List<BranchPoint> givenUp) {
    List<BranchPoint> points = Walk.through(start, scope, givenUp);
    if (points.size() < 2) {
      return null;
    }
    Events.locate(points);
    return new Branch(points);
  }

  public List<BranchPoint> points() {
    return points;
  }

  /**
   * Its parts between events and kinks, each with a point inside it. Along a part the type of the
   * orbit stays the same, and the parameter runs one way.
   */
  public List<List<BranchPoint>> parts() {
    List<List<BranchPoint>> parts = new ArrayList<>();
    int first = 0;
    for (int k = 1; k < points.size(); k++) {
      BranchPoint point = points.get(k);
      if (point.event != Event.NONE || point.onKink || k == points.size() - 1) {
        if (k > first + 1) {
          parts.add(points.subList(first, k + 1));
        }
        first = k;
      }
    }
    return parts;
  }

  /** A point that shows what a part is like. Towards the ends, rounding can hide a growth rate. */
  public static BranchPoint typical(List<BranchPoint> part) {
    int inside = part.size() - 2;
    for (int k = 0; k < inside; k++) {
      BranchPoint point = part.get(1 + (k + inside / 2) % inside);
      if (point.attracts() || point.unstable() > 0) {
        return point;
      }
    }
    return part.get(1);
  }

  /** Its points at a value, which it may pass more than once. */
  public List<BranchPoint> at(double value) {
    List<BranchPoint> found = new ArrayList<>();
    for (int k = 1; k < points.size(); k++) {
      if ((points.get(k - 1).value() < value) != (points.get(k).value() < value)) {
        found.add(between(points.get(k - 1), points.get(k), value));
      }
    }
    return found;
  }

  /** The point at a value between those of two neighbours. */
  public static BranchPoint between(BranchPoint a, BranchPoint b, double value) {
    if (value == a.value() || value == b.value()) {
      return value == a.value() ? a : b;
    }
    BranchPoint exact = BranchPoint.at(positionBetween(a, b, value));
    return exact != null ? exact.movedTo(value) : a.towards(b, share(a, b, value), value);
  }

  /** The same with exact means, but the rest in a straight line, which spares the eigenvalues. */
  public static BranchPoint meansBetween(BranchPoint a, BranchPoint b, double value) {
    BranchPoint rough = a.towards(b, share(a, b, value), value);
    Position exact = positionBetween(a, b, value);
    double[] means = exact == null ? null : exact.curve().means(exact.unknowns());
    return means == null ? rough : rough.with(value, means, rough.resilience());
  }

  private static @Nullable Position positionBetween(BranchPoint a, BranchPoint b, double value) {
    Chord chord = Chord.between(a, b);
    return chord == null ? null : chord.atValue(value);
  }

  private static double share(BranchPoint a, BranchPoint b, double value) {
    return a.value() == b.value() ? 0 : (value - a.value()) / (b.value() - a.value());
  }

  /** Whether an orbit at a value lies on some points of a branch, which follow each other. */
  public static boolean holds(List<BranchPoint> points, double value, Attractor orbit) {
    Attractor own = points.get(1).orbit();
    if (!isAlike(own, orbit)) {
      return false;
    }
    for (int k = 1; k < points.size(); k++) {
      BranchPoint a = points.get(k - 1);
      BranchPoint b = points.get(k);
      BranchPoint low = a.value() < b.value() ? a : b;
      BranchPoint high = a.value() < b.value() ? b : a;
      if (value >= low.value() - slack(low) && value <= high.value() + slack(high)) {
        double share = Math.max(0, Math.min(1, share(a, b, value)));
        if (isAmid(orbit, a, b, share)
            || (share > 0
                && share < 1
                && is(
                    orbit,
                    orbit instanceof Attractor.Steady
                        ? meansBetween(a, b, value)
                        : between(a, b, value)))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether two orbits have the same species, and both are steady or both move. */
  public static boolean isAlike(Attractor a, Attractor b) {
    return (a instanceof Attractor.Steady) == (b instanceof Attractor.Steady)
        && a.lost().equals(b.lost());
  }

  private static double slack(BranchPoint end) {
    return end.event == Event.ABANDONED ? 0 : end.uncertainty;
  }

  static boolean is(Attractor orbit, BranchPoint point) {
    return isAlike(orbit, point.orbit()) && isAmid(orbit, point, point, 0);
  }

  /** Whether two points at one value have the same orbit. */
  public static boolean isSame(BranchPoint a, BranchPoint b) {
    return is(a.orbit(), b);
  }

  /** Whether an orbit's means, peaks and period are those a share of the way between two points. */
  private static boolean isAmid(Attractor orbit, BranchPoint a, BranchPoint b, double share) {
    Attractor one = a.orbit();
    Attractor other = b.orbit();
    // A limit has its means alone.
    boolean moves = orbit instanceof Attractor.Moving && a.position != null && b.position != null;
    // Next to a period doubling, a search can take a stable cycle for two turns of itself.
    boolean stable = (a.event == Event.NONE ? a : b).attracts() && !(orbit.lyapunov() > 0);
    double ratio = orbit.period() / (one.period() + share * (other.period() - one.period()));
    double turns = !stable ? 1 : ratio > 1 ? Math.rint(ratio) : 1 / Math.rint(1 / ratio);
    boolean amid = !moves || isAmid(orbit.period() / turns, one.period(), other.period(), share);
    int states = orbit.state().length;
    for (int i = 0; i < states && amid; i++) {
      amid =
          isAmid(orbit.mean(i), a.mean(i), b.mean(i), share)
              && (!moves || isAmid(orbit.maximum(i), one.maximum(i), other.maximum(i), share));
    }
    return amid;
  }

  private static boolean isAmid(double value, double a, double b, double share) {
    return Math.abs(value - (a + share * (b - a)))
        <= BOW * Math.abs(b - a) + Accuracy.CYCLE_END * value + Traces.LEFT_BY_TRACE;
  }
}
