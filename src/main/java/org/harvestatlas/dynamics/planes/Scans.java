package org.harvestatlas.dynamics.planes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.attractors.Dynamics;
import org.harvestatlas.dynamics.attractors.PhasePortrait;
import org.harvestatlas.dynamics.continuation.Box;
import org.harvestatlas.dynamics.continuation.Branches;
import org.harvestatlas.dynamics.continuation.Curves;
import org.harvestatlas.dynamics.continuation.LocusWalk;
import org.harvestatlas.dynamics.continuation.ParameterLine;
import org.harvestatlas.dynamics.continuation.Scope;
import org.harvestatlas.dynamics.stability.Equilibria;
import org.harvestatlas.model.compilation.Kernel;

/**
 * The lines across a box along which branches are followed, to meet the curves that cross them:
 * beside each edge, and at several levels between. Searches where two lines cross seed both.
 */
final class Scans {
  /** The lines between the edges cut a range into so many parts. */
  private static final int PARTS = 4;

  /** A range that nears zero gets more lines there, each this many times nearer than the last. */
  private static final double NEARER = 5;

  private static final int MOST_NEAR_ZERO = 5;

  /** On an edge a parameter is often zero, and the model degenerate. */
  static final double INSET = 1e-3;

  /** Keeps the lines off round values, at which two bifurcations tend to coincide. */
  private static final double OFFSET = 0.0618;

  /** One scan may take one part in so many of the work that is left. */
  private static final int SHARE_OF_WORK = 8;

  /** A line along an axis, at a level of the other, with the values on it that are searched. */
  record Line(int axis, double level, double from, double to, List<Double> values) {}

  private final AttractorFinder finder;
  private final Curves curves;
  private final Box box;
  private final Allowance work;
  private final Map<List<Double>, List<Attractor>> equilibria = new HashMap<>();
  private final Map<List<Double>, List<Attractor>> cycles = new HashMap<>();

  Scans(AttractorFinder finder, Curves curves, Box box, Allowance work) {
    this.finder = finder;
    this.curves = curves;
    this.box = box;
    this.work = work;
  }

  List<Line> lines() {
    List<Line> lines = new ArrayList<>();
    for (int axis = 0; axis < 2; axis++) {
      List<Double> values = levels(axis);
      for (double level : levels(1 - axis)) {
        lines.add(new Line(axis, level, box.side(axis).from(), box.side(axis).to(), values));
      }
    }
    return lines;
  }

  private List<Double> levels(int axis) {
    Box.Side side = box.side(axis);
    double width = side.to() - side.from();
    List<Double> levels = new ArrayList<>();
    for (int part = 1; part < PARTS; part++) {
      levels.add(side.from() + width * (part + OFFSET) / PARTS);
    }
    double size = Math.max(-side.from(), side.to()) * (1 + OFFSET) / PARTS / NEARER;
    for (int k = 0; k < MOST_NEAR_ZERO && size > side.natural() / 8; k++, size /= NEARER) {
      DoubleStream.of(size, -size)
          .filter(value -> value > side.from() && value < side.to())
          .forEach(levels::add);
    }
    levels.add(side.from() + INSET * box.scale(axis, side.from()));
    levels.add(side.to() - INSET * box.scale(axis, side.to()));
    return levels;
  }

  /** Whether the model has a value anywhere that was searched. */
  boolean foundAny() {
    return equilibria.values().stream().anyMatch(found -> !found.isEmpty());
  }

  /** Searches the values of some lines that are new: for equilibria, or else for cycles. */
  void search(List<Line> lines, boolean forCycles) {
    Map<List<Double>, List<Attractor>> known = forCycles ? cycles : equilibria;
    List<List<Double>> places =
        lines.stream()
            .flatMap(line -> line.values.stream().map(value -> key(line, value)))
            .distinct()
            .filter(place -> !known.containsKey(place))
            .toList();
    for (int first = 0; first < places.size() && !work.isSpent(); first += Kernel.LANES) {
      int count = Math.min(Kernel.LANES, places.size() - first);
      for (int lane = 0; lane < count; lane++) {
        List<Double> place = places.get(first + lane);
        finder.place(box.point(place.get(0), place.get(1)), lane);
      }
      if (forCycles) {
        finder.run(count);
      } else {
        finder.batch().load(count);
        finder.system().fixedPoints().solve();
      }
      for (int lane = 0; lane < count; lane++) {
        known.put(places.get(first + lane), forCycles ? cyclesOf(lane) : equilibriaOf(lane));
      }
    }
  }

  private List<Attractor> cyclesOf(int lane) {
    PhasePortrait portrait = finder.portrait(lane);
    work.spend(finder.work(lane));
    double step = finder.batch().stepLength(lane);
    return portrait.attractors().stream()
        .filter(one -> one.dynamics() == Dynamics.LIMIT_CYCLE)
        .filter(one -> step == 0 || one.period() <= LocusWalk.MOST_TURNS * step)
        .toList();
  }

  private List<Attractor> equilibriaOf(int lane) {
    Equilibria all = finder.system().fixedPoints().equilibria();
    work.spend(finder.system().work(lane));
    return IntStream.range(0, finder.batch().valid(lane) ? all.count(lane) : 0)
        .mapToObj(index -> all.get(lane, index))
        .filter(one -> one.stability().isolated())
        .<Attractor>map(one -> new Attractor.Steady(one.copy()))
        .toList();
  }

  private static List<Double> key(Line line, double value) {
    return line.axis == 0 ? List.of(value, line.level) : List.of(line.level, value);
  }

  /** The bifurcations on the branches through what has been found on a line. */
  List<Crossing> crossings(Line line, Scope scope) {
    ParameterLine along = box.line(line.axis, line.level, work.left() / SHARE_OF_WORK);
    along.limit(line.from, line.to);
    Branches branches = new Branches(curves, along, scope);
    for (Map<List<Double>, List<Attractor>> found : List.of(equilibria, cycles)) {
      for (double value : line.values) {
        found.getOrDefault(key(line, value), List.of()).forEach(one -> branches.seed(value, one));
      }
    }
    List<Crossing> crossings = Crossing.of(branches, along, line.axis, line.level);
    work.spend(along.workDone());
    if (along.isExhausted()) {
      work.noteShortfall();
    }
    return crossings;
  }
}
