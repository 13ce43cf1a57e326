package org.harvestatlas.dynamics.bifurcations;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.attractors.Neighbours;
import org.harvestatlas.dynamics.attractors.PhasePortrait;
import org.harvestatlas.dynamics.basins.ReversedFlow;
import org.harvestatlas.dynamics.continuation.Curves;
import org.harvestatlas.dynamics.continuation.ParameterLine;
import org.harvestatlas.dynamics.continuation.Scope;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.model.compilation.Kernel;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.Scales;
import org.jspecify.annotations.Nullable;

/**
 * Makes {@link Survey}s, many in step, so that their searches fill whole batches. For one thread.
 */
public final class Surveyor {
  /**
   * The steps of a small model's survey times the operations in its rates: about 10 s of a core.
   */
  private static final long OPERATIONS = 1_000_000_000;

  /** The steps of a larger model's, which takes the time that an answer needs. */
  private static final long STEPS_OF_LARGE = 60_000_000;

  /** Following unstable branches too may cost so many times as much. */
  private static final int FOR_ALL_BRANCHES = 3;

  final AttractorFinder finder;
  final Curves curves;
  private final ParameterRange range;
  private final Scope scope;
  private final Scales scales;
  private final @Nullable ReversedFlow reversed;
  private final long work;

  public Surveyor(AttractorFinder finder, ParameterRange range, Scope scope) {
    this(finder, range, List.of(range.parameter()), scope);
  }

  /** One for {@link #alongRay}, which moves all the efforts of some ranges. */
  public static Surveyor ofRays(AttractorFinder finder, List<ParameterRange.Efforts> efforts) {
    return new Surveyor(
        finder,
        efforts.get(0),
        efforts.stream().map(ParameterRange::parameter).toList(),
        Scope.ATTRACTORS);
  }

  private Surveyor(
      AttractorFinder finder, ParameterRange range, List<Integer> moving, Scope scope) {
    this.finder = finder;
    this.range = range;
    this.scope = scope;
    Equations equations = equations();
    reversed = scope == Scope.ALL ? ReversedFlow.of(equations.model()).orElse(null) : null;
    curves = new Curves(finder.batch(), moving);
    scales =
        new Scales(
            equations, List.of(equations.parameters().get(range.parameter())), finder.parameters());
    work =
        (equations.isSmall() ? OPERATIONS / equations.operations() : STEPS_OF_LARGE)
            * (scope == Scope.ALL ? FOR_ALL_BRANCHES : 1);
  }

  public Equations equations() {
    return finder.batch().equations();
  }

  /** The unstable cycles round a point's attractors, if the model is a flow of two states. */
  List<Recurrence> unstableCycles(double[] point, PhasePortrait portrait) {
    return reversed == null ? List.of() : reversed.unstableCycles(point, portrait);
  }

  /** Whether orbits cannot cross, so that those out of a source find any motion round it. */
  boolean isPlanar() {
    return finder.system().isFlow() && equations().size() <= 2;
  }

  /** Whether searches list the unstable equilibria too, and not just those that they stumble on. */
  boolean listsEveryFace() {
    return finder.system().fixedPoints().coverage().everyFace();
  }

  /** The columns to fill before {@link #survey(int)}. */
  public double[][] parameters() {
    return finder.parameters();
  }

  /** The survey of one ecosystem. The value of the range's parameter is not read. */
  public Survey survey(double[] point) {
    finder.place(point, 0);
    return survey(1).get(0);
  }

  /** A survey for each of the first lanes. */
  public List<Survey> survey(int count) {
    scales.run(count);
    List<Survey> surveys = IntStream.range(0, count).mapToObj(this::begin).toList();
    complete(surveys);
    return surveys;
  }

  /** The survey of the parameters {@code base + value * direction}, for values from 0 to an end. */
  public Survey alongRay(double[] base, double[] direction, double end) {
    finder.place(base, 0);
    scales.run(1);
    ParameterLine ray = new ParameterLine(base, direction, sizes(0), end, work);
    Survey survey = new Survey(this, ray, scope, 0, end, true);
    complete(List.of(survey));
    return survey;
  }

  private double[] sizes(int lane) {
    return IntStream.range(0, equations().size()).mapToDouble(i -> scales.size(i, lane)).toArray();
  }

  private Survey begin(int lane) {
    int n = equations().size();
    double[] base = finder.batch().point(lane);
    double[] direction = new double[base.length];
    base[range.parameter()] = 0;
    direction[range.parameter()] = 1;
    double natural = scales.size(n, lane);
    double from = range.least(equations().model());
    double to = range.most(equations().model());
    boolean efforts = range instanceof ParameterRange.Efforts;
    natural = Math.min(efforts ? Math.max(natural, 64 * from) : natural, Math.abs(to - from));
    return new Survey(
        this,
        new ParameterLine(base, direction, sizes(lane), natural, work),
        scope,
        from,
        to,
        efforts);
  }

  /** Searches what some surveys ask for, and whatever that leads to. */
  void complete(List<Survey> surveys) {
    for (List<Survey> open = surveys; !open.isEmpty(); open.forEach(Survey::advance)) {
      List<Survey> owners = new ArrayList<>();
      List<Survey.Request> requests = new ArrayList<>();
      List<Survey> asking = new ArrayList<>();
      for (Survey survey : open) {
        List<Survey.Request> own = survey.takeRequests();
        requests.addAll(own);
        owners.addAll(Collections.nCopies(own.size(), survey));
        if (!own.isEmpty()) {
          asking.add(survey);
        }
      }
      List<Seed> seeds = search(k -> owners.get(k).line(), requests, null);
      IntStream.range(0, seeds.size()).forEach(k -> owners.get(k).take(seeds.get(k)));
      open = asking;
    }
  }

  /** Searches some values of one line: from a given state, or else as the job does. */
  List<Seed> search(ParameterLine line, List<Survey.Request> requests, double @Nullable [] from) {
    return search(k -> line, requests, from);
  }

  private List<Seed> search(
      IntFunction<ParameterLine> lines, List<Survey.Request> requests, double @Nullable [] from) {
    List<Seed> seeds = new ArrayList<>();
    while (seeds.size() < requests.size()) {
      int first = seeds.size();
      int count = Math.min(Kernel.LANES, requests.size() - first);
      for (int lane = 0; lane < count; lane++) {
        lines
            .apply(first + lane)
            .place(requests.get(first + lane).value(), finder.parameters(), lane);
      }
      IntFunction<Neighbours> near = lane -> requests.get(first + lane).near();
      if (from == null) {
        finder.run(count, near);
      } else {
        finder.runFrom(from, count, near);
      }
      for (int lane = 0; lane < count; lane++) {
        lines.apply(first + lane).charge(finder.work(lane));
        seeds.add(new Seed(requests.get(first + lane).value(), finder, lane));
      }
    }
    return seeds;
  }
}
