package org.harvestatlas.dynamics.bifurcations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.dynamics.attractors.Status;
import org.harvestatlas.dynamics.continuation.BranchPoint;
import org.harvestatlas.dynamics.continuation.ParameterLine;
import org.harvestatlas.model.structure.SpeciesSet;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * One attractor at each value of a survey: the one that a policy follows, or that a state reaches.
 */
public record Course(Survey survey, List<Leg> legs) {
  /** Where a stretch is first tried, as shares of it. Orbits are slow on its very ends. */
  private static final double[] TRIED = {1e-4, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 1 - 1e-4};

  /** The share of its natural size at which a species that a state lacks is let in. */
  private static final double TRACE = 1e-6;

  /** Says which arc of a stretch is taken at each of some values; null where that is not known. */
  interface Choice {
    @Nullable Arc[] at(Stretch stretch, double[] values);

    /** Whether it can take no arc but those of the stretch. */
    default boolean keepsToArcs() {
      return true;
    }
  }

  /** That of the job's start, or with none, of the best-yielding attractor with most species. */
  public static Course followed(Survey survey) {
    if (survey.surveyor.finder.hasStart()) {
      return of(
          survey, UnaryOperator.identity(), new Outcomes(survey, null), (before, after) -> false);
    }
    Attractor unfished = survey.unfished();
    return of(
        survey,
        Course::richest,
        bestYielding(survey, unfished == null ? null : unfished.lost()),
        (before, after) -> false);
  }

  /**
   * Where a state ends up when each value is put on it at once. It stops with the first leg that is
   * enough, given the one before. With the job's start, it is the course that a policy follows.
   */
  public Course reachedFrom(double[] state, BiPredicate<Leg, Leg> enough) {
    double[] start = new double[survey.surveyor.equations().size()];
    Arrays.setAll(
        start, i -> state[i] > 0 ? state[i] : TRACE * FastMath.exp(survey.line().logSize(i)));
    Outcomes outcomes = new Outcomes(survey, start);
    boolean same =
        survey.surveyor.finder.hasStart()
            || (outcomes.keepsToArcs()
                && survey.stretches().stream().allMatch(one -> one.arcs().size() < 2));
    return same ? this : of(survey, UnaryOperator.identity(), outcomes, enough);
  }

  /** The same course, as far as a value. */
  public Course upTo(double end) {
    return new Course(
        survey,
        legs.stream()
            .filter(leg -> leg.from() < end || leg.equals(legs.get(0)))
            .map(
                leg ->
                    leg.to() <= end
                        ? leg
                        : new Leg(leg.from(), Math.max(leg.from(), end), leg.arc(), leg.reason()))
            .toList());
  }

  /** The leg that holds a value; on a cut, the one above it. */
  public Leg above(double value) {
    return legs.stream()
        .filter(leg -> value < leg.to())
        .findFirst()
        .orElse(legs.get(legs.size() - 1));
  }

  /** The same, but on a cut the one below it. */
  public Leg below(double value) {
    return above(Math.nextDown(value));
  }

  private static Course of(
      Survey survey,
      UnaryOperator<List<Arc>> candidates,
      Choice choice,
      BiPredicate<Leg, Leg> enough) {
    List<Leg> legs = new ArrayList<>();
    for (Stretch stretch : survey.stretches()) {
      // Orbits that diverge hide no attractor, unless it is the start's that does.
      boolean known =
          stretch.reason() == null
              || (stretch.reason().status() == Status.DIVERGED
                  && !survey.surveyor.finder.hasStart());
      Stretch open =
          new Stretch(
              stretch.from(),
              stretch.to(),
              known ? candidates.apply(stretch.arcs()) : List.of(),
              stretch.reason());
      for (Leg leg : legsOf(open, choice, survey.line())) {
        Leg last = legs.isEmpty() ? null : legs.get(legs.size() - 1);
        if (last != null
            && Objects.equals(last.arc(), leg.arc())
            && last.reason() == leg.reason()) {
          legs.set(legs.size() - 1, new Leg(last.from(), leg.to(), leg.arc(), leg.reason()));
        } else {
          legs.add(leg);
          if (last != null && enough.test(last, leg)) {
            return new Course(survey, legs);
          }
        }
      }
    }
    return new Course(survey, legs);
  }

  private static List<Leg> legsOf(Stretch stretch, Choice choice, ParameterLine line) {
    if (stretch.arcs().size() == 1 && choice.keepsToArcs()) {
      return List.of(new Leg(stretch.from(), stretch.to(), stretch.arcs().get(0), null));
    }
    double[] values =
        Arrays.stream(TRIED).map(share -> stretch.from() + share * stretch.width()).toArray();
    @Nullable Arc[] taken =
        stretch.arcs().isEmpty() ? new Arc[values.length] : choice.at(stretch, values);
    List<Leg> legs = new ArrayList<>();
    double from = stretch.from();
    double last = from;
    Arc current = null;
    for (int k = 0; k < values.length; k++) {
      Arc next = taken[k];
      if (next != null && current != null && !next.equals(current)) {
        double change = change(stretch, choice, current, next, last, values[k], line);
        legs.add(new Leg(from, change, current, null));
        from = change;
      }
      last = next == null ? last : values[k];
      current = next == null ? current : next;
    }
    current = current == null && stretch.arcs().size() == 1 ? stretch.arcs().get(0) : current;
    Reason reason =
        current != null ? null : Objects.requireNonNullElse(stretch.reason(), Reason.ORBIT_BUDGET);
    legs.add(new Leg(from, stretch.to(), current, reason));
    return legs;
  }

  /** By bisection to three errors of their means, the value at which one arc gives way. */
  private static double change(
      Stretch stretch,
      Choice choice,
      Arc before,
      Arc after,
      double low,
      double high,
      ParameterLine line) {
    double noise = Math.max(before.like(low).noise(), after.like(high).noise());
    double below = low;
    double above = high;
    while (above - below > Math.max(Accuracy.EXACT, 3 * noise) * line.scale(below)
        && !line.isExhausted()) {
      double middle = (below + above) / 2;
      Arc taken = choice.at(stretch, new double[] {middle})[0];
      if (taken == null) {
        break;
      }
      below = taken.equals(before) ? middle : below;
      above = taken.equals(before) ? above : middle;
    }
    return (below + above) / 2;
  }

  /** Those with most species. */
  static List<Arc> richest(List<Arc> arcs) {
    int fewest = arcs.stream().mapToInt(arc -> arc.lost().size()).min().orElse(0);
    return arcs.stream().filter(arc -> arc.lost().size() == fewest).toList();
  }

  private static Choice bestYielding(Survey survey, @Nullable SpeciesSet unfished) {
    return (stretch, values) -> {
      @Nullable Arc[] taken = new Arc[values.length];
      for (int k = 0; k < values.length; k++) {
        double value = values[k];
        List<BranchPoint> rivals =
            stretch.arcs().stream()
                .map(arc -> arc.isSampled() ? arc.roughlyAt(value) : arc.at(value))
                .toList();
        taken[k] =
            stretch.arcs().get(BestYielding.among(rivals, survey.surveyor.equations(), unfished));
      }
      return taken;
    };
  }
}
