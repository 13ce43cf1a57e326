package org.harvestatlas.model.r;

import static org.harvestatlas.model.r.Value.lone;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.harvestatlas.input.Limits;
import org.harvestatlas.model.r.Value.Gap;
import org.harvestatlas.model.r.Value.Real;
import org.harvestatlas.model.r.Value.Unknown;
import org.harvestatlas.model.r.Value.Vector;
import org.harvestatlas.model.syntax.Expression;
import org.harvestatlas.model.syntax.Formulas;

/**
 * The states, parameters and named parts that are met while following the model's function.
 * Formulas refer to them by number, since R lets one name mean many things and {@code y[1]} has
 * none; {@link ModelWriter} names them at the end.
 */
final class Symbols {
  enum Role {
    STATE,
    /** A number from outside the function, or written out within it. */
    PARAMETER,
    PART
  }

  /** One quantity of the model. */
  static final class Symbol {
    final String key;
    final int line;
    Role role;
    String name;

    /** Whether the script gave the name, which otherwise is made from a position. */
    boolean named = true;

    /** Whether it is a variable of the model's function, or of a function that this calls. */
    boolean local;

    /** Whether it is a variable of the model's function itself. */
    boolean outermost;

    /** Whether it is one of the values that the solver was given. */
    boolean passed;

    /** A state's initial value, a parameter's value or a part's formula; else why there is none. */
    Value content;

    private Symbol(String key, Role role, String name, Value content, int line) {
      this.key = key;
      this.role = role;
      this.name = name;
      this.content = content;
      this.line = line;
    }

    Real reference() {
      boolean known = role != Role.STATE && content instanceof Real;
      return new Real(
          new Expression.Name(key),
          known ? content.real().value() : Double.NaN,
          known && content.real().logical());
    }
  }

  /** The key of the time. */
  static final String TIME = "time";

  final Map<String, Symbol> all = new LinkedHashMap<>();

  final Budget budget;

  /** The lines that start with a sign, and so continue nothing. */
  final SortedSet<Integer> straySigns = new TreeSet<>();

  /** For each variable that was set to a state, that state. */
  final Map<String, Symbol> stateAliases = new LinkedHashMap<>();

  /** For each variable outside the function that it reads and then changes, the line. */
  final Map<String, Integer> remembered = new LinkedHashMap<>();

  private final Frame global;

  /** A value that is reached by two ways, under one name, is one parameter. */
  private final IdentityHashMap<Value, Map<String, Symbol>> byValue = new IdentityHashMap<>();

  private final Map<String, Symbol> missing = new HashMap<>();
  private final Set<String> readOutside = new HashSet<>();
  private final Map<String, Value> setOutside = new HashMap<>();

  Symbols(Budget budget, Frame global) {
    this.global = global;
    this.budget = budget;
  }

  Symbol add(Role role, String name, Value content, int line) {
    budget.spend(10);
    Symbol symbol = new Symbol(String.valueOf(all.size()), role, name, content, line);
    all.put(symbol.key, symbol);
    return symbol;
  }

  /** A variable from outside the function, with its numbers as parameters. */
  Value read(String name, Value value) {
    Value changed = setOutside.get(name);
    if (changed != null) {
      return changed;
    }
    readOutside.add(name);
    return parameters(name, value, false);
  }

  /** A value with each of its numbers as a parameter: named as its item is, or else after it. */
  Value parameters(String label, Value value, boolean passed) {
    return parameters(label, value, passed, 0);
  }

  private Value parameters(String label, Value value, boolean passed, int depth) {
    if (value instanceof Unknown unknown) {
      return Vector.of(new Gap(unknown, label, this));
    }
    if (!(value instanceof Vector vector) || depth > Limits.NESTING) {
      return value;
    }
    budget.spend(10 * vector.size());
    boolean alone = vector.size() == 1 && !vector.isList() && (depth > 0 || !passed);
    List<Value> items = new ArrayList<>();
    for (int i = 0; i < vector.size(); i++) {
      Value item = vector.items().get(i);
      String own = vector.names().get(i);
      boolean named = alone || !own.isEmpty();
      String name = alone ? label : depth > 0 ? label + "_" + own : own;
      if (!named) {
        name = origin(item, vector).orElse(label + position(vector, i));
      }
      if (item instanceof Gap gap) {
        items.add(new Gap(gap.cause(), label, this));
      } else if (item instanceof Real || item instanceof Unknown) {
        Real parameter =
            parameter(
                alone && depth == 0 && !own.isEmpty() ? nameOf(label, own, item) : name,
                item,
                named,
                passed);
        items.add(vector.isList() ? Vector.of(parameter) : parameter);
      } else if (!named && lone(item) instanceof Real real) {
        items.add(item.vector().withItems(List.of(parameter(name, real, false, passed))));
      } else {
        items.add(parameters(name, item, passed, depth + 1));
      }
    }
    return vector.withItems(items);
  }

  /** A lone number with a name of its own, such as {@code c(r = 1)}, may be a parameter already. */
  private String nameOf(String variable, String own, Value item) {
    return byValue.getOrDefault(item, Map.of()).containsKey(own) ? own : variable;
  }

  static String position(Vector vector, int index) {
    if (vector.rows() > 0) {
      return (index % vector.rows() + 1) + "_" + (index / vector.rows() + 1);
    }
    return vector.size() == 1 ? "" : String.valueOf(index + 1);
  }

  /** The one variable that an item with no name came from, as in {@code c(r, K)}. */
  @SuppressWarnings("ReferenceEquality") // Equal numbers from elsewhere are other parameters.
  private Optional<String> origin(Value item, Vector holder) {
    if (holder.size() > Limits.PARAMETERS || holder.rows() > 0) {
      return Optional.empty();
    }
    budget.spend(global.variables.size() / 10);
    List<String> variables =
        global.variables.entrySet().stream()
            .filter(variable -> lone(variable.getValue()) == lone(item))
            .map(Map.Entry::getKey)
            .toList();
    long uses = holder.items().stream().filter(other -> lone(other) == lone(item)).count();
    return variables.size() == 1 && uses == 1 ? Optional.of(variables.get(0)) : Optional.empty();
  }

  private Real parameter(String name, Value item, boolean named, boolean passed) {
    Map<String, Symbol> known = byValue.computeIfAbsent(item, key -> new HashMap<>());
    Symbol symbol = known.get(name);
    if (symbol == null) {
      symbol = add(Role.PARAMETER, name, item, budget.line());
      symbol.named = named;
      known.put(name, symbol);
    }
    symbol.passed |= passed;
    return symbol.reference();
  }

  /** A parameter to which the script gives no value that can be read. */
  Real missing(String name, Unknown cause, boolean named) {
    Symbol symbol = missing.get(name);
    if (symbol == null) {
      symbol = add(Role.PARAMETER, name, cause, budget.line());
      symbol.named = named;
      missing.put(name, symbol);
    }
    return symbol.reference();
  }

  /** What a variable of the function holds once its numbers are named parts. */
  Vector assign(String variable, Vector vector, int line, boolean literal, boolean outermost) {
    budget.spend(vector.size());
    List<Value> items = new ArrayList<>(vector.items());
    for (int i = 0; i < items.size(); i++) {
      if (!(items.get(i) instanceof Real real)) {
        continue;
      }
      Symbol same = real.formula() instanceof Expression.Name name ? all.get(name.name()) : null;
      if (items.size() > 1 && (same != null || real.isConstant())) {
        continue;
      }
      if (same != null && isAlias(variable, same)) {
        continue;
      }
      Symbol part =
          add(
              literal ? Role.PARAMETER : Role.PART,
              items.size() > 1 ? variable + (i + 1) : variable,
              real,
              line);
      part.local = true;
      part.outermost = outermost;
      // Comparisons stay in sight of the solvers, and constants in sight of subscripts.
      if (literal || !(real.logical() || real.isConstant())) {
        items.set(i, part.reference());
      }
    }
    return vector.withItems(items);
  }

  /** As in {@code N <- y[1]}, which also names a state or parameter that has no name. */
  private boolean isAlias(String variable, Symbol symbol) {
    if (symbol.role == Role.STATE) {
      stateAliases.putIfAbsent(variable, symbol);
    }
    if (!symbol.named) {
      symbol.name = variable;
      symbol.named = true;
    }
    return symbol.name.equals(variable);
  }

  /** Makes constants of the parameters in a formula, since the model's shape rests on them. */
  void fix(Expression formula) {
    for (Symbol symbol : reachedFrom(List.of(formula))) {
      symbol.role = symbol.role == Role.PARAMETER ? Role.PART : symbol.role;
    }
  }

  /** The symbols that formulas use, directly or through parts. */
  Set<Symbol> reachedFrom(List<Expression> formulas) {
    Set<Symbol> reached = new LinkedHashSet<>();
    Deque<Expression> pending = new ArrayDeque<>(formulas);
    while (!pending.isEmpty()) {
      budget.spend(1);
      for (String key : Formulas.names(pending.pop())) {
        Symbol symbol = all.get(key);
        if (symbol != null && reached.add(symbol) && symbol.role == Role.PART) {
          pending.push(symbol.content.real().formula());
        }
      }
    }
    return reached;
  }

  /** Whether a formula is a finite number, whatever the states and parameters are. */
  boolean isAlwaysFinite(Expression formula) {
    return hasNoPole(formula)
        && reachedFrom(List.of(formula)).stream()
            .allMatch(one -> one.role != Role.PART || hasNoPole(one.content.real().formula()));
  }

  private static boolean hasNoPole(Expression formula) {
    if (formula instanceof Expression.Unary unary) {
      return unary.function() != Expression.Function.LOG
          && unary.function() != Expression.Function.SQRT
          && hasNoPole(unary.argument());
    }
    if (formula instanceof Expression.Binary binary) {
      double right = binary.right() instanceof Expression.Constant c ? c.value() : Double.NaN;
      return hasNoPole(binary.left())
          && switch (binary.operator()) {
            case DIVIDE -> Math.abs(right) > 0;
            case POWER -> right >= 0 && right == Math.rint(right);
            default -> hasNoPole(binary.right());
          };
    }
    return !(formula instanceof Expression.Choice choice)
        || Stream.of(choice.left(), choice.right(), choice.then(), choice.otherwise())
            .allMatch(Symbols::hasNoPole);
  }

  void setOutside(String name, Value value, int line) {
    if (readOutside.contains(name)) {
      remembered.putIfAbsent(name, line);
    }
    setOutside.put(name, value);
  }

  void straySign(int line) {
    straySigns.add(line);
  }
}
