package org.harvestatlas.model.r;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.harvestatlas.model.r.Value.Vector;
import org.jspecify.annotations.Nullable;

/** The simecol package's {@code odeModel}, followed as a list of its slots. */
final class Simecol {
  /** Each slot has a function of its name that reads it, and one that sets it. */
  static final Set<String> SLOTS = Set.of("main", "parms", "init", "times", "solver");

  private Simecol() {}

  /** The result for a list of arguments, or null if this is no call of simecol's. */
  static @Nullable Value call(String name, Vector given, Subscripts subscripts) {
    boolean ofClass = given.size() > 0 && given.get(0).string().equals(Optional.of("odeModel"));
    if (name.equals("odeModel") || (name.equals("new") && ofClass)) {
      return given;
    }
    return SLOTS.contains(name) && given.size() == 1 && isModel(given.get(0))
        ? subscripts.get("[[", given.get(0), Vector.of(new Value.Text(name)))
        : null;
  }

  /** The arguments of {@code sim}, with the model's slots in the model's place. */
  static Vector slotsAndOptions(Vector given) {
    Vector model = given.get(0).vector();
    return new Vector(
        Stream.concat(model.items().stream(), given.items().stream().skip(1)).toList(),
        Stream.concat(model.names().stream(), given.names().stream().skip(1)).toList(),
        true);
  }

  static boolean isModel(Value value) {
    return value instanceof Vector list && list.find("main").orElse(list) instanceof Value.Closure;
  }

  static Value set(String slot, Value model, Value value, Subscripts subscripts) {
    return subscripts.set("$", model.vector(), Vector.of(new Value.Text(slot)), value);
  }
}
