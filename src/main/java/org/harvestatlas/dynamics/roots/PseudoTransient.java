package org.harvestatlas.dynamics.roots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.stability.Traces;
import org.harvestatlas.model.algebra.Derivative;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.TermSize;
import org.harvestatlas.model.compilation.Kernel;
import org.harvestatlas.model.structure.Batch;
import org.harvestatlas.model.structure.Equations;

/**
 * Pseudo-transient continuation (Kelley and Keyes 1998): implicit Euler steps that lengthen until
 * they are Newton's. Like an orbit, it lets species die out and others invade, so it ends on an
 * equilibrium that nothing can invade, on whichever face that lies, at a cost that is cubic in the
 * number of states. It can end on an unstable one.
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

  /** For each balance, the states that it depends on, and its slopes by them. */
  private final int[][] inputs;

  private final double[][][] slopes;

  /** How far from its diagonal the Jacobian reaches. */
  private final int band;

  private final double[][] rows;

  private final int[] place;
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
    inputs = new int[n][];
    for (int i = 0; i < n; i++) {
      Node[] row = jacobian[i];
      inputs[i] = IntStream.range(0, n).filter(j -> !row[j].is(0)).toArray();
      outputs.addAll(List.of(row));
    }
    band =
        IntStream.range(0, n)
            .flatMap(i -> Arrays.stream(inputs[i]).map(j -> Math.abs(i - j)))
            .max()
            .orElse(0);
    kernel = Kernel.of(outputs);
    parameters = kernel.columns(equations.parameters());
    states = kernel.columns(equations.states());
    balances = kernel.columns(equations.balances());
    terms = kernel.columns(sizes);
    slopes = new double[n][][];
    Arrays.setAll(
        slopes,
        i -> kernel.columns(Arrays.stream(inputs[i]).mapToObj(j -> jacobian[i][j]).toList()));
    rows = new double[n][n + 1];
    place = new int[n];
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

  /** Runs the starts, and hands over the equilibria that they end on, in their order. */
  public void run(ObjIntConsumer<double[]> found) {
    List<Attempt> running = new ArrayList<>();
    for (int next = 0; next < waiting.size() || !running.isEmpty(); ) {
      while (running.size() < Kernel.LANES && next < waiting.size()) {
        running.add(waiting.get(next++));
      }
      evaluate(running);
      int kept = 0;
      for (int slot = 0; slot < running.size(); slot++) {
        if (advance(running.get(slot), slot)) {
          running.set(kept++, running.get(slot));
        }
      }
      running.subList(kept, running.size()).clear();
    }
    List<Attempt> ended = waiting.stream().filter(attempt -> attempt.converged).toList();
    waiting.clear();
    ended.forEach(attempt -> found.accept(attempt.state, attempt.lane));
  }

  private void evaluate(List<Attempt> running) {
    for (int slot = 0; slot < running.size(); slot++) {
      Attempt attempt = running.get(slot);
      for (int p = 0; p < parameters.length; p++) {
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
    int size = 0;
    boolean balanced = true;
    for (int i = 0; i < n; i++) {
      double balance = balances[i][slot];
      boolean free = x[i] > 0 || (!equations.multiplicative(i) && balance > Traces.TRACE);
      place[i] = free ? size++ : -1;
      units[i] = x[i] > 0 ? x[i] : ARRIVAL * batch.scales().size(i, attempt.lane);
      balanced &= !free || Math.abs(balance) <= CONVERGED * terms[i][slot];
    }
    if (balanced) {
      attempt.converged = attempt.invasions++ == MOST_INVASIONS || !invade(attempt, slot);
      return !attempt.converged;
    }
    fillRows(attempt, slot, size);
    if (++attempt.steps > MOST_STEPS || !DenseSolver.solve(rows, size, band)) {
      return false;
    }
    move(attempt, slot, size);
    return true;
  }

  private boolean invade(Attempt attempt, int slot) {
    boolean any = false;
    for (int i = 0; i < n; i++) {
      if (place[i] < 0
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
  private void fillRows(Attempt attempt, int slot, int size) {
    for (int i = 0; i < n; i++) {
      if (place[i] < 0) {
        continue;
      }
      double[] row = rows[place[i]];
      Arrays.fill(row, 0, size, 0);
      double perUnit = equations.multiplicative(i) ? 1 : 1 / units[i];
      for (int k = 0; k < inputs[i].length; k++) {
        int j = inputs[i][k];
        if (place[j] >= 0) {
          row[place[j]] = -slopes[i][k][slot] * units[j] * perUnit;
        }
      }
      row[size] = balances[i][slot] * perUnit;
      row[place[i]] +=
          1 / attempt.timeStep + (equations.multiplicative(i) ? Math.max(0, -row[size]) : 0);
    }
  }

  private void move(Attempt attempt, int slot, int size) {
    double[] x = attempt.state;
    double longest = 0;
    for (int i = 0; i < n; i++) {
      if (place[i] >= 0) {
        double share = rows[place[i]][size];
        double natural = batch.scales().size(i, attempt.lane);
        // A rare species may change fast without upsetting the others.
        longest = Math.max(longest, Math.abs(share) * Math.min(1, 30 * units[i] / natural));
        x[i] = Math.max(x[i] + units[i] * Math.min(share, MOST_GROWTH), LEAST_SHARE * x[i]);
        double gone = (attempt.arrivals[i] > 1 ? GONE_AGAIN : GONE) * natural;
        x[i] = x[i] < gone && balances[i][slot] < 0 && share < -0.1 ? 0 : x[i];
      }
    }
    attempt.timeStep *= longest < 0.1 ? 5 : longest < 0.7 ? 2 : longest < 2 ? 1.2 : 0.5;
  }
}
