package org.harvestatlas.dynamics.integration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.harvestatlas.model.algebra.Graph;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.compilation.Kernel;

/**
 * One adaptive step in every lane, as a single kernel: the scheme, the step size control, and the
 * tests that call for a look at a lane. A rejected step, or one with an event in it, changes only
 * the step size.
 */
final class Stepper {

  /**
   * {@link #status}, which is 1 once a segment is over: the step crosses the section or passes an
   * extreme, and was not taken.
   */
  static final double EVENT = 2;

  /** Lower than the usual 0.9: the rejections saved pay for the shorter steps, and errors fall. */
  private static final double SAFETY = 0.75;

  final double[][] parameters;
  final double[][] ceilings;
  final double[][] logScales;

  /** A segment stops when a multiplicative state falls through its floor. */
  final double[][] floors;

  /** One over the natural size of each {@link IntegrationSegment#nudged} state; else zero. */
  final double[][] perNudged;

  final double[][] position;
  final double[][] rates;
  final double[][] lowest;
  final double[][] highest;

  /** Positive for the state whose rise through {@link #level} is a crossing. */
  final double[][] onSection;

  final double[] level;
  final double[] naturalRate;
  final double[] tolerance;
  final double[] time;
  final double[] endTime;

  /** The time of the season at which its comparisons are made. */
  final double[] midPiece;

  final double[] step;

  /** A limit on the next step alone. */
  final double[] cap;

  /** While measuring, extremes are events unless this is zero, which lasts for one step. */
  final double[] watching;

  /** What {@link #watching} returns to after a step. */
  final double[] exactExtremes;

  final double[] stepsLeft;
  final double[] stiffSteps;

  final double[] status;
  final double[] trialStep;
  final double[][] trialEnd;
  final double[][] trialRates;

  private final VectorField field;
  private final Graph graph;
  private final Kernel kernel;
  private final double[][] inputs;

  /** The kernel's inputs. */
  private static final class Lane {
    final List<Node> logScales;
    final List<Node> floors;
    final List<Node> perNudged;
    final List<Node> position;
    final List<Node> rates;
    final List<Node> lowest;
    final List<Node> highest;
    final List<Node> onSection;
    final Node level;
    final Node naturalRate;
    final Node tolerance;
    final Node time;
    final Node endTime;
    final Node step;
    final Node cap;
    final Node watching;
    final Node exactExtremes;
    final Node stepsLeft;
    final Node stiffSteps;

    Lane(VectorField field) {
      Graph graph = field.graph;
      logScales = graph.inputs(field.states());
      floors = graph.inputs(field.states());
      perNudged = graph.inputs(field.states());
      position = graph.inputs(field.size());
      rates = graph.inputs(field.size());
      lowest = graph.inputs(field.states());
      highest = graph.inputs(field.states());
      onSection = graph.inputs(field.states());
      level = graph.input();
      naturalRate = graph.input();
      tolerance = graph.input();
      time = graph.input();
      endTime = graph.input();
      step = graph.input();
      cap = graph.input();
      watching = graph.input();
      exactExtremes = graph.input();
      stepsLeft = graph.input();
      stiffSteps = graph.input();
    }
  }

  Stepper(VectorField field, StepMethod method) {
    this.field = field;
    graph = field.graph;
    Lane in = new Lane(field);
    Node free = method instanceof Rosenbrock ? shortOfZero(in) : allowedStep(in);
    Node h = free.min(in.cap).min(in.endTime.minus(in.time));
    StepMethod.Step trial =
        method.step(
            field,
            field.withClock(in.position, in.time),
            field.withClock(in.rates, graph.one()),
            h,
            weights(in, h, method.rounding()));
    List<Node> endRates = trial.endRates().subList(0, field.size());
    List<Node> end = new ArrayList<>(trial.end().subList(0, field.size()));
    for (int i = 0; i < field.states(); i++) {
      end.set(i, field.equations.multiplicative(i) ? end.get(i) : end.get(i).max(0));
    }
    Node accurate = trial.squaredError().isBelow(graph.one());
    Node event = accurate.times(event(in, end, endRates));
    Node taken = accurate.minus(event);

    Node now = taken.timesPlus(h, in.time);
    Node stopped =
        in.stepsLeft.below(
            2, graph.one(), now.below(in.endTime, faded(in, end).times(taken), graph.one()));
    Node statusNode = event.ifPositive(graph.constant(EVENT), stopped);

    Map<Node, Node> next = new LinkedHashMap<>();
    next.put(
        in.step,
        accurate
            .times(h.isBelow(free))
            .plus(event)
            .ifPositive(free, h.times(growth(trial, SAFETY))));
    for (int i = 0; i < field.size(); i++) {
      Node u = taken.ifPositive(end.get(i), in.position.get(i));
      next.put(in.position.get(i), u);
      next.put(in.rates.get(i), taken.ifPositive(endRates.get(i), in.rates.get(i)));
      if (i < field.states()) {
        next.put(in.lowest.get(i), in.lowest.get(i).min(u));
        next.put(in.highest.get(i), in.highest.get(i).max(u));
      }
    }
    next.put(in.time, now);
    next.put(in.stepsLeft, in.stepsLeft.plus(-1));
    next.put(in.stiffSteps, in.stiffSteps.plus(trial.stiff()));
    next.put(in.cap, graph.constant(Double.POSITIVE_INFINITY));
    if (field.measuring()) {
      next.put(in.watching, in.exactExtremes.abs());
    }

    List<Node> outputs = new ArrayList<>(List.of(h));
    outputs.addAll(end);
    outputs.addAll(endRates);
    outputs.addAll(List.of(trial.stiff(), statusNode));
    kernel = Kernel.of(outputs, next, trial.first());
    parameters = kernel.columns(field.equations.parameters());
    ceilings = kernel.columns(field.ceilings);
    logScales = kernel.columns(in.logScales);
    floors = kernel.columns(in.floors);
    perNudged = kernel.columns(in.perNudged);
    position = kernel.columns(in.position);
    rates = kernel.columns(in.rates);
    lowest = kernel.columns(in.lowest);
    highest = kernel.columns(in.highest);
    onSection = kernel.columns(in.onSection);
    level = kernel.column(in.level);
    naturalRate = kernel.column(in.naturalRate);
    tolerance = kernel.column(in.tolerance);
    time = kernel.column(in.time);
    endTime = kernel.column(in.endTime);
    midPiece = kernel.column(field.midPiece);
    step = kernel.column(in.step);
    cap = kernel.column(in.cap);
    watching = kernel.column(in.watching);
    exactExtremes = kernel.column(in.exactExtremes);
    stepsLeft = kernel.column(in.stepsLeft);
    stiffSteps = kernel.column(in.stiffSteps);
    status = kernel.column(statusNode);
    trialStep = kernel.column(h);
    trialEnd = kernel.columns(end);
    trialRates = kernel.columns(endRates);
    inputs = kernel.inputColumns();
  }

  void advance(int lanes) {
    kernel.run(lanes);
  }

  /** Gives a lane's whole state to another. */
  void move(int from, int to) {
    for (double[] column : inputs) {
      column[to] = column[from];
    }
  }

  /** In a dip the error sets no limit, so no step may much more than double its depth. */
  private Node allowedStep(Lane in) {
    Node h = in.step;
    for (int i = 0; i < field.states(); i++) {
      if (field.logarithmic(i)) {
        Node room = in.position.get(i).minus(in.logScales.get(i)).abs().plus(8);
        h = field.ifPresent(i, h.min(room.over(in.rates.get(i).abs())), h);
      }
    }
    return h;
  }

  /**
   * A step far past the time at which a state reaches zero has every substep but the first held
   * there. Extrapolating those gives no change, and shows no error.
   */
  private Node shortOfZero(Lane in) {
    Node h = allowedStep(in);
    for (int i = 0; i < field.states(); i++) {
      if (field.equations.mayFallBelowZero(i)) {
        Node u = in.position.get(i);
        Node atZero = field.rateAtZero(i, field.withClock(in.position, in.time));
        Node fall = atZero.max(in.rates.get(i)).negate();
        h = u.min(fall).ifPositive(h.min(u.times(1.5).over(fall)), h);
      }
    }
    return h;
  }

  /** The error is relative in every state, and never finer than a deep logarithm's rounding. */
  private List<Node> weights(Lane in, Node h, double rounding) {
    // The rounding of rates that cancel adds up over a very long step.
    Node tolerance =
        in.tolerance.plus(
            h.times(in.naturalRate).timesPlus(0.1 * rounding, graph.constant(rounding)).min(1e-4));
    List<Node> weights = new ArrayList<>();
    List<Node> negligible = negligible(in);
    for (int i = 0; i < field.states(); i++) {
      Node u = in.position.get(i);
      Node weight =
          field.logarithmic(i)
              ? u.abs().timesPlus(rounding, tolerance).inverse()
              : field.weight(
                  i,
                  field.withClock(in.position, in.time),
                  negligible.get(i),
                  tolerance,
                  in.naturalRate);
      Node gain = h.timesPlus(in.rates.get(i).abs(), u.abs().plus(1));
      weights.add(
          field.equations.isSeasonal()
              ? field.ifPresent(i, weight, gain.times(tolerance).inverse())
              : weight);
    }
    for (int m = field.states(); m < field.size(); m++) {
      weights.add(
          field.weightOfIntegral(
              m, field.withClock(in.position, in.time), tolerance, in.naturalRate));
    }
    return weights;
  }

  /** For each state, a size below which its relative error does not matter. */
  private List<Node> negligible(Lane in) {
    Node largest =
        IntStream.range(0, field.states())
            .filter(i -> !field.equations.multiplicative(i))
            .mapToObj(i -> in.position.get(i).times(in.perNudged.get(i)))
            .reduce(graph.zero(), Node::max);
    return in.perNudged.stream()
        .map(per -> per.ifPositive(largest.times(1e-3).over(per), graph.zero()))
        .toList();
  }

  /** 1 where a multiplicative state falls through its floor. */
  private Node faded(Lane in, List<Node> end) {
    Node faded = graph.zero();
    for (int i = 0; i < field.states(); i++) {
      if (field.equations.multiplicative(i)) {
        Node floor = in.floors.get(i);
        Node falls =
            in.position.get(i).below(floor, faded, end.get(i).below(floor, graph.one(), faded));
        faded = field.ifPresent(i, falls, faded);
      }
    }
    return faded;
  }

  private Node event(Lane in, List<Node> end, List<Node> endRates) {
    Node event = graph.zero();
    for (int i = 0; i < field.states(); i++) {
      Node rises =
          in.position.get(i).below(in.level, end.get(i).below(in.level, event, graph.one()), event);
      event = in.onSection.get(i).ifPositive(rises, event);
      Node turns = in.rates.get(i).times(endRates.get(i)).below(0, in.watching.max(event), event);
      event = field.measuring() ? field.ifPresent(i, turns, event) : event;
    }
    return event;
  }

  /** About safety times error^(-1/8), between 1/5 and 6; an undefined error gives 1/5. */
  static Node growth(StepMethod.Step trial, double safety) {
    Node root = trial.squaredError().roughRoot();
    Graph graph = root.graph();
    return graph.constant(0.2).max(graph.constant(safety).over(root)).min(6);
  }
}
