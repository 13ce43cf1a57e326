package org.harvestatlas.dynamics.cycles;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.harvestatlas.dynamics.integration.IntegrationSegment;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.model.structure.StateSet;

/**
 * Which species one orbit has. One that fades is left out, so that the rest can settle. If it can
 * invade them, it was only in a dip, and the orbit goes back to where it was left out: the moment
 * of its return can decide which attractor follows.
 */
final class Membership {
  /** A species fading below its natural size times e^this is left out, until it can invade. */
  static final double FADED = -9;

  /** Below this, a species moves the others by less than the error of the steps. */
  static final double TRACE = -20;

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
  private final IntegrationSegment settings;

  /** States that are let in if they can grow, and those that were let in and must stay. */
  private StateSet mayInvade;

  private StateSet invaded = StateSet.NONE;

  /** Traces left out while the others repeated, and those that came back to the same others. */
  private StateSet droppedTraces = StateSet.NONE;

  private StateSet lastingTraces = StateSet.NONE;
  private int invasions;

  Membership(PhaseSpace space, IntegrationSegment settings, InitialCondition.Kind kind) {
    this.space = space;
    this.settings = settings;
    mayInvade =
        kind == InitialCondition.Kind.SEARCH ? StateSet.all(space.states()) : settings.present;
  }

  /** Leaves out for good the states that reached zero in finite time. */
  void remove(StateSet died) {
    departures.clear();
    mayInvade = mayInvade.minus(died);
    settings.present = settings.present.minus(died);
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
    StateSet present = settings.present;
    for (int i : states) {
      boolean logarithmic = space.logarithmic(i);
      boolean mayGo =
          !invaded.has(i)
              || (!lastingTraces.has(i)
                  && ((logarithmic && space.below(i, arc.highest()[i], LONG_GONE))
                      || (isTrace(arc, i) && othersRepeat.test(i))));
      if (mayGo && fades(space, arc, i)) {
        any = true;
        droppedTraces = invaded.has(i) ? droppedTraces.with(i) : droppedTraces;
        settings.present = logarithmic ? settings.present.without(i) : settings.present;
        invaded = logarithmic ? invaded : invaded.with(i);
        place[i] = 0;
      }
    }
    StateSet left = present.minus(settings.present).minus(invaded);
    if (!left.isEmpty()) {
      departures.add(left, before, present);
    }
    return any;
  }

  /** Whether a state was rare throughout an arc, and fell. */
  static boolean fades(PhaseSpace space, ReturnArc arc, int state) {
    return arc.end()[state] < arc.start()[state]
        && space.below(state, arc.highest()[state], space.logarithmic(state) ? FADED : 2 * FADED);
  }

  /** Whether any species fell so low during an arc that steps are taken in logarithms. */
  boolean dips(ReturnArc arc) {
    return Arrays.stream(settings.present.members())
        .anyMatch(i -> space.logarithmic(i) && !settings.isShallow(i, arc.lowest()[i]));
  }

  /** The species that were too rare to affect any other throughout an arc. */
  StateSet traces(ReturnArc arc) {
    return StateSet.where(space.states(), i -> isTrace(arc, i));
  }

  private boolean isTrace(ReturnArc arc, int state) {
    return settings.present.has(state)
        && !space.idle(state)
        && space.logarithmic(state)
        && space.below(state, arc.highest()[state], TRACE);
  }

  /**
   * Lets in the absent species that can grow, and says whether there are any.
   *
   * @param place is changed to go on from
   */
  boolean admit(double[] place, IntPredicate grows) {
    StateSet absent = space.withoutIdle(mayInvade.minus(settings.present));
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
      settings.present = undone.get().present();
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
    settings.present = settings.present.plus(invaders);
    return true;
  }

  /** How many more such arcs the first of some traces needs to rise to a logarithmic share. */
  double arcsToReach(double level, StateSet traces, ReturnArc arc) {
    double arcs = Double.POSITIVE_INFINITY;
    for (int i : traces.members()) {
      double gain = arc.end()[i] - arc.start()[i];
      double depth = space.atScale(i, 1) + level - arc.highest()[i];
      arcs = gain > ShootingSolver.CLOSED ? Math.min(arcs, depth / gain) : arcs;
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
    settings.present = Double.isFinite(arcs) ? settings.present : settings.present.minus(traces);
    return place;
  }
}
