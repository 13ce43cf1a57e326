package org.harvestatlas.dynamics.attractors;

import java.util.ArrayList;
import java.util.List;
import org.harvestatlas.dynamics.cycles.InitialCondition;
import org.harvestatlas.dynamics.cycles.LimitSet;
import org.harvestatlas.dynamics.integration.Integrator;

/**
 * The orbits of one point that ran out of a short budget, and the turns in which they get more.
 * Measuring an attractor takes far longer than recognising it, so one orbit goes ahead alone.
 */
final class UnfinishedOrbits {
  /** The steps of an orbit from the spread. Most need a few hundred. */
  static final int SHORT_BUDGET = 30_000;

  /** The steps that the orbits share when none has found anything more for them to join. */
  private static final int SHARED_BUDGET = 4 * Integrator.STEP_BUDGET;

  /** Those of the last turn, after which the point is undecided. */
  private static final int LAST_BUDGET = 3 * SHARED_BUDGET;

  private enum Turn {
    FIRST_ALONE,
    /** From the other end, since starts that follow each other are alike. */
    LAST_ALONE,
    ALL_IF_MOTION_IS_NEW,
    ALL_SHARING,
    ALL_AT_LAST
  }

  private static final List<Turn> TURNS =
      List.of(
          Turn.FIRST_ALONE,
          Turn.ALL_IF_MOTION_IS_NEW,
          Turn.LAST_ALONE,
          Turn.ALL_IF_MOTION_IS_NEW,
          Turn.ALL_SHARING,
          Turn.FIRST_ALONE,
          Turn.ALL_AT_LAST);

  private final List<Trajectory> waiting = new ArrayList<>();
  private int turns;
  private int motionsBefore;

  /** Keeps an orbit that has ended if it is to get another turn, and says whether it is. */
  boolean keep(Trajectory orbit) {
    InitialCondition initial = orbit.initial;
    LimitSet end = orbit.end;
    boolean worthRepeating =
        initial.budget() == SHORT_BUDGET
            ? end instanceof LimitSet.Lost && end != LimitSet.Lost.DIVERGED
            : end == LimitSet.Lost.OUT_OF_BUDGET && initial.budget() < Integrator.STEP_BUDGET;
    return (end instanceof LimitSet.Unfinished || (worthRepeating && !orbit.isResumed()))
        && turns < TURNS.size()
        && waiting.add(orbit);
  }

  /**
   * The orbits to go on with, given the motions known and the steps left. None once all have ended.
   */
  List<Trajectory> nextTurn(int motions, long stepsLeft) {
    List<Trajectory> chosen = List.of();
    while (chosen.isEmpty() && !waiting.isEmpty()) {
      chosen =
          switch (TURNS.get(turns++)) {
            case FIRST_ALONE -> alone(0);
            case LAST_ALONE -> alone(waiting.size() - 1);
            case ALL_IF_MOTION_IS_NEW -> motions > motionsBefore ? all(SHORT_BUDGET) : List.of();
            case ALL_SHARING -> all(shareOf(Math.min(SHARED_BUDGET, stepsLeft)));
            case ALL_AT_LAST -> all(shareOf(Math.min(LAST_BUDGET, stepsLeft)));
          };
    }
    motionsBefore = motions;
    turns = chosen.isEmpty() ? 0 : turns;
    return chosen;
  }

  private List<Trajectory> alone(int index) {
    Trajectory orbit = waiting.remove(index);
    return List.of(orbit.again(orbit.initial.inFull()));
  }

  private List<Trajectory> all(int budget) {
    List<Trajectory> all =
        waiting.stream().map(one -> one.again(one.initial.withBudget(budget))).toList();
    waiting.clear();
    return all;
  }

  private int shareOf(long budget) {
    return (int)
        Math.max(2 * SHORT_BUDGET, Math.min(Integrator.STEP_BUDGET, budget / waiting.size()));
  }
}
