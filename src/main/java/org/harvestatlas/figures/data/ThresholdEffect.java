package org.harvestatlas.figures.data;

import java.util.List;
import java.util.Objects;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.PhasePortrait;
import org.harvestatlas.dynamics.bifurcations.Arc;
import org.harvestatlas.dynamics.bifurcations.Course;
import org.harvestatlas.dynamics.bifurcations.Threshold;
import org.harvestatlas.dynamics.bifurcations.Thresholds;

/** What a threshold does to the attractors. */
public enum ThresholdEffect {
  /** Only unstable equilibria change. */
  NONE,
  /** An attractor changes, but not the one that policies follow. */
  ON_A_RIVAL,
  ON_THE_MAIN;

  /** Nearer than this share of its value, a search may be on either side of a threshold. */
  static final double BESIDE = 1e-5;

  /** A period that grows by more than this from one side to the other has doubled. */
  private static final double DOUBLED = 1.5;

  /** Judges by the arcs on either side. A range that is undecided may hide anything. */
  static ThresholdEffect of(Threshold threshold, Course course) {
    Attractor before = threshold.before();
    Attractor after = threshold.after();
    double at = threshold.value();
    if (before == null || after == null || !alike(before, after)) {
      return ON_THE_MAIN;
    }
    List<Arc> below = course.survey().stretchAt(Math.nextDown(at)).arcs();
    List<Arc> above = course.survey().stretchAt(at).arcs();
    boolean ends = !Objects.equals(course.below(at).arc(), course.above(at).arc());
    if (ends) {
      return ON_THE_MAIN;
    }
    return below.equals(above) ? NONE : ON_A_RIVAL;
  }

  /** Whether both have the same attractors, by their regimes and dynamics. */
  static boolean alike(PhasePortrait left, PhasePortrait right) {
    List<Attractor> a = left.attractors();
    List<Attractor> b = right.attractors();
    return a.size() == b.size()
        && a.stream().allMatch(one -> b.stream().anyMatch(other -> alike(one, other)));
  }

  private static boolean alike(Attractor a, Attractor b) {
    boolean bothCycle = a instanceof Attractor.Moving && b instanceof Attractor.Moving;
    return a.lost().equals(b.lost())
        && Thresholds.motionOf(a) == Thresholds.motionOf(b)
        && !(bothCycle && Math.max(a.period() / b.period(), b.period() / a.period()) > DOUBLED);
  }
}
