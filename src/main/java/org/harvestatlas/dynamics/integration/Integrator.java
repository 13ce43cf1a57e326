package org.harvestatlas.dynamics.integration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.harvestatlas.model.algebra.Derivative;
import org.harvestatlas.model.algebra.LinearSolve;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.Sparsity;
import org.harvestatlas.model.algebra.Support;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.StateSet;
import org.harvestatlas.model.structure.Switches;
import org.jspecify.annotations.Nullable;

/**
 * Follows many orbits at once, one vector lane and one step size each. A lane that finishes takes
 * the next segment, so a slow orbit holds up nothing, and no orbit's numbers depend on another's.
 */
public final class Integrator {
  /** The steps that one orbit may take. */
  public static final int STEP_BUDGET = 600_000;

  /** Those of one season, or of one piece of a cycle. */
  private static final int PIECE_BUDGET = STEP_BUDGET / 10;

  /** The implicit method's elimination is compiled. This is enough for 64 states with no zeros. */
  private static final int MOST_ELIMINATED = 100_000;

  /** The steps between two looks at whether an orbit of fixed length has turned stiff. */
  private static final int STEPS_BETWEEN_LOOKS = 512;

  /** The relative error allowed in a step, which leaves a cycle good to about 1e-7. */
  public static final double TOLERANCE = 3e-9;

  /** Below this, rounding outweighs the error of a step. */
  public static final double FINEST_TOLERANCE = 2e-14;

  /** The ways to take a step, from the cheapest. */
  private enum Gear {
    SHALLOW(VectorField.Depth.SHALLOW),
    FACE(VectorField.Depth.FACE),
    DEEP(VectorField.Depth.DEEP),
    STIFF(VectorField.Depth.DEEP);

    final VectorField.Depth depth;

    Gear(VectorField.Depth depth) {
      this.depth = depth;
    }
  }

  private final Equations equations;

  /** What is integrated while measuring: the measures, and for a planar flow its divergence. */
  private final List<Node> integrands;

  /**
   * For each gear, a pool for the segments that are not measuring, and then one for those that are.
   */
  private final @Nullable LanePool[] pools = new LanePool[2 * Gear.values().length];

  private long elimination = -1;

  public Integrator(Equations equations) {
    this.equations = equations;
    integrands = new ArrayList<>(equations.measures());
    if (equations.size() == 2
        && !equations.isSeasonal()
        && new Switches(equations).jumps().isEmpty()) {
      integrands.add(divergence(equations));
    }
  }

  /** Less the per-capita rates themselves, whose mean over a cycle is zero. */
  private static Node divergence(Equations equations) {
    Node sum = equations.graph().zero();
    for (int i = 0; i < equations.size(); i++) {
      Node state = equations.states().get(i);
      Node slope = Derivative.by(state).of(equations.balances().get(i));
      sum = sum.plus(equations.multiplicative(i) ? slope.times(state) : slope);
    }
    return sum;
  }

  /** The coordinate that integrates the divergence while measuring, if there is one. */
  public OptionalInt divergenceCoordinate() {
    return integrands.size() > equations.measures().size()
        ? OptionalInt.of(coordinates() - 1)
        : OptionalInt.empty();
  }

  /** A segment from given coordinates, which is yet to be {@link IntegrationSegment#aim aimed}. */
  public IntegrationSegment segment(
      PhaseSpace space, StateSet present, double[] start, double tolerance) {
    IntegrationSegment segment = space.newSegment(coordinates());
    segment.present = present;
    segment.tolerance = tolerance;
    for (int i = 0; i < equations.size(); i++) {
      segment.position[i] = segment.lowest[i] = segment.highest[i] = start[i];
    }
    return segment;
  }

  /** Runs a segment to its end time, and says during {@link #finish} whether it got there. */
  public void complete(
      PhaseSpace space, IntegrationSegment segment, int budget, Consumer<Boolean> then) {
    int[] spent = {0};
    segment.stepLimit = STEPS_BETWEEN_LOOKS;
    segment.onEnd =
        () -> {
          spent[0] += charge(space.work(), segment);
          segment.stiff |= 2 * segment.stiffSteps > STEPS_BETWEEN_LOOKS;
          if (segment.finished() || spent[0] > budget || !(segment.step > 0)) {
            then.accept(segment.finished());
          } else {
            submit(segment);
          }
        };
    submit(segment);
  }

  /** Runs short segments side by side, and says during {@link #finish} whether all got there. */
  public void completeAll(
      PhaseSpace space, List<IntegrationSegment> segments, Consumer<Boolean> then) {
    int[] waiting = {segments.size()};
    for (IntegrationSegment segment : segments) {
      complete(
          space,
          segment,
          PIECE_BUDGET,
          arrived -> {
            if (--waiting[0] == 0) {
              then.accept(segments.stream().allMatch(IntegrationSegment::finished));
            }
          });
    }
  }

  /**
   * Integrates for a time, from a time of the season. The final state is reported during {@link
   * #finish}, unless the budget runs out.
   */
  public void travel(
      PhaseSpace space,
      double[] start,
      double from,
      double duration,
      double tolerance,
      Consumer<double[]> then) {
    IntegrationSegment segment =
        segment(space, space.presentIn(start), space.coordinates(start), tolerance);
    segment.aim(from, duration);
    complete(
        space,
        segment,
        STEP_BUDGET,
        arrived -> {
          if (arrived) {
            then.accept(space.state(segment.position, segment.present));
          }
        });
  }

  /** Notes a segment's last run, and returns what it counts for in its orbit's budget. */
  public int charge(Work work, IntegrationSegment segment) {
    int cost = segment.steps * stepCost(segment);
    work.add(cost);
    work.discount(segment.deep || isImplicit(segment) ? 0 : cost);
    return cost;
  }

  /** What one of a segment's steps counts for. An implicit step factors a matrix. */
  public int stepCost(IntegrationSegment segment) {
    if (!isImplicit(segment)) {
      return 1;
    }
    int pivoted = Math.min(equations.size(), LinearSolve.MOST_PIVOTED);
    return 2 + pivoted / 4 + (int) (elimination() / DormandPrince.STAGES / equations.operations());
  }

  private boolean isImplicit(IntegrationSegment segment) {
    return segment.stiff && elimination() <= MOST_ELIMINATED;
  }

  /** The multiplications in factoring the Jacobian. */
  private long elimination() {
    if (elimination < 0) {
      Support support = new Support(equations.states());
      elimination =
          Sparsity.where(
                  equations.size(), (i, j) -> i == j || support.of(equations.rates().get(i)).get(j))
              .operations();
    }
    return elimination;
  }

  /** Runs until every orbit has ended, those begun meanwhile included. */
  public void finish() {
    while (Arrays.stream(pools).anyMatch(pool -> pool != null && pool.busy())) {
      // Pool by pool, so that the orbits that move on gather into full vectors.
      for (LanePool pool : pools) {
        while (pool != null && pool.busy()) {
          pool.advance();
        }
      }
    }
  }

  public int coordinates() {
    return equations.size() + integrands.size();
  }

  public void submit(IntegrationSegment segment) {
    Gear gear = gearOf(segment);
    int index = 2 * gear.ordinal() + (segment.measuring ? 1 : 0);
    LanePool pool = pools[index];
    if (pool == null) {
      pool = newPool(gear, segment.measuring ? integrands : List.of());
      pools[index] = pool;
    }
    pool.submit(segment);
  }

  private Gear gearOf(IntegrationSegment segment) {
    boolean onFace = false;
    for (int i = 0; i < equations.size(); i++) {
      if (equations.multiplicative(i)) {
        boolean present = segment.present.has(i);
        onFace |= !present;
        segment.deep |= present && !segment.isShallow(i, segment.position[i]);
      }
    }
    return isImplicit(segment)
        ? Gear.STIFF
        : segment.deep ? Gear.DEEP : onFace ? Gear.FACE : Gear.SHALLOW;
  }

  private LanePool newPool(Gear gear, List<Node> measures) {
    VectorField field = new VectorField(equations, gear.depth, measures);
    return new LanePool(field, gear == Gear.STIFF ? new Rosenbrock() : new DormandPrince());
  }
}
