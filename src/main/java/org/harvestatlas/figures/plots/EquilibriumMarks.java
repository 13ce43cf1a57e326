package org.harvestatlas.figures.plots;

import java.awt.Color;
import java.awt.Shape;
import java.util.Comparator;
import java.util.function.Function;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.EquilibriumType;
import org.harvestatlas.figures.data.Diagram;
import org.harvestatlas.figures.data.Flow;
import org.harvestatlas.figures.drawing.Figure;
import org.harvestatlas.figures.drawing.Ink;
import org.harvestatlas.figures.drawing.Palette;
import org.harvestatlas.figures.drawing.Panel.Point;
import org.harvestatlas.figures.drawing.Words;
import org.harvestatlas.model.Model;

/** The symbols of equilibria: by type in shape, and filled with their regime's colour if stable. */
final class EquilibriumMarks {
  static final String LEFT_OUT = "Unstable equilibria that lack a species are too many to draw.";

  private EquilibriumMarks() {}

  /** Attractors last: in a projection, several equilibria can fall on one spot. */
  static void draw(Figure figure, Model model, Flow flow, Function<double[], Point> seen) {
    Palette palette = palette(model, flow);
    boolean crowded = flow.portrait().equilibria().size() > Diagram.MOST_EQUILIBRIA;
    if (crowded) {
      figure.say(LEFT_OUT);
    }
    for (Equilibrium equilibrium :
        flow.portrait().equilibria().stream()
            .filter(one -> !crowded || Diagram.isEssential(one))
            .sorted(Comparator.comparing(Equilibrium::attracts))
            .toList()) {
      boolean attracts = equilibrium.attracts();
      Color fill = attracts ? palette.ofRegime(equilibrium.lost()) : Color.WHITE;
      boolean moves = equilibrium.period() > 0;
      String type =
          moves
              ? (attracts ? "stable" : "unstable") + " seasonal orbit"
              : Words.spaced(Words.label(equilibrium.type()));
      String name = attracts ? Words.inRegime(type, model, equilibrium.lost()) : type;
      Shape shape = moves ? Ink.DIAMOND : shape(equilibrium.type());
      figure.panels().get(0).symbol(name, seen.apply(equilibrium.state()), shape, fill);
      figure.legend().symbol(name, shape, fill);
    }
  }

  static Palette palette(Model model, Flow flow) {
    return new Palette(model, flow.portrait().attractors().stream().map(Attractor::lost).toList());
  }

  private static Shape shape(EquilibriumType type) {
    return switch (type) {
      case STABLE_NODE, UNSTABLE_NODE -> Ink.SQUARE;
      case STABLE_SPIRAL, UNSTABLE_SPIRAL -> Ink.CIRCLE;
      case SADDLE -> Ink.CROSS;
      case NEUTRAL -> Ink.TRIANGLE;
    };
  }
}
