package org.harvestatlas.model.r;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.harvestatlas.input.Names;
import org.harvestatlas.input.Place;
import org.harvestatlas.model.r.Symbols.Role;
import org.harvestatlas.model.r.Symbols.Symbol;
import org.harvestatlas.model.r.Value.Real;
import org.harvestatlas.model.r.Value.Unknown;
import org.harvestatlas.model.syntax.Expression;
import org.harvestatlas.model.syntax.Formulas;

/** Gives each symbol a name of its own, and says where R's meaning may not be the writer's. */
final class ModelWriter {
  private final RateFunction function;
  private final Set<Symbol> used;
  private final Map<String, Expression> names = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final Map<Symbol, String> kept = new HashMap<>();

  private ModelWriter(RateFunction function) {
    this.function = function;
    demoteVariables();
    used = function.used();
  }

  static RModel write(
      RateFunction function, RModel.Stepping stepping, Place file, List<String> notices) {
    ModelWriter writer = new ModelWriter(function);
    writer.nameSymbols();
    writer.warn(file, notices);
    return writer.model(stepping, notices);
  }

  private List<Symbol> all() {
    return List.copyOf(function.symbols.all.values());
  }

  /** A number in the function is no parameter if its variable is set again, or is a rate. */
  private void demoteVariables() {
    Map<String, Long> settings =
        all().stream()
            .filter(symbol -> symbol.local)
            .collect(Collectors.groupingBy(symbol -> symbol.name, Collectors.counting()));
    Set<Symbol> rates = new HashSet<>();
    IntStream.range(0, function.rates.size())
        .forEach(i -> function.variableOf(i).ifPresent(rates::add));
    for (Symbol symbol : all()) {
      if (symbol.local && (settings.getOrDefault(symbol.name, 0L) > 1 || rates.contains(symbol))) {
        symbol.role = Role.PART;
      }
    }
  }

  /** Those that matter most choose first. A variable's last value is the one that has its name. */
  private void nameSymbols() {
    names.put(Symbols.TIME, new Expression.Name("t"));
    if (usesTime()) {
      taken.add("t");
    }
    function.states.forEach(this::name);
    all().stream()
        .filter(symbol -> symbol.role == Role.PARAMETER && used.contains(symbol))
        .forEach(this::name);
    List<Symbol> latestFirst = new ArrayList<>(all());
    Collections.reverse(latestFirst);
    Set<String> offered = new HashSet<>();
    for (Symbol symbol : latestFirst) {
      if (symbol.outermost && offered.add(symbol.name) && isOptional(symbol)) {
        name(symbol);
      }
    }
    all().stream()
        .filter(symbol -> symbol.passed && symbol.named && isOptional(symbol))
        .forEach(this::name);
    List<Expression> wanted =
        kept.keySet().stream().<Expression>map(symbol -> symbol.reference().formula()).toList();
    Set<Symbol> needed = function.symbols.reachedFrom(wanted);
    latestFirst.stream()
        .filter(symbol -> used.contains(symbol) || needed.contains(symbol))
        .forEach(this::name);
  }

  private boolean usesTime() {
    return Stream.concat(
            function.rates.stream(),
            used.stream()
                .filter(symbol -> symbol.role == Role.PART)
                .map(symbol -> symbol.content.real()))
        .anyMatch(real -> Formulas.names(real.formula()).contains(Symbols.TIME));
  }

  /** Whether a job could use this in its yield, with no further value and under its own name. */
  private boolean isOptional(Symbol symbol) {
    String name = plain(symbol.name);
    return !taken.contains(name)
        && !name.equals("t")
        && function.symbols.reachedFrom(List.of(symbol.reference().formula())).stream()
            .allMatch(
                one -> used.contains(one) || one.role == Role.STATE || one.content instanceof Real);
  }

  private void name(Symbol symbol) {
    if (kept.containsKey(symbol)) {
      return;
    }
    String name = plain(symbol.name);
    for (int count = 2; !taken.add(name); count++) {
      name = plain(symbol.name) + "_" + count;
    }
    kept.put(symbol, name);
    names.put(symbol.key, new Expression.Name(name));
  }

  /** Dots, and whatever else a model's names cannot have, become underscores. */
  static String plain(String name) {
    String plain = Names.spell(name).replaceAll("[^\\p{L}\\p{M}\\p{N}_]", "_");
    return plain.matches("[\\p{L}_].*") ? plain : "_" + plain;
  }

  private RModel model(RModel.Stepping stepping, List<String> notices) {
    List<RModel.Named> equations = new ArrayList<>();
    Map<String, Double> initial = new LinkedHashMap<>();
    for (int i = 0; i < function.states.size(); i++) {
      Symbol state = function.states.get(i);
      String name = requireNonNull(kept.get(state));
      int line = function.variableOf(i).map(variable -> variable.line).orElse(function.line);
      equations.add(
          new RModel.Named(name, Formulas.fill(function.rates.get(i).formula(), names), line));
      if (state.content instanceof Real start) {
        initial.put(name, start.value());
      }
    }
    List<RModel.Named> parts = new ArrayList<>();
    List<RModel.Parameter> parameters = new ArrayList<>();
    Map<String, Real> values = new LinkedHashMap<>();
    for (Symbol symbol : all()) {
      String name = kept.get(symbol);
      if (name == null || symbol.role == Role.STATE) {
        continue;
      }
      if (symbol.content instanceof Unknown cause) {
        parameters.add(new RModel.Parameter(name, Double.NaN, cause.reason(), cause.line()));
      } else if (symbol.role == Role.PARAMETER) {
        parameters.add(new RModel.Parameter(name, symbol.content.real().value(), "", symbol.line));
        values.put(name, symbol.content.real());
      } else {
        parts.add(
            new RModel.Named(
                name, Formulas.fill(symbol.content.real().formula(), names), symbol.line));
      }
    }
    Set<Origin> passed =
        all().stream()
            .filter(symbol -> symbol.passed && symbol.content instanceof Real)
            .map(symbol -> symbol.content.real().origin())
            .collect(Collectors.toSet());
    Derivations traced = new Derivations(values, passed, taken, function.symbols.budget);
    traced.indirect.forEach(
        (name, number) ->
            parameters.add(new RModel.Parameter(name, number.value(), "", number.origin().line)));
    return new RModel(
        equations,
        parts,
        parameters,
        derivations(traced, values),
        initial,
        stepping,
        List.copyOf(notices));
  }

  private List<RModel.Derivation> derivations(Derivations traced, Map<String, Real> values) {
    List<RModel.Derivation> derivations = new ArrayList<>();
    for (Map<String, Real> numbers : List.of(values, traced.indirect)) {
      numbers.forEach((name, number) -> traced.of(name, number).ifPresent(derivations::add));
    }
    for (Symbol symbol : all()) {
      if (symbol.role == Role.PART && !symbol.local && symbol.content instanceof Real number) {
        traced.ofConstant("the constant " + plain(symbol.name), number).ifPresent(derivations::add);
      }
    }
    return derivations;
  }

  private void warn(Place file, List<String> notices) {
    List<String> states = function.states.stream().map(state -> state.name).toList();
    for (int i = 0; i < states.size(); i++) {
      String state = states.get(i);
      if (function
          .stateNamedBy(i)
          .filter(other -> states.contains(other) && !other.equals(state))
          .isPresent()) {
        Symbol variable = function.variableOf(i).orElseThrow();
        notices.add(
            "%s: R matches rates to states by position, so %s is the rate of %s. If that is not meant, change the order."
                .formatted(
                    file.onLine(variable.line), Names.quote(variable.name), Names.quote(state)));
      }
    }
    function.symbols.stateAliases.forEach(
        (variable, state) -> {
          if (states.contains(variable) && !variable.equals(state.name)) {
            notices.add(
                "%s: by its position, the function's %s is the state that the initial values call %s."
                    .formatted(
                        file.onLine(function.line),
                        Names.quote(variable),
                        Names.quote(state.name)));
          }
        });
    if (!function.symbols.straySigns.isEmpty()) {
      notices.add(
          "%s: to R, a line that starts with + or - is a new statement, and adds nothing to the one before: line %s. To continue a formula, end the line before with the sign."
              .formatted(
                  file,
                  Names.list(function.symbols.straySigns.stream().map(String::valueOf).toList())));
    }
    for (Symbol symbol : used) {
      if (symbol.role == Role.PARAMETER
          && symbol.named
          && !plain(symbol.name).equals(kept.get(symbol))) {
        notices.add(
            "%s: two things are called %s, so a parameter is named %s."
                .formatted(file, Names.quote(symbol.name), kept.get(symbol)));
      }
    }
  }
}
