package org.harvestatlas.atlas.store;

import java.util.Optional;
import org.harvestatlas.input.Names;

/** Where the effort of MSY lies, if it is not safely below the tipping effort. */
public enum MsyAndTipping {
  BEYOND,
  ON;

  /** The two efforts are located apart, so on one threshold they agree only to this share. */
  private static final double SAME = 1e-6;

  /** Each number is NaN where its column is null. An MSY with no effort is an asymptote. */
  public static Optional<MsyAndTipping> of(double msy, double msyEffort, double tippingEffort) {
    if (!(msy > 0) || Double.isNaN(tippingEffort) || msyEffort < (1 - SAME) * tippingEffort) {
      return Optional.empty();
    }
    return Optional.of(msyEffort <= (1 + SAME) * tippingEffort ? ON : BEYOND);
  }

  String label() {
    return Names.fold(name());
  }
}
