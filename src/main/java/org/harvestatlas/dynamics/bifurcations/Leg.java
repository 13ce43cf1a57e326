package org.harvestatlas.dynamics.bifurcations;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.dynamics.continuation.BranchPoint;
import org.harvestatlas.dynamics.continuation.Event;
import org.jspecify.annotations.Nullable;

/**
 * A range over which a {@link Course} keeps to one arc.
 *
 * @param arc null if there is no attractor
 * @param reason why there is none
 */
public record Leg(double from, double to, @Nullable Arc arc, @Nullable Reason reason) {
  /** The means of irregular motion have jumped only if they differ by more than this share. */
  private static final double ROUGH_JUMP = 0.15;

  /** An attractor with its labels at a value; null if it has none. */
  public @Nullable Attractor like(double value) {
    return arc == null ? null : arc.like(value);
  }

  /** Its ends, and the points of its arc between them that rounding cannot confuse with those. */
  public List<BranchPoint> points() {
    Arc followed = requireNonNull(arc);
    List<BranchPoint> points = new ArrayList<>(List.of(first()));
    for (BranchPoint point : followed.points()) {
      double room = Math.min(point.value() - from, to - point.value());
      if (room > 10 * Accuracy.CYCLE * Math.min(to - from, Math.abs(point.value()))
          && point.event() == Event.NONE
          && point.value() > points.get(points.size() - 1).value()) {
        points.add(point);
      }
    }
    points.add(last());
    return points;
  }

  /** The limit at its low end. */
  public BranchPoint first() {
    return end(from, 0);
  }

  public BranchPoint last() {
    return end(to, requireNonNull(arc).points().size() - 1);
  }

  private BranchPoint end(double value, int index) {
    Arc followed = requireNonNull(arc);
    BranchPoint own = followed.points().get(index);
    Arc.End end = index == 0 ? followed.low : followed.high;
    boolean itsOwn =
        Math.abs(own.value() - value) <= end.uncertainty() && own.event() != Event.ABANDONED;
    return itsOwn && !followed.isSampled() ? own.movedTo(value) : followed.at(value);
  }

  /** Whether the attractor of the next leg is somewhere else, given the states' ordinary sizes. */
  public boolean jumpsTo(Leg next, double[] sizes) {
    if (arc == null || next.arc == null) {
      return true;
    }
    BranchPoint before = last();
    BranchPoint after = next.first();
    double allowed = arc.isRough() || next.arc.isRough() ? ROUGH_JUMP : Accuracy.ROUGH;
    for (int i = 0; i < before.orbit().state().length; i++) {
      double size = Math.max(Math.max(before.mean(i), after.mean(i)), allowed * sizes[i]);
      if (Math.abs(before.mean(i) - after.mean(i)) > allowed * size) {
        return true;
      }
    }
    return false;
  }
}
