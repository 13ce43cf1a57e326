package org.harvestatlas.atlas.audit;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.syntax.Expression;

/**
 * Tests the floors, pretty good yield and economics of a row of policies. The row has no states at
 * those efforts, so runs start from its unfished state and from its state at MSY. An effort at
 * which they do not settle on one attractor is passed over.
 */
record ReferencePointAudit(
    Ecosystem ecosystem, Row row, List<Double> floors, Comparison comparison) {
  private static final double PRETTY_GOOD = 0.95;

  /** How far beside an effort a neighbour lies, relatively. */
  private static final double STEP = 0.02;

  /** Runs a tenth of that apart have jumped if a mean differs by this share. */
  private static final double JUMP = 0.1;

  void run() {
    Model model = ecosystem.model();
    Expression caught = requireNonNull(model.yield());
    double least = Math.max(0, model.parameters().get(model.parameterIndex(effort())).min());
    Optional<SettledRun> unfished = at(least);
    unfished.ifPresent(
        run -> {
          for (int i = 0; i < row.stateColumns().size(); i++) {
            String column = "unfished_" + row.stateColumns().get(i);
            comparison.near(
                column,
                row.added(column),
                run.states()[i],
                row.sizes("unfished_%s")[i],
                run.error());
          }
        });
    // On a jump the yield is a limit from one side, which no run reaches.
    double precautionary = row.added("precautionary_effort");
    at(precautionary)
        .filter(
            run ->
                DoubleStream.of(1 - STEP / 10, 1 + STEP / 10)
                    .allMatch(
                        side ->
                            at(side * precautionary)
                                .filter(beside -> beside.distance(run) < JUMP)
                                .isPresent()))
        .ifPresent(
            run -> {
              compare("precautionary_yield", run, caught);
              unfished
                  .flatMap(whole -> belowFloor(model, floors, run, whole, -1))
                  .ifPresent(
                      name ->
                          comparison.disagree(
                              name + " is below its floor at precautionary_effort"));
            });
    // MSY can lie on an attractor whose basin is too small for these runs to find.
    boolean reached =
        row.number("msy_attractors") == 1
            || at(row.number("msy_effort") * (1 - STEP / 100))
                .filter(run -> run.mean(caught) < PRETTY_GOOD * row.number("msy"))
                .isEmpty();
    for (String column : List.of("pretty_good_effort_low", "pretty_good_effort_high")) {
      // An end where the yield jumps is a limit from the side of MSY.
      double effort = row.added(column);
      double inward = effort + STEP * (row.number("msy_effort") - effort);
      double outward = effort * (column.endsWith("low") ? 1 - STEP : 1 + STEP);
      double level = PRETTY_GOOD * row.number("msy");
      at(inward)
          .filter(run -> reached && effort != row.number("msy_effort"))
          .filter(
              run ->
                  ecosystem.regime(run.survivors()).equals(row.text("msy_regime"))
                      || (row.number("msy_attractors") == 1
                          && !(inward > row.added("tipping_effort"))))
          .filter(run -> run.mean(caught) < level * (1 - run.error()))
          .ifPresent(
              run ->
                  comparison.disagree("the yield just inside " + column + " is under 95% of MSY"));
      if (outward > least && outward < effort) {
        // A run that lacks a species can have missed a richer rival, which a policy would follow.
        at(outward)
            .filter(run -> Arrays.stream(run.survivors()).allMatch(mean -> mean > 0))
            .filter(run -> run.mean(caught) > level * (1 + STEP) && run.error() < STEP)
            .ifPresent(
                run ->
                    comparison.disagree(
                        "the yield just below " + column + " is still over 95% of MSY"));
      }
    }
    Expression profit = model.profit();
    if (profit != null && row.added("mey") > 0) {
      economics(profit, caught);
    }
  }

  private void economics(Expression profit, Expression caught) {
    double effort = row.added("mey_effort");
    at(effort)
        .ifPresent(
            run -> {
              compare("mey", run, profit);
              compare("mey_yield", run, caught);
            });
    at(effort * (1 - STEP))
        .filter(run -> run.mean(profit) > row.added("mey") + run.error() * run.size(profit))
        .ifPresent(run -> comparison.disagree("a smaller effort earns more than mey"));
    double open = row.added("open_access_effort");
    at(open + STEP * (effort - open))
        .filter(run -> run.mean(profit) < -run.error() * run.size(profit))
        .ifPresent(run -> comparison.disagree("profit is negative before open_access_effort"));
    at(open * (1 + STEP / 10))
        .filter(run -> run.mean(profit) > run.error() * run.size(profit))
        .ifPresent(run -> comparison.disagree("profit is still positive past open_access_effort"));
  }

  private void compare(String column, SettledRun run, Expression formula) {
    comparison.near(column, row.added(column), run.mean(formula), run.size(formula), run.error());
  }

  /**
   * A species that is below its floor, with the runs' error allowed (-1) or held against it (1).
   */
  static Optional<String> belowFloor(
      Model model, List<Double> floors, SettledRun run, SettledRun unfished, int side) {
    double margin = 1 + side * (run.error() + unfished.error());
    return IntStream.range(0, floors.size())
        .filter(
            s -> {
              Expression abundance = model.species().get(s).abundance();
              double whole = unfished.mean(abundance);
              // A species that dies out unfished has only become very rare in a run.
              return whole > unfished.error() * unfished.size(abundance)
                  && run.mean(abundance) < margin * floors.get(s) * whole;
            })
        .mapToObj(s -> model.species().get(s).name())
        .findFirst();
  }

  private String effort() {
    return requireNonNull(ecosystem.model().effort());
  }

  private Optional<SettledRun> at(double effort) {
    if (Double.isNaN(effort)) {
      return Optional.empty();
    }
    Ecosystem there = ecosystem.with(effort(), effort);
    double[] sizes = row.sizes("unfished_%s");
    Optional<SettledRun> first = SettledRun.from(there, row.seeded("unfished_%s"), sizes);
    return first.filter(
        run ->
            SettledRun.from(there, row.seeded("msy_%s"), sizes)
                .filter(run::agreesWith)
                .isPresent());
  }
}
