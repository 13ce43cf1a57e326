package org.harvestatlas.dynamics.continuation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.integration.QuickMath;
import org.jspecify.annotations.Nullable;

/** The branches of one ecosystem: those through its seeds, and all that are born from them. */
public final class Branches {
  /** A cascade is followed up to this many doublings, after which it soon turns irregular. */
  private static final int MOST_DOUBLINGS = 3;

  /** A bifurcation from which a branch is yet to be followed, after so many doublings. */
  private record Birth(Branch parent, BranchPoint point, int doublings) {}

  private final Curves curves;
  private final ParameterLine line;
  private final Scope scope;
  private final List<Branch> all = new ArrayList<>();
  private final List<BranchPoint> givenUp = new ArrayList<>();

  public Branches(Curves curves, ParameterLine line, Scope scope) {
    this.curves = curves;
    this.line = line;
    this.scope = scope;
  }

  /** In the order in which they were found. */
  public List<Branch> all() {
    return all;
  }

  /** Follows the branch of an equilibrium or a cycle, unless it lies on a known one. */
  public void seed(double value, Attractor orbit) {
    BranchPoint start = holds(value, orbit, null) ? null : curves.pointOf(line, value, orbit);
    Deque<Birth> births = new ArrayDeque<>();
    if (start != null) {
      follow(start, 0, births);
    }
    while (!births.isEmpty() && !line.isExhausted()) {
      Birth birth = births.remove();
      BranchPoint first = hasEndOn(birth.point()) ? null : firstFrom(birth.point());
      // A cycle that has only just doubled looks like two turns of its parent.
      Branch lookalike = birth.point().event == Event.FLIP ? birth.parent() : null;
      if (first != null && scope.covers(first) && !holds(first.value(), first.orbit(), lookalike)) {
        follow(first, birth.doublings(), births);
      }
    }
  }

  private boolean holds(double value, Attractor orbit, @Nullable Branch except) {
    for (Branch branch : all) {
      if (!branch.equals(except) && Branch.holds(branch.points(), value, orbit)) {
        return true;
      }
    }
    return false;
  }

  private void follow(BranchPoint start, int doublings, Deque<Birth> births) {
    Branch branch = Branch.through(start, scope, givenUp);
    if (branch == null) {
      return;
    }
    all.add(branch);
    for (BranchPoint point : branch.points()) {
      if (point.event == Event.ABANDONED) {
        givenUp.add(point);
      }
      int after = doublings + (point.event == Event.FLIP ? 1 : 0);
      // The cycles that double from unstable ones have no end, and no attractor among them.
      boolean endless =
          point.event == Event.FLIP
              && (after >= MOST_DOUBLINGS || TestFunctions.unstable(point.tests) > 0);
      boolean unwanted =
          scope == Scope.EQUILIBRIA && (point.event == Event.HOPF || point.event == Event.FLIP);
      if (point.event != Event.NONE
          && point.position != null
          && !point.onKink
          && !endless
          && !unwanted) {
        births.add(new Birth(branch, point, after));
      }
    }
  }

  private @Nullable BranchPoint firstFrom(BranchPoint bifurcation) {
    Position position = requireNonNull(bifurcation.position);
    for (Curve.Start start : position.curve().born(bifurcation, position)) {
      BranchPoint first = Curves.pointNear(start);
      if (first != null && first.value() >= line.from() && first.value() <= line.to()) {
        return first;
      }
    }
    return null;
  }

  /** Whether the branch that is born at a bifurcation has been followed into it already. */
  public boolean hasEndOn(BranchPoint bifurcation) {
    for (Branch branch : all) {
      List<BranchPoint> points = branch.points();
      for (BranchPoint end : List.of(points.get(0), points.get(points.size() - 1))) {
        if ((end.event == Event.VANISHING || end.event == Event.SHRINKING)
            && meet(end, bifurcation)) {
          return true;
        }
      }
    }
    return false;
  }

  /** About so many states, evenly in time, on the last cycle before the end of a flow's branch. */
  public List<double[]> pathBefore(BranchPoint end, int count) {
    for (Branch branch : all) {
      List<BranchPoint> points = branch.points();
      int index = points.indexOf(end);
      Position last = index < 0 ? null : points.get(index == 0 ? 1 : index - 1).position;
      if (last != null
          && last.curve() instanceof PeriodicCurve cycle
          && curves.pieces() instanceof FlowPieces flow) {
        return flow.path(cycle, last.unknowns(), Math.max(1, count / cycle.nodes));
      }
    }
    return List.of();
  }

  /** Whether two events happen at one value and to one state, as far as they are known. */
  public boolean meet(BranchPoint a, BranchPoint b) {
    boolean meet = Math.abs(a.value() - b.value()) <= a.uncertainty + b.uncertainty;
    for (int i = 0; i < line.states() && meet; i++) {
      double size =
          Math.max(a.mean(i), b.mean(i)) + QuickMath.exp(line.logSize(i) + Tolerances.RARE / 2);
      meet = Math.abs(a.mean(i) - b.mean(i)) <= Accuracy.ROUGH * size;
    }
    return meet;
  }
}
