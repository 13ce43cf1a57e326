package org.harvestatlas.dynamics.integration;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.harvestatlas.model.algebra.Derivative;
import org.harvestatlas.model.algebra.Graph;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.Op;
import org.harvestatlas.model.algebra.Rearrangement;
import org.harvestatlas.model.algebra.Rule;
import org.harvestatlas.model.algebra.TermSize;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.SeasonSchedule;

/**
 * A model's rates in the integrator's coordinates. A state that is not multiplicative is itself,
 * held at zero from below. While measuring, the integrals of the measures come after the states.
 * Within a step, a seasonal model's time is one more coordinate, the last.
 *
 * <p>In a deep field a multiplicative state is its logarithm, so a dip of any depth keeps its
 * digits, and the coordinate of an absent state still adds up its per-capita rate, which tells
 * whether it could invade. In a shallow field it is itself, which halves the cost of a step. A
 * field on a face is shallow in the states that are present, and deep in the others.
 */
final class VectorField {
  /** Logarithms beyond this act as this, so that products of two states stay finite. */
  static final double DEEPEST = 345;

  private static final double ABSENT = StrictMath.exp(-DEEPEST);

  /** Stands for the logarithm of an absent state. */
  private static final double NO_STOCK = -1e20;

  final Equations equations;
  final Graph graph;

  /**
   * Per state, the greatest logarithm: {@link #DEEPEST}, or its negative if the state is absent.
   */
  final List<Node> ceilings;

  /** Whether multiplicative states are logarithms. */
  enum Depth {
    SHALLOW,
    FACE,
    DEEP
  }

  /** A time between the two switches of the season that a step lies between. */
  final Node midPiece;

  private final Depth depth;
  private final FilippovSliding sliding;
  private final List<Node> formulas = new ArrayList<>();

  /** Of each state, for the rates that are written with {@link Logarithms}. */
  private final List<Node> logarithms;

  /** The same, in fewer operations. */
  private final List<Node> quick;

  /** A field that also integrates some measures. */
  VectorField(Equations equations, Depth depth, List<Node> measures) {
    this.depth = depth;
    this.equations = equations;
    graph = equations.graph();
    ceilings = graph.inputs(equations.size());
    midPiece = graph.input();
    logarithms = graph.inputs(equations.size());
    sliding = new FilippovSliding(equations);
    Rule<Node> onPiece = SeasonSchedule.decidedAt(equations, midPiece);
    for (int i = 0; i < states(); i++) {
      Node balance = onPiece.of(sliding.resolved(equations.balances().get(i)));
      // With a season, no algebra finds the stocks that are too small for orbits.
      if (equations.isSeasonal() && mayBeAbsent(i) && equations.growsWithLogarithm(i)) {
        balance = new Logarithms(equations.states().get(i), logarithms.get(i)).of(balance);
      }
      boolean whole = plain(i) && depth == Depth.SHALLOW;
      formulas.add(whole ? balance.times(equations.states().get(i)) : balance);
    }
    measures.forEach(measure -> formulas.add(onPiece.of(sliding.resolved(measure))));
    List<Node> varying = new ArrayList<>(equations.states());
    varying.addAll(sliding.flags());
    varying.add(equations.clock());
    varying.addAll(logarithms);
    quick = formulas.stream().map(new Rearrangement(varying)::of).toList();
  }

  int states() {
    return equations.size();
  }

  boolean logarithmic(int state) {
    return equations.multiplicative(state) && depth == Depth.DEEP;
  }

  /**
   * Whether a state that a {@link IntegrationSegment} has as a logarithm is itself here, if
   * present.
   */
  boolean plain(int state) {
    return equations.multiplicative(state) && depth != Depth.DEEP;
  }

  private boolean mayBeAbsent(int state) {
    return equations.multiplicative(state) && depth != Depth.SHALLOW;
  }

  boolean measuring() {
    return size() > states();
  }

  /** The number of coordinates. */
  int size() {
    return formulas.size();
  }

  /** {@code then} in lanes that have the state, else {@code otherwise}. */
  Node ifPresent(int state, Node then, Node otherwise) {
    return mayBeAbsent(state) ? ceilings.get(state).ifPositive(then, otherwise) : then;
  }

  /** The rates at a place, within a step from {@code start}. */
  List<Node> rates(List<Node> at, List<Node> start) {
    List<Node> rates = new ArrayList<>(quick.stream().map(evaluation(at, start)).toList());
    for (int i = 0; i < states(); i++) {
      if (!equations.multiplicative(i)) {
        rates.set(i, at.get(i).ifPositive(rates.get(i), rates.get(i).max(0)));
      } else if (depth == Depth.FACE) {
        rates.set(i, rates.get(i).times(orIfAbsent(i, at.get(i), 1)));
      }
    }
    return withClock(rates, graph.one());
  }

  /** Coordinates, or their rates, followed by that of the clock if the model has one. */
  List<Node> withClock(List<Node> coordinates, Node clock) {
    return equations.isSeasonal()
        ? Stream.concat(coordinates.stream(), Stream.of(clock)).toList()
        : coordinates;
  }

  /** The derivatives of all rates by the states' coordinates and the clock, in a deep field. */
  Node[][] jacobian(List<Node> at) {
    UnaryOperator<Node> evaluation = evaluation(at, at);
    List<Node> variables = withClock(equations.states(), equations.clock());
    Node[][] matrix = Derivative.jacobian(formulas, variables);
    Node[][] byLogarithm = Derivative.jacobian(formulas, logarithms);
    for (int j = 0; j < variables.size(); j++) {
      boolean stretched = j < states() && equations.multiplicative(j);
      for (int i = 0; i < size(); i++) {
        Node entry = matrix[i][j];
        if (entry.is(0) && (j == states() || byLogarithm[i][j].is(0))) {
          continue;
        }
        entry = evaluation.apply(stretched ? entry.times(variables.get(j)) : entry);
        if (j < states()) {
          Node felt = stretched ? at.get(j).plus(DEEPEST).min(ceilings.get(j)) : at.get(j);
          Node direct = evaluation.apply(byLogarithm[i][j]);
          entry = felt.ifPositive(entry, graph.zero()).plus(ifPresent(j, direct, graph.zero()));
        }
        boolean mayBeHeld = i < states() && !equations.multiplicative(i);
        matrix[i][j] = mayBeHeld ? at.get(i).ifPositive(entry, graph.zero()) : entry;
      }
    }
    return matrix;
  }

  /** One over the error allowed in a state that is no logarithm. */
  Node weight(int state, List<Node> at, Node negligible, Node tolerance, Node naturalRate) {
    if (plain(state)) {
      return at.get(state).times(tolerance).inverse();
    }
    Node floor = flowAtZero(state, at).over(naturalRate).timesPlus(1e-3, negligible);
    return at.get(state).plus(floor).timesPlus(tolerance, graph.constant(1e-200)).inverse();
  }

  /**
   * One over the error allowed in the integral of a measure. A smooth one is as exact as the
   * states, and has no weight. Steps must close in on the switches of any other.
   */
  Node weightOfIntegral(int coordinate, List<Node> at, Node tolerance, Node naturalRate) {
    Node formula = formulas.get(coordinate);
    Node either =
        new Rule<Node>() {
          @Override
          protected Node derive(Node node) {
            if (node.op() == Op.BELOW && equations.varies(node.operand(0).minus(node.operand(1)))) {
              return sizeOf(of(node.operand(2))).plus(sizeOf(of(node.operand(3))));
            }
            Node same = graph.rebuild(node, this);
            return node.isStep() && equations.varies(node) ? same.abs().plus(1) : same;
          }
        }.of(formula);
    if (either.equals(formula)) {
      return graph.zero();
    }
    Node size = evaluation(at, at).apply(sizeOf(either));
    return size.ifPositive(naturalRate.over(size.times(tolerance)).min(1e100), graph.zero());
  }

  /** Zero where it is undefined, as on the side that an {@code if} guards against. */
  private Node sizeOf(Node formula) {
    Node size = new TermSize().of(formula);
    return size.below(Double.POSITIVE_INFINITY, size, graph.zero());
  }

  /** The flows in and out of a state that go on when it is zero. */
  private Node flowAtZero(int state, List<Node> at) {
    return atZero(new TermSize().of(formulas.get(state)), state, at);
  }

  /** The rate that a state would have at zero, before it is held there. */
  Node rateAtZero(int state, List<Node> at) {
    return atZero(formulas.get(state), state, at);
  }

  private Node atZero(Node formula, int state, List<Node> at) {
    Map<Node, Node> almostZero = Map.of(equations.states().get(state), graph.constant(1e-150));
    return evaluation(at, at).apply(graph.substitution(almostZero).apply(formula));
  }

  private UnaryOperator<Node> evaluation(List<Node> at, List<Node> start) {
    List<Node> variables = withClock(equations.states(), equations.clock());
    List<Node> from = new ArrayList<>(variables);
    List<Node> to = new ArrayList<>(values(at));
    from.addAll(logarithms);
    for (int i = 0; i < states(); i++) {
      to.add(ifPresent(i, logarithmic(i) ? at.get(i) : at.get(i).log(), graph.constant(NO_STOCK)));
    }
    from.addAll(sliding.flags());
    sliding.tests().stream().map(graph.substitution(variables, values(start))).forEach(to::add);
    return graph.substitution(from, to);
  }

  private List<Node> values(List<Node> at) {
    List<Node> values = new ArrayList<>();
    for (int i = 0; i < states(); i++) {
      values.add(
          logarithmic(i)
              ? graph.constant(-DEEPEST).max(at.get(i)).min(ceilings.get(i)).boundedExp()
              : plain(i) ? orIfAbsent(i, at.get(i), ABSENT) : at.get(i).max(0));
    }
    return withClock(values, at.get(at.size() - 1));
  }

  /** By one multiply-add, whose two factors all the stages of a step share. */
  private Node orIfAbsent(int state, Node value, double otherwise) {
    return mayBeAbsent(state)
        ? value.timesPlus(
            ifPresent(state, graph.one(), graph.zero()),
            ifPresent(state, graph.zero(), graph.constant(otherwise)))
        : value;
  }
}
