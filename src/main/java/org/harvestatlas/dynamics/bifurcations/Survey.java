package org.harvestatlas.dynamics.bifurcations;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Dynamics;
import org.harvestatlas.dynamics.attractors.Neighbours;
import org.harvestatlas.dynamics.attractors.Neighbours.Reach;
import org.harvestatlas.dynamics.attractors.PhasePortrait;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.dynamics.continuation.Branch;
import org.harvestatlas.dynamics.continuation.BranchPoint;
import org.harvestatlas.dynamics.continuation.Branches;
import org.harvestatlas.dynamics.continuation.Event;
import org.harvestatlas.dynamics.continuation.ParameterLine;
import org.harvestatlas.dynamics.continuation.Scope;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.StabilityClass;
import org.harvestatlas.model.structure.SpeciesSet;
import org.jspecify.annotations.Nullable;

/**
 * All the attractors of one ecosystem along one parameter. Searches at single values seed the
 * branches, which are then followed. Every stretch between their ends is searched too, for a branch
 * that touches no other and for irregular motion. What it asks for depends on its own results
 * alone.
 */
public final class Survey {
  /** The share of the parameter's scale within which a cycle is near what is loose. */
  private static final double NEARBY = 0.25;

  /** Bounds the memory, and the work of reading them again in each round. */
  private static final int MOST_SEEDS = 2500;

  /** A value to search, and what is known beside it. */
  record Request(double value, Neighbours near) {}

  final Surveyor surveyor;
  private final ParameterLine line;
  private final Scope scope;
  private final Branches branches;
  private final List<Seed> seeds = new ArrayList<>();
  private final List<Arc> ofBranches = new ArrayList<>();
  private final List<Request> wanted = new ArrayList<>();
  private final Windows windows = new Windows();
  private final boolean efforts;
  private final boolean openEnded;
  private boolean ranged;
  private boolean fromAbove;
  private boolean reversed;
  private int branchesRead;
  private List<Stretch> stretches = List.of();
  private @Nullable RuntimeException fault;

  /** From one value to another, which may be infinite for an effort. */
  Survey(
      Surveyor surveyor, ParameterLine line, Scope scope, double from, double to, boolean efforts) {
    this.surveyor = surveyor;
    this.line = line;
    this.scope = scope;
    this.efforts = efforts;
    branches = new Branches(surveyor.curves, line, scope);
    openEnded = !Double.isFinite(to);
    Spacing.first(from, to, line.natural()).forEach(value -> ask(value, Reach.WIDE));
  }

  public ParameterLine line() {
    requireSound();
    return line;
  }

  public Branches branches() {
    return branches;
  }

  /** In order of the parameter. */
  public List<Stretch> stretches() {
    requireSound();
    return stretches;
  }

  /** The stretch that holds a value; on a cut, the one above it. */
  public Stretch stretchAt(double value) {
    int index = 0;
    while (index < stretches.size() - 1 && value >= stretches.get(index).to()) {
      index++;
    }
    return stretches.get(index);
  }

  /** Why it has no answer anywhere, if it has none. */
  public @Nullable Reason failure() {
    requireSound();
    if (line.isExhausted()) {
      return Reason.SCAN_BUDGET;
    }
    boolean empty = stretches.stream().allMatch(one -> one.arcs().isEmpty());
    return empty
        ? Objects.requireNonNullElse(
            seeds.get(seeds.size() - 1).portrait.reason(), Reason.OUT_OF_RANGE)
        : null;
  }

  /** The search of its least value. */
  public PhasePortrait first() {
    return seeds.get(0).portrait;
  }

  /**
   * The attractor that a policy follows there. At zero effort all yields tie, so of rivals it is
   * the one with the regime of a little fishing.
   */
  public @Nullable Attractor unfished() {
    Seed first = seeds.get(0);
    if (first.main == null || surveyor.finder.hasStart()) {
      return first.main;
    }
    List<BranchPoint> rivals = new ArrayList<>();
    first.portrait.attractors().forEach(one -> rivals.add(BranchPoint.of(first.value, one)));
    for (Arc arc : ofBranches) {
      BranchPoint end = arc.points().get(0);
      if (end.value() == first.value && end.event() == Event.NONE && end.attracts()) {
        rivals.add(end);
      }
    }
    Attractor next = seeds.get(Math.min(1, seeds.size() - 1)).main;
    return rivals
        .get(BestYielding.among(rivals, surveyor.equations(), next == null ? null : next.lost()))
        .orbit();
  }

  /** Whether some orbits may end on an equilibrium that others leave. */
  boolean hasSingularState() {
    return seeds.stream()
        .flatMap(seed -> seed.portrait.equilibria().stream())
        .anyMatch(one -> one.stability() == StabilityClass.SINGULAR);
  }

  /** Whether its least value stands for the limit as the effort falls to zero. */
  public boolean startsAboveZero() {
    return fromAbove;
  }

  /** Whether its end stands for an effort without bound. */
  public boolean openEnded() {
    return openEnded;
  }

  /** Searches more values and follows up what they show. False if none of them is new. */
  public boolean refine(List<Double> values) {
    values.forEach(value -> ask(value, Reach.NEAR));
    boolean any = !wanted.isEmpty();
    surveyor.complete(List.of(this));
    return any;
  }

  /** Measures the irregular motion at a value that has been searched for as long again. */
  public void prolong(double value) {
    PhasePortrait known = seeds.get(position(value)).portrait;
    wanted.add(
        new Request(value, new Neighbours(List.of(known), known.motions(), Reach.ONWARD, false)));
    surveyor.complete(List.of(this));
  }

  private int position(double value) {
    return Seed.position(seeds, value);
  }

  /** The seeds on either side of a place that have a loose attractor, which it may share. */
  private List<Seed> looseAround(int below, int above) {
    return IntStream.of(below, above)
        .filter(k -> ranged && k >= 0 && k < seeds.size() && !seeds.get(k).loose.isEmpty())
        .mapToObj(seeds::get)
        .toList();
  }

  private void ask(double value, Reach reach) {
    int index = position(value);
    if ((index == seeds.size() || seeds.get(index).value != value)
        && wanted.stream().noneMatch(one -> one.value() == value)) {
      List<PhasePortrait> near =
          looseAround(index - 1, index).stream().map(seed -> seed.portrait).toList();
      wanted.add(new Request(value, new Neighbours(near, List.of(), reach, false)));
    }
  }

  /** The searches that it wants now; none once it is complete. */
  List<Request> takeRequests() {
    if (seeds.size() > MOST_SEEDS) {
      line.charge(line.workLeft() + 1);
    }
    List<Request> requests = fault != null || line.isExhausted() ? List.of() : List.copyOf(wanted);
    wanted.clear();
    return requests;
  }

  void take(Seed seed) {
    int index = position(seed.value);
    if (index < seeds.size() && seeds.get(index).value == seed.value) {
      seeds.set(index, seed);
    } else {
      seeds.add(index, seed);
    }
  }

  /** Reads the last round of searches. A fault ends this survey alone, and goes to its reader. */
  void advance() {
    try {
      if (ranged || findRange()) {
        sow();
        cut();
        askForMore();
        if (wanted.isEmpty() && scope == Scope.ALL && !reversed) {
          sowUnstableCycles();
        }
      }
    } catch (RuntimeException thrown) {
      fault = thrown;
    }
  }

  private void requireSound() {
    if (fault != null) {
      throw fault;
    }
  }

  private boolean findRange() {
    EffortLadder ladder = new EffortLadder(seeds, line.natural(), surveyor);
    fromAbove |= efforts && ladder.leavesZero();
    double lower = fromAbove && line.from() == 0 ? ladder.lower() : Double.NaN;
    line.limit(Double.isNaN(lower) ? seeds.get(0).value : 0, seeds.get(seeds.size() - 1).value);
    double next = Double.isNaN(lower) && openEnded ? ladder.higher() : lower;
    ranged = Double.isNaN(next) || line.isExhausted();
    if (ranged && openEnded) {
      line.limit(line.from(), ladder.end());
    } else if (!ranged) {
      // Orbits grow ever stiffer with the effort, so the far rungs go without a spread of starts.
      ask(next, next > line.to() && next > 100 * line.natural() ? Reach.NEAR : Reach.WIDE);
    }
    return ranged;
  }

  /** Follows what the new seeds have: equilibria first, from which most cycles are born. */
  private void sow() {
    for (Seed seed : seeds) {
      for (Equilibrium equilibrium :
          seed.sown || !seed.isolated ? List.<Equilibrium>of() : seed.portrait.equilibria()) {
        if (scope.covers(equilibrium)) {
          branches.seed(seed.value, new Attractor.Steady(equilibrium));
        }
      }
    }
    for (Seed seed : seeds) {
      for (Attractor attractor : seed.sown || !seed.isolated ? List.<Attractor>of() : seed.loose) {
        if (attractor.dynamics() == Dynamics.LIMIT_CYCLE && !isLeftLoose(attractor, seed.value)) {
          branches.seed(seed.value, attractor);
        }
      }
    }
  }

  /**
   * Chaos has endless windows of cycles, so a cycle that lies near it is left among it. One beside
   * a branch that was given up is left to searches too, which cost less there.
   */
  private boolean isLeftLoose(Attractor cycle, double value) {
    Stream<Double> chaos =
        seeds.stream()
            .filter(
                seed ->
                    seed.loose.stream()
                        .anyMatch(
                            one ->
                                one.dynamics() == Dynamics.IRREGULAR && Branch.isAlike(one, cycle)))
            .map(seed -> seed.value);
    Stream<Double> givenUp =
        ofBranches.stream()
            .flatMap(arc -> Stream.of(arc.end(-1), arc.end(1)))
            .filter(end -> end.event() == Event.ABANDONED && Branch.isAlike(end.orbit(), cycle))
            .map(BranchPoint::value);
    return Stream.concat(chaos, givenUp)
        .anyMatch(other -> Math.abs(other - value) < NEARBY * line.scale(value));
  }

  /** One that is born outside the range joins no branch, but in a plane it attracts in reverse. */
  private void sowUnstableCycles() {
    reversed = true;
    for (Stretch stretch : stretches) {
      Seed seed =
          seeds.get(Math.min(seeds.size() - 1, position(stretch.from() + stretch.width() / 4)));
      if (seed.isolated) {
        for (Recurrence cycle : surveyor.unstableCycles(line.point(seed.value), seed.portrait)) {
          branches.seed(seed.value, new Attractor.Moving(cycle, SpeciesSet.NONE));
        }
      }
    }
    cut();
    askForMore();
  }

  private void cut() {
    int known = ofBranches.size();
    for (Branch branch : branches.all().subList(branchesRead, branches.all().size())) {
      branch.parts().forEach(part -> Arc.ofBranch(part).ifPresent(ofBranches::add));
    }
    branchesRead = branches.all().size();
    wanted.addAll(
        OpenEnds.of(ofBranches.subList(known, ofBranches.size()), ofBranches, branches, line));
    for (Seed seed : seeds) {
      for (Arc arc : ofBranches.subList(seed.sown ? known : 0, ofBranches.size())) {
        seed.loose.removeIf(one -> Branch.holds(arc.points(), seed.value, one));
      }
      seed.sown = true;
    }
    List<Arc> arcs = new ArrayList<>(ofBranches);
    List<Stretch.Gap> gaps = new ArrayList<>();
    new LooseAttractors(seeds, line).collect(this::searchBetween, arcs, gaps);
    stretches = Stretch.cut(line, arcs, gaps);
  }

  private @Nullable BranchPoint searchBetween(BranchPoint below, BranchPoint above, double value) {
    List<PhasePortrait> near =
        List.of(
            seeds.get(position(below.value())).portrait,
            seeds.get(position(above.value())).portrait);
    BranchPoint guess =
        below.towards(above, (value - below.value()) / (above.value() - below.value()), value);
    return surveyor
        .search(
            line,
            List.of(new Request(value, new Neighbours(near, List.of(), Reach.NEAR, false))),
            null)
        .get(0)
        .portrait
        .attractors()
        .stream()
        .filter(one -> one.lost().equals(below.orbit().lost()))
        .min(Comparator.comparingDouble(one -> Arc.distance(guess, one)))
        .map(one -> BranchPoint.of(value, one))
        .orElse(null);
  }

  /** First the stretches that no search has met and the ends of what is loose, then the windows. */
  private void askForMore() {
    new Spacing(this, seeds)
        .wanted()
        .forEach(value -> ask(value, value == line.to() ? Reach.NEAR : Reach.WIDE));
    new LooseAttractors(seeds, line).wanted(ofBranches).forEach(value -> ask(value, Reach.NEAR));
    if (wanted.isEmpty() && efforts && !surveyor.isPlanar()) {
      windows.wanted(this, seeds).forEach(value -> ask(value, Reach.WIDE));
    }
  }
}
