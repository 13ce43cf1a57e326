package org.harvestatlas.fishery;

import java.util.ArrayList;
import java.util.List;
import org.harvestatlas.dynamics.attractors.Dynamics;

/**
 * Finds the efforts over which each face of a damped {@link LotkaVolterraSystem} attracts: those at
 * which its stocks are positive and no other species can invade. Each such condition is a line.
 */
final class AttractingRanges {
  /** Efforts that are relatively closer than this may be one and the same. */
  static final double APART = 1e-9;

  /** Three faces, of which one can turn from a node to a spiral and back. */
  private static final int MOST_RANGES = 5;

  /** The efforts over which the equilibrium of a face attracts, and moves in one way. */
  record Range(int face, Dynamics dynamics, double from, double to) {}

  private final LotkaVolterraSystem system;
  private final List<Range> ranges = new ArrayList<>(MOST_RANGES);
  private boolean doubtful;

  /** The ends of the range in the making. */
  private double from;

  private double to;

  private AttractingRanges(LotkaVolterraSystem system) {
    this.system = system;
  }

  /**
   * The ranges between two efforts, in order. None if they rest on a tie, leave some effort without
   * an attractor, or end in an endless one that could hold an optimum.
   */
  static List<Range> between(LotkaVolterraSystem system, double least, double most) {
    AttractingRanges found = new AttractingRanges(system);
    for (int face = system.wholeFace(); face >= 0; face--) {
      if (system.solvable(face)) {
        found.from = least;
        found.to = most;
        found.addRanges(face);
      }
    }
    return !found.doubtful && found.seamless(least, most) ? found.ranges : List.of();
  }

  static boolean close(double a, double b, double share) {
    return Math.abs(a - b) <= share * (a < b ? a : b);
  }

  private void addRanges(int face) {
    for (int i = 0; i < system.size() && from < to; i++) {
      if ((face >> i & 1) != 0) {
        keepWhere(system.stock(face, i), 1);
      } else {
        keepWhere(system.invasion(face, i), -1);
      }
    }
    if (face != 3 || !(from < to)) {
      addRange(face, Dynamics.NODE);
      return;
    }
    Line[] bounds = system.spiralBounds();
    double first = from;
    double last = to;
    keepWhere(bounds[0], 1);
    keepWhere(bounds[1], 1);
    addRange(face, Dynamics.SPIRAL);
    if (from == first && to == last) {
      return;
    }
    for (Line bound : bounds) {
      from = first;
      to = last;
      keepWhere(bound, -1);
      addRange(face, Dynamics.NODE);
    }
  }

  /** Adds the range in the making in its place, unless it is empty. */
  private void addRange(int face, Dynamics dynamics) {
    if (from < to) {
      int place = ranges.size();
      while (place > 0 && ranges.get(place - 1).from() > from) {
        place--;
      }
      ranges.add(place, new Range(face, dynamics, from, to));
    }
  }

  /** Cuts the range in the making to where a line has a sign. */
  private void keepWhere(Line line, int sign) {
    doubtful |= !line.defined() || line.isZero();
    if (line.slope() == 0) {
      to = sign * line.unfished() > 0 ? to : Double.NEGATIVE_INFINITY;
    } else if (from < to) {
      double root = line.root();
      doubtful |= close(root, from, APART) || close(root, to, APART);
      if (sign * line.slope() > 0) {
        from = root > from ? root : from;
      } else {
        to = root < to ? root : to;
      }
    }
  }

  private boolean seamless(double least, double most) {
    double reached = least;
    for (int k = 0; k < ranges.size(); k++) {
      Range range = ranges.get(k);
      boolean endless = range.to() == Double.POSITIVE_INFINITY;
      if (!close(range.from(), reached, APART)
          || (endless && (range.face() == system.wholeFace() || system.fished(range.face())))) {
        return false;
      }
      reached = range.to();
    }
    return reached == most;
  }
}
