package org.harvestatlas.model.structure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.harvestatlas.input.InputException;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.Time;
import org.harvestatlas.model.algebra.Graph;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.Op;
import org.harvestatlas.model.algebra.Rule;

/**
 * Rewrites the yield, the fleets' catches and the profit so that they count only what is landed. A
 * quota goes on subtracting from a stock that is gone, but the state is held at zero and loses
 * nothing.
 *
 * <p>Formulas are multiplied out, and each term of a catch is traced to the subtracted term of the
 * equations with which it shares most factors. It is then scaled by the share of that loss that the
 * state can bear. A formula with nothing to scale is returned as it is.
 */
final class Landings {
  /** Factors that a state's equation subtracts, and whether it does so even from zero. */
  private record Loss(int state, List<Node> factors, boolean endless) {}

  private final Model model;
  private final Graph graph;
  private final List<Node> states;
  private final List<Node> written;
  private final boolean discrete;
  private final Rule<Boolean> ofParameters;
  private final Rule<Boolean> ofStates;
  private final List<Rule<Boolean>> vanishing;
  private final Rule<List<Term>> inEquations;
  private final Rule<List<Term>> inCatches;
  private final List<Loss> losses = new ArrayList<>();

  /** The losses that can be more than their state has. */
  private final List<Loss> unbounded = new ArrayList<>();

  /** The part of each of those that a catch names, and so is a catch in the profit too. */
  private final List<Loss> caught = new ArrayList<>();

  /** Quotas that states share by their sizes, as in H*x/(x + y): each with those states. */
  private final Map<List<Node>, List<Node>> pooled = new LinkedHashMap<>();

  /**
   * @param written each state's rate or, in discrete time, its next value
   * @param catches the yield and the catch of each fleet
   * @throws InputException if a catch could go on from a stock that is gone, and cannot be traced
   */
  Landings(
      Model model,
      List<Node> states,
      List<Node> parameters,
      List<Node> written,
      List<Node> catches) {
    this.model = model;
    this.states = states;
    this.written = written;
    graph = states.get(0).graph();
    discrete = model.time() instanceof Time.Discrete;
    ofParameters = Rule.containsAny(parameters);
    vanishing = states.stream().map(Landings::vanishingWith).toList();
    ofStates = Rule.containsAny(states);
    // A share such as 1 - a is one number, and no gain beside a loss.
    inEquations = Term.expansion(sum -> hasNumber(sum) && !ofStates.of(sum), true);
    if (!catches.stream().allMatch(formula -> formula.is(0))) {
      IntStream.range(0, states.size()).forEach(this::addLosses);
    }
    inCatches =
        Term.expansion(
            sum -> hasNumber(sum) && losses.stream().anyMatch(loss -> loss.factors.contains(sum)),
            false);
    for (Node formula : catches) {
      inCatches.of(formula).forEach(term -> trace(term, parameters));
    }
  }

  private static boolean hasNumber(Node node) {
    return (node.op() == Op.ADD || node.op() == Op.SUBTRACT)
        && node.operands().stream().anyMatch(part -> part.op() == Op.CONSTANT || hasNumber(part));
  }

  /** Such a state is never held, and a map that clips it does so once and for all. */
  private boolean staysAbsent(int state) {
    return new PerCapita(states.get(state)).of(written.get(state)).isPresent();
  }

  private void addLosses(int state) {
    boolean mayRunOut = !staysAbsent(state);
    for (Term term : inEquations.of(written.get(state))) {
      if (term.negative()) {
        Loss loss =
            new Loss(state, term.factors(), mayRunOut && !vanishing.get(state).of(term.value()));
        losses.add(loss);
        // One step of a map can take more than there is even in proportion to the stock.
        if (loss.endless || (mayRunOut && discrete)) {
          unbounded.add(loss);
        }
      }
    }
  }

  /** Whether the form of a formula shows that it is zero where a state is. */
  private static Rule<Boolean> vanishingWith(Node state) {
    Rule<List<Term>> terms = Term.expansion(sum -> false, false);
    var atZero = state.graph().substitution(Map.of(state, state.graph().zero()));
    return new Rule<>() {
      @Override
      protected Boolean derive(Node node) {
        return atZero.apply(node).is(0)
            || switch (node.op()) {
              case MULTIPLY -> of(node.operand(0)) || of(node.operand(1));
              case DIVIDE, NEGATE, POWER -> of(node.operand(0));
              case BELOW ->
                  Term.isMin(node)
                      ? of(node.operand(0)) || of(node.operand(1))
                      : Term.isMax(node) && isSurplus(node.operand(0), node.operand(1));
              default -> false;
            };
      }

      /** As in max(0, x - T), what a stock has above a threshold. */
      private boolean isSurplus(Node a, Node b) {
        return (a.is(0) || b.is(0))
            && terms.of(a.is(0) ? b : a).stream().allMatch(t -> t.negative() || of(t.value()));
      }
    };
  }

  /** Notes the loss that a term of a catch stands for, if that loss can outlast its state. */
  private void trace(Term term, List<Node> parameters) {
    List<Loss> best = closest(term.factors(), losses, false);
    List<Integer> sources = best.stream().map(Loss::state).distinct().toList();
    List<Integer> drained = best.stream().filter(Loss::endless).map(Loss::state).toList();
    if (!best.isEmpty() && drained.isEmpty() && !ofStates.of(term.value())) {
      pooled.put(term.factors(), sources.stream().map(states::get).toList());
    } else if (sources.size() == 1) {
      best.stream()
          .filter(unbounded::contains)
          .forEach(l -> caught.add(new Loss(l.state, shared(term.factors(), l), l.endless)));
    } else if (vanishing.stream().noneMatch(rule -> rule.of(term.value()))) {
      // A term that no absence ends must be traced, unless it has nothing to do with a held state.
      List<Integer> suspects = best.isEmpty() ? traceInside(term, parameters) : drained;
      if (!suspects.isEmpty()) {
        throw untraceable(suspects);
      }
    }
  }

  /** Traces the terms within functions, as in min(H1 + H2, cap). Returns the states in doubt. */
  private List<Integer> traceInside(Term term, List<Node> parameters) {
    List<Node> arguments =
        term.factors().stream().flatMap(factor -> arguments(factor).stream()).toList();
    if (!arguments.isEmpty()) {
      arguments.forEach(
          part ->
              inCatches.of(part).stream()
                  .filter(inner -> !inner.factors().isEmpty())
                  .forEach(inner -> trace(inner, parameters)));
      return List.of();
    }
    Rule<Boolean> related =
        Rule.containsAny(parameters.stream().filter(term.factors()::contains).toList());
    return IntStream.range(0, states.size())
        .filter(i -> !staysAbsent(i) && related.of(written.get(i)))
        .filter(
            i ->
                discrete
                    || unbounded.stream()
                        .anyMatch(l -> l.state == i && l.factors.stream().anyMatch(related::of)))
        .boxed()
        .toList();
  }

  /** What a function is applied to. A divisor is left alone, since no catch would make it zero. */
  private static List<Node> arguments(Node factor) {
    return factor.op() == Op.DIVIDE
        ? List.of()
        : factor.op() == Op.POWER ? List.of(factor.operand(0)) : factor.operands();
  }

  private InputException untraceable(List<Integer> suspects) {
    List<String> names =
        suspects.stream().distinct().map(i -> model.states().get(i).name()).toList();
    return new InputException(
        ("The catch would go on once %s is gone, and the part that comes from there cannot be told"
                + " from the rest. Write the yield as a sum of the terms that the equations"
                + " subtract, or say when each part stops, as in if(%s > 0, H, 0).")
            .formatted(String.join(" or ", names), names.get(0)));
  }

  /**
   * The losses that share most factors with a term, and of those, any that it holds in full. To
   * share only a state is not enough, unless there is nothing else to either.
   */
  private List<Loss> closest(List<Node> factors, List<Loss> among, boolean inFull) {
    Comparator<Loss> likeness =
        Comparator.comparingInt((Loss loss) -> shared(factors, loss).size())
            .thenComparing(loss -> factors.containsAll(loss.factors));
    List<Loss> related =
        among.stream()
            .filter(loss -> !inFull || factors.containsAll(loss.factors))
            .filter(
                loss ->
                    shared(factors, loss).stream().anyMatch(ofParameters::of)
                        || (factors.containsAll(loss.factors) && loss.factors.containsAll(factors)))
            .toList();
    return related.stream()
        .max(likeness)
        .map(top -> related.stream().filter(loss -> likeness.compare(loss, top) == 0).toList())
        .orElse(related);
  }

  private static List<Node> shared(List<Node> factors, Loss loss) {
    return loss.factors.stream().distinct().filter(factors::contains).toList();
  }

  /** The yield, or the catch of a fleet. */
  Node ofCatch(Node formula) {
    return landed(formula, true);
  }

  /** The profit, whose costs go on. Only a term that holds all of a catch's factors is scaled. */
  Node ofProfit(Node formula) {
    return landed(formula, false);
  }

  private Node landed(Node formula, boolean isCatch) {
    if (caught.isEmpty() && pooled.isEmpty()) {
      return formula;
    }
    List<Term> terms = inCatches.of(formula);
    List<Node> scaled = terms.stream().map(term -> landed(term, isCatch)).toList();
    return scaled.equals(terms.stream().map(Term::value).toList()) ? formula : graph.sum(scaled);
  }

  private Node landed(Term term, boolean isCatch) {
    List<Node> rest = new ArrayList<>(term.factors());
    List<Integer> sources = new ArrayList<>();
    // A bare number is a catch in a yield, but a fixed cost in a profit.
    if (rest.isEmpty() && isCatch) {
      closest(rest, caught, true).stream().limit(1).forEach(loss -> sources.add(loss.state));
    }
    // A price that falls with the catch makes products of catches, and each of them is scaled.
    while (!rest.isEmpty()) {
      List<Loss> best = closest(rest, caught, true);
      if (best.isEmpty() || isOfAnotherLoss(rest, best.get(0))) {
        break;
      }
      sources.add(best.get(0).state);
      best.get(0).factors.forEach(rest::remove);
    }
    Map<Node, Node> inside = new HashMap<>();
    rest.forEach(factor -> inside.put(factor, withArgumentsLanded(factor)));
    inside.entrySet().removeIf(entry -> entry.getKey().equals(entry.getValue()));
    Node value = inside.isEmpty() ? term.value() : graph.substitution(inside).apply(term.value());
    for (int state : sources) {
      if (discrete || !vanishing.get(state).of(value)) {
        Node share = share(state);
        value = share.ifPositive(share.times(value), graph.zero());
      }
    }
    for (var quota : pooled.entrySet()) {
      if (rest.containsAll(quota.getKey()) && !ofStates.of(term.value())) {
        value = graph.sum(quota.getValue()).ifPositive(value, graph.zero());
      }
    }
    return value;
  }

  /** As E*y is y's catch, although a quota E is taken from x. */
  private boolean isOfAnotherLoss(List<Node> factors, Loss match) {
    return closest(factors, losses, false).stream()
        .anyMatch(
            loss ->
                loss.state != match.state && shared(factors, loss).size() > match.factors.size());
  }

  private Node withArgumentsLanded(Node factor) {
    List<Node> arguments = arguments(factor);
    return graph.rebuild(
        factor,
        new Rule<>() {
          @Override
          protected Node derive(Node operand) {
            return arguments.contains(operand) ? landed(operand, false) : operand;
          }
        });
  }

  /** The share of what is asked of a state that it gives, from 0 to 1. */
  private Node share(int state) {
    Node one = graph.one();
    Node present = states.get(state).ifPositive(one, graph.zero());
    if (!discrete) {
      return written.get(state).ifPositive(one, present);
    }
    // The step overshoots zero by as much as the catch asks beyond what there is.
    List<Term> terms = inEquations.of(written.get(state));
    Node unclipped = graph.sum(terms.stream().map(Term::value).toList());
    Node asked =
        graph
            .sum(terms.stream().filter(term -> isCaught(state, term)).map(Term::value).toList())
            .negate();
    Node given = unclipped.below(0, unclipped.plus(asked).over(asked).max(0), present);
    return written.get(state).ifPositive(one, given);
  }

  private boolean isCaught(int state, Term term) {
    return term.negative()
        && caught.stream()
            .filter(loss -> loss.state == state)
            .anyMatch(
                loss ->
                    loss.factors.isEmpty()
                        ? term.factors().isEmpty()
                        : term.factors().containsAll(loss.factors));
  }
}
