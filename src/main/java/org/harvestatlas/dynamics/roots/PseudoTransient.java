package org.harvestatlas.dynamics.roots;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.harvestatlas.dynamics.stability.Traces;
import org.harvestatlas.model.algebra.Derivative;
import org.harvestatlas.model.algebra.LinearSystem;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.Sparsity;
import org.harvestatlas.model.algebra.TermSize;
import org.harvestatlas.model.compilation.Kernel;
import org.harvestatlas.model.structure.Batch;
import org.harvestatlas.model.structure.Equations;

/**
 * Pseudo-transient continuation (Kelley and Keyes 1998): implicit Euler steps that lengthen until
 * they are Newton's. Like an orbit, it lets species die out and others invade, so it ends on an
 * equilibrium that nothing can invade, on whichever face that lies. It can end on an unstable one.
 */
public final class PseudoTransient {
  private static final int MOST_STEPS = 250;
  private static final int MOST_INVASIONS = 12;

  /** The share of its terms that is left of a rate at the end. */
  private static final double CONVERGED = 1e-13;

  /** Shares of the natural size: at which a falling state is dropped, and an invader arrives. */
  private static final double GONE = 1e-11;

  private static final double ARRIVAL = 1e-4;

  /** A species that arrives a second time may only just hold on, far below {@link #GONE}. */
  private static final double GONE_AGAIN = 1e-18;

  /** The most that a state grows, and the least share that is left of it, in one step. */
  private static final double MOST_GROWTH = 4;

  private static final double LEAST_SHARE = 0.02;

  /** One start on its way. */
  private static final class Attempt {
    final int lane;
    final double[] state;
    final int[] arrivals;
    double timeStep;
    int steps;
    int invasions;
    boolean converged;

    Attempt(int lane, double[] state, double timeStep) {
      this.lane = lane;
      this.state = state.clone();
      this.timeStep = timeStep;
      arrivals = new int[state.length];
    }
  }

  private final Batch batch;
  private final Equations equations;
  private final int n;
  private final Kernel kernel;
  private final double[][] parameters;
  private final double[][] states;
  private final double[][] balances;
  private final double[][] terms;

  /** For each balance, its slopes by the states that the sparsity gives. */
  private final double[][][] slopes;

  private final Sparsity sparsity;
  private final LinearSystem system;
  private final double[] shares;
  private final boolean[] free;
  private final double[] units;
  private final List<Attempt> waiting = new ArrayList<>();

  public PseudoTransient(Batch batch) {
    this.batch = batch;
    equations = batch.equations();
    n = equations.size();
    List<Node> sizes = equations.balances().stream().map(new TermSize()::of).toList();
    Node[][] jacobian = Derivative.jacobian(equations.balances(), equations.states());
    List<Node> outputs = new ArrayList<>(equations.balances());
    outputs.addAll(sizes);
    sparsity = Sparsity.where(n, (i, j) -> i == j || !jacobian[i][j].is(0));
    List<List<Node>> entries = sparsity.entriesOf(jacobian);
    entries.forEach(outputs::addAll);
    kernel = Kernel.of(outputs);
    parameters = kernel.columns(equations.parameters());
    states = kernel.columns(equations.states());
    balances = kernel.columns(equations.balances());
    terms = kernel.columns(sizes);
    slopes = entries.stream().map(kernel::columns).toArray(double[][][]::new);
    system = new LinearSystem(sparsity);
    shares = new double[n];
    free = new boolean[n];
    units = new double[n];
  }

  /** Adds a start from which the dynamics are followed. */
  public void start(int lane, double[] state) {
    waiting.add(new Attempt(lane, state, 1 / batch.scales().rate(lane)));
  }

  /** Adds a start that is thought to be near an equilibrium. */
  public void guess(int lane, double[] state) {
    waiting.add(new Attempt(lane, state, 1e3 / batch.scales().rate(lane)));
  }

  /** Adds starts that recombine one of a point's solutions with the others. */
  public void recombine(int lane, List<double[]> solutions, int index) {
    if (index < Recombination.MOST_SOLUTIONS) {
      Recombination.of(solutions, index, mixed -> start(lane, mixed));
    }
  }

  /**
   * Runs the starts, and hands over the equilibria that they end on, in their order.
   *
   * @param captured for a lane, the states that are sure to lead to an equilibrium that is known
   */
  public void run(IntFunction<Predicate<double[]>> captured, ObjIntConsumer<double[]> found) {
    int[] varying = batch.fillCommon(parameters, Math.min(Kernel.LANES, waiting.size()));
    List<Attempt> running = new ArrayList<>();
    for (int next = 0; next < waiting.size() || !running.isEmpty(); ) {
      while (running.size() < Kernel.LANES && next < waiting.size()) {
        running.add(waiting.get(next++));
      }
      evaluate(running, varying);
      int kept = 0;
      for (int slot = 0; slot < running.size(); slot++) {
        Attempt attempt = running.get(slot);
        if (advance(attempt, slot) && !captured.apply(attempt.lane).test(attempt.state)) {
          running.set(kept++, attempt);
        }
      }
      running.subList(kept, running.size()).clear();
    }
    List<Attempt> ended = waiting.stream().filter(attempt -> attempt.converged).toList();
    waiting.clear();
    ended.forEach(attempt -> found.accept(attempt.state, attempt.lane));
  }

  private void evaluate(List<Attempt> running, int[] varying) {
    for (int slot = 0; slot < running.size(); slot++) {
      Attempt attempt = running.get(slot);
      for (int p : varying) {
        parameters[p][slot] = batch.parameters()[p][attempt.lane];
      }
      for (int i = 0; i < n; i++) {
        // Where a species is absent, a ratio must take its limit.
        states[i][slot] = Math.max(attempt.state[i], 1e-150);
      }
    }
    kernel.run(running.size());
  }

  /** Takes one step, and says whether the attempt goes on. */
  private boolean advance(Attempt attempt, int slot) {
    double[] x = attempt.state;
    boolean balanced = true;
    for (int i = 0; i < n; i++) {
      double balance = balances[i][slot];
      free[i] = x[i] > 0 || (!equations.multiplicative(i) && balance > Traces.TRACE);
      units[i] = x[i] > 0 ? x[i] : ARRIVAL * batch.scales().size(i, attempt.lane);
      balanced &= !free[i] || Math.abs(balance) <= CONVERGED * terms[i][slot];
    }
    if (balanced) {
      attempt.converged = attempt.invasions++ == MOST_INVASIONS || !invade(attempt, slot);
      return !attempt.converged;
    }
    freeDownstream(x, slot);
    fill(attempt, slot);
    if (++attempt.steps > MOST_STEPS || !system.factor() || !system.solve(shares)) {
      return false;
    }
    move(attempt, slot);
    return true;
  }

  /**
   * States that an arriving one feeds arrive with it, or a chain of ages would take a step each.
   */
  private void freeDownstream(double[] x, int slot) {
    for (int i = 0; i < n; i++) {
      int[] inputs = sparsity.columns(i);
      boolean mayArrive =
          !free[i] && !equations.multiplicative(i) && balances[i][slot] > -Traces.TRACE;
      for (int k = 0; k < inputs.length && mayArrive; k++) {
        free[i] |= free[inputs[k]] && x[inputs[k]] == 0 && slopes[i][k][slot] > 0;
      }
    }
  }

  private boolean invade(Attempt attempt, int slot) {
    boolean any = false;
    for (int i = 0; i < n; i++) {
      if (!free[i]
          && equations.multiplicative(i)
          && balances[i][slot] > TermSize.ZERO * terms[i][slot]) {
        attempt.state[i] = units[i];
        attempt.arrivals[i]++;
        any = true;
      }
    }
    attempt.timeStep = Math.min(attempt.timeStep, 30 / batch.scales().rate(attempt.lane));
    return any;
  }

  /**
   * (1/dt - J) change = rates, with each change as a share of its state. A species' own growth is
   * left off the diagonal, or a long step would send an invader to zero.
   */
  private void fill(Attempt attempt, int slot) {
    system.clear();
    double inertia = 1 / attempt.timeStep;
    for (int i = 0; i < n; i++) {
      double perUnit = !free[i] ? 0 : equations.multiplicative(i) ? 1 : 1 / units[i];
      int[] inputs = sparsity.columns(i);
      for (int k = 0; k < inputs.length && free[i]; k++) {
        if (free[inputs[k]]) {
          system.add(i, inputs[k], -slopes[i][k][slot] * units[inputs[k]] * perUnit);
        }
      }
      shares[i] = free[i] ? balances[i][slot] * perUnit : 0;
      system.add(i, i, inertia + (equations.multiplicative(i) ? Math.max(0, -shares[i]) : 0));
    }
  }

  private void move(Attempt attempt, int slot) {
    double[] x = attempt.state;
    double longest = 0;
    for (int i = 0; i < n; i++) {
      if (free[i]) {
        double share = shares[i];
        double natural = batch.scales().size(i, attempt.lane);
        // A rare species may change fast without upsetting the others.
        longest = Math.max(longest, Math.abs(share) * Math.min(1, 30 * units[i] / natural));
        // A state that others feed is linear in itself while it is rare.
        boolean fed = !equations.multiplicative(i);
        double most = MOST_GROWTH * (fed ? Math.max(units[i], ARRIVAL * natural) : units[i]);
        x[i] = Math.max(x[i] + Math.min(units[i] * share, most), LEAST_SHARE * x[i]);
        double gone = (attempt.arrivals[i] > 1 ? GONE_AGAIN : GONE) * natural;
        boolean falls = balances[i][slot] < 0 && share < -0.1;
        x[i] = (x[i] < gone && falls) || (fed && x[i] < GONE_AGAIN * Traces.TRACE) ? 0 : x[i];
      }
    }
    attempt.timeStep *= longest < 0.1 ? 5 : longest < 0.7 ? 2 : longest < 2 ? 1.2 : 0.5;
  }
}
