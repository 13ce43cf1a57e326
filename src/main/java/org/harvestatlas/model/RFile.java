package org.harvestatlas.model;

import java.util.List;
import java.util.Optional;
import org.harvestatlas.input.Names;
import org.harvestatlas.input.Place;
import org.harvestatlas.model.r.RModel;
import org.harvestatlas.model.r.RScript;
import org.harvestatlas.model.syntax.Dialect;
import org.harvestatlas.model.syntax.Formulas;

/** Makes a draft of the model in an R script, so that a model file can add to it. */
final class RFile {
  private RFile() {}

  static ModelDraft read(String text, String location, Optional<String> function) {
    RModel script = RScript.read(text, location, function);
    Place file = Place.of(location);
    ModelDraft draft = new ModelDraft(Names.stem(location));
    draft.dotsAreUnderscores = true;
    for (RModel.Named equation : script.equations()) {
      Formula rate = formula(equation, file);
      draft.equations.put(draft.declare(equation.name(), "state", rate.place()), rate);
    }
    for (RModel.Parameter parameter : script.parameters()) {
      Place place = file.onLine(parameter.line());
      String name = draft.declare(parameter.name(), "parameter", place);
      if (Double.isNaN(parameter.value())) {
        draft.whyNoDefault.put(name, place + ": " + parameter.whyMissing());
        draft.parameters.put(name, withoutDefault(name));
      } else {
        draft.parameters.put(name, Parameter.unbounded(name, parameter.value()));
      }
    }
    for (RModel.Named part : script.parts()) {
      Formula formula = formula(part, file);
      draft.definitions.put(draft.declare(part.name(), "named part", formula.place()), formula);
      draft.optionalParts.add(part.name());
    }
    draft.initial.putAll(script.initial());
    draft.notices.addAll(script.notices());
    draft.derived = new DerivedValues(script.derivations(), file);
    draft.time.script = new ScriptTime(script.stepping(), file);
    if (script.stepping() instanceof RModel.Stepping.Iteration) {
      draft.time.kind = TimeDraft.Kind.DISCRETE;
      draft.time.fix(draft.equations.keySet());
    }
    return draft;
  }

  /** A stored model needs every default. This one is never used, since the job must set it. */
  private static Parameter withoutDefault(String name) {
    return new Parameter(
        name,
        1,
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        "no default in the script; the job sets it");
  }

  private static Formula formula(RModel.Named named, Place file) {
    return new Formula(
        Formulas.text(named.formula()), Dialect.ATLAS, List.of(), file.onLine(named.line()));
  }
}
