package org.harvestatlas.model.r;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.harvestatlas.input.Names;
import org.harvestatlas.model.r.Value.Gap;
import org.harvestatlas.model.r.Value.Real;
import org.harvestatlas.model.r.Value.Unknown;
import org.harvestatlas.model.r.Value.Vector;
import org.harvestatlas.model.r.syntax.NotUnderstood;

/** Reads and replaces the items of a vector: R's {@code [}, {@code [[} and {@code $}. */
final class Subscripts {
  static final Set<String> OPERATORS = Set.of("[", "[[", "$", "@");

  private final Evaluator evaluator;

  Subscripts(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  Value get(String operator, Value from, Value index) {
    Vector vector = from.vector();
    if (operator.equals("[")) {
      return subset(vector, index.vector());
    }
    if (index.string().isEmpty()) {
      return Vector.of(item(vector, evaluator.whole(index))).get(0);
    }
    String name = index.string().get();
    if (operator.equals("$")) {
      if (!vector.isList() && vector.size() > 0 && vector.gap().isEmpty()) {
        throw new NotUnderstood("R allows '$' on a list, and not on a vector made by c()");
      }
      // The start of a name is enough for '$'.
      List<String> started = vector.names().stream().filter(one -> one.startsWith(name)).toList();
      if (started.size() == 1 && vector.gap().isEmpty()) {
        return vector.find(started.get(0)).orElseThrow();
      }
    }
    return Vector.of(item(vector, name)).get(0);
  }

  private Vector subset(Vector vector, Vector index) {
    List<Value> items = new ArrayList<>();
    List<String> names = new ArrayList<>();
    if (isNames(index)) {
      for (Value key : index.items()) {
        names.add(key.string().orElseThrow());
        items.add(item(vector, key.string().orElseThrow()));
      }
    } else {
      for (int position : positions(vector, index)) {
        items.add(item(vector, position));
        names.add(position <= known(vector) ? vector.names().get(position - 1) : "");
      }
    }
    Vector subset = new Vector(items, names, false);
    return vector.isList() ? subset.asList() : subset;
  }

  private Value item(Vector vector, String name) {
    int position = vector.names().indexOf(name);
    if (position >= 0 && !name.isEmpty()) {
      return vector.items().get(position);
    }
    Unknown absent =
        new Unknown("there is no element " + Names.quote(name), evaluator.budget.line());
    return vector.gap().orElseGet(() -> evaluator.gap(absent, name)).item(name);
  }

  private Value item(Vector vector, int position) {
    if (position >= 1 && position <= known(vector)) {
      return vector.items().get(position - 1);
    }
    return vector
        .gap()
        .filter(gap -> position >= 1)
        .map(gap -> gap.item(position))
        .orElseGet(
            () ->
                new Unknown(
                    "a vector of %d has no element %d".formatted(vector.size(), position),
                    evaluator.budget.line()));
  }

  /** How many items have known positions. */
  private static int known(Vector vector) {
    return (int) vector.items().stream().takeWhile(item -> !(item instanceof Gap)).count();
  }

  private static boolean isNames(Vector index) {
    return index.size() > 0 && index.items().stream().allMatch(key -> key.string().isPresent());
  }

  private static boolean isLogical(Vector index) {
    return index.size() > 0
        && index.items().stream().allMatch(key -> key instanceof Real real && real.logical());
  }

  /** The positions, from 1, that numbers or truths pick. Negative numbers leave theirs out. */
  List<Integer> positions(int size, Vector index) {
    List<Integer> given = index.whole().items().stream().map(evaluator::whole).toList();
    Stream<Integer> all = IntStream.rangeClosed(1, size).boxed();
    if (isLogical(index)) {
      if (size > 0 && given.stream().skip(size).anyMatch(truth -> truth != 0)) {
        throw new NotUnderstood("the test is longer than the vector");
      }
      return all.filter(at -> given.get((at - 1) % given.size()) != 0).toList();
    }
    if (given.stream().anyMatch(at -> at < 0)) {
      if (given.stream().anyMatch(at -> at > 0)) {
        throw new NotUnderstood("R does not mix positive and negative subscripts");
      }
      Set<Integer> without = Set.copyOf(given);
      return all.filter(at -> !without.contains(-at)).toList();
    }
    return given.stream().filter(at -> at != 0).toList();
  }

  private List<Integer> positions(Vector vector, Vector index) {
    if (index.rows() > 0 && !isLogical(index)) {
      throw new NotUnderstood("a matrix of subscripts is not understood");
    }
    boolean counted =
        index.items().stream().allMatch(key -> !key.real().logical() && key.real().value() > 0);
    return positions((counted ? vector : vector.whole()).size(), index);
  }

  /** A copy of a vector with some items replaced or added. */
  Vector set(String operator, Value in, Value index, Value value) {
    Vector keys = index.vector();
    // Items that are set by name are known, whatever else the vector holds.
    Vector vector =
        in instanceof Unknown unknown && isNames(keys)
            ? Vector.of(new Gap(unknown, "", null))
            : in.vector();
    if (isLogical(keys) && !keys.items().stream().allMatch(key -> key.real().isConstant())) {
      return setWhere(vector, keys, value);
    }
    boolean one = !operator.equals("[");
    boolean list =
        vector.isList()
            || operator.equals("$")
            || (value instanceof Vector given && given.isList());
    List<Value> values;
    if (value instanceof Unknown || (one && list)) {
      values = List.of(value);
    } else {
      values = list ? value.vector().whole().asList().items() : Arithmetic.numbers(value).items();
    }
    List<Value> items = new ArrayList<>(list ? vector.asList().items() : vector.items());
    List<String> names = new ArrayList<>(vector.names());
    List<Integer> targets = isNames(keys) ? named(keys, names) : positions(vector.whole(), keys);
    if (value.equals(Vector.NULL)
        || values.isEmpty()
        || (one && targets.size() * values.size() != 1)) {
      throw new NotUnderstood("this way of changing a vector is not understood");
    }
    for (int i = 0; i < targets.size(); i++) {
      int position = evaluator.budget.allocate(targets.get(i) - 1);
      while (items.size() <= position) {
        items.add(new Unknown("an element is never set", evaluator.budget.line()));
      }
      items.set(position, values.get(i % values.size()));
    }
    names.addAll(Collections.nCopies(items.size() - names.size(), ""));
    evaluator.budget.spend(items.size());
    return new Vector(items, names, list, items.size() == vector.size() ? vector.rows() : 0);
  }

  /** The positions of names, from 1. Those that are new are added. */
  private static List<Integer> named(Vector keys, List<String> names) {
    List<Integer> positions = new ArrayList<>();
    for (Value key : keys.items()) {
      String name = key.string().orElseThrow();
      if (!names.contains(name)) {
        names.add(name);
      }
      positions.add(names.indexOf(name) + 1);
    }
    return positions;
  }

  /** As in {@code y[y < 0] <- 0}, where the test depends on the states. */
  private Vector setWhere(Vector vector, Vector tests, Value value) {
    if (tests.size() != vector.size()) {
      throw new NotUnderstood("the test and the vector differ in length");
    }
    Vector chosen = evaluator.arithmetic.ifElse(tests, Vector.of(value.real()), vector);
    return chosen.withNames(vector.names());
  }
}
