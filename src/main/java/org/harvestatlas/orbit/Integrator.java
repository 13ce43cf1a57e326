package org.harvestatlas.orbit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.harvestatlas.expression.Node;
import org.harvestatlas.structure.Equations;
import org.jspecify.annotations.Nullable;

/**
 * Follows many orbits at once, one vector lane and one step size each. A lane that finishes takes
 * the next leg, so a slow orbit holds up nothing, and no orbit's numbers depend on another's.
 */
public final class Integrator {
  /** The ways to take a step, from the cheapest. */
  private enum Gear {
    SHALLOW,
    DEEP,
    STIFF
  }

  private final Equations equations;

  /** For each gear, a pool for the legs that are not measuring, and then one for those that are. */
  private final @Nullable LanePool[] pools = new LanePool[2 * Gear.values().length];

  public Integrator(Equations equations) {
    this.equations = equations;
  }

  /** Follows an orbit to its fate, which is reported during {@link #finish}. */
  public void follow(Terrain terrain, Seed seed, Consumer<Fate> then) {
    new Orbit(this, terrain, seed, then).begin();
  }

  /** Integrates for a fixed time; the final state is reported during {@link #finish}. */
  public void travel(
      Terrain terrain, double[] start, double duration, double tolerance, Consumer<double[]> then) {
    Leg leg = terrain.newLeg(coordinates());
    leg.present = terrain.presentIn(start);
    System.arraycopy(terrain.coordinates(start), 0, leg.position, 0, start.length);
    leg.tolerance = tolerance;
    leg.endTime = duration;
    leg.stepLimit = Orbit.STEP_BUDGET;
    leg.onEnd =
        () -> {
          leg.stepLimit -= leg.steps;
          if (leg.time >= duration) {
            then.accept(terrain.state(leg.position, leg.present));
          } else if (leg.stepLimit > 0) {
            submit(leg);
          } else {
            throw new IllegalStateException("An orbit ran out of steps at time " + leg.time);
          }
        };
    submit(leg);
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

  int coordinates() {
    return equations.size() + equations.measures().size();
  }

  void submit(Leg leg) {
    for (int i = 0; i < equations.size(); i++) {
      boolean visible =
          (leg.present >> i & 1) != 0
              && leg.position[i] > leg.logScales[i] + LanePool.SHALLOW + 1e-9;
      leg.deep |= equations.multiplicative(i) && !visible;
    }
    Gear gear = leg.stiff ? Gear.STIFF : leg.deep ? Gear.DEEP : Gear.SHALLOW;
    int index = 2 * gear.ordinal() + (leg.measuring ? 1 : 0);
    LanePool pool = pools[index];
    if (pool == null) {
      pool = newPool(gear, leg.measuring ? equations.measures() : List.of());
      pools[index] = pool;
    }
    pool.submit(leg);
  }

  private LanePool newPool(Gear gear, List<Node> measures) {
    Field field =
        new Field(
            equations, gear == Gear.SHALLOW ? Field.Depth.SHALLOW : Field.Depth.DEEP, measures);
    return new LanePool(field, gear == Gear.STIFF ? new Extrapolation() : new DormandPrince());
  }
}
