package org.harvestatlas.model.r;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An R environment: the variables of the script, of one call, or of one {@code with}. */
final class Frame {
  final Map<String, Value> variables = new LinkedHashMap<>();
  final @Nullable Frame parent;

  /** Whether it was made while following the model's function, and so holds symbols. */
  final boolean inModel;

  /** Set if it may have variables besides those known, which would hide those further out. */
  Value.@Nullable Gap gap;

  /** Set once the call that it belongs to has returned. */
  boolean ended;

  Frame(@Nullable Frame parent, boolean inModel) {
    this.parent = parent;
    this.inModel = inModel;
  }

  /** Makes a variable of each named item. Of two with one name, the first counts. */
  void take(Value data) {
    if (data instanceof Value.Unknown unknown) {
      gap = new Value.Gap(unknown, "", null);
      return;
    }
    Value.Vector list = data.vector();
    list.gap().ifPresent(found -> gap = found);
    for (int i = list.size() - 1; i >= 0; i--) {
      if (!list.names().get(i).isEmpty()) {
        variables.put(list.names().get(i), list.get(i));
      }
    }
  }

  /** The nearest frame from this one outwards that has the variable. */
  Optional<Frame> holder(String name) {
    Frame frame = this;
    while (frame != null && !frame.variables.containsKey(name)) {
      frame = frame.parent;
    }
    return Optional.ofNullable(frame);
  }

  /** The nearest gap that could hide what {@link #holder} finds. */
  Optional<Value.Gap> gapBefore(String name) {
    Frame frame = this;
    while (frame != null && !frame.variables.containsKey(name)) {
      if (frame.gap != null) {
        return Optional.of(frame.gap);
      }
      frame = frame.parent;
    }
    return Optional.empty();
  }

  /** The function of this name. As in R, a variable that is no function hides none. */
  Optional<Value.Closure> function(String name) {
    for (Frame frame = this; frame != null; frame = frame.parent) {
      if (frame.variables.get(name) instanceof Value.Closure closure) {
        return Optional.of(closure);
      }
    }
    return Optional.empty();
  }
}
