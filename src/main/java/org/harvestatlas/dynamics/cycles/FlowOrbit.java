package org.harvestatlas.dynamics.cycles;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.harvestatlas.dynamics.integration.Integrator;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Orbit} of a flow, with or without a season. It wanders until some state swings back,
 * lays a section across that swing, and hands the return map to a cycle solver. It starts afresh
 * whenever it stops returning, or loses or gains a species.
 */
public final class FlowOrbit extends Orbit {
  /** The steps that a first lap may take, and those of an arbitrary start that are coarse. */
  private static final int FIRST_STEPS = 2000;

  /** Enough to reach a sink with a resilience of 0.05. */
  private static final int SKIMMED_SEASONS = 200;

  /** Leaves an error far below the radius within which a sink captures an orbit. */
  private static final double SKIMMING_FACTOR = 3000;

  /**
   * After so many steps without settling, an orbit is irregular, and it only remains to say where.
   */
  private static final int LONG_WANDERING = 100_000;

  final PoincareMap poincareMap;
  private final Integrator integrator;
  private final InitialCondition initial;

  /** Whether it has come to rest on a section for a while, as it does by a saddle. */
  private boolean dwells;

  /** Whether it has yet to {@link #skim}. In a plane, the return map gets to a sink sooner. */
  private boolean skims;

  private FlowOrbit(
      Integrator integrator,
      PhaseSpace space,
      InitialCondition initial,
      List<Recurrence> known,
      Consumer<LimitSet> then) {
    super(space, Tolerances.FLOWS, initial, known, then);
    this.integrator = integrator;
    this.initial = initial;
    poincareMap = new PoincareMap(integrator, space, initial, this::pause);
    skims =
        initial.rough()
            && space.hasSink()
            && (space.equations().isSeasonal() || space.states() > 2);
  }

  /**
   * Follows an orbit to its limit set, which is reported during {@link Integrator#finish}.
   *
   * @param known attractors that need not be measured again if the orbit joins one
   */
  public static void follow(
      Integrator integrator,
      PhaseSpace space,
      InitialCondition initial,
      List<Recurrence> known,
      Consumer<LimitSet> then) {
    new FlowOrbit(integrator, space, initial, known, then).begin();
  }

  private void begin() {
    Equilibrium focus = initial.focus();
    double[] start = space.coordinates(initial.state());
    if (focus != null) {
      poincareMap.expectLap(FIRST_STEPS);
      poincareMap.laySection(species.present(), moving()[0], start[moving()[0]]);
      new PlanarCycleSolver(this, focus).outward(start, initial.side());
    } else {
      followTransient(start);
    }
  }

  @Override
  int[] alongSection() {
    return poincareMap.alongSection(space.withoutIdle(species.present())).members();
  }

  @Override
  protected void followTransient(double[] from) {
    poincareMap.laySection(species.present(), -1, 0);
    boolean coarse = initial.rough() && poincareMap.spent() < FIRST_STEPS;
    ArcRequest lap = ArcRequest.lap(space.tolerance() * (coarse ? Tolerances.COARSE : 1));
    if (skims && moving().length > 0) {
      skim(from);
    } else if (!space.equations().isSeasonal()) {
      poincareMap.integrate(from, lap, this::resume);
    } else if (moving().length > 0) {
      new FlowLaps(this).from(from);
    } else {
      // A dip of many seasons looks like fading, so those left out get their chance to return.
      poincareMap.integrate(
          from,
          lap,
          arc -> {
            if (!invade(arc)) {
              rest(from);
            }
          });
    }
  }

  /** Most arbitrary starts end on a known sink, and so need neither fine steps nor shooting. */
  private void skim(double[] from) {
    skims = false;
    poincareMap.integrate(
        from,
        new ArcRequest(
            space.equations().isSeasonal() ? SKIMMED_SEASONS : 1,
            space.tolerance() * SKIMMING_FACTOR,
            ArcRequest.Detail.FATE),
        arc -> {
          if (arc.limitSet() == null && arc.died().isEmpty()) {
            followTransient(arc.endPoint());
          } else {
            resume(arc);
          }
        });
  }

  /** Carries on after an arc that the orbit itself took, and that did not return. */
  void resume(ReturnArc arc) {
    LimitSet limitSet = arc.limitSet();
    if (limitSet instanceof LimitSet.Resting
        && invade(
            arc.endPoint(),
            i -> poincareMap.rate(i) > tolerances.noInvasion() * space.naturalRate())) {
      return;
    }
    if (limitSet == LimitSet.Lost.OUT_OF_BUDGET) {
      end(wanderingOn(arc).orElse(limitSet));
    } else if (limitSet != null) {
      end(limitSet);
    } else if (!arc.died().isEmpty()) {
      species.remove(arc.died());
      followTransient(arc.endPoint());
    } else {
      poincareMap.expectLongerLap();
      chooseSection(arc);
    }
  }

  /** The known motion that an orbit which has not settled in a long time is taken to be on. */
  private Optional<LimitSet> wanderingOn(ReturnArc arc) {
    return poincareMap.ifAbandoned() == LimitSet.Lost.OUT_OF_BUDGET
            && poincareMap.spent() > LONG_WANDERING
        ? known()
            .surrounding(arc, species.present(), poincareMap.lapTime())
            .map(LimitSet.Moving::new)
        : Optional.empty();
  }

  private void pause(ReturnArc lapSoFar) {
    end(wanderingOn(lapSoFar).orElseGet(Paused::new));
  }

  private final class Paused implements LimitSet.Unfinished {
    @Override
    public Lost ifAbandoned() {
      return poincareMap.ifAbandoned();
    }

    @Override
    public void goOn(int steps, List<Recurrence> motions, Consumer<LimitSet> next) {
      redirect(motions, next);
      poincareMap.goOn(steps);
    }
  }

  /** Through an equilibrium inside the swing if there is one, since slow spirals close in on it. */
  private void chooseSection(ReturnArc arc) {
    int state = swinging(arc);
    if (state < 0 || moving().length < 2) {
      followTransient(arc.endPoint());
      return;
    }
    Equilibrium centre = dwells ? null : centreOf(arc, state);
    double middle = (arc.lowest()[state] + arc.highest()[state]) / 2;
    // The upper part of a swing, since the depth of a dip can change much from turn to turn.
    double level = space.logarithmic(state) ? Math.max(middle, arc.highest()[state] - 1) : middle;
    poincareMap.laySection(
        species.present(),
        state,
        centre == null ? level : space.coordinate(state, centre.measure(state)));
    poincareMap.integrate(
        arc.endPoint(),
        ArcRequest.lap(space.tolerance()),
        arrival -> {
          if (!arrival.returned()) {
            resume(arrival);
          } else if (moving().length == 2) {
            new PlanarCycleSolver(this, centre).from(arrival.endPoint());
          } else {
            new FlowLaps(this).from(arrival.endPoint());
          }
        });
  }

  /**
   * A section through a saddle-focus is crossed ever more faintly, so its laps cannot be counted.
   * The first time that shows, this lays another across the same arc, and returns true.
   */
  boolean leaveGrazedSection(Supplier<ReturnArc> arc) {
    if (dwells || !poincareMap.hasGrazed()) {
      return false;
    }
    dwells = true;
    chooseSection(arc.get());
    return true;
  }

  /** The first state that came back over a good part of its range, or -1. */
  private int swinging(ReturnArc arc) {
    for (int i : moving()) {
      double range = arc.highest()[i] - arc.lowest()[i];
      boolean visible =
          space.swing(i, arc.lowest()[i], arc.highest()[i]) > leastSwing(arc)
              && !space.below(i, arc.highest()[i], tolerances.fadedIfFed());
      if (visible && Math.abs(arc.end()[i] - arc.start()[i]) < 0.75 * range) {
        return i;
      }
    }
    return -1;
  }

  /** What a state must dip below a section for its crossings to count, with room to spare. */
  private double leastSwing(ReturnArc arc) {
    double widest = space.widestSwing(species.present(), arc.lowest(), arc.highest());
    return Math.max(Tolerances.LEAST_SWING, 10 * PoincareMap.GRAZE * widest);
  }

  private @Nullable Equilibrium centreOf(ReturnArc arc, int state) {
    for (Equilibrium candidate : space.equilibria()) {
      boolean inside =
          candidate.spectrum().anyComplex()
              && candidate.measure(state) > 0
              && space.swing(
                      state, arc.lowest()[state], space.coordinate(state, candidate.measure(state)))
                  > leastSwing(arc) / 3;
      for (int i : moving()) {
        double u = space.coordinate(i, candidate.measure(i));
        boolean dying =
            candidate.measure(i) == 0 && moving().length > 2 && arc.end()[i] <= arc.start()[i];
        inside &= dying || (u > arc.lowest()[i] && u < arc.highest()[i]);
      }
      if (inside) {
        return candidate;
      }
    }
    return null;
  }

  @Override
  void regroup(double[] place) {
    poincareMap.expectLap(0);
    followTransient(place);
  }

  @Override
  protected MeasuredArc measured(ReturnArc arc) {
    return poincareMap.measured(arc);
  }

  @Override
  protected double noise() {
    return 100 * poincareMap.tolerance();
  }

  /** Whether any attractor will do as its end, and not only that of its very start. */
  boolean isSearching() {
    return initial.kind() == InitialCondition.Kind.SEARCH;
  }

  /**
   * Ends on the closed orbit that an arc has measured, unless an absent species grew during it.
   *
   * @param lyapunov among the species present; NaN if that is not known
   */
  void conclude(Recurrence.Kind kind, ReturnArc arc, double lyapunov) {
    MeasuredArc period = measured(arc);
    boolean held = false;
    for (int i = 0; i < space.states(); i++) {
      held |= !space.logarithmic(i) && period.lowest()[i] == 0;
    }
    Recurrence.Stability stability =
        new Recurrence.Stability(withInvaders(lyapunov, arc), Complex.NaN);
    OptionalInt divergence = integrator.divergenceCoordinate();
    if (kind == Recurrence.Kind.LIMIT_CYCLE && divergence.isPresent() && !held) {
      // Liouville's formula: in a plane, the one multiplier is the exponential of this integral.
      double integral = arc.end()[divergence.getAsInt()];
      stability =
          new Recurrence.Stability(integral / arc.time(), new Complex(FastMath.exp(integral)));
    }
    conclude(Recurrence.over(kind, arc.time(), period, stability), arc);
  }
}
