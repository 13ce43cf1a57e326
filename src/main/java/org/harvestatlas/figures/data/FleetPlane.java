package org.harvestatlas.figures.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.attractors.PhasePortrait;
import org.harvestatlas.dynamics.bifurcations.BestYielding;
import org.harvestatlas.dynamics.bifurcations.ParameterRange;
import org.harvestatlas.figures.drawing.Scale;
import org.harvestatlas.figures.drawing.Words;
import org.harvestatlas.fishery.StockFloors;
import org.harvestatlas.fishery.fleets.Strategy;
import org.harvestatlas.fishery.fleets.StrategySearch;
import org.harvestatlas.input.Amounts;
import org.harvestatlas.input.InputException;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.structure.Measures;
import org.harvestatlas.model.structure.SpeciesSet;

/**
 * One ecosystem over the efforts of its first two fleets, at the centres of a grid of cells.
 *
 * @param cells by column and row
 * @param floors the least size of each species; zero where it has none
 */
public record FleetPlane(
    Scale across,
    Scale up,
    List<List<Optional<Cell>>> cells,
    double[] floors,
    List<Strategy> strategies) {
  /** Cells each way: enough for smooth boundaries, or fewer where each needs an orbit. */
  private static final int FINE = 180;

  private static final int COARSE = 60;

  /**
   * The share of the searched efforts that is drawn. Beyond it a fleet has little left to catch.
   */
  private static final double SHOWN = 0.65;

  /** The attractor that policies follow in one cell, with the means of the model's measures. */
  public record Cell(SpeciesSet lost, boolean oscillates, double[] means) {}

  public static FleetPlane of(Subject subject, Consumer<String> notices) {
    Model model = subject.model();
    if (model.fleets().size() != 2) {
      throw new InputException(
          "%s has %s, and this figure shows two. Name two under 'fleets' in the model; other efforts then keep their values."
              .formatted(model.name(), Amounts.count(model.fleets().size(), "fleet")));
    }
    List<Variable> efforts = efforts(subject);
    subject.settle(efforts, notices);
    AttractorFinder finder = subject.newFinder();
    List<ParameterRange.Efforts> ranges =
        efforts.stream()
            .map(effort -> new ParameterRange.Efforts(effort.index(), subject.job().maxEffort()))
            .toList();
    StrategySearch search = new StrategySearch(finder, ranges, subject.job().floors());
    List<Strategy> strategies = search.strategies(subject.point());
    double[] reach = search.reach(subject.point());
    List<Scale> scales =
        IntStream.range(0, 2)
            .mapToObj(
                fleet ->
                    scale(
                        model,
                        efforts.get(fleet),
                        ranges.get(fleet),
                        strategies.stream()
                            .flatMap(one -> Stream.ofNullable(one.outcome()))
                            .mapToDouble(outcome -> 1.15 * outcome.efforts()[fleet])
                            .reduce(SHOWN * reach[fleet], Math::max)))
            .toList();
    double[] floors = new double[model.species().size()];
    int[] species = Measures.ofAllSpecies(model);
    for (StockFloors.Floor floor : search.floors(subject.point()).each()) {
      IntStream.range(0, species.length)
          .filter(s -> species[s] == floor.measure())
          .forEach(s -> floors[s] = floor.least());
    }
    int count = finder.system().onlyEquilibriaAttract() ? FINE : COARSE;
    List<List<Optional<Cell>>> cells = new ArrayList<>();
    for (double first : centres(scales.get(0), count)) {
      List<Optional<Cell>> column = new ArrayList<>();
      for (double second : centres(scales.get(1), count)) {
        PhasePortrait portrait =
            finder.of(subject.with(efforts.get(0), first).with(efforts.get(1), second).point());
        column.add(
            Optional.ofNullable(BestYielding.of(portrait, finder)).map(main -> cell(model, main)));
      }
      cells.add(column);
    }
    return new FleetPlane(scales.get(0), scales.get(1), cells, floors, strategies);
  }

  /** The efforts of a subject's fleets. */
  public static List<Variable> efforts(Subject subject) {
    return subject.model().fleets().stream()
        .map(fleet -> subject.along(fleet.effort()).orElseThrow())
        .toList();
  }

  public static double[] centres(Scale scale, int count) {
    return IntStream.range(0, count).mapToDouble(k -> scale.value((k + 0.5) / count)).toArray();
  }

  private static Cell cell(Model model, Attractor main) {
    return new Cell(
        main.lost(),
        main instanceof Attractor.Moving,
        IntStream.range(0, Measures.count(model)).mapToDouble(main::mean).toArray());
  }

  private static Scale scale(
      Model model, Variable effort, ParameterRange.Efforts range, double reach) {
    List<Double> levels = effort.levels();
    String title = Words.title(effort.parameter());
    return levels.size() > 1
        ? Scale.of(title, levels.get(0), levels.get(levels.size() - 1), effort.logarithmic())
        : Scale.of(title, range.least(model), Math.min(reach, range.most(model)), false);
  }
}
