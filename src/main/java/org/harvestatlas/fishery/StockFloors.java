package org.harvestatlas.fishery;

import java.util.List;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.continuation.BranchPoint;

/** The least mean size of each protected species, in one ecosystem. */
public record StockFloors(List<Floor> each) {
  public static final StockFloors NONE = new StockFloors(List.of());

  /** The floor of one measure. */
  public record Floor(int measure, double least) {
    /** Whether a mean with the given relative error is on the floor or above it. */
    boolean keptBy(double mean, double noise) {
      return mean >= least * (1 - Math.max(Accuracy.EXACT, 2 * noise));
    }

    boolean keptBy(BranchPoint point) {
      return keptBy(point.mean(measure), point.orbit().noise());
    }
  }

  boolean keptBy(double[] means, double noise) {
    for (int k = 0; k < each.size(); k++) {
      if (!each.get(k).keptBy(means[each.get(k).measure()], noise)) {
        return false;
      }
    }
    return true;
  }

  boolean keptBy(BranchPoint point) {
    for (int k = 0; k < each.size(); k++) {
      if (!each.get(k).keptBy(point)) {
        return false;
      }
    }
    return true;
  }

  /** The sum of the shares by which stocks fall short of their floors. */
  public double shortfall(double[] means) {
    double sum = 0;
    for (Floor floor : each) {
      sum += Math.max(0, 1 - means[floor.measure()] / floor.least());
    }
    return sum;
  }
}
