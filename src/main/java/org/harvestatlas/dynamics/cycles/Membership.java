package org.harvestatlas.dynamics.cycles;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.model.structure.StateSet;

/**
 * Which species one orbit has. One that fades is left out, so that the rest can settle. If it can
 * invade them, it was only in a dip, and the orbit goes back to where it was left out: the moment
 * of its return can decide which attractor follows.
 */
public final class Membership {
  /** One that has invaded is left out again only below this, or if the others repeat. */
  private static final double LONG_GONE = -500;

  /**
   * While the orbit waits without an invader, the species that it would rescue fall without limit.
   * That depth is an artefact, and they go on from no lower than this.
   */
  private static final double DEEPEST_WAIT = -100;

  /** After so many invasions for each state, species do take turns, and their depths stand. */
  private static final int INVASIONS_PER_STATE = 3;

  /** The share of its natural size at which an invader arrives. */
  private static final double ARRIVAL = 1e-3;

  private final Departures departures = new Departures();
  private final PhaseSpace space;
  private final Tolerances tolerances;
  private final boolean searching;
  private StateSet present;

  /** States that are let in if they can grow, and those that were let in and must stay. */
  private StateSet mayInvade;

  private StateSet invaded = StateSet.NONE;

  /** Traces left out while the others repeated, and those that came back to the same others. */
  private StateSet droppedTraces = StateSet.NONE;

  private StateSet lastingTraces = StateSet.NONE;

  /** States that others feed, and that have been let in again. */
  private StateSet readmitted = StateSet.NONE;

  private int invasions;

  Membership(PhaseSpace space, Tolerances tolerances, InitialCondition initial) {
    this.space = space;
    this.tolerances = tolerances;
    searching = initial.kind() == InitialCondition.Kind.SEARCH;
    present = space.presentIn(initial.state());
    mayInvade = searching ? StateSet.all(space.states()) : present;
  }

  /** A state that others can feed always counts. */
  public StateSet present() {
    return present;
  }

  /**
   * Leaves out the states that reached zero in finite time. In a map that can be an overshoot from
   * an arbitrary start, so a search lets each try once more.
   */
  public void remove(StateSet died) {
    departures.clear();
    mayInvade =
        mayInvade.minus(
            searching && space.equations().isDiscrete() ? died.minus(died.minus(invaded)) : died);
    present = present.minus(died);
  }

  /**
   * Leaves out those of some states that fade over an arc, and says whether any do.
   *
   * @param place the arc's end, which is changed to go on from
   * @param othersRepeat whether the arc is closed in all states but a given one
   */
  boolean dropFading(ReturnArc arc, int[] states, double[] place, IntPredicate othersRepeat) {
    boolean any = false;
    double[] before = place.clone();
    StateSet had = present;
    for (int i : states) {
      boolean logarithmic = space.logarithmic(i);
      boolean mayGo =
          !invaded.has(i)
              || (!lastingTraces.has(i)
                  && ((logarithmic && space.below(i, arc.highest()[i], LONG_GONE))
                      || (isTrace(arc, i) && othersRepeat.test(i))));
      if (mayGo && fades(arc, i)) {
        any = true;
        droppedTraces = invaded.has(i) ? droppedTraces.with(i) : droppedTraces;
        present = logarithmic ? present.without(i) : present;
        invaded = logarithmic ? invaded : invaded.with(i);
        place[i] = 0;
      }
    }
    // The stages of a stock refill each other, so those that were emptied before go too.
    for (int i : any ? states : new int[0]) {
      place[i] = !space.logarithmic(i) && invaded.has(i) && isRare(arc, i) ? 0 : place[i];
    }
    StateSet left = had.minus(present).minus(invaded);
    if (!left.isEmpty()) {
      departures.add(left, before, had);
    }
    return any;
  }

  /** Whether a state was rare throughout an arc, and fell. */
  boolean fades(ReturnArc arc, int state) {
    return arc.end()[state] < arc.start()[state] && isRare(arc, state);
  }

  private boolean isRare(ReturnArc arc, int state) {
    double depth = space.logarithmic(state) ? tolerances.faded() : tolerances.fadedIfFed();
    return space.below(state, arc.highest()[state], depth);
  }

  /** The species that were too rare to affect any other throughout an arc. */
  StateSet traces(ReturnArc arc) {
    return StateSet.where(space.states(), i -> isTrace(arc, i));
  }

  private boolean isTrace(ReturnArc arc, int state) {
    return present.has(state)
        && !space.idle(state)
        && space.logarithmic(state)
        && space.below(state, arc.highest()[state], tolerances.trace());
  }

  /**
   * Lets in the absent species that can grow, and says whether there are any.
   *
   * @param place is changed to go on from
   */
  boolean admit(double[] place, IntPredicate grows) {
    StateSet absent = space.withoutIdle(mayInvade.minus(present));
    StateSet invaders = StateSet.where(place.length, i -> absent.has(i) && grows.test(i));
    if (invaders.isEmpty()) {
      return false;
    }
    invaded = invaded.plus(invaders);
    // Under Gompertz growth, a stock can settle at any depth.
    lastingTraces = invaders.minus(droppedTraces).isEmpty() ? invaders : StateSet.NONE;
    droppedTraces = StateSet.NONE;
    Optional<Departures.Departure> undone = departures.undoFirst(invaders::has);
    if (undone.isPresent()) {
      System.arraycopy(undone.get().place(), 0, place, 0, place.length);
      present = undone.get().present();
      return true;
    }
    departures.clear();
    boolean takingTurns = ++invasions > INVASIONS_PER_STATE * place.length;
    for (int i = 0; i < place.length; i++) {
      if (invaders.has(i)) {
        place[i] = space.atScale(i, ARRIVAL);
      } else if (space.logarithmic(i) && !takingTurns) {
        place[i] = Math.max(place[i], space.atScale(i, 1) + DEEPEST_WAIT);
      }
    }
    present = present.plus(invaders);
    return true;
  }

  /**
   * Lets in, once each, the states that others feed and that were zero throughout an arc. Says
   * whether there are any.
   *
   * @param place is changed to go on from
   */
  public boolean readmitFed(ReturnArc arc, double[] place) {
    StateSet before = readmitted;
    for (int i : space.withoutIdle(present.minus(before)).members()) {
      if (!space.logarithmic(i) && arc.highest()[i] == 0 && (searching || invaded.has(i))) {
        place[i] = space.atScale(i, ARRIVAL);
        readmitted = readmitted.with(i);
      }
    }
    invaded = invaded.plus(readmitted);
    return !readmitted.equals(before);
  }

  /** The traces of an arc that are on their way in or out: all but those that keep coming back. */
  StateSet passingTraces(ReturnArc arc) {
    return traces(arc).minus(lastingTraces);
  }

  /** How many more such arcs the first of some traces needs to rise to where it faded. */
  double arcsToRecover(StateSet traces, ReturnArc arc) {
    double arcs = Double.POSITIVE_INFINITY;
    for (int i : traces.members()) {
      double gain = arc.end()[i] - arc.start()[i];
      double depth = space.atScale(i, 1) + tolerances.faded() - arc.highest()[i];
      arcs = gain > tolerances.closed() ? Math.min(arcs, depth / gain) : arcs;
    }
    return arcs;
  }

  /**
   * The end of an arc, with its traces as they will be after so many more. After infinitely many
   * they are left out.
   */
  double[] carry(StateSet traces, ReturnArc arc, double arcs) {
    double[] place = arc.endPoint();
    for (int i : traces.members()) {
      place[i] = Double.isFinite(arcs) ? place[i] + arcs * (arc.end()[i] - arc.start()[i]) : 0;
    }
    if (!Double.isFinite(arcs)) {
      present = present.minus(traces);
      droppedTraces = droppedTraces.plus(traces.minus(traces.minus(invaded)));
    }
    return place;
  }
}
