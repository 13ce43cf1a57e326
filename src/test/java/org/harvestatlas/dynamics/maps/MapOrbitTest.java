package org.harvestatlas.dynamics.maps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import org.harvestatlas.atlas.tables.Computed;
import org.harvestatlas.job.Table;
import org.junit.jupiter.api.Test;

/** Orbits next to a threshold, where they settle too slowly to wait for. */
class MapOrbitTest {
  private static List<Computed.Row> near(String equations, double r, double... offsets) {
    List<Computed.Row> rows =
        Computed.rows(
            "{model: {time: discrete, equations: {%s}, parameters: {r: 1}}, parameters: {r: %s}, start: {x: 0.3%s}}"
                .formatted(
                    equations,
                    DoubleStream.of(offsets).mapToObj(offset -> r + offset).toList(),
                    equations.contains("y:") ? ", y: 0.3" : ""),
            Table.POINTS);
    assertThat(rows).hasSize(offsets.length);
    return rows;
  }

  /** The logistic map's cycle of two steps lasts from 3 to 1 + √6, with the mean (r + 1)/2r. */
  @Test
  void aCycleIsFoundOnEitherSideOfItsDoubling() {
    double doubling = 1 + Math.sqrt(6);
    for (double threshold : new double[] {3, doubling}) {
      for (Computed.Row row :
          near("x: r*x*(1 - x)", threshold, -1e-3, -1e-5, -1e-7, 1e-7, 1e-5, 1e-3)) {
        double r = row.number("r");
        assertThat(row.cell("period"))
            .as("%s", row)
            .isEqualTo(r < 3 ? null : r < doubling ? (Object) 2.0 : (Object) 4.0);
        if (r < doubling) {
          assertThat(row.number("x"))
              .isCloseTo(r < 3 ? 1 - 1 / r : (r + 1) / (2 * r), within(1e-9));
        }
      }
    }
  }

  /** The fourth doubling is at r = 3.564407, and the fifth at 3.568759. */
  @Test
  void aLongCycleJustPastItsDoublingIsNotIrregular() {
    for (Computed.Row row : near("x: r*x*(1 - x)", 3.564407, 2e-6, 1e-5)) {
      assertThat(row.number("attractors")).isEqualTo(1);
      assertThat(row.number("period")).isEqualTo(16);
    }
  }

  /** The delayed logistic map's spiral gives way to a closed curve at r = 2. */
  @Test
  void aSlowSpiralIsNoClosedCurve() {
    for (Computed.Row row : near("x: r*x*(1 - y), y: x", 2, -1e-3, -1e-5, -1e-7, 1e-4, 1e-2)) {
      assertThat(row.text("dynamics"))
          .as("%s", row)
          .isEqualTo(row.number("r") < 2 ? "spiral" : "irregular");
    }
  }

  /** The logistic map's cycle of two steps is (r + 1 ± sqrt((r - 3)(r + 1)))/2r. */
  @Test
  void eachCycleOfABatchKeepsItsOwnExtremes() {
    String job =
        "{model: {time: discrete, equations: {x: r*x*(1 - x)}, parameters: {r: 3.1}},"
            + " parameters: {r: [3.1, 3.2, 3.3, 3.4]}}";

    assertThat(Computed.rows(job, Table.POINTS))
        .hasSize(4)
        .allSatisfy(
            row -> {
              double r = row.number("r");
              double half = Math.sqrt((r - 3) * (r + 1)) / (2 * r);
              assertThat(row.number("x_min")).isCloseTo((r + 1) / (2 * r) - half, within(1e-9));
              assertThat(row.number("x_max")).isCloseTo((r + 1) / (2 * r) + half, within(1e-9));
            });
  }
}
