package org.harvestatlas.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.harvestatlas.input.Document;
import org.harvestatlas.input.Element;
import org.harvestatlas.input.FileSource;
import org.harvestatlas.input.InputException;
import org.harvestatlas.input.Limits;
import org.harvestatlas.input.Names;
import org.harvestatlas.input.Numbers;
import org.harvestatlas.input.Place;
import org.harvestatlas.model.r.RScript;

/** Reads a model: by name, from a file, written in place, or as changes to any of these. */
public final class ModelFile {
  /**
   * A model, and what a job needs to refer to it.
   *
   * @param model with a parameter for all that a job can set, until {@link #following}
   * @param spelling gives the model's own spelling of a name that a user wrote
   * @param whyNoDefault for each parameter that a script leaves without a value: where, and why
   * @param givenDefaults the parameters to which a model file gives a default
   */
  public record Loaded(
      Model model,
      UnaryOperator<String> spelling,
      List<String> notices,
      Map<String, String> whyNoDefault,
      DerivedValues derived,
      Set<String> givenDefaults) {
    /**
     * The model in which what a script works out follows its sources, unless it is set.
     *
     * @param chosen this model, with the job's effort
     * @param set the parameters that the job sets or scans, besides efforts
     */
    public Model following(Model chosen, Set<String> set, List<String> jobNotices) {
      Set<String> all = new HashSet<>(set);
      all.addAll(givenDefaults);
      chosen.fleets().forEach(fleet -> all.add(fleet.effort()));
      Optional.ofNullable(chosen.effort()).ifPresent(all::add);
      return derived.follow(chosen, all, jobNotices);
    }

    /** Refuses a job that leaves a parameter with no value at all. */
    public void requireValues(Set<String> given) {
      List<String> unset =
          whyNoDefault.keySet().stream().filter(name -> !given.contains(name)).toList();
      if (!unset.isEmpty()) {
        throw new InputException(
            "%s. So the model has no value for %s. Give each under 'parameters', or as --set %s=VALUE."
                .formatted(whyNoDefault.get(unset.get(0)), Names.list(unset), unset.get(0)));
      }
    }
  }

  private static final List<String> KEYS =
      List.of(
          "equations",
          "parameters",
          "define",
          "time",
          "season",
          "species",
          "effort",
          "yield",
          "profit",
          "fleets",
          "initial",
          "labels",
          "base",
          "file",
          "function",
          "name",
          "about",
          "source");

  private final FileSource files;
  private final List<String> openFiles = new ArrayList<>();

  private ModelFile(FileSource files) {
    this.files = files;
  }

  /** The model in a YAML or JSON text. */
  public static Model parse(String yamlText) {
    Loaded loaded = read(Document.parse(yamlText, "model"), FileSource.local());
    return loaded.following(loaded.model(), Set.of(), new ArrayList<>());
  }

  /** The model that a value names or holds. */
  public static Loaded read(Element model, FileSource files) {
    return finish(new ModelFile(files).draft(model), model.place());
  }

  /** The model in a model file, an XPPAUT file or an R script. */
  public static Loaded load(String location, FileSource files) {
    return finish(new ModelFile(files).fromFile(location, Optional.empty()), Place.of(location));
  }

  /** Whether a file is XPPAUT's or R's, by its ending. */
  public static boolean isImported(String location) {
    return isOde(location) || RScript.isScript(location);
  }

  private static boolean isOde(String location) {
    return Names.fold(location).endsWith(".ode");
  }

  private static Loaded finish(ModelDraft draft, Place place) {
    Model model = draft.finish(place);
    return new Loaded(
        model,
        draft::spelling,
        List.copyOf(draft.notices),
        draft.whyNoDefault,
        draft.derived,
        draft.givenDefaults);
  }

  private ModelDraft draft(Element model) {
    return model.isScalar() ? named(model, Optional.empty()) : written(model);
  }

  private ModelDraft named(Element reference, Optional<String> function) {
    String name = reference.text();
    if (Catalogue.has(name)) {
      ModelDraft builtIn = written(Catalogue.document(name));
      builtIn.time.fix(builtIn.equations.keySet());
      return builtIn;
    }
    boolean looksLikePath = name.contains(".") || name.contains("/");
    if (!looksLikePath && !files.exists(files.sibling(reference.place().file(), name))) {
      throw reference.error(Catalogue.unknown(name));
    }
    return fromFile(files.find(reference), function);
  }

  private ModelDraft fromFile(String location, Optional<String> function) {
    if (openFiles.contains(location) || openFiles.size() >= Limits.NESTING) {
      throw Place.of(location)
          .error(
              "model files build on one another in a circle, or past the limit of %d: %s. End the"
                      .formatted(Limits.NESTING, Names.list(openFiles))
                  + " chain with a file that has equations.");
    }
    openFiles.add(location);
    if (RScript.isScript(location)) {
      return RFile.read(Document.text(location, files), location, function);
    }
    return isOde(location)
        ? OdeFile.read(Document.text(location, files), location)
        : written(Document.read(location, files));
  }

  private ModelDraft written(Element model) {
    model.allowing(KEYS);
    Optional<Element> base = model.find("base");
    Optional<Element> file = model.find("file");
    if (base.isPresent() && file.isPresent()) {
      throw model.error("a model starts from 'base' or from 'file'. Keep one of them.");
    }
    Optional<String> function = model.find("function").map(Element::text);
    if (function.isPresent()
        && base.or(() -> file).map(Element::text).filter(RScript::isScript).isEmpty()) {
      throw model
          .require("function")
          .error(
              "this chooses a function of an R script. Name the script under 'file', or remove it.");
    }
    ModelDraft draft =
        base.map(name -> named(name, function))
            .or(() -> file.map(path -> fromFile(files.find(path), function)))
            .orElseGet(() -> new ModelDraft(Names.stem(model.place().file())));
    model.with("name", name -> draft.name = name.text());
    model.with("about", about -> draft.about = about.text());
    model.with("source", source -> draft.source = source.text());
    model.with("effort", effort -> draft.effort = effort);
    model.with(
        "fleets",
        fleets -> {
          draft.fleets = fleets;
          // The yield of the model being adjusted knows nothing of these fleets.
          draft.yield = null;
        });
    model.with("yield", caught -> draft.yield = Formula.of(caught));
    model.with("profit", profit -> draft.profit = Formula.of(profit));
    model.with("equations", equations -> readEquations(equations, draft));
    model.with("time", time -> draft.time.kind = time.choice(TimeDraft.Kind.values()));
    model.with("season", season -> draft.time.season = Formula.of(season));
    model.with("parameters", parameters -> readParameters(parameters, draft));
    model.with("define", parts -> readParts(parts, draft));
    model.with("species", species -> readSpecies(species, draft));
    model.with(
        "initial",
        initial ->
            forEachState(
                initial, draft, (state, value) -> draft.initial.put(state, value.number())));
    model.with(
        "labels",
        labels ->
            forEachState(labels, draft, (state, value) -> draft.labels.put(state, value.text())));
    return draft;
  }

  /**
   * Hands over each value of a mapping under the model's spelling of its key, and refuses two keys
   * that are one name, such as α and alpha.
   */
  public static void forEachName(
      Element mapping, UnaryOperator<String> spelling, BiConsumer<String, Element> reader) {
    Map<String, String> seen = new HashMap<>();
    mapping
        .entries()
        .forEach(
            (key, value) -> {
              String first = seen.put(spelling.apply(key), key);
              if (first != null) {
                throw value.error(
                    "%s repeats %s: they are one name. Keep one of them."
                        .formatted(Names.quote(key), Names.quote(first)));
              }
              reader.accept(spelling.apply(key), value);
            });
  }

  private static void readEquations(Element equations, ModelDraft draft) {
    TimeDraft time = draft.time;
    List<TimeDraft.Key> keys = equations.keys().stream().map(TimeDraft.Key::of).toList();
    if (keys.stream().anyMatch(key -> key.kind() == TimeDraft.Kind.DISCRETE)) {
      // Equations that are kept from the model being adjusted must not change their meaning.
      time.fix(draft.equations.keySet());
      time.kind = TimeDraft.Kind.DISCRETE;
    }
    forEachName(
        equations,
        key -> draft.spelling(TimeDraft.Key.of(key).state()),
        (state, rate) -> {
          if (state.matches(".+(\\[t]|\\(t\\))")) {
            throw rate.error(
                "an equation gives the next step from this one. Write it as 'B[t+1]: ... B[t] ...'.");
          }
          draft.equations.put(draft.declare(state, "state", rate.place()), Formula.of(rate));
        });
    keys.forEach(
        key -> time.writtenFor.compute(draft.spelling(key.state()), (state, old) -> key.kind()));
  }

  private static void readParts(Element parts, ModelDraft draft) {
    forEachName(
        parts,
        draft::spelling,
        (written, part) -> {
          String name = draft.declare(written, "named part", part.place());
          draft.definitions.put(name, Formula.of(part));
          draft.optionalParts.remove(name);
        });
  }

  private static void readParameters(Element parameters, ModelDraft draft) {
    forEachName(
        parameters,
        draft::spelling,
        (written, value) -> {
          String name = draft.declare(written, "parameter", value.place());
          draft.parameters.put(name, parameter(name, value, draft));
          draft.whyNoDefault.remove(name);
          if (!value.isMapping() || value.find("default").isPresent()) {
            draft.givenDefaults.add(name);
          }
        });
  }

  /** What the user leaves out comes from the model being adjusted, if it has this parameter. */
  private static Parameter parameter(String name, Element value, ModelDraft draft) {
    Element fields =
        value.isMapping()
            ? value.allowing(List.of("default", "min", "above", "max", "about"))
            : Element.mapping(value.place(), Map.of("default", value));
    Parameter before = draft.parameters.get(name);
    if (before == null || draft.whyNoDefault.containsKey(name)) {
      before = Parameter.unbounded(name, fields.require("default").number());
    }
    if (fields.find("min").isPresent() && fields.find("above").isPresent()) {
      throw value.error("'min' and 'above' both set the lower end. Keep one of them.");
    }
    Parameter parameter =
        new Parameter(
            name,
            fields.find("default").map(Element::number).orElse(before.defaultValue()),
            fields
                .find("above")
                .map(above -> Math.min(Math.nextUp(above.number()), Double.MAX_VALUE))
                .or(() -> fields.find("min").map(Element::number))
                .orElse(before.min()),
            fields.find("max").map(Element::number).orElse(before.max()),
            fields.find("about").map(Element::text).orElse(before.about()));
    if (!parameter.allows(parameter.defaultValue())) {
      throw value.error(
          "the default %s is outside the range (%s). Change one of them."
              .formatted(Numbers.text(parameter.defaultValue()), parameter.range()));
    }
    return parameter;
  }

  private static void readSpecies(Element species, ModelDraft draft) {
    draft.species.clear();
    if (species.isMapping()) {
      forEachName(
          species,
          Names::spell,
          (name, abundance) ->
              draft.species.put(
                  ModelDraft.checkName(name, abundance.place()), Formula.of(abundance)));
    } else {
      for (Element state : species.items()) {
        String name = ModelDraft.checkName(draft.spelling(state.text()), state.place());
        draft.species.put(name, Formula.of(state));
      }
    }
  }

  private static void forEachState(
      Element mapping, ModelDraft draft, BiConsumer<String, Element> reader) {
    forEachName(
        mapping,
        draft::spelling,
        (state, value) -> {
          if (!draft.equations.containsKey(state)) {
            throw value.error(
                "%s is not a state. %s"
                    .formatted(Names.quote(state), Names.suggest(state, draft.equations.keySet())));
          }
          reader.accept(state, value);
        });
  }
}
