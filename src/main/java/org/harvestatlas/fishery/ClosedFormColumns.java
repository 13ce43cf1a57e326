package org.harvestatlas.fishery;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.attractors.Dynamics;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.compilation.Kernel;
import org.harvestatlas.model.structure.Batch;

/** The formulas of a {@link LotkaVolterraSystem}, worked out for a batch and read lane by lane. */
final class ClosedFormColumns {
  /**
   * One lane's {@link AttractingRange}.
   *
   * @param top the effort at which its face's yield peaks; NaN if it has no peak
   */
  record Range(int face, Dynamics dynamics, double from, double to, double top) {}

  private final Kernel kernel;
  private final List<AttractingRange> possible;
  private final double[] doubt;

  /** The two ends and the top of each possible range. */
  private final double[][][] ranges;

  /** By face. Lines have two columns for each species, and quadratics three in all. */
  private final double[][][] stocks;

  private final double[][][] recoveries;
  private final double[][][] yields;
  private final double[][][] profits;
  private final double[][] fishing;

  /** Of two species: the crowding of each, the predation and the determinant. */
  private final double[][] interaction;

  ClosedFormColumns(Batch batch, LotkaVolterraSystem system, double least, double most) {
    possible = AttractingRange.between(system, least, most);
    Node doubts = system.graph().sum(possible.stream().map(AttractingRange::doubt).toList());
    Node anyDoubt = system.damped().ifPositive(doubts, system.graph().one());
    List<Integer> faces = IntStream.rangeClosed(0, system.wholeFace()).boxed().toList();
    List<List<Node>> ends = possible.stream().map(range -> endsAndTop(system, range)).toList();
    List<List<Node>> stock = faces.stream().map(face -> lines(system, face, true)).toList();
    List<List<Node>> recovery =
        faces.stream().filter(face -> face < 3).map(face -> lines(system, face, false)).toList();
    List<List<Node>> caught = faces.stream().map(system::yieldOn).toList();
    List<List<Node>> earned =
        system.earnings().isEmpty() ? List.of() : faces.stream().map(system::profitOn).toList();
    List<Node> perStock = coefficients(system.fishing());
    List<Node> pair =
        system.size() == 1
            ? List.of()
            : List.of(
                system.crowding(0), system.crowding(1), system.predation(), system.determinant());
    List<Node> outputs = new ArrayList<>(List.of(anyDoubt));
    List.of(ends, stock, recovery, caught, earned, List.of(perStock, pair))
        .forEach(group -> group.forEach(outputs::addAll));
    kernel = batch.kernel(outputs);
    doubt = kernel.column(anyDoubt);
    ranges = columns(kernel, ends);
    stocks = columns(kernel, stock);
    recoveries = columns(kernel, recovery);
    yields = columns(kernel, caught);
    profits = columns(kernel, earned);
    fishing = kernel.columns(perStock);
    interaction = kernel.columns(pair);
  }

  private static List<Node> endsAndTop(LotkaVolterraSystem system, AttractingRange range) {
    Line marginal = system.marginalYield(range.face());
    Node top = marginal.slope().below(0, marginal.root(), system.graph().constant(Double.NaN));
    return List.of(range.from(), range.to(), top);
  }

  private static List<Node> lines(LotkaVolterraSystem system, int face, boolean ofStocks) {
    return coefficients(
        IntStream.range(0, system.size())
            .mapToObj(i -> ofStocks ? system.stock(face, i) : system.recovery(face, i))
            .toList());
  }

  private static List<Node> coefficients(List<Line> lines) {
    return lines.stream().flatMap(line -> List.of(line.unfished(), line.slope()).stream()).toList();
  }

  private static double[][][] columns(Kernel kernel, List<List<Node>> groups) {
    return groups.stream().map(kernel::columns).toArray(double[][][]::new);
  }

  void run(int lanes) {
    kernel.run(lanes);
  }

  int species() {
    return fishing.length / 2;
  }

  boolean hasProfit() {
    return profits.length > 0;
  }

  /** Those that are not empty, in order of effort; none if there is any doubt. */
  List<Range> ranges(int lane) {
    List<Range> found = new ArrayList<>(ranges.length);
    for (int k = 0; k < ranges.length && doubt[lane] == 0; k++) {
      double from = ranges[k][0][lane];
      double to = ranges[k][1][lane];
      if (from < to) {
        int place = found.size();
        while (place > 0 && found.get(place - 1).from() > from) {
          place--;
        }
        AttractingRange kind = possible.get(k);
        found.add(place, new Range(kind.face(), kind.dynamics(), from, to, ranges[k][2][lane]));
      }
    }
    return found;
  }

  /** A species at the equilibrium of a face. */
  double stock(int lane, int face, int species, double effort) {
    return line(stocks[face], species, lane, effort);
  }

  /** Its slope against the effort. */
  double stockSlope(int lane, int face, int species) {
    return stocks[face][2 * species + 1][lane];
  }

  /** The yield from a unit of a species. */
  double fishing(int lane, int species, double effort) {
    return line(fishing, species, lane, effort);
  }

  private static double line(double[][] lines, int index, int lane, double effort) {
    return lines[2 * index][lane] + lines[2 * index + 1][lane] * effort;
  }

  Quadratic yieldOn(int lane, int face) {
    return quadratic(yields[face], lane);
  }

  Quadratic profitOn(int lane, int face) {
    return quadratic(profits[face], lane);
  }

  private static Quadratic quadratic(double[][] columns, int lane) {
    return new Quadratic(columns[0][lane], columns[1][lane], columns[2][lane]);
  }

  /** Minus the leading real part at an equilibrium of a face. */
  double resilience(int lane, int face, Dynamics dynamics, double effort, double[] stocks) {
    if (face == 3) {
      double first = interaction[0][lane] * stocks[0];
      double second = interaction[1][lane] * stocks[1];
      if (dynamics == Dynamics.SPIRAL) {
        return (first + second) / 2;
      }
      double both = stocks[0] * stocks[1];
      double split = (first - second) * (first - second) - 4 * interaction[2][lane] * both;
      return 2 * interaction[3][lane] * both / (first + second + Math.sqrt(Math.max(split, 0)));
    }
    double slowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < species(); i++) {
      slowest = Math.min(slowest, line(recoveries[face], i, lane, effort));
    }
    return slowest;
  }
}
