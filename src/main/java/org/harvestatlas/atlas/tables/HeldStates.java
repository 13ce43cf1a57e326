package org.harvestatlas.atlas.tables;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.attractors.Search;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.grid.Grid;
import org.harvestatlas.model.Catalogue;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.compilation.Kernel;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.StateSet;

/** Warns of states that a user's equations would take below zero, where they are held instead. */
final class HeldStates {
  private HeldStates() {}

  /** A notice for each state that is held at some point of a seeded sample. */
  static List<String> notices(Job job) {
    Model model = job.model();
    if (Catalogue.names().contains(model.name())
        && Catalogue.model(model.name()).states().equals(model.states())) {
      return List.of();
    }
    Equations equations = new Equations(model);
    if (IntStream.range(0, equations.size()).noneMatch(equations::mayFallBelowZero)) {
      return List.of();
    }
    AttractorFinder finder = new AttractorFinder(model, Search.STANDARD, job.start());
    StateSet held = StateSet.NONE;
    int count = placeSample(job.grid(), finder);
    finder.skim(count);
    for (int lane = 0; lane < count; lane++) {
      held = held.plus(finder.portrait(lane).held(equations));
    }
    return Arrays.stream(held.members())
        .mapToObj(i -> model.states().get(i).name())
        .map(
            name ->
                "%s ends held at zero, although its rate there points below zero. States are never negative: check the equation if %s is no population."
                    .formatted(name, name))
        .toList();
  }

  /** Fills a batch with one point from each equal part of a grid, and returns how many. */
  private static int placeSample(Grid grid, AttractorFinder finder) {
    // java.util.Random is specified to the bit.
    Random random = new Random(1);
    int count = (int) Math.min(Kernel.LANES, grid.size());
    double part = (double) grid.size() / count;
    double[] point = new double[grid.settings().size()];
    double[] cell = new double[1];
    for (int lane = 0; lane < count; lane++) {
      long index = Math.min(grid.size() - 1, (long) ((lane + random.nextDouble()) * part));
      for (int p = 0; p < point.length; p++) {
        grid.values(p, index, 1, cell);
        point[p] = cell[0];
      }
      finder.place(point, lane);
    }
    return count;
  }
}
