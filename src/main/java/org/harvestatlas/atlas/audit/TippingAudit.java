package org.harvestatlas.atlas.audit;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.syntax.Expression;

/**
 * Tests a policy's {@code tipping_effort}, and the precautionary yield that it bounds, by putting
 * efforts on the unfished state. A row without a tipping effort is passed over, and so is any test
 * whose runs do not settle.
 *
 * @param start the job's, by state name; the other states begin at their unfished means
 * @param margin the share of the tipping effort that the precautionary one must leave unused
 */
record TippingAudit(
    Ecosystem ecosystem,
    Row row,
    Map<String, Double> start,
    List<Double> floors,
    double margin,
    Comparison comparison) {
  /** How far to each side of an effort the runs are made, relatively. */
  private static final double FAR = 0.02;

  private static final double NEAR = FAR / 10;

  /**
   * Outcomes that move smoothly differ a tenth as much across the near efforts as across the far
   * ones. Across a fold they differ at least a third as much.
   */
  private static final double SMOOTH = 0.15;

  /** A relative change in the means that is too small to be a jump. */
  private static final double LEAST_JUMP = 1e-3;

  private static final double ROUNDING = 1e-9;

  void run() {
    double tipping = row.added("tipping_effort");
    if (!(tipping > 0)) {
      return;
    }
    double effort = row.added("precautionary_effort");
    double most = (1 - margin) * tipping;
    if (effort > most * (1 + ROUNDING)) {
      comparison.disagree("precautionary_effort is within the margin of tipping_effort");
    }
    // A species that the unfished state lacks is let in, and the outcome can hang on how many.
    if (start.isEmpty() && Arrays.stream(row.states("unfished_%s")).anyMatch(mean -> mean == 0)) {
      return;
    }
    if (isSmoothAt(tipping)) {
      comparison.disagree("the unfished state makes no jump at tipping_effort");
    }
    Model model = ecosystem.model();
    double least = Math.max(0, model.parameters().get(model.parameterIndex(effortName())).min());
    at(least)
        .ifPresent(
            unfished -> {
              if (at(tipping * (1 + NEAR)).filter(run -> keepsFloors(run, unfished)).isPresent()) {
                comparison.disagree("every floor is kept just above tipping_effort");
              }
              // On a jump the yield is a limit from one side, which no run reaches.
              if (effort > 0 && isSmoothAt(effort)) {
                precautionary(effort, most, unfished);
              }
            });
  }

  private void precautionary(double effort, double most, SettledRun unfished) {
    Expression caught = requireNonNull(ecosystem.model().yield());
    double claimed = row.added("precautionary_yield");
    at(effort)
        .ifPresent(
            run -> {
              comparison.near(
                  "precautionary_yield", claimed, run.mean(caught), run.size(caught), run.error());
              ReferencePointAudit.belowFloor(ecosystem.model(), floors, run, unfished, -1)
                  .ifPresent(
                      name ->
                          comparison.disagree(
                              "precautionary_effort takes unfished " + name + " below its floor"));
            });
    for (double other : new double[] {effort * (1 - FAR), Math.min(most, effort * (1 + FAR))}) {
      at(other)
          .filter(run -> keepsFloors(run, unfished))
          .filter(run -> run.mean(caught) > claimed + run.error() * run.size(caught))
          .ifPresent(
              run ->
                  comparison.disagree("an effort beside precautionary_effort safely yields more"));
    }
  }

  /** Whether runs settle on both sides of an effort, and clearly show no jump between. */
  private boolean isSmoothAt(double effort) {
    return change(effort, NEAR, 1)
        .flatMap(
            near -> change(effort, FAR, -1).map(far -> near < Math.max(SMOOTH * far, LEAST_JUMP)))
        .orElse(false);
  }

  /**
   * How much the means differ across an effort, with the runs' errors added (1) or taken off (-1).
   */
  private Optional<Double> change(double effort, double step, int side) {
    return at(effort * (1 - step))
        .flatMap(
            below ->
                at(effort * (1 + step))
                    .map(above -> below.distance(above) + side * (below.error() + above.error())));
  }

  private boolean keepsFloors(SettledRun run, SettledRun unfished) {
    return ReferencePointAudit.belowFloor(ecosystem.model(), floors, run, unfished, 1).isEmpty();
  }

  private String effortName() {
    return requireNonNull(ecosystem.model().effort());
  }

  private Optional<SettledRun> at(double effort) {
    double[] unfished = row.states("unfished_%s");
    double[] state =
        IntStream.range(0, unfished.length)
            .mapToDouble(
                i -> start.getOrDefault(ecosystem.model().states().get(i).name(), unfished[i]))
            .toArray();
    return SettledRun.exactlyFrom(
        ecosystem.with(effortName(), effort), state, row.sizes("unfished_%s"));
  }
}
