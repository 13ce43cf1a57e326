package org.harvestatlas.dynamics.continuation;

import java.util.List;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.stability.Presence;
import org.harvestatlas.model.structure.Batch;
import org.jspecify.annotations.Nullable;

/** The equations of one model's branches, compiled on first need. For one thread. */
public final class Curves {
  final Batch batch;
  private final List<Integer> moving;
  private final Presence presence;
  private @Nullable EquilibriumRates rates;
  private @Nullable Pieces pieces;

  /** It borrows a batch's lanes, for lines that move the parameters at these positions. */
  public Curves(Batch batch, List<Integer> moving) {
    this.batch = batch;
    this.moving = moving;
    presence = new Presence(batch.equations());
  }

  EquilibriumRates rates() {
    EquilibriumRates known = rates == null ? new EquilibriumRates(batch, moving) : rates;
    rates = known;
    return known;
  }

  Presence presence() {
    return presence;
  }

  Pieces pieces() {
    Pieces known = pieces;
    if (known == null) {
      known =
          batch.equations().isDiscrete()
              ? new MapPieces(batch.equations(), moving)
              : new FlowPieces(batch);
      pieces = known;
    }
    return known;
  }

  /** The point of a branch that an equilibrium or a cycle is; null if it lies on none. */
  @Nullable BranchPoint pointOf(ParameterLine line, double value, Attractor orbit) {
    Curve.Start start =
        orbit instanceof Attractor.Steady steady && !steady.equilibrium().isSeasonal()
            ? EquilibriumCurve.at(this, line, value, orbit.state())
            : PeriodicCurve.through(this, line, value, orbit);
    BranchPoint point = start == null ? null : pointNear(start);
    // From an equilibrium that slides on a switch, Newton's method goes to another.
    return point != null && Branch.is(orbit, point) ? point : null;
  }

  static @Nullable BranchPoint pointNear(Curve.Start start) {
    return BranchPoint.at(Corrector.correct(start.curve(), start.unknowns(), start.normal()));
  }
}
