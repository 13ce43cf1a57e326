package org.harvestatlas.dynamics.cycles;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.harvestatlas.dynamics.integration.Integrator;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.model.structure.StateSet;
import org.jspecify.annotations.Nullable;

/**
 * One orbit of a return map on the way to its {@link LimitSet}. Each kind of time supplies the laps
 * and their nearest return, and {@link #classify} decides what they mean: {@link Membership} says
 * which species stay, {@link CycleNewton} converges a cycle, and {@link IrregularMotion} weighs the
 * evidence for chaos or a torus.
 */
public abstract class Orbit {
  /** The logarithm of a growth that no chance run of good laps gives. */
  private static final double CLEAR_INVASION = 2;

  protected final PhaseSpace space;
  protected final Tolerances tolerances;
  protected final Membership species;
  protected final IrregularMotion irregular;
  private KnownMotions known;
  private Consumer<LimitSet> then;

  protected Orbit(
      PhaseSpace space,
      Tolerances tolerances,
      InitialCondition initial,
      List<Recurrence> known,
      Consumer<LimitSet> then) {
    this.space = space;
    this.tolerances = tolerances;
    this.known = new KnownMotions(space, known);
    this.then = then;
    species = new Membership(space, tolerances, initial);
    irregular = new IrregularMotion(this);
  }

  /** Starts afresh from a place, with the species that it now has. */
  protected abstract void followTransient(double[] from);

  /** What an arc that was measured shows, in the model's own units. */
  protected abstract MeasuredArc measured(ReturnArc arc);

  /** The relative change from lap to lap that the error of the laps can cause. */
  protected abstract double noise();

  /** The states that are present and not idle. */
  final int[] moving() {
    return space.withoutIdle(species.present()).members();
  }

  /** Those of them that tell one return from another. */
  int[] alongSection() {
    return moving();
  }

  final KnownMotions known() {
    return known;
  }

  /** Has it report elsewhere, and join other motions, after a pause. */
  final void redirect(List<Recurrence> motions, Consumer<LimitSet> next) {
    known = new KnownMotions(space, motions);
    then = next;
  }

  protected final void end(LimitSet limitSet) {
    then.accept(limitSet);
  }

  protected final void rest(double[] place) {
    double[] state = space.state(place, species.present());
    end(new LimitSet.Resting(state, state));
  }

  /** Starts afresh once it has lost or gained species. */
  void regroup(double[] place) {
    followTransient(place);
  }

  /**
   * Reads a lap, and says whether the orbit has thereby ended, started afresh or gone to Newton's
   * method. Species come and go first, since the rest may then repeat.
   *
   * @param growth the logarithm of a push's growth in it; NaN if it was not measured
   * @param lately enough of the latest laps to show a trend, if there are so many
   * @param repeats tries for a cycle if the laps nearly repeat, and says whether that has taken
   *     over
   */
  protected final boolean classify(
      ReturnArc lap, double growth, @Nullable ReturnArc lately, BooleanSupplier repeats) {
    boolean endsBlock = !Double.isNaN(growth) && irregular.add(lap, growth);
    return (lately != null && (dropFading(lately) || skipRecovery(lately)))
        || repeats.getAsBoolean()
        || (endsBlock && irregular.conclude());
  }

  /**
   * While the others repeat, a species that is too rare to matter gains the same logarithm in each
   * arc. If its return would take a block of them, this goes straight there and returns true.
   */
  private boolean skipRecovery(ReturnArc arc) {
    StateSet traces = species.traces(arc);
    double arcs = species.arcsToRecover(traces, arc);
    boolean skips =
        Double.isFinite(arcs) && arcs > tolerances.block() / 4.0 && repeats(arc, traces);
    if (skips) {
      followTransient(species.carry(traces, arc, Math.floor(arcs)));
    }
    return skips;
  }

  /** Whether a lap that closes so nearly is one of the closed orbits round a centre. */
  final boolean isRoundCentre(double miss) {
    return miss < 100 * Integrator.TOLERANCE && space.hasCentre();
  }

  /** If states are fading away over this arc, carries on without them and returns true. */
  final boolean dropFading(ReturnArc arc) {
    double[] place = arc.endPoint();
    boolean any =
        species.dropFading(arc, alongSection(), place, i -> repeats(arc, StateSet.NONE.with(i)));
    if (any) {
      regroup(place);
    }
    return any;
  }

  /** If absent species can grow at a place, carries on from there with them and returns true. */
  final boolean invade(double[] place, IntPredicate grows) {
    boolean any = species.admit(place, grows);
    if (any) {
      regroup(place);
    }
    return any;
  }

  /** The same for those that grew over an arc. An absent state's coordinate adds up its growth. */
  protected final boolean invade(ReturnArc arc) {
    return invade(arc.endPoint(), i -> arc.end()[i] > tolerances.noInvasion());
  }

  /**
   * The same for those that clearly grew over a long transient. What it ends on may resist them,
   * though they would have been back before then.
   */
  final boolean readmitClearInvaders(ReturnArc arc) {
    return invade(arc.endPoint(), i -> arc.end()[i] > CLEAR_INVASION);
  }

  /** Whether an arc is closed in all states but some. */
  private boolean repeats(ReturnArc arc, StateSet but) {
    double[] start = arc.start().clone();
    Arrays.setAll(start, i -> but.has(i) ? arc.end()[i] : start[i]);
    return new PoincareSection(this, arc).distance(start, arc.end()) < tolerances.closed();
  }

  /** Whether the point is known to have a sink or a cycle that this orbit may yet end on. */
  final boolean hasRival() {
    return space.hasSink()
        || known.motions().stream().anyMatch(motion -> motion.kind() != Recurrence.Kind.IRREGULAR);
  }

  /** Ends on a known attractor if an arc covers just its range, and says whether it did. */
  protected final boolean joinsKnown(Recurrence.Kind kind, ReturnArc arc) {
    Optional<Recurrence> joined = known.covered(kind, arc, species);
    joined.ifPresent(motion -> end(new LimitSet.Moving(motion)));
    return joined.isPresent();
  }

  /** The larger of an exponent among the species present, and the growth of the absent ones. */
  final double withInvaders(double lyapunov, ReturnArc arc) {
    double exponent = lyapunov;
    for (int i :
        space.withoutIdle(StateSet.all(space.states()).minus(species.present())).members()) {
      exponent = Math.max(exponent, arc.end()[i] / arc.time());
    }
    return exponent;
  }

  /** Ends on the motion that an arc has measured, unless an absent species grew during it. */
  protected final void conclude(Recurrence motion, ReturnArc arc) {
    if (invade(arc)) {
      return;
    }
    if (motion.period() == space.stepLength() && motion.kind() == Recurrence.Kind.LIMIT_CYCLE) {
      rest(arc.endPoint());
    } else {
      end(
          known
              .sinkWithin(motion)
              .<LimitSet>map(LimitSet.Captured::new)
              .orElseGet(() -> limitSetOf(motion, arc)));
    }
  }

  /** How the orbit ends on a motion that nothing invades. */
  protected LimitSet limitSetOf(Recurrence motion, ReturnArc arc) {
    return new LimitSet.Moving(motion);
  }
}
