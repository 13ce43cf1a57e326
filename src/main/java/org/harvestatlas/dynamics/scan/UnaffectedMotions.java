package org.harvestatlas.dynamics.scan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.algebra.Derivative;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.Rule;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.StateSet;

/**
 * The motions that a scan's parameter cannot change, such as those that lack the fished species.
 * One that attracts at two values also does between them, if the parameter enters the invasion
 * rates in a straight line. So it need not be measured there again.
 */
final class UnaffectedMotions {
  private final Model model;
  private final int parameter;
  private final Map<StateSet, Boolean> unaffected = new HashMap<>();

  UnaffectedMotions(Model model, int parameter) {
    this.model = model;
    this.parameter = parameter;
  }

  /** Those that two samples share. */
  List<Recurrence> between(Sample left, Sample right) {
    if (left.motions().isEmpty()) {
      return List.of();
    }
    return left.motions().stream()
        .filter(one -> one.kind() != Recurrence.Kind.NEUTRAL)
        .filter(one -> right.motions().stream().anyMatch(other -> one.sameAs(other, StateSet.NONE)))
        .filter(one -> unaffected.computeIfAbsent(absentFrom(one), this::isUnaffected))
        .toList();
  }

  private StateSet absentFrom(Recurrence motion) {
    return StateSet.where(model.states().size(), i -> motion.maximum(i) == 0);
  }

  private boolean isUnaffected(StateSet absent) {
    if (absent.isEmpty()) {
      return false;
    }
    // A graph of its own, so that the kernels do not depend on what has been asked here.
    Equations equations = new Equations(model);
    Map<Node, Node> zeros = new HashMap<>();
    for (int i : absent.members()) {
      zeros.put(equations.states().get(i), equations.graph().zero());
    }
    UnaryOperator<Node> onFace = equations.graph().substitution(zeros);
    Node varied = equations.parameters().get(parameter);
    Rule<Boolean> affected = Rule.containsAny(List.of(varied));
    Derivative slope = Derivative.by(varied);
    return !affected.of(equations.stepLength())
        && equations.measures().stream().map(onFace).noneMatch(affected::of)
        && IntStream.range(0, equations.size())
            .allMatch(
                i -> {
                  Node balance = onFace.apply(equations.balances().get(i));
                  return absent.has(i)
                      ? equations.multiplicative(i)
                          && !equations.isDiscrete()
                          && !affected.of(slope.of(balance))
                      : !affected.of(balance);
                });
  }
}
