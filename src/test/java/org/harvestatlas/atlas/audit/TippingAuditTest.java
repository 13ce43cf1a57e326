package org.harvestatlas.atlas.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.model.Model;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A logistic stock with r = K = 1 under a quota H folds at 1/4, where it is 1/2. From a start s
 * below that, it is lost at the edge of its basin, H = s(1 - s).
 */
class TippingAuditTest {
  @ParameterizedTest
  @CsvSource({
    "continuous, 1, 0.2, 0.25, 0.225, 0.225, ''",
    "discrete, 1, 0.2, 0.25, 0.225, 0.225, ''",
    "continuous, 0.2, 0.2, 0.16, 0.144, 0.144, ''",
    "continuous, 1, 0.8, 0.25, 0.16, 0.16, ''",
    "continuous, 1, 0.2, NaN, 0.25, 0.25, ''",
    "continuous, 1, 0.2, 0.24, 0.216, 0.216, every floor is kept",
    "continuous, 1, 0.2, 0.26, 0.234, 0.234, no jump",
    "continuous, 0.2, 0.2, 0.25, 0.225, 0.225, no jump",
    "continuous, 1, 0.8, 0.16, 0.144, 0.144, no jump",
    "continuous, 1, 0.2, 0.25, 0.24, 0.24, within the margin",
    "continuous, 1, 0.2, 0.25, 0.225, 0.226, precautionary_yield is",
    "continuous, 1, 0.8, 0.25, 0.225, 0.225, below its floor",
    "continuous, 1, 0.2, 0.25, 0.2, 0.2, safely yields more"
  })
  void trueRowsPassAndFalseOnesAreCaught(
      String time,
      double start,
      double floor,
      double tipping,
      double effort,
      double caught,
      String fault) {
    String job =
        "model: {time: %s, equations: {x: %sx*(1 - x) - H}, parameters: {H: 0}, effort: H, yield: H}";
    Model model = JobFile.parse(job.formatted(time, time.equals("discrete") ? "x + " : "")).model();
    Map<String, Object> cells =
        Map.of(
            "unfished_x",
            1.0,
            "tipping_effort",
            tipping,
            "precautionary_effort",
            effort,
            "precautionary_yield",
            caught);
    Comparison comparison = new Comparison();

    new TippingAudit(
            new Ecosystem(model, Map.of("H", 0.0)),
            new Row(cells, List.of("x"), "lyapunov", List.copyOf(cells.keySet())),
            start == 1 ? Map.of() : Map.of("x", start),
            List.of(floor),
            0.1,
            comparison)
        .run();

    if (fault.isEmpty()) {
      assertThat(comparison.disagreements()).isEmpty();
    } else {
      assertThat(comparison.disagreements()).anyMatch(line -> line.contains(fault));
    }
  }
}
