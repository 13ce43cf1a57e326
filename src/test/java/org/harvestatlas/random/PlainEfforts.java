package org.harvestatlas.random;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.harvestatlas.atlas.audit.BruteForce;
import org.harvestatlas.atlas.audit.LongRun;
import org.harvestatlas.atlas.audit.PlainYield;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.attractors.Search;
import org.harvestatlas.model.Model;

/**
 * The attractors of a fishery at single efforts, by plain runs alone. Runs start where those at the
 * neighbouring efforts ended, which is cheap and keeps attractors whose basins shrink, and from a
 * few random states. Sizes must be of order 1.
 */
final class PlainEfforts {
  private static final int FIRST_STARTS = 8;
  private static final int STARTS = 1;
  private static final int PATIENT_STARTS = 12;

  /** The steps in which a neighbour's attractors are walked over to an effort that is in doubt. */
  private static final int WALK = 6;

  /** The size at which an absent state is put back, so that it can invade. */
  private static final double TRACE = 1e-6;

  private final Model model;
  private final double[] sizes;
  private final List<double[]> hints;
  private final Random random = new Random(1);
  private final NavigableMap<Double, BruteForce.Ends> ends = new TreeMap<>();
  private final Map<Double, Boolean> searchedHard = new HashMap<>();

  /**
   * Runs up through ascending efforts, and down again with what the lower ones lack.
   *
   * @param hints more states to start from. They can only lead runs to attractors that exist.
   */
  PlainEfforts(Model model, double[] efforts, List<double[]> hints) {
    this.model = model;
    this.hints = hints.stream().map(hint -> near(hint, hint)).toList();
    sizes = new double[model.states().size()];
    Arrays.fill(sizes, 1);
    List<LongRun> carried = List.of();
    for (double effort : efforts) {
      BruteForce runs = runs(effort);
      List<double[]> fresh =
          ends.isEmpty()
              ? concat(this.hints, runs.starts(FIRST_STARTS, random))
              : runs.starts(STARTS, random);
      ends.put(effort, runs.ends(concat(near(carried), fresh)));
      // A run that did not settle may have been on a richer attractor, which must not be dropped.
      boolean inDoubt = ends.get(effort).unsettled() > 0;
      int fewest = fewestLost(found(effort));
      carried =
          concat(
              found(effort),
              carried.stream().filter(end -> inDoubt && lost(end) < fewest).toList());
    }
    for (int k = efforts.length - 2; k >= 0; k--) {
      List<LongRun> here = found(efforts[k]);
      List<LongRun> above = found(efforts[k + 1]);
      if (above.size() > here.size() || fewestLost(above) < fewestLost(here)) {
        ends.put(efforts[k], runs(efforts[k]).ends(near(concat(here, above))));
      }
    }
  }

  /** The efforts that have been visited, in ascending order. */
  List<Double> efforts() {
    return List.copyOf(ends.keySet());
  }

  List<LongRun> found(double effort) {
    return ends.get(effort).found();
  }

  /** Whether the runs say something here: one that did not settle may have had more species. */
  boolean isSettled(double effort) {
    return ends.get(effort).unsettled() == 0 || fewestLost(found(effort)) == 0;
  }

  /** Runs at one more effort, from its neighbours' attractors and from the hints. */
  void visit(double effort) {
    if (!ends.containsKey(effort)) {
      List<double[]> starts = new ArrayList<>(hints);
      neighbours(effort).forEach(other -> starts.addAll(near(found(other))));
      ends.put(effort, runs(effort).ends(starts));
    }
  }

  /**
   * Searches a visited effort again, for longer and from more states.
   *
   * @return whether every run settled, so that what was not found is unlikely to exist
   */
  boolean searchHard(double effort) {
    return searchedHard.computeIfAbsent(effort, this::everyRunSettles);
  }

  private boolean everyRunSettles(double effort) {
    BruteForce runs = runs(effort).patient();
    List<double[]> starts = concat(concat(near(found(effort)), hints), onListedAttractors(effort));
    boolean settled = true;
    for (double other : neighbours(effort)) {
      BruteForce.Ends walked = walk(other, effort);
      starts = concat(starts, near(walked.found()));
      settled &= walked.unsettled() == 0;
    }
    BruteForce.Ends all = runs.ends(starts);
    // Long runs that do not settle are dear, and one is enough to leave the effort in doubt.
    if (settled && all.unsettled() == 0) {
      all = runs.ends(concat(starts, runs.starts(PATIENT_STARTS, random)));
    }
    ends.put(effort, all);
    return settled && all.unsettled() == 0;
  }

  /**
   * States on the attractors that our own search lists, since random starts miss a small basin. As
   * with the hints, only a run that stays there makes one count.
   */
  private List<double[]> onListedAttractors(double effort) {
    Map<String, Double> values = parameters(effort);
    double[] point = model.parameters().stream().mapToDouble(p -> values.get(p.name())).toArray();
    return new AttractorFinder(model, Search.THOROUGH, Map.of())
        .of(point).attractors().stream().map(one -> near(one.state(), one.state())).toList();
  }

  /** The attractors with most species, among which a policy follows the one that yields most. */
  List<LongRun> richest(double effort) {
    int fewest = fewestLost(found(effort));
    return found(effort).stream()
        .filter(end -> lost(end) == fewest)
        .sorted(Comparator.comparingDouble(end -> -end.caught()))
        .toList();
  }

  Optional<PlainYield> measure(double effort, LongRun end) {
    return PlainYield.of(model, parameters(effort), sizes, end);
  }

  int lost(LongRun end) {
    return BruteForceComparison.lost(model, end.regime());
  }

  private int fewestLost(List<LongRun> found) {
    return found.stream().mapToInt(this::lost).min().orElse(Integer.MAX_VALUE);
  }

  /** It stops at a run that does not settle, which may have been on an attractor. */
  private BruteForce.Ends walk(double from, double to) {
    BruteForce.Ends carried = runs(from).patient().ends(concat(near(found(from)), hints));
    for (int step = 1; step < WALK && carried.unsettled() == 0; step++) {
      carried = runs(from + (to - from) * step / WALK).patient().ends(near(carried.found()));
    }
    return carried;
  }

  /** On each side, the nearest effort that has an attractor, and the nearest with a richer one. */
  private List<Double> neighbours(double effort) {
    int fewest = ends.containsKey(effort) ? fewestLost(found(effort)) : Integer.MAX_VALUE;
    return Stream.of(ends.headMap(effort, false).descendingMap(), ends.tailMap(effort, false))
        .flatMap(
            side ->
                Stream.of(Integer.MAX_VALUE, fewest)
                    .flatMap(
                        most ->
                            side.keySet().stream()
                                .filter(at -> fewestLost(found(at)) < most)
                                .limit(1)))
        .distinct()
        .toList();
  }

  private static List<double[]> near(List<LongRun> found) {
    return found.stream().map(end -> near(end.state(), end.max())).toList();
  }

  /** Slightly off a state, since a run would stay on an equilibrium that repels. */
  private static double[] near(double[] state, double[] peaks) {
    return IntStream.range(0, state.length)
        .mapToDouble(i -> peaks[i] == 0 ? TRACE : state[i] * (1 + 0.002 / (1 + i)))
        .toArray();
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private BruteForce runs(double effort) {
    return new BruteForce(model, parameters(effort), sizes);
  }

  private Map<String, Double> parameters(double effort) {
    Map<String, Double> values = new HashMap<>();
    model.parameters().forEach(parameter -> values.put(parameter.name(), parameter.defaultValue()));
    values.put(model.effort(), effort);
    return values;
  }
}
