package org.harvestatlas.figures.data;

import java.util.ArrayList;
import java.util.List;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.integration.Work;
import org.harvestatlas.figures.data.Diagram.At;

/** The states that attractors pass through at each step, or as each season begins. */
public final class Iterates {
  /** Enough for irregular motion to show where it is dense, and where it never goes. */
  private static final int MOST_STEPS = 160;

  private final Subject subject;
  private final Variable along;
  private final AttractorFinder finder;

  /** The model must have steps or seasons. */
  public Iterates(Subject subject, Variable along) {
    this.subject = subject;
    this.along = along;
    finder = subject.newFinder();
  }

  /** One turn of a cycle, or a run of irregular motion. */
  public List<double[]> of(At<Attractor.Moving> found) {
    finder.place(subject.with(along, found.at()).point(), 0);
    finder.batch().load(1);
    PhaseSpace space = new PhaseSpace(finder.batch(), 0, List.of(), new Work());
    double steps = found.it().period() / space.stepLength();
    List<double[]> states = new ArrayList<>();
    double count = steps < MOST_STEPS ? Math.rint(steps) : MOST_STEPS;
    finder
        .system()
        .orbits()
        .sample(
            space,
            found.it().state(),
            space.stepLength(),
            (time, state) -> states.add(state) && states.size() < count);
    return states;
  }
}
