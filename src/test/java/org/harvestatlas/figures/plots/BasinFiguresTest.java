package org.harvestatlas.figures.plots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.harvestatlas.figures.data.Flow;
import org.harvestatlas.figures.data.Subject;
import org.harvestatlas.figures.drawing.Figure;
import org.harvestatlas.figures.drawing.Panel.Point;
import org.junit.jupiter.api.Test;

class BasinFiguresTest {
  /** Round (3, 3), the circle of radius sqrt(m) repels, and that of radius 2 attracts. */
  private static final String RINGS =
      """
      model:
        equations: {x: (x - 3)*g - (y - 3), y: (y - 3)*g + (x - 3)}
        define: {s: (x - 3)^2 + (y - 3)^2, g: -0.2*(s - m)*(s - 4)}
        parameters: {m: 1}
      """;

  private static List<Point> points(Figure figure, String name) {
    List<Point> points =
        figure.panels().get(0).data().stream()
            .filter(series -> series.name().equals(name))
            .flatMap(series -> series.points().stream())
            .toList();
    assertThat(points).as(name).isNotEmpty();
    return points;
  }

  private static Figure phase(Subject subject) {
    return PhaseFigure.of(subject, null, null, List.of(), notice -> {});
  }

  @Test
  void equalRivalsAreDividedByTheDiagonal() {
    Figure figure =
        phase(Subjects.ofJob("model: {equations: {x: x*(1 - x - 2*y), y: y*(1 - y - 2*x)}}"));
    assertThat(points(figure, "separatrix"))
        .allMatch(at -> Math.abs(at.x() - at.y()) < 1e-6)
        .anyMatch(at -> at.x() < 0.01)
        .anyMatch(at -> at.x() > 1.5);
    assertThat(points(figure, "basin of y extinct"))
        .allMatch(at -> at.y() < at.x() + 0.01)
        .anyMatch(at -> at.y() > 1.5);
  }

  @Test
  void aPhaseLineIsShadedFromTheCriticalSize() {
    assertThat(
            points(phase(Subjects.of("allee")), "basin of collapse").stream()
                .mapToDouble(Point::x)
                .max()
                .orElseThrow())
        .isCloseTo(20, within(0.2));
  }

  @Test
  void anUnstableCycleIsTracedAtAPoint() {
    assertThat(new Flow(Subjects.ofJob(RINGS)).unstableCycles())
        .singleElement()
        .satisfies(
            cycle ->
                assertThat(cycle)
                    .hasSizeGreaterThan(50)
                    .allMatch(
                        at ->
                            Math.abs(Math.hypot(at.state()[0] - 3, at.state()[1] - 3) - 1) < 1e-5));
  }

  /** A quota tips the stock at rK/4. */
  @Test
  void theTippingEffortIsMarked() {
    Figure figure = EffortFigure.of(Subjects.ofJob("model: quota"), null, notice -> {});
    assertThat(figure.panels().get(1).data())
        .filteredOn(series -> series.name().equals("tipping effort"))
        .singleElement()
        .matches(series -> Math.abs(series.points().get(0).x() - 25) < 1e-6);
  }

  /** The normal form of a pitchfork, at p = 0.3. */
  @Test
  void aThresholdIsNamedByItsDetail() {
    Subject subject =
        Subjects.ofJob(
            "model: {equations: {x: -(x - 2)^3 - (p - 0.3)*(x - 2)}, parameters: {p: 0}}\nparameters: {p: [0, 1]}");
    assertThat(points(EffortFigure.of(subject, "p", notice -> {}), "threshold: pitchfork"))
        .allMatch(at -> Math.abs(at.x() - 0.3) < 1e-6);
  }

  @Test
  void anUnstableCycleIsDrawnAlongAParameter() {
    Subject subject = Subjects.ofJob(RINGS + "parameters: {m: [0.5, 2]}\nsearch: thorough");
    assertThat(points(EffortFigure.of(subject, "m", notice -> {}), "greatest of unstable cycle"))
        .hasSizeGreaterThan(100)
        .allMatch(at -> Math.abs(at.y() - 3 - Math.sqrt(at.x())) < 1e-4);
  }
}
