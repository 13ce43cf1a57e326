package org.harvestatlas.model.r.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.harvestatlas.input.Names;
import org.jspecify.annotations.Nullable;

/** Parsed R. As in R itself, operators, braces and control structures are all calls. */
public sealed interface Code {
  int line();

  record Numeral(double value, int line) implements Code {}

  record Quoted(String text, int line) implements Code {}

  /** A name; {@code qualified} if written as {@code package::name}, which no variable can hide. */
  record Name(String name, boolean qualified, int line) implements Code {}

  /**
   * An argument of a call, or a formal argument with its default.
   *
   * @param name empty if it is given by position
   * @param value null if there is none, as in {@code x[, 1]}
   */
  record Argument(String name, @Nullable Code value) {}

  record Call(Code function, List<Argument> arguments, int line) implements Code {
    static Call of(String function, int line, List<Code> operands) {
      return new Call(
          new Name(function, false, line),
          operands.stream().map(operand -> new Argument("", operand)).toList(),
          line);
    }

    /** The name of the function, or nothing if it is computed. */
    public String name() {
      return function instanceof Name name ? name.name() : "";
    }

    public Code operand(int position) {
      Code value = position < arguments.size() ? arguments.get(position).value() : null;
      if (value == null) {
        throw new NotUnderstood(Names.quote(name()) + " lacks an argument");
      }
      return value;
    }
  }

  record Definition(List<Argument> formals, Code body, int line) implements Code {}

  /** A statement that is not valid R, and the variables that it seems meant to set. */
  record Invalid(String fault, List<String> assigned, int line) implements Code {}

  /** This and all the code within it. */
  default List<Code> parts() {
    List<Code> parts = new ArrayList<>(List.of(this));
    for (int i = 0; i < parts.size(); i++) {
      List<Argument> inner = List.of();
      if (parts.get(i) instanceof Call call) {
        parts.add(call.function());
        inner = call.arguments();
      } else if (parts.get(i) instanceof Definition definition) {
        parts.add(definition.body());
        inner = definition.formals();
      }
      inner.stream().map(Argument::value).filter(Objects::nonNull).forEach(parts::add);
    }
    return parts;
  }

  /** Whether this has a call of one of these functions anywhere in it. */
  default boolean calls(Set<String> functions) {
    return parts().stream()
        .anyMatch(part -> part instanceof Call call && functions.contains(call.name()));
  }

  /** Whether this is a number that is written out, such as {@code 0.5} or {@code -1/3}. */
  default boolean isLiteral() {
    return this instanceof Numeral
        || (this instanceof Call call
            && call.name().matches("[-+*/^(]")
            && call.arguments().stream()
                .allMatch(one -> one.value() != null && one.value().isLiteral()));
  }

  default boolean startsWithSign() {
    return this instanceof Call call
        && call.name().matches("[-+*/]")
        && (call.arguments().size() == 1 || call.operand(0).startsWithSign());
  }

  /** The variable that an assignment to this changes: {@code p} for {@code names(p)[1]}. */
  default Optional<String> variable() {
    if (this instanceof Call call) {
      return call.arguments().stream().findFirst().map(Argument::value).flatMap(Code::variable);
    }
    if (this instanceof Quoted quoted) {
      return Optional.of(quoted.text());
    }
    return this instanceof Name name ? Optional.of(name.name()) : Optional.empty();
  }

  /** The variables that these operators set anywhere in this. */
  default List<String> assignedBy(Set<String> operators) {
    return parts().stream()
        .filter(part -> part instanceof Call call && operators.contains(call.name()))
        .flatMap(assignment -> assignment.variable().stream())
        .distinct()
        .toList();
  }
}
