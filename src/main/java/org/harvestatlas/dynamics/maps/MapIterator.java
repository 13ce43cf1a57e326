package org.harvestatlas.dynamics.maps;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.harvestatlas.dynamics.cycles.MeasuredArc;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.model.algebra.Derivative;
import org.harvestatlas.model.algebra.Graph;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.compilation.Kernel;
import org.harvestatlas.model.structure.Equations;

/**
 * Iterates many orbits of a map at once, one to a vector lane. Beside each goes a tangent vector,
 * whose growth gives the largest Lyapunov exponent (Benettin and others 1980).
 */
public final class MapIterator {
  /** The steps between two rescalings. Every window is a multiple of it. */
  static final int BLOCK = 16;

  /** A species that is present never underflows to less than this. */
  static final double FLOOR = 1e-300;

  /** A later return to the start replaces an earlier one only if it is this much nearer. */
  private static final double NEARER = 0.25;

  private final Equations equations;
  private final int n;
  private final Kernel step;
  private final Kernel rescale;
  private final double[][] parameters;
  private final double[][] state;
  private final double[][] tangent;
  private final double[][] start;
  private final double[][] weights;
  private final double[][] tangentWeights;
  private final double[][] lowest;
  private final double[][] highest;
  private final double[][] sums;
  private final double[][] factors;
  private final double[][] logFactors;
  private final double[] logGrowth;
  private final double[] count;
  private final double[] miss;
  private final double[] lag;
  private final Set<double[]> columns = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<MapWindow> waiting = new ArrayDeque<>();
  private final List<MapWindow> running = new ArrayList<>();

  public MapIterator(Equations equations) {
    this.equations = equations;
    n = equations.size();
    Graph graph = equations.graph();
    List<Node> x = equations.states();
    List<Node> v = graph.inputs(n);
    List<Node> anchor = graph.inputs(n);
    List<Node> weight = graph.inputs(n);
    List<Node> low = graph.inputs(n);
    List<Node> high = graph.inputs(n);
    List<Node> sum = graph.inputs(equations.measures().size());
    List<Node> factor = graph.inputs(n);
    List<Node> recurrence = graph.inputs(3);
    Derivative along = new Derivative(Kernel.updates(x, v));
    Map<Node, Node> next = new LinkedHashMap<>();
    List<Node> after = nextStates(equations);
    Node distance = graph.zero();
    for (int i = 0; i < n; i++) {
      next.put(low.get(i), low.get(i).min(after.get(i)));
      next.put(high.get(i), high.get(i).max(after.get(i)));
      // A species that is absent, or a state held at zero, has no part in the tangent.
      next.put(v.get(i), after.get(i).ifPositive(along.of(equations.next(i)), graph.zero()));
      if (equations.multiplicative(i)) {
        next.put(factor.get(i), factor.get(i).times(growthFactor(equations, i)));
      }
      distance = after.get(i).minus(anchor.get(i)).abs().timesPlus(weight.get(i), distance);
    }
    for (int m = 0; m < sum.size(); m++) {
      next.put(sum.get(m), sum.get(m).plus(inLimit(equations, equations.measures().get(m))));
    }
    Node steps = recurrence.get(0).plus(1);
    Node wanted = recurrence.get(1).times(NEARER);
    next.put(recurrence.get(2), distance.below(wanted, steps, recurrence.get(2)));
    next.put(recurrence.get(1), distance.below(wanted, distance, recurrence.get(1)));
    next.put(recurrence.get(0), steps);
    next.putAll(Kernel.updates(x, after));
    step = Kernel.of(List.of(), next);
    parameters = step.columns(equations.parameters());
    state = step.columns(x);
    tangent = step.columns(v);
    start = step.columns(anchor);
    weights = step.columns(weight);
    lowest = step.columns(low);
    highest = step.columns(high);
    sums = step.columns(sum);
    factors = step.columns(factor);
    count = step.column(recurrence.get(0));
    miss = step.column(recurrence.get(1));
    lag = step.column(recurrence.get(2));

    List<Node> unit = graph.inputs(n);
    List<Node> logFactor = graph.inputs(n);
    Node growth = graph.input();
    rescale = rescaling(v, unit, growth, factor, logFactor).bind(v, tangent).bind(factor, factors);
    tangentWeights = rescale.columns(unit);
    logFactors = rescale.columns(logFactor);
    logGrowth = rescale.column(growth);
    columns.addAll(List.of(step.inputColumns()));
    columns.addAll(List.of(rescale.inputColumns()));
  }

  /** The states one step later. None is negative, and none that is present underflows. */
  static List<Node> nextStates(Equations equations) {
    Node zero = equations.graph().zero();
    List<Node> next = new ArrayList<>();
    for (int i = 0; i < equations.size(); i++) {
      Node x = equations.states().get(i);
      if (equations.multiplicative(i)) {
        Node factor = inLimit(equations, equations.growthFactor(i));
        next.add(x.ifPositive(factor.below(0, zero, x.times(factor).max(FLOOR)), zero));
      } else {
        next.add(inLimit(equations, equations.next(i)).max(0));
      }
    }
    return next;
  }

  private static Node growthFactor(Equations equations, int state) {
    return inLimit(equations, equations.growthFactor(state)).max(0);
  }

  /** A formula that divides by states is taken just off zero where they are absent. */
  static Node inLimit(Equations equations, Node formula) {
    if (!equations.dividesByStates(formula)) {
      return formula;
    }
    List<Node> lifted = equations.states().stream().map(x -> x.max(FLOOR)).toList();
    Node value = equations.graph().substitution(equations.states(), lifted).apply(formula);
    return value.abs().below(1e10 * FLOOR, equations.graph().zero(), value);
  }

  /** Takes the growth out of the tangent and the factors, and adds it to their logarithms. */
  private Kernel rescaling(
      List<Node> v, List<Node> unit, Node growth, List<Node> factor, List<Node> logFactor) {
    Graph graph = growth.graph();
    Node length = graph.constant(FLOOR);
    for (int i = 0; i < n; i++) {
      length = unit.get(i).ifPositive(v.get(i).abs().timesPlus(unit.get(i), length), length);
    }
    Map<Node, Node> next = new LinkedHashMap<>();
    next.put(growth, growth.plus(length.log()));
    for (int i = 0; i < n; i++) {
      // A tangent that has vanished, as it does at a turning point of the map, starts afresh.
      Node fresh = graph.one().over(unit.get(i).times(n));
      next.put(
          v.get(i),
          unit.get(i)
              .ifPositive(length.below(2 * FLOOR, fresh, v.get(i).over(length)), graph.zero()));
      if (equations.multiplicative(i)) {
        next.put(logFactor.get(i), logFactor.get(i).plus(factor.get(i).max(FLOOR).log()));
        next.put(factor.get(i), graph.one());
      }
    }
    return Kernel.of(List.of(), next);
  }

  /** Runs on along irregular motion, and reports as many arcs as it has during {@link #finish}. */
  public void measure(PhaseSpace space, Recurrence motion, Consumer<List<MeasuredArc>> then) {
    List<MeasuredArc> arcs = new ArrayList<>();
    MapWindow window = new MapWindow(space, motion.state());
    window.length = BLOCK * (int) Math.ceil(motion.batchMeans().arcTime() / BLOCK);
    window.onEnd =
        () -> {
          boolean bounded = Arrays.stream(window.sums).allMatch(Double::isFinite);
          window.charge(space.work());
          if (bounded) {
            arcs.add(window.measured());
          }
          if (bounded && arcs.size() < motion.batchMeans().arcs().size()) {
            submit(window);
          } else {
            then.accept(arcs);
          }
        };
    submit(window);
  }

  void submit(MapWindow window) {
    waiting.add(window);
  }

  /** Runs until every orbit has ended, those begun meanwhile included. */
  public void finish() {
    while (!waiting.isEmpty() || !running.isEmpty()) {
      while (running.size() < Kernel.LANES && !waiting.isEmpty()) {
        running.add(waiting.remove());
        load(running.size() - 1);
      }
      for (int k = 0; k < BLOCK; k++) {
        step.run(running.size());
      }
      rescale.run(running.size());
      for (int slot = running.size() - 1; slot >= 0; slot--) {
        if (count[slot] >= running.get(slot).length) {
          unload(slot);
          refill(slot);
        }
      }
    }
  }

  private void refill(int slot) {
    if (!waiting.isEmpty()) {
      running.set(slot, waiting.remove());
      load(slot);
      return;
    }
    MapWindow last = running.remove(running.size() - 1);
    if (slot < running.size()) {
      running.set(slot, last);
      for (double[] column : columns) {
        column[slot] = column[running.size()];
      }
    }
  }

  private void load(int slot) {
    MapWindow window = running.get(slot);
    for (int p = 0; p < parameters.length; p++) {
      parameters[p][slot] = window.parameters[p];
    }
    for (int i = 0; i < n; i++) {
      state[i][slot] = start[i][slot] = lowest[i][slot] = highest[i][slot] = window.state[i];
      tangent[i][slot] = window.tangent[i];
      weights[i][slot] = window.weights[i];
      tangentWeights[i][slot] = window.tangentWeights[i];
      factors[i][slot] = 1;
      logFactors[i][slot] = 0;
    }
    for (double[] sum : sums) {
      sum[slot] = 0;
    }
    count[slot] = lag[slot] = logGrowth[slot] = 0;
    miss[slot] = Double.POSITIVE_INFINITY;
  }

  private void unload(int slot) {
    MapWindow window = running.get(slot);
    for (int i = 0; i < n; i++) {
      window.state[i] = state[i][slot];
      window.tangent[i] = tangent[i][slot];
      window.lowest[i] = lowest[i][slot];
      window.highest[i] = highest[i][slot];
      window.logFactors[i] = logFactors[i][slot];
    }
    for (int m = 0; m < sums.length; m++) {
      window.sums[m] = sums[m][slot];
    }
    window.logGrowth = logGrowth[slot];
    window.miss = miss[slot];
    window.lag = (int) lag[slot];
    window.onEnd.run();
  }
}
