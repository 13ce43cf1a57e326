package org.harvestatlas.model.r;

import java.util.List;
import org.harvestatlas.input.Names;
import org.harvestatlas.model.r.Value.Unknown;
import org.harvestatlas.model.r.syntax.Code;
import org.harvestatlas.model.r.syntax.Code.Call;
import org.harvestatlas.model.r.syntax.NotUnderstood;

/** Follows {@code <-} and {@code <<-}, to a variable or to a part of one. */
final class Assignments {
  private final Evaluator evaluator;

  Assignments(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  Value assign(Call call, Frame frame) {
    Value value = evaluator.evaluate(call.operand(1), frame);
    if (call.operand(1) instanceof Call inner && inner.name().matches("<?<-")) {
      value = evaluator.origins.again(value);
    }
    Code target = call.operand(0);
    String name =
        target.variable().orElseThrow(() -> new NotUnderstood("there is no variable to set"));
    Value whole;
    try {
      whole = replaced(target, value, frame);
    } catch (NotUnderstood e) {
      whole = Unknown.of(e, call.line());
    }
    evaluator.budget.moveTo(call.line());
    if (call.name().equals("<<-")) {
      evaluator.environments.setOutside(name, whole, frame);
      return value;
    }
    boolean plain = !(target instanceof Call);
    Value bound = evaluator.bind(name, whole, frame, plain && call.operand(1).isLiteral());
    return plain ? bound : value;
  }

  /** The new value of the variable in a target such as {@code p$r[2]}. */
  private Value replaced(Code target, Value value, Frame frame) {
    if (!(target instanceof Call part)) {
      return value;
    }
    Value old = evaluator.evaluate(part.operand(0), frame);
    String name = part.name();
    Value changed;
    if (Subscripts.OPERATORS.contains(name)) {
      List<Value> at = evaluator.indices(part, frame);
      changed =
          at.size() == 1
              ? evaluator.subscripts.set(name, old, at.get(0), value)
              : evaluator.matrices.set(old, at.get(0), at.get(1), value);
    } else if (name.equals("names")) {
      changed = BaseFunctions.setNames(old, value);
    } else if (Simecol.SLOTS.contains(name)) {
      changed = Simecol.set(name, old, value, evaluator.subscripts);
    } else {
      throw new NotUnderstood(Names.quote(name + "<-") + " is not understood");
    }
    return replaced(part.operand(0), evaluator.origins.named(changed, frame), frame);
  }
}
