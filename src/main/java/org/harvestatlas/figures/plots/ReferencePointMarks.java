package org.harvestatlas.figures.plots;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.harvestatlas.figures.data.Diagram;
import org.harvestatlas.figures.drawing.Figure;
import org.harvestatlas.figures.drawing.Ink;
import org.harvestatlas.figures.drawing.Palette;
import org.harvestatlas.figures.drawing.Panel;
import org.harvestatlas.figures.drawing.Panel.Point;
import org.harvestatlas.figures.drawing.Words;
import org.harvestatlas.fishery.Optimum;
import org.harvestatlas.fishery.ReferencePoints;

/** The floors, the tipping effort and the economics on the yield panel of an effort diagram. */
final class ReferencePointMarks {
  private ReferencePointMarks() {}

  static void draw(Diagram diagram, Figure figure, Panel panel) {
    ReferencePoints points = diagram.referencePoints();
    Optimum msy = diagram.msy();
    Optimum precautionary = points.precautionary();
    if (precautionary != null && msy != null && precautionary.effort() != msy.effort()) {
      mark(
          figure,
          panel,
          "precautionary",
          precautionary.yield(),
          new Point(precautionary.effort(), precautionary.yield()),
          Ink.TRIANGLE);
    }
    if (diagram.scale().shows(points.tippingEffort())) {
      panel.rule(points.tippingEffort(), Palette.INK, Ink.THIN);
      panel.list("tipping effort", List.of(new Point(points.tippingEffort(), 0)));
      figure.flags().add(points.tippingEffort(), "tipping");
      figure.say(
          "Beyond the tipping effort, %s, the outcome of fishing jumps to one with a stock below its floor."
              .formatted(Words.number(points.tippingEffort())));
    }
    ReferencePoints.Economics economics = points.economics();
    if (economics != null && economics.profit() > 0) {
      // Wide enough to show around the symbol of MSY, which it often shares a threshold with.
      Shape frame = new Rectangle2D.Double(-6, -6, 12, 12);
      mark(
          figure,
          panel,
          "greatest profit",
          economics.profit(),
          new Point(economics.effort(), economics.yield()),
          frame);
      if (diagram.scale().shows(economics.openAccessEffort())) {
        panel.rule(economics.openAccessEffort(), Palette.INK, Ink.DASHED);
        figure.flags().add(economics.openAccessEffort(), "open access");
      }
    }
    if (diagram.scale().shows(points.prettyGoodLow())) {
      double high =
          Double.isNaN(points.prettyGoodHigh()) ? diagram.scale().to() : points.prettyGoodHigh();
      String name = "efforts with 95% of MSY";
      panel.line(
          name,
          List.of(new Point(points.prettyGoodLow(), 0), new Point(high, 0)),
          Palette.GREY,
          Ink.solid(5));
      figure.legend().line(name, Palette.GREY, Ink.solid(5));
    }
  }

  private static void mark(
      Figure figure, Panel panel, String name, double value, Point point, Shape shape) {
    if (panel.shows(point)) {
      panel.symbol(name, point, shape, Color.WHITE);
      figure.legend().symbol(name + Words.EQUALS + Words.number(value), shape, Color.WHITE);
    }
  }
}
