package org.harvestatlas.dynamics.basins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Dynamics;
import org.harvestatlas.dynamics.attractors.PhasePortrait;
import org.harvestatlas.dynamics.cycles.InitialCondition;
import org.harvestatlas.dynamics.cycles.LimitSet;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.faces.EquilibriumSolver;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.integration.Work;
import org.harvestatlas.dynamics.roots.Guesses;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.EquilibriumType;
import org.harvestatlas.dynamics.stability.Neighbourhood;
import org.harvestatlas.dynamics.stability.Spectrum;
import org.harvestatlas.dynamics.systems.DynamicalSystem;
import org.harvestatlas.dynamics.systems.Orbits;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.Time;
import org.harvestatlas.model.structure.Batch;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.StateSet;
import org.harvestatlas.model.structure.Switches;
import org.harvestatlas.model.syntax.Expression;
import org.hipparchus.complex.Complex;

/**
 * A flow of two states with time running backwards, in which the edges of its basins attract: the
 * stable manifolds of its saddles, and its unstable cycles. For one thread.
 */
public final class ReversedFlow {
  /** The share by which an orbit starts beside an equilibrium or a stable cycle. */
  private static final double BESIDE = 1e-3;

  private static final int BUDGET = 60_000;

  private final DynamicalSystem system;

  private ReversedFlow(Model reversed) {
    system = DynamicalSystem.of(new Batch(reversed), new Guesses(), EquilibriumSolver.Need.ALL);
  }

  /** Empty for any other kind of model, and where rates jump, since orbits can then merge. */
  public static Optional<ReversedFlow> of(Model model) {
    if (!(model.time() instanceof Time.Continuous)
        || model.states().size() != 2
        || !new Switches(new Equations(model)).jumps().isEmpty()) {
      return Optional.empty();
    }
    List<Model.State> reversed =
        model.states().stream()
            .map(
                state ->
                    new Model.State(
                        state.name(),
                        new Expression.Unary(Expression.Function.NEGATE, state.rate())))
            .toList();
    return Optional.of(new ReversedFlow(model.withEquations(reversed, model.parameters())));
  }

  public Orbits orbits() {
    return system.orbits();
  }

  /** The space in which {@link #orbits} travel at a point. */
  public PhaseSpace space(double[] point) {
    for (int p = 0; p < point.length; p++) {
      system.batch().parameters()[p][0] = point[p];
    }
    system.batch().load(1);
    system.fixedPoints().solve();
    List<Equilibrium> equilibria = system.fixedPoints().equilibria().copies(0);
    return new PhaseSpace(system.batch(), 0, equilibria, new Work());
  }

  /** A state on each half of a saddle's stable manifold at a point, unless that half is an axis. */
  public List<double[]> besideSaddles(double[] point) {
    PhaseSpace space = space(point);
    List<double[]> starts = new ArrayList<>();
    for (Equilibrium saddle : space.equilibria()) {
      Spectrum spectrum = saddle.spectrum();
      if (saddle.type() != EquilibriumType.SADDLE
          || !(saddle.resilience() < 0)
          || spectrum.count() < 2) {
        continue;
      }
      Neighbourhood near = system.fixedPoints().around(0, saddle, saddle.active()).orElseThrow();
      Complex[] direction = near.eigenvector(spectrum.real(spectrum.leading()), 0);
      for (double side : new double[] {BESIDE, -BESIDE}) {
        double length = side * space.clearance(saddle);
        double[] start =
            near.state(
                Arrays.stream(direction)
                    .mapToDouble(it -> Math.abs(it.getReal()) < 1e-8 ? 0 : length * it.getReal())
                    .toArray());
        if (start[0] > 0 && start[1] > 0) {
          starts.add(start);
        }
      }
    }
    return starts;
  }

  /** The unstable cycles that bound the basins of a point's attractors. */
  public List<Recurrence> unstableCycles(double[] point, PhasePortrait forwards) {
    List<Attractor> inner =
        forwards.attractors().stream()
            .filter(it -> it.mean(0) > 0 && it.mean(1) > 0 && it.dynamics() != Dynamics.NEUTRAL)
            .toList();
    if (inner.isEmpty() || system.onlyEquilibriaAttract()) {
      return List.of();
    }
    PhaseSpace space = space(point);
    List<InitialCondition> starts = new ArrayList<>();
    inner.forEach(attractor -> starts.addAll(beside(space, attractor)));
    LimitSet[] ends = new LimitSet[starts.size()];
    for (int k = 0; k < ends.length; k++) {
      int orbit = k;
      orbits().follow(space, starts.get(k), List.of(), end -> ends[orbit] = end);
    }
    orbits().finish();
    List<Recurrence> cycles = new ArrayList<>();
    for (LimitSet end : ends) {
      if (end instanceof LimitSet.Moving moving
          && isUnstableCycle(moving.motion())
          && cycles.stream().noneMatch(known -> known.sameAs(moving.motion(), StateSet.NONE))) {
        cycles.add(moving.motion());
      }
    }
    return cycles;
  }

  /** One that is held at zero for a while has no counterpart in forward time. */
  private static boolean isUnstableCycle(Recurrence motion) {
    return motion.kind() == Recurrence.Kind.LIMIT_CYCLE
        && motion.stability().lyapunov() < 0
        && motion.minimum(0) > 0
        && motion.minimum(1) > 0;
  }

  private List<InitialCondition> beside(PhaseSpace space, Attractor attractor) {
    if (attractor instanceof Attractor.Steady) {
      return space.equilibria().stream()
          .filter(it -> Math.abs(it.state(0) / attractor.mean(0) - 1) < 1e-6)
          .filter(it -> Math.abs(it.state(1) / attractor.mean(1) - 1) < 1e-6)
          .map(source -> outOf(space, source).roughly(BUDGET))
          .toList();
    }
    // One state or the other moves across the cycle, wherever on it the start lies.
    List<InitialCondition> starts = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      for (double side : new double[] {1, -1}) {
        double[] start = attractor.state();
        start[i] *= 1 + side * BESIDE * (1 - attractor.minimum(i) / attractor.maximum(i));
        starts.add(InitialCondition.at(InitialCondition.Kind.START, start).roughly(BUDGET));
      }
    }
    return starts;
  }

  private InitialCondition outOf(PhaseSpace space, Equilibrium source) {
    if (source.spectrum().anyComplex()) {
      double slope =
          system.fixedPoints().around(0, source, source.face()).orElseThrow().slope(0, 1);
      return InitialCondition.around(source, Math.signum(slope));
    }
    double[] start = source.state();
    start[0] *= 1 + BESIDE * space.clearance(source);
    return InitialCondition.at(InitialCondition.Kind.START, start);
  }
}
