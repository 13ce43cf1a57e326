package org.harvestatlas.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.harvestatlas.input.Element;
import org.harvestatlas.input.Limits;
import org.harvestatlas.input.Names;
import org.harvestatlas.input.Numbers;
import org.harvestatlas.input.Place;
import org.harvestatlas.model.syntax.Expression;
import org.harvestatlas.model.syntax.Formulas;
import org.harvestatlas.model.syntax.Parser;
import org.jspecify.annotations.Nullable;

/** A model while it is being read and adjusted: its names are declared, its formulas still text. */
final class ModelDraft {
  private record Declaration(String name, String role, Place place) {}

  final Map<String, Formula> equations = new LinkedHashMap<>();
  final Map<String, Formula> definitions = new LinkedHashMap<>();
  final Map<String, Parameter> parameters = new LinkedHashMap<>();
  final Map<String, Formula> species = new LinkedHashMap<>();
  final Map<String, Double> initial = new LinkedHashMap<>();
  final Map<String, String> labels = new LinkedHashMap<>();
  final List<String> notices = new ArrayList<>();
  final TimeDraft time = new TimeDraft();
  String name;
  String about = "";
  String source = "";
  @Nullable Element effort;
  @Nullable Formula yield;
  @Nullable Formula profit;
  @Nullable Element fleets;

  /** Set for a model that began as an XPPAUT file. */
  boolean ignoresCase;

  /** Set for a model that began as an R script, so that a job can spell its names as R does. */
  boolean dotsAreUnderscores;

  /** The named parts that are checked only if they are used, as they may serve only a plot. */
  final Set<String> optionalParts = new HashSet<>();

  /** For each parameter to which a script gives no value: where, and why. */
  final Map<String, String> whyNoDefault = new LinkedHashMap<>();

  DerivedValues derived = DerivedValues.NONE;

  /** The parameters to which a model file gives a default. */
  final Set<String> givenDefaults = new HashSet<>();

  private final Map<String, Declaration> declarations = new HashMap<>();

  ModelDraft(String name) {
    this.name = name;
  }

  /** The spelling under which a name was declared; an unknown one only has its Greek spelt out. */
  String spelling(String written) {
    Declaration declared = declarations.get(key(written));
    return declared == null ? Names.spell(written) : declared.name();
  }

  /** Whether a state, parameter or named part has this name. */
  boolean isDeclared(String written) {
    return declarations.containsKey(key(written));
  }

  /** The form in which two spellings of one name are equal. */
  String key(String written) {
    String spelt =
        dotsAreUnderscores ? Names.spell(written).replace('.', '_') : Names.spell(written);
    return ignoresCase ? Names.fold(spelt) : spelt;
  }

  /**
   * Gives a name its role, and returns its spelling. A name may come again only in the same role
   * and from another mapping or file, which is how one model adjusts another.
   */
  String declare(String written, String role, Place place) {
    String spelt = checkName(written, place);
    Declaration first = declarations.putIfAbsent(key(spelt), new Declaration(spelt, role, place));
    if (first != null && !first.role().equals(role)) {
      throw place.error(
          "%s cannot be a %s: %s is a %s already (%s). Rename one of them."
              .formatted(
                  Names.quote(spelt),
                  role,
                  Names.quote(first.name()),
                  first.role(),
                  first.place()));
    }
    return spelling(spelt);
  }

  static String checkName(String written, Place place) {
    String spelt = Names.spell(written);
    if (!Parser.isName(spelt)) {
      throw place.error(
          "%s cannot be a name. Use up to %d letters, digits and '_', starting with a letter."
              .formatted(Names.quote(written), Limits.NAME_LENGTH));
    }
    return spelt;
  }

  /** Parses every formula, and checks the model as a whole. */
  Model finish(Place place) {
    if (equations.isEmpty()) {
      throw place.error("the model has no equations. Give each state its rate of change.");
    }
    checkCount(equations.size(), Limits.STATES, "states", place);
    checkCount(species.size(), Limits.SPECIES, "species", place);
    checkCount(parameters.size(), Limits.PARAMETERS, "parameters", place);
    checkCount(definitions.size(), Limits.DEFINITIONS, "named parts", place);
    time.check(this);
    Resolver resolver = new Resolver(this);
    List<Model.State> states = new ArrayList<>();
    equations.forEach(
        (state, rate) ->
            states.add(new Model.State(state, time.equation(state, resolver.resolve(rate)))));
    List<Model.Fleet> resolvedFleets = fleets == null ? List.of() : resolveFleets(fleets, resolver);
    Model model =
        new Model(
            name,
            List.copyOf(states),
            List.copyOf(parameters.values()),
            resolveSpecies(resolver),
            effort == null ? null : effortName(effort.text(), effort.place()),
            this.yield == null ? totalCatch(resolvedFleets) : resolver.resolve(this.yield),
            profit == null ? null : resolver.resolve(profit),
            resolvedFleets,
            time.finish(this, resolver),
            new Model.Notes(about, source, Map.copyOf(initial), Map.copyOf(labels)));
    resolver.checkUnusedParts();
    if (time.mayBeMeantAsDiscrete(states)) {
      notices.add(
          place
              + ": every equation starts with its own state and a plus, yet is read as a rate of"
              + " change. If it is the next step's value, add 'time: discrete' to the model;"
              + " if not, 'time: continuous'.");
    }
    initial.forEach(
        (state, value) -> {
          if (value < 0) {
            notices.add(
                "%s: %s starts at %s, but states are never negative here. If it is a logarithm or a deviation, write the model for the quantity itself."
                    .formatted(place, state, Numbers.text(value)));
          }
        });
    return model;
  }

  private static void checkCount(int count, int limit, String things, Place place) {
    if (count > limit) {
      throw place.error(
          "the model has %d %s, and the limit is %d. Use fewer.".formatted(count, things, limit));
    }
  }

  private List<Model.Fleet> resolveFleets(Element written, Resolver resolver) {
    if (!written.isMapping()
        || written.keys().size() < 2
        || written.keys().size() > Limits.FLEETS) {
      throw written.error(
          "give 2 to %d effort parameters, each with its catch, as in {e1: q1*e1*x, e2: q2*e2*y}. One fleet needs only 'effort' and 'yield'."
              .formatted(Limits.FLEETS));
    }
    List<Model.Fleet> resolved = new ArrayList<>();
    ModelFile.forEachName(
        written,
        this::spelling,
        (parameter, caught) ->
            resolved.add(
                new Model.Fleet(
                    effortName(parameter, caught.place()), resolver.resolve(Formula.of(caught)))));
    return List.copyOf(resolved);
  }

  private static @Nullable Expression totalCatch(List<Model.Fleet> fleets) {
    return fleets.stream()
        .map(Model.Fleet::caught)
        .reduce((sum, next) -> new Expression.Binary(Expression.Operator.ADD, sum, next))
        .orElse(null);
  }

  private String effortName(String written, Place place) {
    String parameter = spelling(written);
    if (!parameters.containsKey(parameter)) {
      throw place.error(
          "the effort must be a parameter, and %s is none. %s"
              .formatted(Names.quote(parameter), Names.suggest(parameter, parameters.keySet())));
    }
    return parameter;
  }

  private List<Model.Species> resolveSpecies(Resolver resolver) {
    if (species.isEmpty()) {
      return equations.keySet().stream()
          .map(state -> new Model.Species(state, new Expression.Name(state)))
          .toList();
    }
    List<Model.Species> resolved = new ArrayList<>();
    species.forEach(
        (label, formula) -> {
          Expression abundance = resolver.resolve(formula);
          if (Formulas.names(abundance).stream().noneMatch(equations::containsKey)) {
            throw formula
                .place()
                .error("a species must count a state. Use " + Names.list(equations.keySet()) + ".");
          }
          boolean ownColumn = !(abundance instanceof Expression.Name);
          if (ownColumn && (equations.containsKey(label) || parameters.containsKey(label))) {
            throw formula
                .place()
                .error(Names.quote(label) + " names a state or parameter. Rename the species.");
          }
          resolved.add(new Model.Species(label, abundance));
        });
    return List.copyOf(resolved);
  }
}
