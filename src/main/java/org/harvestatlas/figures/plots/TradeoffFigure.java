package org.harvestatlas.figures.plots;

import java.awt.Color;
import java.awt.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.bifurcations.Survey;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.figures.data.Diagram;
import org.harvestatlas.figures.data.Diagram.At;
import org.harvestatlas.figures.data.Subject;
import org.harvestatlas.figures.data.Variable;
import org.harvestatlas.figures.drawing.Figure;
import org.harvestatlas.figures.drawing.Ink;
import org.harvestatlas.figures.drawing.Palette;
import org.harvestatlas.figures.drawing.Panel;
import org.harvestatlas.figures.drawing.Panel.Point;
import org.harvestatlas.figures.drawing.Scale;
import org.harvestatlas.figures.drawing.Words;
import org.harvestatlas.fishery.Optimum;
import org.harvestatlas.input.InputException;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.Time;
import org.harvestatlas.model.structure.SpeciesSet;
import org.jspecify.annotations.Nullable;

/** Yield against return time as effort rises: one curve, or one for each value of a parameter. */
public final class TradeoffFigure {
  private final Model model;
  private final Figure figure;
  private final Panel panel;
  private final boolean alone;

  private TradeoffFigure(Subject subject, List<Diagram> diagrams) {
    model = subject.model();
    alone = diagrams.size() == 1;
    figure = new Figure(subject.title("yield against return time"), times(diagrams), 380);
    double most =
        diagrams.stream()
            .flatMap(diagram -> diagram.branches().returning().stream())
            .flatMap(List::stream)
            .mapToDouble(at -> at.it().meanYield())
            .max()
            .orElse(0);
    panel = figure.panel("yield", Scale.fromZero("yield", 1.03 * most));
  }

  public static Figure of(Subject subject, Consumer<String> notices) {
    if (!subject.model().hasPolicies()) {
      throw new InputException(
          "%s needs an effort and a yield for a trade-off. Name them in the model's file."
              .formatted(subject.model().name()));
    }
    Variable effort = subject.effort().orElseThrow();
    Variable family =
        subject.listed().stream().filter(v -> !v.equals(effort)).findFirst().orElse(null);
    List<Variable> free = family == null ? List.of(effort) : List.of(effort, family);
    subject.settle(free, notices);
    List<Diagram> diagrams =
        members(subject, family).stream().map(member -> Diagram.of(member, effort)).toList();
    TradeoffFigure drawn = new TradeoffFigure(subject, diagrams);
    for (int member = 0; member < diagrams.size(); member++) {
      if (family != null) {
        String name = Words.equation(family.name(), family.levels().get(member));
        drawn.figure.legend().line(name, Palette.OTHERS.get(member), Ink.BOLD);
      }
    }
    for (int member = 0; member < diagrams.size(); member++) {
      drawn.curves(
          family == null
              ? "equilibrium"
              : Words.equation(family.name(), family.levels().get(member)),
          diagrams.get(member),
          Palette.OTHERS.get(member));
    }
    diagrams.forEach(drawn::landmarks);
    diagrams.stream().map(Diagram::remark).distinct().forEach(drawn.figure::say);
    drawn.figure.say(
        "Each point is %s at one effort. Arrows point to greater effort."
            .formatted(
                subject.model().time() instanceof Time.Seasonal
                    ? "the mean of the stable seasonal orbit"
                    : "the stable equilibrium"));
    if (diagrams.stream().anyMatch(diagram -> diagram.rmy() != null)) {
      drawn.figure.say(EffortFigure.RMY);
    }
    drawn.figure.say(subject.describe(free));
    return drawn.figure;
  }

  private static List<Subject> members(Subject subject, @Nullable Variable family) {
    if (family == null) {
      return List.of(subject);
    }
    if (family.levels().isEmpty() || family.levels().size() > Palette.OTHERS.size()) {
      throw new InputException(
          "--set gives %s too many values. A trade-off compares up to %d."
              .formatted(family.name(), Palette.OTHERS.size()));
    }
    family.levels().forEach(level -> Subject.requireAllowed(family.parameter(), level));
    return family.levels().stream().map(level -> subject.with(family, level)).toList();
  }

  private static Scale times(List<Diagram> diagrams) {
    double shortest = Double.POSITIVE_INFINITY;
    double longest = 0;
    for (Diagram diagram : diagrams) {
      double[] times = diagram.typicalReturnTimes();
      if (times.length > 0) {
        shortest = Math.min(shortest, times[0]);
        longest = Math.max(longest, 2 * times[times.length * 9 / 10]);
      }
      Optimum rmy = diagram.rmy();
      shortest = rmy == null ? shortest : Math.min(shortest, 1 / rmy.resilience());
      Optimum msy = diagram.msy();
      if (msy != null && msy.place() == Optimum.Place.PEAK && msy.resilience() > 0) {
        longest = Math.max(longest, 1.5 / msy.resilience());
      }
    }
    if (!Double.isFinite(shortest)) {
      throw new InputException(
          "No effort gives a stable equilibrium here, so there is no return time to draw."
              + " 'atlas plot effort' shows what happens instead.");
    }
    return Scale.of("return time", shortest / 1.25, longest, true);
  }

  private void curves(String name, Diagram diagram, Color ofMember) {
    Palette palette = new Palette(model, diagram.regimes());
    for (List<At<Equilibrium>> branch : diagram.branches().returning()) {
      List<Point> curve = branch.stream().map(at -> point(at.it())).toList();
      SpeciesSet lost = branch.get(0).it().lost();
      if (panel.shownLength(curve) == 0 || curve.stream().allMatch(point -> point.y() == 0)) {
        continue;
      }
      Color colour = alone ? palette.ofRegime(lost) : ofMember;
      boolean muted = !alone && !lost.isEmpty();
      panel.line(Words.inRegime(name, model, lost), curve, colour, muted ? Ink.DOTTED : Ink.BOLD);
      if (alone) {
        figure.legend().line(Words.regime(model, lost), colour, Ink.BOLD);
      } else if (muted) {
        figure.legend().line("a species is lost", Palette.INK, Ink.DOTTED);
      }
      for (double share : muted ? new double[0] : new double[] {0.2, 0.75}) {
        panel.arrow(curve, share * panel.shownLength(curve), Palette.INK);
      }
    }
  }

  private Point point(Equilibrium equilibrium) {
    return new Point(1 / equilibrium.resilience(), equilibrium.meanYield());
  }

  private void landmarks(Diagram diagram) {
    Survey survey = diagram.course().survey();
    if (survey.line().from() == 0 && survey.unfished() instanceof Attractor.Steady steady) {
      mark("unfished", point(steady.equilibrium()), Ink.SQUARE, Color.WHITE);
    }
    optimum("MSY", diagram.msy(), Ink.CIRCLE, Palette.INK);
    optimum("RMY", diagram.rmy(), Ink.DIAMOND, Color.WHITE);
  }

  private void optimum(String name, @Nullable Optimum optimum, Shape shape, Color fill) {
    if (optimum == null) {
      return;
    }
    List<String> words =
        new ArrayList<>(List.of(name + Words.EQUALS + Words.number(optimum.yield())));
    if (!Double.isNaN(optimum.effort())) {
      words.add("at effort " + Words.number(optimum.effort()));
    }
    String label = String.join(" ", words);
    Point point = new Point(1 / optimum.resilience(), optimum.yield());
    if (!mark(alone ? label : name, point, shape, fill)) {
      figure.say(
          label
              + (Double.isNaN(optimum.resilience())
                  ? " is off equilibrium, and has no return time."
                  : " lies beyond the frame."));
    }
  }

  private boolean mark(String label, Point point, Shape shape, Color fill) {
    if (panel.shows(point)) {
      panel.symbol(label, point, shape, fill);
      figure.legend().symbol(label, shape, fill);
    }
    return panel.shows(point);
  }
}
