package org.harvestatlas.fishery;

import java.util.List;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.dynamics.scan.ParameterScan;
import org.harvestatlas.dynamics.scan.ParameterScanner;
import org.harvestatlas.model.structure.Measures;
import org.jspecify.annotations.Nullable;

/**
 * The greatest mean of any one measure along one effort.
 *
 * @param reason why the scan has no answer
 * @param optimum null if there is a reason, or if no effort keeps the floors
 * @param noise the relative error of the means there
 */
public record BestEffort(@Nullable Reason reason, @Nullable Optimum optimum, double noise) {
  /** Of a complete scan, which gains samples. */
  public static BestEffort of(
      ParameterScanner scanner, ParameterScan scan, int measure, StockFloors floors) {
    Objective objective = Objective.greatest(measure).keeping(floors);
    List<ParameterScan> scans = List.of(scan);
    EffortCurve curve = new EffortCurve(scan, Measures.count(scanner.model()), List.of(objective));
    EffortCurve.climb(scanner, List.of(curve));
    Reason reason = curve.failure();
    if (reason != null) {
      return new BestEffort(reason, null, 0);
    }
    Refinement.finish(scanner, scans, curve.seekFloors(floors));
    Optimum best = curve.best(objective);
    if (best == null) {
      return new BestEffort(null, null, 0);
    }
    if (Double.isNaN(best.effort()) || curve.outgrows(objective, best)) {
      return new BestEffort(Reason.UNBOUNDED_YIELD, null, 0);
    }
    double noise =
        curve.branches().stream()
            .filter(
                branch ->
                    branch.interval().from() <= best.effort()
                        && best.effort() <= branch.interval().to())
            .mapToDouble(branch -> branch.main().noise())
            .max()
            .orElse(0);
    return new BestEffort(null, best, noise);
  }
}
