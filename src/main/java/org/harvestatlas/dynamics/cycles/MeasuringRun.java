package org.harvestatlas.dynamics.cycles;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.harvestatlas.dynamics.integration.Integrator;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.jspecify.annotations.Nullable;

/**
 * Runs on along the irregular motion of a flow, for its means alone. With no section to land on and
 * no shadow orbit, a turn costs under half as many steps as it does while the motion is classified.
 */
public final class MeasuringRun {
  /** More than any run that a search begins, so that only an orbit that has stalled meets it. */
  private static final int BUDGET = 10 * Integrator.STEP_BUDGET;

  private final PoincareMap poincareMap;
  private final ArcRequest request;
  private final BatchMeans soFar;
  private final double arcTime;
  private final Consumer<List<MeasuredArc>> then;
  private final List<MeasuredArc> arcs = new ArrayList<>();
  private @Nullable MeasuredArc open;

  private MeasuringRun(
      PoincareMap poincareMap,
      ArcRequest request,
      BatchMeans soFar,
      Consumer<List<MeasuredArc>> then) {
    this.poincareMap = poincareMap;
    this.request = request;
    this.soFar = soFar;
    this.then = then;
    arcTime = soFar.arcTime();
  }

  /** Reports as many arcs as a motion has, or fewer if the orbit ends before that. */
  public static void along(
      Integrator integrator,
      PhaseSpace space,
      Recurrence motion,
      Consumer<List<MeasuredArc>> then) {
    InitialCondition start =
        InitialCondition.at(InitialCondition.Kind.START, motion.state()).withBudget(BUDGET);
    PoincareMap poincareMap =
        new PoincareMap(integrator, space, start, paused -> then.accept(List.of()));
    ArcRequest request =
        new ArcRequest(1, Tolerances.ROUGH * space.tolerance(), ArcRequest.Detail.MEANS);
    new MeasuringRun(poincareMap, request, motion.batchMeans(), then)
        .from(space.coordinates(start.state()));
  }

  private void from(double[] place) {
    poincareMap.integrate(place, request, this::afterPiece);
  }

  private void afterPiece(ReturnArc piece) {
    if (piece.limitSet() != null || !piece.died().isEmpty()) {
      then.accept(arcs);
      return;
    }
    MeasuredArc measured = poincareMap.measured(piece);
    MeasuredArc arc = open == null ? measured : open.then(measured);
    open = arc.time() < arcTime ? arc : null;
    if (open == null) {
      arcs.add(arc);
    }
    if (arcs.size() == soFar.arcs().size()) {
      then.accept(arcs);
    } else {
      from(piece.endPoint());
    }
  }
}
