package org.harvestatlas.dynamics.faces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.integration.Work;
import org.harvestatlas.dynamics.roots.Guesses;
import org.harvestatlas.dynamics.roots.PseudoTransient;
import org.harvestatlas.dynamics.roots.Spread;
import org.harvestatlas.dynamics.stability.Candidates;
import org.harvestatlas.dynamics.stability.Equilibria;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.EquilibriumClassifier;
import org.harvestatlas.model.compilation.Kernel;
import org.harvestatlas.model.structure.Batch;
import org.harvestatlas.model.structure.StateSet;
import org.jspecify.annotations.Nullable;

/**
 * The equilibria that nothing can invade, which are the only ones that can attract. They are
 * reached by {@link PseudoTransient}, or in a Lotka-Volterra flow by {@link LinearComplementarity},
 * so the faces, whose number doubles with each state, are never compiled.
 */
final class SaturatedEquilibria implements FaceSearch {
  /** Multiples of the natural sizes, tried in turn until one leads to a stable equilibrium. */
  private static final double[] ORDINARY = {3, 0.3, 30};

  /** Multiples of its natural size at which one state is added to a sink. */
  private static final double[] SURGES = {2, 20};

  /** Bounds the work at a point with very many sinks. */
  private static final int MOST_RAISED = 64;

  /** Beyond so many states of fewer species, neighbouring ages or patches are varied together. */
  private static final int MOST_PARTS = 24;

  /** Faces double with each species. */
  private static final int MOST_STATES_BY_FACE = 8;

  private static final int SPREAD_GUESSES = 96;

  /** A multiple of its natural size that a prey reaches where its predator is held down. */
  private static final double LARGE = 6;

  /** From this far above, states that help each other fall to their greatest equilibrium. */
  private static final double ABUNDANT = 30;

  /** Solutions that differ by less than this share are the same. */
  private static final double SAME = 1e-7;

  /** The same as a share of a state's natural size, since a rare one has the others' error. */
  private static final double SAME_NEAR_ZERO = 1e-10;

  private final Batch batch;
  private final Candidates candidates;
  private final Equilibria equilibria;
  private final EquilibriumClassifier classifier;
  private final Guesses guesses;
  private final @Nullable LinearComplementarity complementarity;
  private @Nullable PseudoTransient continuation;
  private final Spread spread;
  private final RareStocks rareStocks;
  private final int n;

  /** The runs of states that starts vary one at a time. */
  private final int parts;

  private final List<List<double[]>> solutions = new ArrayList<>();
  private final int[] classified = new int[Kernel.LANES];

  SaturatedEquilibria(
      Batch batch,
      Candidates candidates,
      Equilibria equilibria,
      EquilibriumClassifier classifier,
      Guesses guesses) {
    this.batch = batch;
    this.candidates = candidates;
    this.equilibria = equilibria;
    this.classifier = classifier;
    this.guesses = guesses;
    n = batch.equations().size();
    parts = Math.min(n, Math.max(MOST_PARTS, batch.equations().model().species().size()));
    boolean linear = !batch.equations().isDiscrete() && LotkaVolterraFaces.suits(batch.equations());
    complementarity = linear ? new LinearComplementarity(batch) : null;
    spread = new Spread(n);
    rareStocks = new RareStocks(batch, equilibria, candidates, classifier);
  }

  private PseudoTransient continuation() {
    PseudoTransient known = continuation == null ? new PseudoTransient(batch) : continuation;
    continuation = known;
    return known;
  }

  @Override
  public void search() {
    solutions.clear();
    for (int lane = 0; lane < batch.count(); lane++) {
      solutions.add(new ArrayList<>(List.of(new double[n])));
      classified[lane] = 0;
    }
    if (complementarity != null) {
      complementarity.run();
    }
    int[] open =
        IntStream.range(0, batch.count())
            .filter(lane -> batch.valid(lane) && !solveExactly(lane))
            .toArray();
    classifyNew();
    if (open.length > 0) {
      continueTo(open);
    }
  }

  private boolean solveExactly(int lane) {
    return complementarity != null && complementarity.solve(lane, state -> note(state, lane));
  }

  private void continueTo(int[] lanes) {
    for (int round = 0; round < ORDINARY.length; round++) {
      for (int lane : lanes) {
        if (lacksSink(lane)) {
          continuation().start(lane, sizes(lane, ORDINARY[round]));
        }
      }
      solve();
    }
    for (int lane : lanes) {
      guesses.near(lane).forEach(guess -> continuation().guess(lane, guess));
      for (int k = 0; guesses.thorough(lane) && k < 12 + 2 * parts; k++) {
        double[] start = spread.start(k, sizes(lane, 1));
        // Long steps go straight for a root, and so reach a sink whose basin is small.
        if (k % 3 == 2) {
          continuation().guess(lane, start);
        } else {
          continuation().start(lane, start);
        }
      }
      if (guesses.thorough(lane) || lacksSink(lane)) {
        assemble(lane);
      }
      if (guesses.thorough(lane) || sinkCount(lane) > 1) {
        continuation().start(lane, sizes(lane, ABUNDANT));
      }
      if (guesses.thorough(lane) && n <= MOST_STATES_BY_FACE) {
        guessOnFaces(lane);
      }
    }
    solve();
    recombine(lanes);
    rareStocks.search();
  }

  /** From each species alone, which the others then invade. All at once, they may overeat. */
  private void assemble(int lane) {
    for (int part = 0; part < parts; part++) {
      continuation().start(lane, raised(new double[n], part, sizes(lane, 2)));
    }
  }

  private double[] raised(double[] state, int part, double[] amounts) {
    double[] start = state.clone();
    for (int i = part * n / parts; i < (part + 1) * n / parts; i++) {
      start[i] += amounts[i];
    }
    return start;
  }

  /**
   * A community that only holds together as a whole can have a small basin. So each set of species
   * is tried at its natural sizes, and then in turn at spread ones.
   */
  private void guessOnFaces(int lane) {
    int[] species = IntStream.range(0, n).filter(batch.equations()::multiplicative).toArray();
    int faces = 1 << species.length;
    for (int k = 0; k < faces + SPREAD_GUESSES; k++) {
      double[] start =
          k < faces ? sizes(lane, 1) : spread.start(k, sizes(lane, k % 5 < 2 ? LARGE : 1));
      // The face of every species would hold the main attractor, so it has every third turn.
      int absent = k < faces ? k : k % 3 == 0 ? 0 : 37 * k % faces;
      for (int bit = 0; bit < species.length; bit++) {
        start[species[bit]] *= 1 - (absent >> bit & 1);
      }
      continuation().guess(lane, start);
    }
  }

  /** Goes on from each sink. Rival sinks are a sign of parts that each have two states. */
  private void recombine(int[] lanes) {
    int[] raised = new int[batch.count()];
    int[] mixed = new int[batch.count()];
    for (boolean more = true; more; solve()) {
      more = false;
      for (int lane : lanes) {
        List<double[]> sinks = guesses.thorough(lane) ? sinks(lane) : List.of();
        for (; raised[lane] < Math.min(MOST_RAISED, sinks.size()); raised[lane]++) {
          raiseEachPart(lane, sinks.get(raised[lane]));
          more = true;
        }
        for (; sinks.size() > 1 && mixed[lane] < sinks.size(); mixed[lane]++) {
          continuation().recombine(lane, sinks, mixed[lane]);
          more = true;
        }
      }
    }
  }

  /** A species that cannot invade when it is rare may still hold on if it arrives in numbers. */
  private void raiseEachPart(int lane, double[] sink) {
    for (double multiple : SURGES) {
      double[] sizes = sizes(lane, multiple);
      for (int part = 0; part < parts; part++) {
        continuation().start(lane, raised(sink, part, sizes));
      }
    }
  }

  private int sinkCount(int lane) {
    int count = 0;
    for (int index = 0; index < equilibria.count(lane); index++) {
      count += equilibria.get(lane, index).attracts() ? 1 : 0;
    }
    return count;
  }

  private List<double[]> sinks(int lane) {
    return IntStream.range(0, equilibria.count(lane))
        .mapToObj(index -> equilibria.get(lane, index))
        .filter(Equilibrium::attracts)
        .map(Equilibrium::state)
        .toList();
  }

  /** The empty state counts only if nothing else can attract. */
  private boolean lacksSink(int lane) {
    for (int index = 0; index < equilibria.count(lane); index++) {
      Equilibrium found = equilibria.get(lane, index);
      if (found.attracts() && (!found.face().isEmpty() || guesses.unique(lane))) {
        return false;
      }
    }
    return true;
  }

  /** Off any line of symmetry. */
  private double[] sizes(int lane, double multiple) {
    double[] sizes = new double[n];
    Arrays.setAll(sizes, i -> multiple * batch.scales().size(i, lane) / (1 + 0.37 * i / n));
    return sizes;
  }

  /** Runs the starts, and classifies what is new. */
  private void solve() {
    Map<Integer, Predicate<double[]>> basins = new HashMap<>();
    continuation().run(lane -> basins.computeIfAbsent(lane, this::capturedByKnownSink), this::note);
    classifyNew();
  }

  private Predicate<double[]> capturedByKnownSink(int lane) {
    PhaseSpace space = new PhaseSpace(batch, lane, equilibria.isolated(lane), new Work());
    return state -> {
      Equilibrium end = space.capturingEquilibrium(state);
      return end != null && end.attracts();
    };
  }

  private void note(double[] state, int lane) {
    if (solutions.get(lane).stream().noneMatch(known -> same(known, state, lane))) {
      solutions.get(lane).add(state);
    }
  }

  private void classifyNew() {
    for (boolean any = true; any; ) {
      any = false;
      candidates.clear(batch.count());
      for (int lane = 0; lane < batch.count(); lane++) {
        if (classified[lane] < solutions.get(lane).size()) {
          candidates.propose(lane, solutions.get(lane).get(classified[lane]++));
          any = true;
        }
      }
      classifier.classify(StateSet.NONE);
    }
  }

  private boolean same(double[] a, double[] b, int lane) {
    for (int i = 0; i < a.length; i++) {
      double allowed = SAME * a[i] + SAME_NEAR_ZERO * batch.scales().size(i, lane);
      if ((a[i] > 0) != (b[i] > 0) || Math.abs(a[i] - b[i]) > allowed) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Coverage coverage() {
    return complementarity != null && complementarity.isAlwaysComplete()
        ? Coverage.SATURATED
        : Coverage.ATTRACTING;
  }

  @Override
  public String describe() {
    if (complementarity != null) {
      return "The per-capita rates are linear, so the equilibria that nothing can invade solve a"
          + " linear complementarity problem. Their list is complete"
          + (complementarity.isAlwaysComplete() ? "." : " where the matrix is diagonally stable.");
    }
    return "Stable equilibria are reached by pseudo-transient continuation, with species dying out and"
        + " invading. The list is not proven complete.";
  }
}
