package org.harvestatlas.dynamics.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.faces.Coverage;
import org.harvestatlas.dynamics.faces.EquilibriumSolver;
import org.harvestatlas.dynamics.faces.FixedPoints;
import org.harvestatlas.dynamics.roots.Guesses;
import org.harvestatlas.dynamics.roots.Spread;
import org.harvestatlas.dynamics.stability.Equilibria;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.Presence;
import org.harvestatlas.dynamics.stability.StabilityClass;
import org.harvestatlas.dynamics.systems.DynamicalSystem;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.compilation.Kernel;
import org.harvestatlas.model.structure.Batch;
import org.harvestatlas.model.structure.StateSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the attractors of a batch of points: by algebra wherever algebra can, and by orbits where
 * it cannot. Fill {@link #parameters}, {@link #run}, and read each lane. For one thread.
 */
public final class AttractorFinder {

  private final Search search;
  private final Start start;
  private final BiFunction<Batch, Guesses, DynamicalSystem> factory;
  private final Batch batch;
  private final Guesses guesses = new Guesses();
  private final Presence presence;
  private final Spread spread;
  private final StartStates starts;

  /** The states that the model starts below zero. */
  private final StateSet negative;

  private double @Nullable [] from;
  private DynamicalSystem system;
  private @Nullable ConvergenceCriteria criteria;
  private @Nullable ConservedTotals totals;
  private final Map<LevelSet.Shape, AttractorFinder> onLevelSets = new HashMap<>();

  /** For the points that algebra settled: the main attractor, and how many there are. */
  private final @Nullable Equilibrium[] steady = new Equilibrium[Kernel.LANES];

  private final int[] stableCounts = new int[Kernel.LANES];

  /** For the others. */
  private final @Nullable PhasePortrait[] explored = new PhasePortrait[Kernel.LANES];

  /** The lanes in which a theorem leaves a thorough search nothing to find. */
  private IntPredicate unique = lane -> false;

  private IntFunction<Neighbours> neighbours = lane -> Neighbours.NONE;

  /** With a start that is not empty, each point's main attractor is the one that it reaches. */
  public AttractorFinder(Model model, Search search, Map<String, Double> start) {
    this(model, search, Start.of(start));
  }

  public AttractorFinder(Model model, Search search, Start start) {
    this(model, search, start, EquilibriumSolver.Need.ATTRACTORS);
  }

  public AttractorFinder(Model model, Search search, Start start, EquilibriumSolver.Need need) {
    this(model, search, start, (points, near) -> DynamicalSystem.of(points, near, need));
  }

  AttractorFinder(
      Model model,
      Search search,
      Start start,
      BiFunction<Batch, Guesses, DynamicalSystem> factory) {

    this.search = search;
    this.start = start;
    this.factory = factory;
    batch = new Batch(model);
    system = factory.apply(batch, guesses);
    int n = model.states().size();
    presence = new Presence(batch.equations());
    spread = new Spread(n);
    starts = new StartStates(model, search, start);
    negative =
        StateSet.where(
            n, i -> model.notes().initial().getOrDefault(model.states().get(i).name(), 0.0) < 0);
  }

  /** One point on its own. */
  public PhasePortrait of(double[] point) {
    place(point, 0);
    run(1);
    return portrait(0);
  }

  /** Puts a point in a lane. */
  public void place(double[] point, int lane) {
    for (int p = 0; p < point.length; p++) {
      parameters()[p][lane] = point[p];
    }
  }

  public Batch batch() {
    return batch;
  }

  public DynamicalSystem system() {
    return system;
  }

  /** Whether the job gives a start. */
  public boolean hasStart() {
    return !start.isEmpty();
  }

  /** A column for each of the model's parameters. */
  public double[][] parameters() {
    return batch.parameters();
  }

  /** Searches the first lanes in full. */
  public void run(int count) {
    run(count, lane -> Neighbours.NONE);
  }

  /** The same, carrying on from what was found next to each point. */
  public void run(int count, IntFunction<Neighbours> near) {
    guarded(count, near, false);
  }

  /** As {@link #run}, but each main attractor is the one that a state reaches, start or none. */
  public void runFrom(double[] state, int count, IntFunction<Neighbours> near) {
    from = state;
    try {
      run(count, near);
    } finally {
      from = null;
    }
  }

  /** As {@link #run}, with the same attractors, but a {@link #portrait} may lack some saddles. */
  public void skim(int count) {
    guarded(count, lane -> Neighbours.NONE, true);
  }

  /** A fault at one point costs that point alone: the batch is searched again, point by point. */
  private void guarded(int count, IntFunction<Neighbours> near, boolean skimming) {
    try {
      search(count, near, skimming);
    } catch (RuntimeException fault) {
      system = factory.apply(batch, guesses);
      List<double[]> points = IntStream.range(0, count).mapToObj(batch::point).toList();
      PhasePortrait[] portraits = new PhasePortrait[count];
      Arrays.setAll(
          portraits,
          lane -> count == 1 ? failed(fault) : alone(points.get(lane), near.apply(lane)));
      for (int lane = 0; lane < count; lane++) {
        place(points.get(lane), lane);
        steady[lane] = null;
        explored[lane] = portraits[lane];
      }
      batch.load(count);
    }
  }

  private PhasePortrait alone(double[] point, Neighbours near) {
    place(point, 0);
    run(1, lane -> near);
    return portrait(0);
  }

  private static PhasePortrait failed(RuntimeException fault) {
    Faults.note(fault);
    return PhasePortrait.failed(Reason.INTERNAL_ERROR, List.of(), 0);
  }

  private void search(int count, IntFunction<Neighbours> near, boolean skimming) {
    neighbours = near;
    batch.load(count);
    FixedPoints fixedPoints = system.fixedPoints();
    boolean spares = search != Search.STANDARD || fixedPoints.coverage() == Coverage.ATTRACTING;
    unique = spares ? criteria().unique() : lane -> false;
    guesses.reset(lane -> near.apply(lane).equilibria(), this::isThorough, unique);
    boolean partial = skimming && fixedPoints.skim();
    if (!skimming) {
      fixedPoints.solve();
    }
    List<Integer> open = unsettled(count);
    if (partial && !open.isEmpty()) {
      fixedPoints.solve();
      open = unsettled(count);
    }
    if (!open.isEmpty()) {
      explore(open);
    }
  }

  private boolean isThorough(int lane) {
    return search != Search.STANDARD
        && !unique.test(lane)
        && neighbours.apply(lane).reach().compareTo(Neighbours.Reach.WIDE) >= 0;
  }

  /** Settles what algebra can, and returns the other lanes. */
  private List<Integer> unsettled(int count) {
    List<Integer> open = new ArrayList<>();
    IntPredicate acyclic = search == Search.STANDARD ? lane -> true : criteria().acyclic();
    for (int lane = 0; lane < count; lane++) {
      explored[lane] = null;
      boolean algebraSuffices =
          start.isEmpty()
              && from == null
              && negative.isEmpty()
              && (!isThorough(lane) || acyclic.test(lane))
              && neighbours.apply(lane).reach() != Neighbours.Reach.ONWARD
              && !neighbours.apply(lane).leadToMotion();
      steady[lane] = algebraSuffices ? settledByAlgebra(lane) : null;
      if (steady[lane] == null && batch.valid(lane)) {
        open.add(lane);
      }
    }
    return open;
  }

  private ConvergenceCriteria criteria() {
    ConvergenceCriteria known = criteria == null ? new ConvergenceCriteria(system) : criteria;
    criteria = known;
    return known;
  }

  private @Nullable Equilibrium settledByAlgebra(int lane) {
    Equilibria equilibria = system.fixedPoints().equilibria();
    Equilibrium main = null;
    int stable = 0;
    for (int index = 0; index < equilibria.count(lane); index++) {
      Equilibrium found = equilibria.get(lane, index);
      if (found.attracts() && !ConservedTotals.hasNearlyNeutralMultiplier(found)) {
        stable++;
        boolean better =
            main == null || new Attractor.Steady(found).outranks(new Attractor.Steady(main));
        main = better ? found : main;
      } else if (found.attracts()
          || found.stability() == StabilityClass.ON_ATTRACTING_LINE
          || Sources.callsForOrbits(found)) {
        return null;
      }
    }
    stableCounts[lane] = stable;
    // A search for sinks alone that finds only the empty state may have passed a cycle by.
    boolean suspect =
        main != null
            && main.face().isEmpty()
            && !unique.test(lane)
            && system.fixedPoints().coverage() == Coverage.ATTRACTING;
    return suspect ? null : main;
  }

  private void explore(List<Integer> lanes) {
    double[][] states = start.isEmpty() ? null : starts.of(batch);
    IntPredicate acyclic = search == Search.STANDARD ? lane -> true : criteria().acyclic();
    Map<Integer, TrajectorySearch> searches = new LinkedHashMap<>();
    Map<LevelSet.Shape, Map<Integer, LevelSet>> conserved = new LinkedHashMap<>();
    for (int lane : lanes) {
      double[] state = from != null || states == null ? from : states[lane];
      List<ConservedTotals.Total> fixed = totalsOf(lane);
      if (fixed.isEmpty()) {
        Spread wider = isThorough(lane) && !acyclic.test(lane) ? spread : null;
        searches.put(
            lane,
            new TrajectorySearch(
                system,
                presence,
                lane,
                new TrajectorySearch.Request(
                    neighbours.apply(lane), wider, search == Search.AUTO, state)));
      } else if (state == null
          || fixed.stream().anyMatch(total -> Double.isNaN(total.at(i -> state[i])))) {
        explored[lane] =
            PhasePortrait.failed(
                Reason.CONSERVED_TOTAL, system.fixedPoints().equilibria().copies(lane), 0);
      } else {
        conserved
            .computeIfAbsent(LevelSet.Shape.of(fixed), shape -> new LinkedHashMap<>())
            .put(lane, new LevelSet(batch, lane, fixed, state));
      }
    }
    List<TrajectorySearch> going = new ArrayList<>(searches.values());
    for (going.removeIf(one -> !one.advance());
        !going.isEmpty();
        going.removeIf(one -> !one.advance())) {
      system.orbits().finish();
    }
    searches.forEach((lane, one) -> explored[lane] = unlessClamped(one.portrait()));
    conserved.forEach(this::exploreLevelSets);
  }

  /** Whether a total of the states never changes at a point. */
  public boolean conservesATotal(int lane) {
    return !totalsOf(lane).isEmpty();
  }

  private List<ConservedTotals.Total> totalsOf(int lane) {
    if (!ConservedTotals.mayExist(system.fixedPoints().equilibria(), lane)) {
      return List.of();
    }
    ConservedTotals known = totals == null ? new ConservedTotals(batch) : totals;
    totals = known;
    return known.of(lane);
  }

  private void exploreLevelSets(LevelSet.Shape shape, Map<Integer, LevelSet> levelSets) {
    AttractorFinder finder =
        onLevelSets.computeIfAbsent(
            shape,
            key ->
                new AttractorFinder(
                    LevelSet.stabilised(batch.equations(), key), search, start, factory));
    List<Integer> lanes = List.copyOf(levelSets.keySet());
    levelSets.forEach(
        (lane, level) -> finder.place(level.parameters(batch.point(lane)), lanes.indexOf(lane)));
    finder.run(lanes.size(), k -> neighbours.apply(lanes.get(k)));
    levelSets.forEach(
        (lane, level) -> explored[lane] = level.restrict(finder.portrait(lanes.indexOf(lane))));
  }

  /** A state that is meant to be negative is no population, and holding it at zero is no answer. */
  private PhasePortrait unlessClamped(PhasePortrait portrait) {
    boolean clamped =
        !negative.isEmpty() && !negative.minus(portrait.held(batch.equations())).equals(negative);
    return clamped
        ? PhasePortrait.failed(Reason.NEGATIVE_STATE, portrait.equilibria(), portrait.steps())
        : portrait;
  }

  /** Why a point has no main attractor; null if it has one. */
  public @Nullable Reason reason(int lane) {
    PhasePortrait portrait = explored[lane];
    if (steady[lane] != null || portrait != null) {
      return portrait == null ? null : portrait.reason();
    }
    return batch.inRange(lane) ? Reason.UNDEFINED_RATES : Reason.OUT_OF_RANGE;
  }

  /** The main attractor, until the next run; null if there is a {@link #reason}. */
  public @Nullable Attractor main(int lane) {
    Equilibrium equilibrium = steady[lane];
    PhasePortrait portrait = explored[lane];
    return equilibrium != null
        ? new Attractor.Steady(equilibrium)
        : portrait != null ? portrait.main() : null;
  }

  public int attractorCount(int lane) {
    PhasePortrait portrait = explored[lane];
    return portrait != null ? portrait.attractors().size() : stableCounts[lane];
  }

  /** What a point cost, in steps: those of its orbits, and what its equilibria count as. */
  public long work(int lane) {
    PhasePortrait portrait = explored[lane];
    return system.work(lane) + (portrait != null ? portrait.steps() : 0);
  }

  /** Those of a point's {@link #portrait}, but with no copies, and so only until the next run. */
  public List<Equilibrium> equilibria(int lane) {
    PhasePortrait portrait = explored[lane];
    return portrait != null
        ? portrait.equilibria()
        : system.fixedPoints().equilibria().isolated(lane);
  }

  /** Everything about one point. */
  public PhasePortrait portrait(int lane) {
    PhasePortrait portrait = explored[lane];
    return portrait != null
        ? portrait
        : PhasePortrait.ofAlgebra(reason(lane), system.fixedPoints().equilibria(), lane);
  }
}
