package org.harvestatlas.model.r;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.harvestatlas.model.r.syntax.Code;
import org.harvestatlas.model.r.syntax.NotUnderstood;
import org.harvestatlas.model.syntax.Expression;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an R value. Code gives a {@link Vector}, a {@link Closure} or an {@link
 * Unknown}; as in R, a lone number is a vector of one.
 */
sealed interface Value {
  /**
   * A number in a vector.
   *
   * @param formula a constant, unless it depends on the model's {@link Symbols}
   * @param value at the script's parameter values; NaN if there is no one value
   */
  record Real(Expression formula, double value, boolean logical, Origin origin) implements Value {
    Real(Expression formula, double value, boolean logical) {
      this(formula, value, logical, new Origin());
    }

    static Real of(double value) {
      if (!Double.isFinite(value)) {
        throw new NotUnderstood("the value is not a finite number");
      }
      return new Real(new Expression.Constant(value + 0.0), value, false);
    }

    static Real of(boolean truth) {
      return of(truth ? 1 : 0).asLogical(true);
    }

    Real asLogical(boolean is) {
      return new Real(formula, value, is, origin);
    }

    Real withOrigin(Origin other) {
      return new Real(formula, value, logical, other);
    }

    boolean isConstant() {
      return formula instanceof Expression.Constant;
    }
  }

  /** A string in a vector. */
  record Text(String text) implements Value {}

  /**
   * An atomic vector, or a list. NULL is an empty vector.
   *
   * @param names one for each item, and empty where it has none
   * @param rows of a matrix or a data frame; otherwise 0
   */
  record Vector(List<Value> items, List<String> names, boolean isList, int rows) implements Value {
    static final Vector NULL = of(List.of());

    Vector(List<Value> items, List<String> names, boolean isList) {
      this(items, names, isList, 0);
    }

    static Vector of(Value item) {
      return of(List.of(item));
    }

    static Vector of(List<Value> items) {
      return new Vector(items, Collections.nCopies(items.size(), ""), false);
    }

    int size() {
      return items.size();
    }

    boolean hasNames() {
      return names.stream().anyMatch(name -> !name.isEmpty());
    }

    Optional<Gap> gap() {
      return items.stream().filter(Gap.class::isInstance).map(Gap.class::cast).findFirst();
    }

    /** This vector, if its length is known. */
    Vector whole() {
      if (gap().isPresent()) {
        throw gap().get().cause().stop();
      }
      return this;
    }

    /** An item as a value by itself, as {@code [[} gives it. */
    Value get(int position) {
      Value item = items.get(position);
      return item instanceof Real || item instanceof Text || item instanceof Gap ? of(item) : item;
    }

    Optional<Value> find(String name) {
      return names.contains(name) ? Optional.of(get(names.indexOf(name))) : Optional.empty();
    }

    Vector withItems(List<Value> others) {
      return new Vector(others, names, isList, rows);
    }

    Vector withNames(List<String> others) {
      return new Vector(items, others, isList, rows);
    }

    Vector withRows(int count) {
      return new Vector(items, names, isList, count);
    }

    Vector withoutNames() {
      return withNames(Collections.nCopies(size(), ""));
    }

    Vector asList() {
      return new Vector(
          IntStream.range(0, size())
              .mapToObj(i -> items.get(i) instanceof Gap gap ? gap : get(i))
              .toList(),
          names,
          true);
    }
  }

  /** A function, with the variables that it sees, and the name that it was first given. */
  record Closure(Code.Definition definition, Frame frame, String name) implements Value {
    List<String> formals() {
      return definition.formals().stream().map(Code.Argument::name).toList();
    }
  }

  /** A value that reading alone cannot give, and where that began. */
  record Unknown(String reason, int line) implements Value {
    /** The result of an operation on this line that could not be followed. */
    static Unknown of(NotUnderstood fault, int line) {
      return new Unknown(fault.reason(), fault.line(line));
    }

    /** Ends an operation that needs this value. */
    NotUnderstood stop() {
      return new NotUnderstood(reason, line);
    }
  }

  /**
   * In a vector, any number of items with unknown names and values.
   *
   * @param label the variable that holds them
   * @param symbols set if they come from outside the model, so that a job can supply them
   */
  record Gap(Unknown cause, String label, @Nullable Symbols symbols) implements Value {
    /** The item of this name. */
    Value item(String name) {
      return symbols == null ? cause : symbols.missing(name, cause, true);
    }

    /** The item at a position, counted from 1. */
    Value item(int position) {
      return symbols == null ? cause : symbols.missing(label + position, cause, false);
    }
  }

  /** In a frame, a default argument that is not yet needed. */
  record Promise(Code code) implements Value {}

  /** The item of a vector of one; any other value as it is. */
  static Value lone(Value value) {
    return value instanceof Vector vector && vector.size() == 1 && !vector.isList()
        ? vector.items().get(0)
        : value;
  }

  /** This as a vector, or the end of the operation that needs one. */
  default Vector vector() {
    if (this instanceof Vector vector) {
      return vector;
    }
    throw this instanceof Unknown unknown
        ? unknown.stop()
        : new NotUnderstood("a function stands where a value belongs");
  }

  /** This item, or the only item of this vector, as a number. */
  default Real real() {
    if (this instanceof Real real) {
      return real;
    }
    if (this instanceof Gap gap) {
      return gap.item(gap.label()).real();
    }
    if (this instanceof Text || vector().isList() || vector().size() != 1) {
      throw new NotUnderstood("one number is needed here");
    }
    return vector().items().get(0).real();
  }

  /** This item, or the only item of this vector, if it is a string. */
  default Optional<String> string() {
    if (this instanceof Vector vector && vector.size() == 1 && !vector.isList()) {
      return vector.items().get(0).string();
    }
    return this instanceof Text text ? Optional.of(text.text()) : Optional.empty();
  }
}
