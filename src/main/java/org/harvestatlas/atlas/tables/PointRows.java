package org.harvestatlas.atlas.tables;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.attractors.Neighbours;
import org.harvestatlas.dynamics.attractors.PhasePortrait;
import org.harvestatlas.dynamics.basins.BasinStability;
import org.harvestatlas.dynamics.basins.Risk;
import org.harvestatlas.dynamics.faces.EquilibriumSolver;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.job.Table;
import org.jspecify.annotations.Nullable;

/**
 * Fills {@code points}, {@code equilibria} and {@code attractors} from one full search of each
 * point.
 */
final class PointRows implements PooledSweep.Workspace {
  private final Layout layout;
  private final List<Table> tables;
  private final AttractorFinder finder;
  private final @Nullable AttractorFinder allFaces;
  private final @Nullable BasinStability basins;
  private final AttractorColumns points;
  private final AttractorColumns attractors;
  private final EquilibriumColumns equilibria;

  PointRows(Layout layout, List<Table> tables) {
    this.layout = layout;
    this.tables = tables;
    finder = layout.newFinder();
    allFaces =
        tables.contains(Table.EQUILIBRIA)
            ? layout
                .newFinderOfAllFaces(finder, EquilibriumSolver.MOST_STATES_FOR_ALL_FACES)
                .orElse(null)
            : null;
    basins = tables.equals(List.of(Table.EQUILIBRIA)) ? null : layout.newBasins(finder);
    points = new AttractorColumns(layout, Table.POINTS);
    attractors = new AttractorColumns(layout, Table.ATTRACTORS);
    equilibria = new EquilibriumColumns(layout);
  }

  @Override
  public void compute(long from, int count, Consumer<Rows> sink) {
    Layout.load(layout.job().grid(), from, count, finder.parameters());
    if (tables.contains(Table.EQUILIBRIA) || basins != null) {
      finder.run(count);
    } else {
      finder.skim(count);
    }
    boolean listing = tables.contains(Table.EQUILIBRIA) || tables.contains(Table.ATTRACTORS);
    List<PhasePortrait> portraits =
        tables.contains(Table.ATTRACTORS) || allFaces != null || basins != null
            ? IntStream.range(0, count).mapToObj(finder::portrait).toList()
            : List.of();
    List<List<Risk>> risks = basins == null ? List.of() : basins.of(portraits);
    points.keys.fill(from, count);
    if (tables.contains(Table.POINTS)) {
      for (int lane = 0; lane < count; lane++) {
        points.set(
            lane,
            basins == null
                ? AttractorColumns.Result.of(finder, lane)
                : AttractorColumns.Result.of(finder, lane, portraits.get(lane), risks.get(lane)));
      }
      points.cells.handOver(count, sink);
    }
    if (listing) {
      if (allFaces != null) {
        Layout.load(layout.job().grid(), from, count, allFaces.parameters());
        allFaces.run(
            count,
            lane ->
                new Neighbours(
                    List.of(portraits.get(lane)), List.of(), Neighbours.Reach.FULL, true));
      }
      for (int lane = 0; lane < count && tables.contains(Table.EQUILIBRIA); lane++) {
        listEquilibria(lane, equilibriaOf(lane, portraits), sink);
      }
      for (int lane = 0; lane < count && tables.contains(Table.ATTRACTORS); lane++) {
        listAttractors(
            lane,
            portraits.get(lane).attractors(),
            basins == null ? List.of() : risks.get(lane),
            sink);
      }
      equilibria.cells.flush(sink);
      attractors.cells.flush(sink);
    }
  }

  private List<Equilibrium> equilibriaOf(int lane, List<PhasePortrait> portraits) {
    if (allFaces != null) {
      return allFaces.equilibria(lane);
    }
    return portraits.isEmpty() ? finder.equilibria(lane) : portraits.get(lane).equilibria();
  }

  private void listEquilibria(int lane, List<Equilibrium> all, Consumer<Rows> sink) {
    for (Equilibrium equilibrium : all) {
      int row = equilibria.cells.nextRow(sink);
      points.keys.copy(lane, equilibria.keys, row);
      equilibria.set(row, equilibrium);
    }
  }

  private void listAttractors(
      int lane, List<Attractor> all, List<Risk> risks, Consumer<Rows> sink) {
    for (int k = 0; k < all.size(); k++) {
      int row = attractors.cells.nextRow(sink);
      points.keys.copy(lane, attractors.keys, row);
      attractors.set(
          row,
          new AttractorColumns.Result(
              null, all.get(k), all.size(), risks.isEmpty() ? Risk.UNKNOWN : risks.get(k)));
    }
  }
}
