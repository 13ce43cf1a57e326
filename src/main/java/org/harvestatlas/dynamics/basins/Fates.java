package org.harvestatlas.dynamics.basins;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.PhasePortrait;
import org.harvestatlas.dynamics.cycles.InitialCondition;
import org.harvestatlas.dynamics.cycles.LimitSet;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.integration.Ensemble;
import org.harvestatlas.dynamics.integration.Integrator;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.integration.Work;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.StabilityClass;
import org.harvestatlas.dynamics.systems.DynamicalSystem;
import org.harvestatlas.model.compilation.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * Which of one point's attractors each of many starts ends on. A flow's orbits first run as an
 * {@link Ensemble}. Those that no sink captures there, and all orbits of a map or a seasonal model,
 * are followed as a job's {@code start} is, unless they first join irregular motion. It holds until
 * the system's batch changes.
 */
public final class Fates {
  /** The orbit diverges, or ends on something that the point does not list as an attractor. */
  public static final int ELSEWHERE = -1;

  public static final int UNDECIDED = -2;

  /** How exactly orbits are followed. */
  public enum Accuracy {
    /** For a share of starts, where only those within about 1e-6 of a boundary can go astray. */
    COARSE,
    /** For the place of the boundary itself. */
    FINE
  }

  /** Makes the usual tolerance of 3e-9 about 1e-6. */
  private static final double COARSE_FACTOR = 333;

  private static final int COARSE_BUDGET = 60_000;

  /** The steps, as {@link Work} counts them, that a point gets, and that each orbit adds. */
  private static final long POINT_BUDGET = 16L * Integrator.STEP_BUDGET;

  private static final long BUDGET_PER_ORBIT = 16_000;

  /** How often an orbit is resumed after it has only slowed down. */
  private static final int MOST_RESUMPTIONS = 2;

  /** Two solutions for one equilibrium agree to this share. */
  private static final double SAME_STATE = 1e-9;

  private final DynamicalSystem system;
  private final Ensemble ensemble;
  private final int lane;
  private final PhasePortrait portrait;
  private final PhaseSpace space;

  /** For each of the portrait's equilibria, the fate of an orbit that it captures. */
  private final int[] ofEquilibria;

  private long budget = POINT_BUDGET;
  private @Nullable IrregularFates irregular;

  /** For a lane of the system's batch, whose portrait lists all its equilibria. */
  public Fates(DynamicalSystem system, Ensemble ensemble, int lane, PhasePortrait portrait) {
    this.system = system;
    this.ensemble = ensemble;
    this.lane = lane;
    this.portrait = portrait;
    space = new PhaseSpace(system.batch(), lane, portrait.equilibria(), new Work());
    ofEquilibria = portrait.equilibria().stream().mapToInt(this::listed).toArray();
  }

  PhaseSpace space() {
    return space;
  }

  DynamicalSystem system() {
    return system;
  }

  boolean isPoleFree() {
    return system.batch().poleFree(lane);
  }

  /** Whether small populations can grow to a state without crossing a pole of the rates. */
  public boolean inDomain(double[] state) {
    return system.batch().inDomain(lane, state);
  }

  /**
   * For each start, the position of its attractor in the portrait's list, {@link #ELSEWHERE} or
   * {@link #UNDECIDED}. The starts are overwritten.
   */
  public int[] of(double[][] starts, Accuracy accuracy) {
    int[] fates = new int[starts.length];
    Arrays.fill(fates, -1);
    if (system.isFlow()) {
      double factor = accuracy == Accuracy.COARSE ? COARSE_FACTOR : 1;
      fates = ensemble.run(space, starts, factor * space.tolerance());
    }
    List<Integer> open = new ArrayList<>();
    for (int k = 0; k < fates.length; k++) {
      if (fates[k] < 0) {
        open.add(k);
      }
      fates[k] = fates[k] < 0 ? UNDECIDED : ofEquilibria[fates[k]];
    }
    // Groups grow, so that a point at which no orbit settles is given up early.
    for (int done = 0; done < open.size() && space.work().steps() < budget; ) {
      int count = Math.min(open.size() - done, Math.min(32 + 2 * done, 4 * Kernel.LANES));
      Map<Integer, InitialCondition> group = new LinkedHashMap<>();
      List<Integer> some = open.subList(done, done + count);
      irregular().settle(some, starts, fates);
      for (int k : some) {
        if (fates[k] != UNDECIDED) {
          continue;
        }
        InitialCondition initial = InitialCondition.at(InitialCondition.Kind.START, starts[k]);
        group.put(k, accuracy == Accuracy.COARSE ? initial.roughly(COARSE_BUDGET) : initial);
      }
      follow(group, MOST_RESUMPTIONS, fates);
      budget += BUDGET_PER_ORBIT * count;
      done += count;
    }
    return fates;
  }

  private IrregularFates irregular() {
    IrregularFates known =
        irregular == null
            ? new IrregularFates(system.orbits(), space, portrait.attractors())
            : irregular;
    irregular = known;
    return known;
  }

  /** The same, finely, for starts that each begin at their own time of the season. */
  int[] from(List<double[]> starts, List<Double> times) {
    double[][] ready = starts.toArray(double[][]::new);
    boolean[] lost = new boolean[ready.length];
    for (int k = 0; k < ready.length; k++) {
      int orbit = k;
      double time = times.get(k);
      if (time > 0) {
        lost[k] = true;
        system
            .orbits()
            .travel(
                space,
                ready[k],
                time,
                space.stepLength() - time,
                end -> {
                  ready[orbit] = end;
                  lost[orbit] = false;
                });
      }
    }
    if (space.equations().isSeasonal()) {
      system.orbits().finish();
    }
    int[] fates = of(ready, Accuracy.FINE);
    Arrays.setAll(fates, k -> lost[k] ? UNDECIDED : fates[k]);
    return fates;
  }

  /** Ends are read in the order of the starts, so that it does not matter which came first. */
  private void follow(Map<Integer, InitialCondition> orbits, int resumptions, int[] fates) {
    List<Recurrence> known = portrait.motions();
    Map<Integer, LimitSet> ends = new TreeMap<>();
    orbits.forEach(
        (k, initial) -> system.orbits().follow(space, initial, known, end -> ends.put(k, end)));
    system.orbits().finish();
    Map<Integer, InitialCondition> slowed = new LinkedHashMap<>();
    ends.forEach(
        (k, end) -> {
          fates[k] = fateOf(end);
          if (fates[k] == UNDECIDED && end instanceof LimitSet.Resting resting) {
            slowed.put(k, requireNonNull(orbits.get(k)).resumedAt(resting.state()));
          }
        });
    if (!slowed.isEmpty() && resumptions > 0) {
      follow(slowed, resumptions - 1, fates);
    }
  }

  private int fateOf(LimitSet end) {
    if (end instanceof LimitSet.Captured captured) {
      return listed(captured.equilibrium());
    }
    if (end instanceof LimitSet.Resting resting) {
      return system.fixedPoints().settle(lane, resting.limit()).map(this::atRest).orElse(UNDECIDED);
    }
    if (end instanceof LimitSet.Moving moving) {
      return inMotion(moving.motion());
    }
    return end == LimitSet.Lost.DIVERGED ? ELSEWHERE : UNDECIDED;
  }

  private int listed(Equilibrium end) {
    for (int index = 0; index < portrait.attractors().size(); index++) {
      if (portrait.attractors().get(index) instanceof Attractor.Steady steady
          && coincide(steady.equilibrium(), end)) {
        return index;
      }
    }
    return ELSEWHERE;
  }

  private boolean coincide(Equilibrium a, Equilibrium b) {
    return IntStream.range(0, space.states())
        .allMatch(
            i -> space.idle(i) || Math.abs(a.state(i) - b.state(i)) <= SAME_STATE * a.state(i));
  }

  /** An orbit may only be passing a saddle, unless it lacks the species that would move it on. */
  private int atRest(Equilibrium end) {
    boolean lasting =
        end.stability() != StabilityClass.REPELS
            || (end.spectrum().unstableInFace() == 0 && lacksOnlyWhatStaysAbsent(end))
            || (space.equations().isDiscrete() && end.face().isEmpty());
    int fate = listed(end);
    return fate == ELSEWHERE && !lasting ? UNDECIDED : fate;
  }

  private boolean lacksOnlyWhatStaysAbsent(Equilibrium end) {
    return IntStream.range(0, space.states())
        .allMatch(i -> end.face().has(i) || space.logarithmic(i) || space.idle(i));
  }

  private int inMotion(Recurrence motion) {
    int fate = ELSEWHERE;
    for (int index = 0; index < portrait.attractors().size(); index++) {
      if (portrait.attractors().get(index) instanceof Attractor.Moving moving) {
        Recurrence known = moving.motion();
        if (motion.sameAs(known, system.batch().idle(lane))) {
          return index;
        }
        // Irregular motion is measured too roughly to tell it from other motion of its species.
        boolean rough = Double.isNaN(motion.period() + known.period());
        fate = rough && Double.isFinite(motion.distance(known)) ? UNDECIDED : fate;
      }
    }
    return fate;
  }
}
