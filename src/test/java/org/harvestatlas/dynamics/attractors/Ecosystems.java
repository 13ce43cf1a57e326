package org.harvestatlas.dynamics.attractors;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import org.harvestatlas.dynamics.bifurcations.Course;
import org.harvestatlas.dynamics.bifurcations.Leg;
import org.harvestatlas.dynamics.bifurcations.ParameterRange;
import org.harvestatlas.dynamics.bifurcations.Survey;
import org.harvestatlas.dynamics.bifurcations.Surveyor;
import org.harvestatlas.dynamics.continuation.Scope;
import org.harvestatlas.model.Catalogue;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.Parameter;
import org.harvestatlas.model.Time;

/** Random ecosystems around a built-in model's defaults, and the kernels to look at them with. */
public final class Ecosystems {
  private static final Map<String, Ecosystems> KNOWN = new ConcurrentHashMap<>();

  public final Model model;
  public final AttractorFinder finder;

  /** The effort's position among the parameters, or -1. */
  public final int effort;

  /** Null for a model without an effort. */
  private final Map<Scope, Surveyor> surveyors = new HashMap<>();

  private Ecosystems(String name) {
    model = Catalogue.model(name);
    finder = new AttractorFinder(model, Search.STANDARD, Map.of());
    effort = model.effort() == null ? -1 : model.parameterIndex(model.effort());
  }

  public static Ecosystems of(String name) {
    return KNOWN.computeIfAbsent(name, Ecosystems::new);
  }

  /** The built-in models that are ordinary differential equations, as {@link PlainOrbit} needs. */
  public static List<String> flows() {
    return Catalogue.names().stream()
        .filter(name -> Catalogue.model(name).time() instanceof Time.Continuous)
        .toList();
  }

  /** Each parameter within a factor of 3 of its default, or from 0 to 1 if that is zero. */
  public double[] draw(Random random) {
    return model.parameters().stream()
        .mapToDouble(
            p ->
                p.defaultValue() == 0
                    ? random.nextDouble()
                    : Math.min(
                        p.max(), p.defaultValue() * Math.pow(3, 2 * random.nextDouble() - 1)))
        .toArray();
  }

  public double[] defaults() {
    return model.parameters().stream().mapToDouble(Parameter::defaultValue).toArray();
  }

  /** Puts points in the first lanes. */
  public void load(List<double[]> points) {
    for (int lane = 0; lane < points.size(); lane++) {
      for (int p = 0; p < model.parameters().size(); p++) {
        finder.parameters()[p][lane] = points.get(lane)[p];
      }
    }
  }

  public Survey survey(double[] point, Scope scope) {
    ParameterRange efforts = new ParameterRange.Efforts(effort, OptionalDouble.empty());
    return surveyors
        .computeIfAbsent(scope, key -> new Surveyor(finder, efforts, key))
        .survey(point);
  }

  /** A fifth beyond the last change of regime, or ten natural efforts if that is more or none. */
  public static double range(Survey survey) {
    Leg last = Course.followed(survey).below(survey.line().to());
    return last.from() == 0 || (last.arc() != null && last.last().orbit().meanYield() > 0)
        ? Math.max(1.2 * last.from(), 10 * survey.line().natural())
        : 1.2 * last.from();
  }

  public PhasePortrait at(double[] point, double atEffort) {
    double[] fished = point.clone();
    fished[effort] = atEffort;
    return finder.of(fished);
  }
}
