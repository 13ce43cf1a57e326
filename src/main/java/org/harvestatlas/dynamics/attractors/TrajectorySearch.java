package org.harvestatlas.dynamics.attractors;

import static org.harvestatlas.dynamics.attractors.UnfinishedOrbits.SHORT_BUDGET;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.harvestatlas.dynamics.cycles.InitialCondition;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.faces.Coverage;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.integration.Work;
import org.harvestatlas.dynamics.roots.Spread;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.Presence;
import org.harvestatlas.dynamics.stability.StabilityClass;
import org.harvestatlas.dynamics.systems.DynamicalSystem;
import org.harvestatlas.model.structure.StateSet;
import org.jspecify.annotations.Nullable;

/**
 * The search for the attractors of one point that algebra alone does not settle. It goes in rounds
 * of orbits, and reads each round in the order in which it began them. So what it finds does not
 * depend on which orbit ends first, nor on the other points of the batch.
 */
final class TrajectorySearch {
  /** The relative distance from which orbits test an equilibrium that algebra cannot judge. */
  private static final double PROBE = 1e-3;

  /** Where the orbits of a round begin. */
  private enum Stage {
    NEAR_EQUILIBRIA,
    WHERE_NONE_WAS_FOUND,
    ON_NEIGHBOURS_MOTIONS,
    OUTERMOST,
    SPREAD,
    REST_OF_SPREAD,
    START,
    MEANS,
    MULTIPLIERS,
    DONE
  }

  private static final List<Stage> STAGES = List.of(Stage.values());

  /**
   * What is asked of the search.
   *
   * @param spread the starts of a thorough search; null for a standard one
   * @param stopsEarly whether the spread is left out where it could find nothing more
   * @param start the state whose end is the main attractor, if the job gives one
   */
  record Request(
      Neighbours neighbours,
      @Nullable Spread spread,
      boolean stopsEarly,
      double @Nullable [] start) {}

  private final DynamicalSystem system;
  private final int lane;
  private final Request request;
  private final Findings found;
  private final LongerRuns longerRuns;
  private final Work work = new Work();
  private final OrbitEnds orbits;
  private final IdentityHashMap<Recurrence, Recurrence.Stability> judged = new IdentityHashMap<>(0);
  private final SearchBudget budget;

  /** Whether an orbit began outside every cycle. */
  private boolean enclosing;

  private List<Trajectory> running = new ArrayList<>();
  private InitialConditions initials;
  private Stage stage = Stage.NEAR_EQUILIBRIA;

  TrajectorySearch(DynamicalSystem system, Presence presence, int lane, Request request) {
    this.system = system;
    this.lane = lane;
    this.request = request;
    found =
        new Findings(
            system.batch(), presence, lane, system.fixedPoints().equilibria().copies(lane));
    request.neighbours().measured().forEach(motion -> found.attractors.add(found.moving(motion)));
    budget = new SearchBudget(system.batch().equations(), work);
    orbits = new OrbitEnds(system, lane, found, budget);
    longerRuns = new LongerRuns(found, orbits.reached);
    initials = initials();
  }

  private InitialConditions initials() {
    return new InitialConditions(
        system, lane, new PhaseSpace(system.batch(), lane, List.copyOf(found.equilibria), work));
  }

  /** Reads the last round, and begins the next. False once the search is over. */
  boolean advance() {
    List<Trajectory> ended = running;
    running = new ArrayList<>();
    ended.forEach(orbit -> orbits.read(orbit, initials, running));
    longerRuns.read().forEach(this::follow);
    while (running.isEmpty() && stage != Stage.DONE) {
      if (!found.equilibria.equals(initials.space().equilibria())) {
        initials = initials();
      }
      if (!found.isUndecided()) {
        running.addAll(orbits.unfinished.nextTurn(found.motions().size(), budget.stepsLeft()));
      }
      if (!running.isEmpty()) {
        break;
      }
      if (stage == Stage.MEANS
          && request.neighbours().equals(Neighbours.NONE)
          && !found.isUndecided()
          && longerRuns.doubleInaccurate(system.orbits(), initials.space())) {
        return true;
      }
      Stage now = stage;
      stage = STAGES.get(stage.ordinal() + 1);
      if (now == Stage.MULTIPLIERS) {
        return request.neighbours().multipliers() && judgeCycles();
      }
      if (now == Stage.ON_NEIGHBOURS_MOTIONS && reach() == Neighbours.Reach.ONWARD) {
        return longerRuns.doubleRichest(system.orbits(), initials.space()) || advance();
      }
      begin(now);
      if (running.size() == 1 && running.get(0).initial.budget() == SHORT_BUDGET) {
        follow(running.remove(0).initial.inFull());
      }
    }
    List<Recurrence> known = running.isEmpty() ? List.of() : found.motions();
    running.forEach(orbit -> orbit.run(system.orbits(), initials.space(), known));
    return !running.isEmpty();
  }

  private void begin(Stage now) {
    Spread spread = request.spread();
    if (now == Stage.NEAR_EQUILIBRIA) {
      found.equilibria.forEach(this::lookNear);
    } else if (now == Stage.START) {
      followStart();
    } else if (now == Stage.WHERE_NONE_WAS_FOUND && !found.isUndecided()) {
      settleOpenEquilibria();
      if (seeksMotions()) {
        widen();
      }
    } else if (found.hasFailed()) {
      return;
    } else if (now == Stage.ON_NEIGHBOURS_MOTIONS && request.neighbours().leadToMotion()) {
      search(
          request.neighbours().unmatched(found.motions()).stream().map(initials::carried).toList());
    } else if (now == Stage.OUTERMOST && spread != null && request.stopsEarly()) {
      List<InitialCondition> outermost = initials.outermost();
      enclosing = !outermost.isEmpty();
      outermost.forEach(one -> follow(one.roughly(one.budget())));
    } else if (now == Stage.SPREAD && spread != null && !isEnclosed()) {
      search(
          budget.firstOf(
              initials.thorough(spread).stream().map(one -> one.roughly(SHORT_BUDGET)).toList(),
              system.batch().point(lane),
              reach() == Neighbours.Reach.WIDE
                  && (system.batch().equations().isSmall() || !found.motions().isEmpty())));
    } else if (now == Stage.REST_OF_SPREAD && spread != null) {
      search(budget.affordableRest());
    }
  }

  /**
   * Orbits in a plane cannot cross. So if the orbit from outside every cycle ends where those from
   * the centre do, no other cycle lies between them.
   */
  private boolean isEnclosed() {
    Equilibrium centre =
        found.equilibria.stream().filter(PlanarCycles::isCentre).findFirst().orElse(null);
    if (!enclosing || centre == null || found.hasDiverged() || orbits.ends.size() != 1) {
      return false;
    }
    return centre.attracts()
        ? orbits.ends.contains(new Attractor.Steady(centre))
        : Sources.isSource(centre);
  }

  private Neighbours.Reach reach() {
    return request.neighbours().reach();
  }

  private boolean seeksMotions() {
    return reach().compareTo(Neighbours.Reach.NEAR) >= 0;
  }

  private void lookNear(Equilibrium equilibrium) {
    if (equilibrium.attracts()) {
      found.attractors.add(new Attractor.Steady(equilibrium));
    } else if (equilibrium.stability() == StabilityClass.ON_ATTRACTING_LINE) {
      found.fail(Reason.LINE_OF_EQUILIBRIA);
    } else if (equilibrium.stability() == StabilityClass.OPEN) {
      // It attracts if the orbits from all round it come back.
      initials
          .around(InitialCondition.Kind.SEARCH, equilibrium, PROBE)
          .forEach(push -> running.add(new Trajectory(push, 0, null, equilibrium)));
    } else if (Sources.isSource(equilibrium)
        && seeksMotions()
        && !isExplored(equilibrium.face())
        && !bornAtHopf(equilibrium)) {
      search(initials.outOf(equilibrium));
    }
  }

  /** Whether the point came with a motion that lacks some species, and has all of these states. */
  private boolean isExplored(StateSet face) {
    return request.neighbours().measured().stream()
        .map(motion -> StateSet.positiveIn(motion.state()))
        .anyMatch(present -> present.hasAll(face) && present.size() < initials.space().states());
  }

  /** Takes a cycle that is too small to integrate from its normal form. */
  private boolean bornAtHopf(Equilibrium source) {
    Optional<Recurrence> cycle = Sources.tinyCycle(system, lane, source);
    if (source.unstable() == 2) {
      cycle.ifPresent(
          motion -> found.add(orbits.ends, found.add(found.attractors, found.moving(motion))));
    }
    return cycle.isPresent();
  }

  private void settleOpenEquilibria() {
    for (int k = 0; k < found.equilibria.size(); k++) {
      Equilibrium open = found.equilibria.get(k);
      boolean attracts = !orbits.left.contains(open);
      if (open.stability() == StabilityClass.OPEN && !(attracts && found.hasFailed())) {
        Equilibrium settled = open.judgedByOrbits(attracts);
        found.equilibria.set(k, settled);
        found.lastResorts.replaceAll(
            a -> a.equals(new Attractor.Steady(open)) ? new Attractor.Steady(settled) : a);
        if (attracts) {
          found.attractors.add(new Attractor.Steady(settled));
        }
      }
    }
  }

  /** Wherever the first round found nothing, or less than a source suggests. */
  private void widen() {
    boolean partial = system.fixedPoints().coverage() == Coverage.ATTRACTING;
    if ((partial ? !foundLife() : found.attractors.isEmpty()) && !found.hasFailed()) {
      search(initials.ordinary(0.01, 1));
    }
    // With three states or more, the orbits out of one source can fan out into several basins.
    for (Equilibrium source : found.equilibria) {
      if (Sources.isSource(source)
          && source.face().size() > 2
          && source.unstable() == source.spectrum().unstableInFace()
          && found.attractors.stream()
              .allMatch(other -> other.lost().size() > source.lost().size())) {
        search(
            initials
                .around(
                    InitialCondition.Kind.SEARCH, source, 0.05 * initials.space().clearance(source))
                .stream()
                .limit(16)
                .map(one -> one.roughly(SHORT_BUDGET))
                .toList());
      }
    }
  }

  private boolean foundLife() {
    return found.attractors.stream().anyMatch(a -> Arrays.stream(a.state()).anyMatch(x -> x > 0));
  }

  private void followStart() {
    double[] start = request.start();
    if (start != null && Arrays.stream(start).anyMatch(Double::isNaN)) {
      orbits.startFailure = Reason.NO_UNFISHED_STATE;
    } else if (start != null && !found.isUndecided()) {
      running.add(new Trajectory(InitialCondition.at(InitialCondition.Kind.START, start)));
    }
  }

  private boolean judgeCycles() {
    boolean any = false;
    List<Attractor> all = new ArrayList<>(found.attractors);
    for (Attractor attractor : orbits.reached) {
      if (!all.contains(attractor)) {
        all.add(attractor);
      }
    }
    for (Attractor attractor : all) {
      if (attractor instanceof Attractor.Moving cycle
          && cycle.dynamics() == Dynamics.LIMIT_CYCLE
          && Double.isNaN(cycle.lyapunov())
          && !found.isUndecided()) {
        system
            .orbits()
            .judge(
                initials.space(),
                cycle.motion(),
                stability -> judged.put(cycle.motion(), stability));
        any = true;
      }
    }
    return any;
  }

  /** Orbits that may well share their end begin on a short budget, so that one measures it. */
  private void search(List<InitialCondition> starts) {
    starts.forEach(initial -> follow(initial.withBudget(SHORT_BUDGET)));
  }

  private void follow(InitialCondition initial) {
    running.add(new Trajectory(initial));
  }

  /** What was found, once the search is over. */
  PhasePortrait portrait() {
    UnaryOperator<Attractor> withMultipliers =
        attractor ->
            attractor instanceof Attractor.Moving cycle && judged.containsKey(cycle.motion())
                ? found.moving(cycle.motion().with(judged.get(cycle.motion())))
                : attractor;
    if (!judged.isEmpty()) {
      found.attractors.replaceAll(withMultipliers);
      orbits.reached.replaceAll(withMultipliers);
    }
    return request.start() == null
        ? found.portrait(work.steps())
        : found.portrait(orbits.reached, orbits.startFailure, work.steps());
  }
}
