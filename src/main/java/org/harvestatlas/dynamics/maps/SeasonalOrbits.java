package org.harvestatlas.dynamics.maps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.cycles.Monodromy;
import org.harvestatlas.dynamics.faces.Coverage;
import org.harvestatlas.dynamics.faces.FixedPoints;
import org.harvestatlas.dynamics.integration.IntegrationSegment;
import org.harvestatlas.dynamics.integration.Integrator;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.integration.Work;
import org.harvestatlas.dynamics.roots.Guesses;
import org.harvestatlas.dynamics.roots.Spread;
import org.harvestatlas.dynamics.stability.Equilibria;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.Neighbourhood;
import org.harvestatlas.dynamics.stability.Presence;
import org.harvestatlas.dynamics.stability.Spectrum;
import org.harvestatlas.dynamics.stability.Traces;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.Rule;
import org.harvestatlas.model.structure.Batch;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.StateSet;

/**
 * The orbits that repeat each season, which are to a seasonal model what equilibria are to others.
 * The community is assembled: each orbit that is found is offered each species that it lacks, and a
 * {@link SeasonalStart} looks for the orbit that has them all. Floquet multipliers judge each one.
 */
public final class SeasonalOrbits implements FixedPoints {
  /** The error of a state near zero, as a share of its natural size. */
  private static final double SAME_NEAR_ZERO = 1e-8;

  /** A stock that begins the season below this may itself have such a mean. */
  private static final double RARE = 1e-30;

  /** Beyond this many species, only one that can invade is offered a place. */
  private static final int FEW_SPECIES = 4;

  /** Each start of the spread takes an orbit for each state, in every step of Newton's method. */
  private static final int ORBITS_OF_SPREAD = 128;

  /**
   * Of the natural sizes. From the last, states that help each other fall to their greatest orbit.
   */
  private static final double[] MULTIPLES = {4, 0.15, 30};

  private static final int MOST_ATTEMPTS = 200;

  /** Two solutions that differ by less than this share are one. Each is good to about 1e-8. */
  private static final double SAME = 2e-5;

  private final Batch batch;
  private final Guesses guesses;
  private final Integrator integrator;
  private final Equilibria equilibria;
  private final Presence presence;
  private final Spread spread;
  private final int n;
  private final StateSet multiplicative;
  private final List<Work> work = new ArrayList<>();

  /** The search at one point. */
  private final class Assembly {
    final int lane;
    final PhaseSpace space;
    final List<double[]> solutions = new ArrayList<>();
    final Set<StateSet> tried = new HashSet<>();
    final List<SeasonalStart> attempts = new ArrayList<>();
    final List<Supplier<Optional<Equilibrium>>> measuring = new ArrayList<>();
    int attemptCount;
    int offered;
    int separated;
    boolean widened;

    Assembly(int lane) {
      this.lane = lane;
      space = new PhaseSpace(batch, lane, List.of(), work.get(lane));
    }

    void attempt(double[] start) {
      if (attemptCount++ < MOST_ATTEMPTS && batch.inDomain(lane, start)) {
        attempts.add(SeasonalStart.from(integrator, space, start));
      }
    }

    /** A state, with some others at a multiple of their natural size where it lacks them. */
    double[] filled(double[] state, StateSet others, double multiple) {
      double[] start = state.clone();
      for (int i : others.members()) {
        start[i] = state[i] > 0 ? state[i] : multiple * space.naturalSize(i);
      }
      return start;
    }
  }

  public SeasonalOrbits(Batch batch, Guesses guesses, Integrator integrator) {
    this.batch = batch;
    this.guesses = guesses;
    this.integrator = integrator;
    n = batch.equations().size();
    equilibria = new Equilibria(n, batch.equations().measures().size());
    presence = new Presence(batch.equations());
    spread = new Spread(n);
    multiplicative = StateSet.where(n, batch.equations()::multiplicative);
  }

  @Override
  public Equilibria equilibria() {
    return equilibria;
  }

  @Override
  public Coverage coverage() {
    return Coverage.MOST;
  }

  @Override
  public long steps(int lane) {
    return lane < work.size() ? work.get(lane).steps() : 0;
  }

  @Override
  public String describe() {
    return "Orbits that repeat each season are found by Newton's method on the season's map, species by species. The list is not proven complete.";
  }

  @Override
  public Optional<Neighbourhood> around(int lane, Equilibrium equilibrium, StateSet free) {
    return Optional.empty();
  }

  @Override
  public boolean skim() {
    solve();
    return false;
  }

  @Override
  public void solve() {
    equilibria.clear();
    work.clear();
    IntStream.range(0, batch.count()).forEach(lane -> work.add(new Work()));
    List<Assembly> open =
        IntStream.range(0, batch.count())
            .filter(batch::valid)
            .mapToObj(Assembly::new)
            .collect(Collectors.toCollection(ArrayList::new));
    open.forEach(assembly -> assembly.attempt(new double[n]));
    while (!open.isEmpty()) {
      converge(open);
      open.forEach(this::offerSpecies);
      open.removeIf(assembly -> assembly.attempts.isEmpty());
    }
  }

  @Override
  public Optional<Equilibrium> settle(int lane, double[] rest) {
    Assembly assembly = new Assembly(lane);
    equilibria.copies(lane).forEach(known -> assembly.solutions.add(known.state()));
    SeasonalStart newton = SeasonalStart.from(integrator, assembly.space, rest);
    assembly.attempts.add(newton);
    converge(List.of(assembly));
    return newton
        .solution()
        .flatMap(
            state ->
                equilibria.copies(lane).stream()
                    .filter(e -> same(assembly, e.state(), state))
                    .findFirst());
  }

  /** Runs the attempts, then measures and lists what is new. */
  private void converge(List<Assembly> assemblies) {
    integrator.finish();
    for (Assembly assembly : assemblies) {
      for (SeasonalStart attempt : assembly.attempts) {
        attempt
            .solution()
            .filter(
                state ->
                    assembly.solutions.stream().noneMatch(known -> same(assembly, known, state)))
            .ifPresent(state -> measure(assembly, state));
      }
      assembly.attempts.clear();
    }
    integrator.finish();
    for (Assembly assembly : assemblies) {
      assembly.measuring.forEach(
          found -> found.get().ifPresent(orbit -> equilibria.add(assembly.lane, orbit)));
      assembly.measuring.clear();
    }
  }

  private boolean same(Assembly assembly, double[] a, double[] b) {
    return IntStream.range(0, n)
        .allMatch(
            i ->
                assembly.space.idle(i)
                    || Math.abs(a[i] - b[i])
                        <= SAME * a[i]
                            + (a[i] * b[i] > 0
                                ? SAME_NEAR_ZERO * assembly.space.naturalSize(i)
                                : 0));
  }

  private void measure(Assembly assembly, double[] state) {
    assembly.solutions.add(state);
    PhaseSpace space = assembly.space;
    StateSet present = space.presentIn(state);
    double season = space.stepLength();
    IntegrationSegment segment =
        integrator.segment(space, present, space.coordinates(state), space.tolerance() / 30);
    segment.measuring = true;
    segment.aim(0, season);
    integrator.completeAll(space, List.of(segment), arrived -> {});
    List<Spectrum> multipliers = new ArrayList<>();
    Monodromy.of(integrator, space, state, season, found -> found.ifPresent(multipliers::add));
    assembly.measuring.add(
        () -> {
          if (!segment.finished() || multipliers.isEmpty()) {
            return Optional.empty();
          }
          double[] measured = new double[batch.equations().measures().size()];
          Arrays.setAll(measured, m -> withoutTrace(m, segment.position[n + m] / season, state));
          double[] means = presence.means(space.parameters(), state, measured);
          double[] least =
              Arrays.stream(space.state(segment.lowest, present))
                  .map(x -> Math.max(0, x))
                  .toArray();
          double[][] range = {state, least, space.state(segment.highest, present)};
          Arrays.setAll(range[2], i -> measured[i] > 0 ? range[2][i] : means[i]);
          Arrays.setAll(range[1], i -> measured[i] > 0 ? range[1][i] : 0);
          return Optional.of(
              Equilibrium.seasonal(batch, assembly.lane, means, range, multipliers.get(0)));
        });
  }

  /** A measure's mean, or zero if it is only the trace of an absent state. */
  private double withoutTrace(int measure, double mean, double[] state) {
    if (Math.abs(mean) >= Traces.TRACE) {
      return mean;
    }
    Equations equations = batch.equations();
    List<Node> rare =
        IntStream.range(0, n)
            .filter(i -> state[i] > 0 && state[i] < RARE && equations.growsWithLogarithm(i))
            .mapToObj(equations.states()::get)
            .toList();
    return !rare.isEmpty() && Rule.containsAny(rare).of(equations.measures().get(measure))
        ? mean
        : 0;
  }

  private void offerSpecies(Assembly assembly) {
    int lane = assembly.lane;
    StateSet fed = StateSet.all(n).minus(multiplicative);
    boolean first = assembly.tried.isEmpty();
    if (first) {
      assembly.tried.add(StateSet.NONE);
      guesses.near(lane).forEach(assembly::attempt);
      if (equilibria.count(lane) == 0 || !fed.isEmpty()) {
        assembly.attempt(assembly.filled(new double[n], fed, 2));
      }
    }
    for (; assembly.offered < equilibria.count(lane); assembly.offered++) {
      Equilibrium host = equilibria.get(lane, assembly.offered);
      double[] state = host.state();
      boolean invadable = host.unstable() > host.spectrum().unstableInFace();
      for (int species : multiplicative.minus(StateSet.positiveIn(state)).members()) {
        double[] start = assembly.filled(state, fed.with(species), 0.7);
        if ((invadable || multiplicative.size() <= FEW_SPECIES)
            && assembly.tried.add(StateSet.positiveIn(start))) {
          assembly.attempt(start);
        }
      }
      double[] withFed = assembly.filled(state, fed, 2);
      if (invadable && !host.face().isEmpty() && !Arrays.equals(withFed, state)) {
        assembly.attempt(withFed);
      }
    }
    if (assembly.attempts.isEmpty() && !assembly.widened) {
      assembly.widened = true;
      widen(assembly);
    }
    if (assembly.attempts.isEmpty()) {
      separateSinks(assembly);
    }
  }

  /** A saddle lies between each new sink and the one before. */
  private void separateSinks(Assembly assembly) {
    List<double[]> sinks =
        equilibria.copies(assembly.lane).stream()
            .filter(Equilibrium::attracts)
            .map(Equilibrium::state)
            .toList();
    while (assembly.separated + 1 < sinks.size()) {
      int k = ++assembly.separated;
      assembly.attempts.add(
          SeasonalStart.between(integrator, assembly.space, sinks.get(k - 1), sinks.get(k)));
    }
  }

  /** More starts where the list fails the index test, or a sink lacks what might still persist. */
  private void widen(Assembly assembly) {
    int lane = assembly.lane;
    boolean barren = false;
    for (int index = 0; index < equilibria.count(lane); index++) {
      Equilibrium known = equilibria.get(lane, index);
      barren |= known.attracts() && known.face().isEmpty();
    }
    if (!guesses.thorough(lane) && !barren && equilibria.passesIndexTest(lane)) {
      return;
    }
    for (StateSet tried : assembly.tried.stream().sorted().toList()) {
      StateSet face = tried.plus(StateSet.all(n).minus(multiplicative));
      for (double multiple : face.isEmpty() ? new double[0] : MULTIPLES) {
        assembly.attempt(assembly.filled(new double[n], face, multiple));
      }
    }
    for (int k = 0; k < 2 + Math.min(2 * n, ORBITS_OF_SPREAD / n); k++) {
      assembly.attempt(spread.start(k, assembly.space.naturalState()));
    }
  }
}
