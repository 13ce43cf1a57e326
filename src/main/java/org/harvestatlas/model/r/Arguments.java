package org.harvestatlas.model.r;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.harvestatlas.input.Names;
import org.harvestatlas.model.r.Value.Vector;
import org.harvestatlas.model.r.syntax.NotUnderstood;

/** A call's arguments matched to a function's, as R does: by name, by its start, then in order. */
final class Arguments {
  static final String DOTS = "...";

  private final Map<String, Value> matched = new HashMap<>();
  private final Map<String, String> written = new LinkedHashMap<>();
  private final List<String> targets = new ArrayList<>();
  private final List<Value> others = new ArrayList<>();
  private final List<String> otherNames = new ArrayList<>();

  /** Matches a list of arguments. One that fits nowhere ends the operation. */
  Arguments(Vector given, List<String> formals) {
    int dots = formals.contains(DOTS) ? formals.indexOf(DOTS) : formals.size();
    List<String> free = new ArrayList<>(formals.subList(0, dots));
    free.removeAll(given.names());
    for (int i = 0; i < given.whole().size(); i++) {
      String name = given.names().get(i);
      boolean exact = name.isEmpty() || formals.contains(name);
      List<String> started =
          free.stream().filter(formal -> !exact && formal.startsWith(name)).toList();
      if (started.size() > 1) {
        throw new NotUnderstood(
            "R refuses the argument %s, which could be short for any of %s"
                .formatted(Names.quote(name), Names.list(started)));
      }
      free.removeAll(started);
      targets.add(exact ? name : String.join("", started));
    }
    for (int i = 0; i < given.size(); i++) {
      String name = given.names().get(i);
      String target = name.isEmpty() && !free.isEmpty() ? free.remove(0) : targets.get(i);
      targets.set(i, target);
      if (!target.isEmpty()) {
        matched.put(target, given.get(i));
        written.put(target, name);
      } else if (dots < formals.size()) {
        others.add(given.get(i));
        otherNames.add(name);
      } else {
        throw new NotUnderstood(
            name.isEmpty()
                ? "the call has too many arguments"
                : "the argument " + Names.quote(name) + " is not understood");
      }
    }
  }

  Optional<Value> find(String formal) {
    return Optional.ofNullable(matched.get(formal));
  }

  Value get(String formal) {
    return find(formal)
        .orElseThrow(() -> new NotUnderstood("the argument '" + formal + "' is missing"));
  }

  /** The formal that took the argument at a position; empty if it went to {@code ...}. */
  String target(int position) {
    return targets.get(position);
  }

  /** For each formal that was given a value, the name it was given under, which may be empty. */
  Map<String, String> written() {
    return written;
  }

  /** The list of those that went to {@code ...}. */
  Vector dots() {
    return new Vector(others, otherNames, true);
  }
}
