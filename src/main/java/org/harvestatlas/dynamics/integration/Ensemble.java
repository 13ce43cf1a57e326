package org.harvestatlas.dynamics.integration;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.harvestatlas.model.algebra.Graph;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.Op;
import org.harvestatlas.model.algebra.Rule;
import org.harvestatlas.model.compilation.Kernel;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.Probe;

/**
 * Many orbits of one point of an autonomous flow, each followed until a sink captures it. It
 * watches for nothing else, so the whole test is part of the step's kernel, and an orbit costs
 * little more than its arithmetic. Orbits that cycle, creep or turn stiff run out of steps, and are
 * left for the {@link Integrator}.
 */
public final class Ensemble {
  /** Too few for a state to underflow, and enough for all but a slow spiral. */
  private static final int MOST_STEPS = 200;

  /** Each sink adds to the cost of every step. Orbits to any others run out of steps. */
  private static final int MOST_SINKS = 8;

  /** The usual factor: orbits on their way to a sink have few steps rejected. */
  private static final double SAFETY = 0.9;

  /** Few enough for the step's columns to stay in the first-level cache. */
  private static final int LANES = 96;

  private final VectorField field;
  private final Map<Integer, Lanes> bySinks = new HashMap<>();

  public Ensemble(Equations equations) {
    field = new VectorField(equations, VectorField.Depth.SHALLOW, List.of());
  }

  /**
   * Returns for each orbit the position of its sink among the space's equilibria, or -1.
   *
   * @param states the starts. That of an orbit with no sink is moved to where the orbit got.
   */
  public int[] run(PhaseSpace space, double[][] states, double tolerance) {
    int[] sinks =
        IntStream.range(0, space.equilibria().size())
            .filter(index -> space.captureRadii(index).length > 0)
            .limit(MOST_SINKS)
            .toArray();
    int[] ends = new int[states.length];
    Arrays.fill(ends, -1);
    if (sinks.length > 0) {
      Lanes lanes = bySinks.computeIfAbsent(sinks.length, count -> new Lanes(field, count));
      lanes.describe(space, sinks, tolerance, Math.min(states.length, LANES));
      lanes.follow(states, sinks, 0.1 / space.naturalRate(), ends);
    }
    return ends;
  }

  /** The kernel of one step, for a given number of sinks. */
  private static final class Lanes {
    private final Kernel kernel;
    private final double[][] position;
    private final double[] step;
    private final double[] stepsLeft;

    /** The number of the sink, from 1; negative once the steps have run out; else zero. */
    private final double[] status;

    /**
     * From the parameters, the tolerance, the natural rate and each sink's box, to {@link #shared}.
     */
    private final Probe coefficients;

    private final double[][] shared;

    private final int[] orbits = new int[LANES];

    Lanes(VectorField field, int sinks) {
      Graph graph = field.graph;
      int n = field.states();
      List<Node> x = graph.inputs(n);
      Node h = graph.input();
      Node left = graph.input();
      Node tolerance = graph.input();
      Node naturalRate = graph.input();
      List<Node> rates = field.rates(x, x);
      // The error is relative to |x| + h|x'|, as in Boost.Odeint.
      List<Node> sizes = StepMethod.advanced(x, h, rates.stream().map(Node::abs).toList());
      List<Node> weights = new ArrayList<>();
      for (int i = 0; i < n; i++) {
        // An absent state has no error, and would have an infinite weight.
        weights.add(field.weight(i, sizes, field.graph.zero(), tolerance, naturalRate).min(1e300));
      }
      StepMethod.Step trial = new DormandPrince().step(field, x, rates, h, weights);
      Map<Node, Node> next = new LinkedHashMap<>();
      List<Node> after = new ArrayList<>();
      for (int i = 0; i < n; i++) {
        after.add(trial.squaredError().below(1, trial.end().get(i).max(0), x.get(i)));
      }
      next.putAll(Kernel.updates(x, after));
      next.put(h, h.times(Stepper.growth(trial, SAFETY)));
      next.put(left, left.plus(-1));
      List<Node> inputs = new ArrayList<>(List.of(tolerance, naturalRate));
      Node end = left.below(2, graph.constant(-1), graph.zero());
      for (int sink = 1; sink <= sinks; sink++) {
        Node inside = graph.constant(sink);
        for (Node state : after) {
          Node centre = graph.input();
          Node radius = graph.input();
          inputs.addAll(List.of(centre, radius));
          inside = state.minus(centre).abs().below(radius, inside, end);
        }
        end = inside;
      }
      // What all steps of all orbits share is worked out once.
      List<Node> results = new ArrayList<>(next.values());
      results.add(end);
      List<Node> constant = fixedParts(results, next.keySet());
      List<Node> given = graph.inputs(constant.size());
      UnaryOperator<Node> hoisted = graph.substitution(constant, given);
      next.replaceAll((input, value) -> hoisted.apply(value));
      end = hoisted.apply(end);
      coefficients = new Probe(field.equations, inputs, constant);
      kernel = Kernel.of(List.of(end), next);
      position = kernel.columns(x);
      step = kernel.column(h);
      stepsLeft = kernel.column(left);
      status = kernel.column(end);
      shared = kernel.columns(given);
    }

    /** The largest parts of some formulas that hold none of the variables, and are no numbers. */
    private static List<Node> fixedParts(List<Node> formulas, Collection<Node> variables) {
      Rule<Boolean> varies = Rule.containsAny(variables);
      Set<Node> seen = new LinkedHashSet<>();
      for (Deque<Node> open = new ArrayDeque<>(formulas); !open.isEmpty(); ) {
        Node node = open.pop();
        if (seen.add(node) && varies.of(node)) {
          open.addAll(node.operands());
        }
      }
      return seen.stream().filter(node -> !varies.of(node) && node.op() != Op.CONSTANT).toList();
    }

    void describe(PhaseSpace space, int[] sinks, double tolerance, int lanes) {
      DoubleStream.Builder values = DoubleStream.builder();

      values.add(tolerance).add(space.naturalRate());
      for (int sink : sinks) {
        for (int i = 0; i < position.length; i++) {
          values.add(space.equilibria().get(sink).state(i));
          values.add(space.idle(i) ? Double.POSITIVE_INFINITY : space.captureRadii(sink)[i]);
        }
      }
      double[] all = coefficients.at(space.parameters(), values.build().toArray());
      for (int column = 0; column < all.length; column++) {
        Arrays.fill(shared[column], 0, lanes, all[column]);
      }
    }

    void follow(double[][] states, int[] sinks, double firstStep, int[] ends) {
      int running = Math.min(states.length, LANES);
      int begun = running;
      for (int lane = 0; lane < running; lane++) {
        load(lane, lane, states[lane], firstStep);
      }
      while (running > 0) {
        kernel.run(running);
        for (int lane = running - 1; lane >= 0; lane--) {
          if (status[lane] == 0) {
            continue;
          }
          if (status[lane] > 0) {
            ends[orbits[lane]] = sinks[(int) status[lane] - 1];
          } else {
            read(lane, states[orbits[lane]]);
          }
          if (begun < states.length) {
            load(lane, begun, states[begun], firstStep);
            begun++;
          } else {
            move(--running, lane);
          }
        }
      }
    }

    private void load(int lane, int orbit, double[] state, double firstStep) {
      orbits[lane] = orbit;
      for (int i = 0; i < position.length; i++) {
        position[i][lane] = state[i];
      }
      step[lane] = firstStep;
      stepsLeft[lane] = MOST_STEPS;
    }

    private void read(int lane, double[] state) {
      for (int i = 0; i < position.length; i++) {
        state[i] = position[i][lane];
      }
    }

    private void move(int from, int to) {
      orbits[to] = orbits[from];
      for (double[] column : position) {
        column[to] = column[from];
      }
      step[to] = step[from];
      stepsLeft[to] = stepsLeft[from];
    }
  }
}
