package org.harvestatlas.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.harvestatlas.atlas.store.MsyAndTipping;
import org.harvestatlas.input.Amounts;

/** Says that MSY is no target to aim for, where it is not below the tipping effort. */
public final class TippingWarning {
  private TippingWarning() {}

  /** No lines if no ecosystem is concerned. */
  public static List<String> of(ToLongFunction<MsyAndTipping> counts, long ecosystems) {
    List<String> lines = new ArrayList<>();
    for (MsyAndTipping place : MsyAndTipping.values()) {
      long count = counts.applyAsLong(place);
      if (count > 0) {
        String where =
            ecosystems == 1
                ? ""
                : " in %s of %s"
                    .formatted(Amounts.count(count), Amounts.count(ecosystems, "ecosystem"));
        lines.add(
            switch (place) {
              case BEYOND ->
                  "MSY lies beyond the tipping effort%s: less effort already tips a stock below its floor."
                      .formatted(where);
              case ON ->
                  "MSY lies on the tipping effort%s: any more effort tips a stock below its floor."
                      .formatted(where);
            });
      }
    }
    return lines;
  }
}
