package org.harvestatlas.model.r;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.harvestatlas.input.Limits;
import org.harvestatlas.input.Names;
import org.harvestatlas.model.r.Value.Gap;
import org.harvestatlas.model.r.Value.Real;
import org.harvestatlas.model.r.Value.Text;
import org.harvestatlas.model.r.Value.Unknown;
import org.harvestatlas.model.r.Value.Vector;
import org.harvestatlas.model.r.syntax.NotUnderstood;
import org.harvestatlas.model.syntax.Builtin;
import org.harvestatlas.model.syntax.Dialect;
import org.harvestatlas.model.syntax.Operations;
import org.jspecify.annotations.Nullable;

/** The functions of base R that models and their values are written with. */
final class BaseFunctions {
  private final Evaluator evaluator;
  private final Arithmetic arithmetic;
  private final Sequences sequences;

  BaseFunctions(Evaluator evaluator) {
    this.evaluator = evaluator;
    this.arithmetic = evaluator.arithmetic;
    this.sequences = new Sequences(evaluator);
  }

  /** The result for a list of arguments, or null if there is no such function. */
  @Nullable Value call(String name, Vector given) {
    if (Arithmetic.isOperator(name)) {
      return arithmetic.operator(name, given.items());
    }
    return switch (name) {
      case "(", "invisible", "identity", "suppressWarnings", "suppressMessages", "cmpfun" ->
          only(given);
      case "c" -> combine(given, 0);
      case "list" -> given;
      case "data.frame", "tibble" -> table(given);
      case "round" -> rounded(only(given), Math::rint);
      case "as.integer" -> rounded(only(given), x -> (double) (long) x).withoutNames().withRows(0);
      case "append" -> combine(append(match(given, "x", "values")), 0);
      case "unlist" -> unlist(only(given).vector());
      case "as.list" -> only(given).vector().asList();
      case "as.numeric", "as.double" -> asNumeric(only(given).vector());
      case "as.vector" ->
          only(given).vector().isList()
              ? only(given)
              : only(given).vector().withoutNames().withRows(0);
      case "drop" ->
          only(given).vector().rows() == only(given).vector().size()
              ? only(given).vector().withRows(0)
              : null;
      case "is.na", "is.nan", "is.infinite" ->
          arithmetic.map(List.of(finite(name, only(given))), true, x -> Operations.ZERO);
      case "is.finite" ->
          arithmetic.map(List.of(finite(name, only(given))), true, x -> Operations.ONE);
      case "rkMethod" -> match(given, "method").get("method");
      case "%in%" -> among(match(given, "x", "table"));
      case "unname" -> only(given).vector().withoutNames();
      case "names" -> names(only(given).vector().whole());
      case "setNames" -> setNames(match(given, "object", "nm"));
      case "structure" -> structure(match(given, ".Data", "names"));
      case "replace" -> replace(match(given, "x", "list", "values"));
      case "modifyList" -> modifyList(match(given, "x", "val"));
      case "length" -> Vector.of(Real.of(only(given).vector().whole().size()));
      case "is.null" -> Vector.of(Real.of(only(given).vector().whole().equals(Vector.NULL)));
      case "paste", "paste0" -> paste(name, match(given, Arguments.DOTS, "sep"));
      case "ifelse" -> ifElse(match(given, "test", "yes", "no"));
      case "sum", "prod", "min", "max", "any", "all" -> summary(name, given);
      case "mean" -> mean(Arithmetic.numbers(only(given)));
      case "pmin", "pmax" -> parallel(name.substring(1), match(given, Arguments.DOTS, "na.rm"));
      case "log" -> log(match(given, "x", "base"));
      default ->
          Builtin.named(name, Dialect.R).isPresent()
              ? builtin(name, List.of(only(given)))
              : sequences.call(name, given);
    };
  }

  static Arguments match(Vector given, String... formals) {
    return new Arguments(given, List.of(formals));
  }

  static Value only(Vector given) {
    return match(given, "x").get("x");
  }

  private Vector builtin(String name, List<Value> operands) {
    return arithmetic.map(operands, false, Builtin.named(name, Dialect.R).orElseThrow()::call);
  }

  /**
   * R's {@code c}: an item's name is its argument's, joined to its own or to its position.
   *
   * @param unnesting 0, or how deep {@code unlist} has gone into lists
   */
  private Vector combine(Vector given, int unnesting) {
    boolean recursive = unnesting > 0;
    if (unnesting > Limits.NESTING) {
      throw new NotUnderstood("lists are nested past the limit of " + Limits.NESTING);
    }
    boolean list =
        !recursive
            && given.items().stream()
                .anyMatch(
                    one ->
                        one instanceof Value.Closure
                            || (one instanceof Vector part && part.isList()));
    List<Value> items = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (int i = 0; i < given.size(); i++) {
      String outer = given.names().get(i);
      Vector part = part(given.get(i), outer, unnesting);
      part = list ? part.asList() : part;
      evaluator.budget.allocate(items.size() + part.size());
      items.addAll(part.items());
      for (int j = 0; j < part.size(); j++) {
        String inner = part.names().get(j);
        String suffix =
            inner.isEmpty() ? (part.size() > 1 ? String.valueOf(j + 1) : "") : "." + inner;
        names.add(outer.isEmpty() ? inner : outer + suffix);
      }
    }
    return new Vector(items, names, list);
  }

  /** An unknown argument is taken to be one item if it has a name, and any number if not. */
  private Vector part(Value argument, String name, int unnesting) {
    if (!(argument instanceof Vector vector)) {
      return Vector.of(
          argument instanceof Unknown unknown && name.isEmpty()
              ? new Gap(unknown, "", null)
              : argument);
    }
    if (vector.size() == 1 && vector.items().get(0) instanceof Gap gap) {
      return name.isEmpty() ? vector : Vector.of(gap.item(gap.label()));
    }
    return unnesting > 0 && vector.isList() ? combine(vector, unnesting + 1) : vector;
  }

  Vector unlist(Vector vector) {
    return vector.isList() ? combine(vector, 1) : vector;
  }

  private static Vector append(Arguments arguments) {
    return Vector.of(List.of(arguments.get("x"), arguments.get("values")));
  }

  /** A table is a list of columns that knows its number of rows. A lone value fills its column. */
  private static Vector table(Vector given) {
    List<Vector> columns = given.items().stream().map(Arithmetic::numbers).toList();
    int rows = columns.stream().mapToInt(Vector::size).max().orElse(0);
    if (given.names().contains("")
        || columns.stream()
            .anyMatch(
                column -> column.rows() > 0 || (column.size() != rows && column.size() != 1))) {
      throw new NotUnderstood("this table is not understood");
    }
    return given
        .withItems(
            columns.stream()
                .<Value>map(
                    column ->
                        Vector.of(
                            column.size() == rows
                                ? column.items()
                                : Collections.nCopies(rows, column.items().get(0))))
                .toList())
        .withRows(rows);
  }

  /** Only of numbers that the script has fixed, so that no formula gains a jump. */
  private Vector rounded(Value value, DoubleUnaryOperator rounding) {
    Vector numbers = Arithmetic.numbers(value);
    if (!numbers.items().stream().allMatch(item -> item.real().isConstant())) {
      throw new NotUnderstood("rounding is understood only outside the model's function");
    }
    return numbers.withItems(
        numbers.items().stream()
            .<Value>map(item -> Real.of(rounding.applyAsDouble(evaluator.fixed(item))))
            .toList());
  }

  private Vector asNumeric(Vector vector) {
    List<Value> items = new ArrayList<>(unlist(vector).items());
    if (items.size() != vector.size() || items.stream().anyMatch(Text.class::isInstance)) {
      throw new NotUnderstood("this conversion to numbers is not understood");
    }
    items.replaceAll(
        item -> item instanceof Real real && real.logical() ? real.asLogical(false) : item);
    return Vector.of(items);
  }

  private static Vector names(Vector vector) {
    return vector.hasNames()
        ? Vector.of(vector.names().stream().<Value>map(Text::new).toList())
        : Vector.NULL;
  }

  private static Vector setNames(Arguments arguments) {
    return setNames(arguments.get("object"), arguments.get("nm"));
  }

  private static Vector structure(Arguments arguments) {
    return setNames(arguments.get(".Data"), arguments.get("names"));
  }

  /** Names also tell how long a vector is whose values are unknown. */
  static Vector setNames(Value object, Value given) {
    List<String> names = new ArrayList<>();
    for (Value name : given.vector().whole().items()) {
      names.add(name.string().orElseThrow(() -> new NotUnderstood("a name is not a string")));
    }
    Vector vector =
        object instanceof Unknown unknown ? Vector.of(new Gap(unknown, "", null)) : object.vector();
    if (vector.gap().isPresent() && !names.isEmpty()) {
      List<Value> items = new ArrayList<>();
      for (int i = 0; i < names.size(); i++) {
        Gap gap = vector.gap().get();
        Value item = vector.size() == names.size() ? vector.items().get(i) : gap;
        items.add(item instanceof Gap open ? open.item(names.get(i)) : item);
      }
      return new Vector(items, names, vector.isList());
    }
    if (names.size() > vector.size()) {
      throw new NotUnderstood("there are more names than values");
    }
    names.addAll(Collections.nCopies(vector.size() - names.size(), ""));
    return vector.withNames(names);
  }

  private Vector replace(Arguments arguments) {
    return evaluator.subscripts.set(
        "[", arguments.get("x"), arguments.get("list"), arguments.get("values"));
  }

  private Value modifyList(Arguments arguments) {
    Value list = arguments.get("x");
    Vector changes = arguments.get("val").vector().whole();
    for (int i = 0; i < changes.size(); i++) {
      if (changes.get(i) instanceof Vector inner && inner.isList()) {
        throw new NotUnderstood("modifyList is not followed into inner lists");
      }
      Vector name = Vector.of(new Text(changes.names().get(i)));
      list = evaluator.subscripts.set("$", list, name, changes.get(i));
    }
    return list;
  }

  /** Enough of pasting to make names, such as N1 and N2. */
  private Vector paste(String function, Arguments arguments) {
    if (arguments.dots().hasNames()) {
      throw new NotUnderstood("this way of pasting is not understood");
    }
    String separator =
        arguments.find("sep").map(this::word).orElse(function.equals("paste") ? " " : "");
    List<Vector> parts =
        arguments.dots().items().stream()
            .map(Arithmetic::numbers)
            .filter(part -> part.size() > 0)
            .toList();
    List<Value> words = new ArrayList<>();
    for (int i = 0; i < parts.stream().mapToInt(Vector::size).max().orElse(0); i++) {
      int at = i;
      String word =
          parts.stream()
              .map(part -> word(part.items().get(at % part.size())))
              .collect(Collectors.joining(separator));
      evaluator.budget.allocate(word.length());
      words.add(new Text(word));
    }
    return Vector.of(words);
  }

  private String word(Value item) {
    if (item.string().isEmpty() && item.real().value() != evaluator.whole(item)) {
      throw new NotUnderstood("only strings and whole numbers are understood here");
    }
    return item.string().orElseGet(() -> String.valueOf(evaluator.whole(item)));
  }

  private Vector among(Arguments arguments) {
    Set<String> table =
        Arithmetic.numbers(arguments.get("table")).items().stream()
            .map(this::word)
            .collect(Collectors.toSet());
    return Vector.of(
        Arithmetic.numbers(arguments.get("x")).items().stream()
            .<Value>map(item -> Real.of(table.contains(word(item))))
            .toList());
  }

  private Vector ifElse(Arguments arguments) {
    return arithmetic.ifElse(arguments.get("test"), arguments.get("yes"), arguments.get("no"));
  }

  private Vector summary(String name, Vector given) {
    Arithmetic.Operation operation =
        switch (name) {
          case "sum" -> x -> Operations.infix("+", x.get(0), x.get(1));
          case "prod" -> x -> Operations.infix("*", x.get(0), x.get(1));
          case "any" -> x -> Operations.infix("|", x.get(0), x.get(1));
          case "all" -> x -> Operations.infix("&", x.get(0), x.get(1));
          default -> Builtin.named(name, Dialect.R).orElseThrow()::call;
        };
    boolean logical = name.equals("any") || name.equals("all");
    List<Value> operands = operands(match(given, Arguments.DOTS, "na.rm"));
    return Vector.of(arithmetic.reduce(operands, logical, operation).asLogical(logical));
  }

  private List<Value> operands(Arguments arguments) {
    List<Value> operands = arguments.dots().items();
    if (arguments.find("na.rm").map(evaluator::whole).orElse(0) != 0) {
      operands.forEach(operand -> finite("na.rm", operand));
    }
    return operands;
  }

  /** A model's formulas cannot test for NaN, so such a test is known only if none can arise. */
  private Value finite(String test, Value value) {
    for (Value item : Arithmetic.numbers(value).items()) {
      if (item instanceof Real real
          && !evaluator.symbols().map(all -> all.isAlwaysFinite(real.formula())).orElse(true)) {
        throw new NotUnderstood(
            Names.quote(test)
                + " is not followed on a quotient, power or logarithm. A comparison is, as in ifelse(N + P > 0, N/(N + P), 0)");
      }
    }
    return value;
  }

  private Value mean(Vector numbers) {
    Vector sum = summary("sum", Vector.of(numbers));
    return arithmetic.operator("/", List.of(sum, Vector.of(Real.of(numbers.size()))));
  }

  /** Unlike an operator's, the result has names only from the first operand. */
  private Vector parallel(String name, Arguments arguments) {
    List<Value> operands = operands(arguments);
    Vector result = builtin(name, operands);
    Vector first = operands.isEmpty() ? Vector.NULL : operands.get(0).vector();
    return first.size() == result.size() ? result.withNames(first.names()) : result.withoutNames();
  }

  private Value log(Arguments arguments) {
    Vector natural = builtin("log", List.of(arguments.get("x")));
    return arguments
        .find("base")
        .map(base -> arithmetic.operator("/", List.of(natural, builtin("log", List.of(base)))))
        .orElse(natural);
  }
}
