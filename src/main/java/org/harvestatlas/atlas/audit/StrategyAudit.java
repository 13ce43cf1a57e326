package org.harvestatlas.atlas.audit;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.Parameter;
import org.harvestatlas.model.syntax.Expression;

/** Tests a row of strategies: its means, its floors, and that no fleet gains by a small change. */
record StrategyAudit(
    Ecosystem ecosystem,
    Row row,
    List<Double> floors,
    double margin,
    List<String> effortColumns,
    OptionalDouble maxEffort,
    Comparison comparison) {
  private static final double STEP = 0.02;

  void run() {
    Model model = ecosystem.model();
    Optional<SettledRun> found =
        row.has("regime")
            ? SettledRun.from(ecosystem, row.states("%s"), row.sizes("%s"))
            : Optional.empty();
    // On a fold the run may leave for another attractor, or lose a stock that has none.
    if (found.isEmpty() || !isNear(found.get())) {
      comparison.giveUp();
      return;
    }
    SettledRun run = found.get();
    for (int i = 0; i < row.stateColumns().size(); i++) {
      String state = row.stateColumns().get(i);
      comparison.near(state, row.number(state), run.states()[i], row.sizes("%s")[i], run.error());
    }
    compare("yield", row.number("yield"), run, requireNonNull(model.yield()));
    Expression profit = model.profit();
    if (profit != null) {
      compare("profit", row.added("profit"), run, profit);
    }
    String objective = row.addedText("objective");
    Optional<SettledRun> unfished =
        objective.equals("precautionary") ? unfished() : Optional.empty();
    unfished
        .flatMap(whole -> ReferencePointAudit.belowFloor(model, floors, run, whole, -1))
        .ifPresent(name -> comparison.disagree(name + " is below its floor"));
    for (int f = 0; f < effortColumns.size(); f++) {
      Model.Fleet fleet = model.fleets().get(f);
      String column = "catch_" + effortColumns.get(f);
      compare(column, row.added(column), run, fleet.caught());
      Expression aim =
          objective.equals("nash")
              ? fleet.caught()
              : requireNonNull(objective.equals("mey") ? profit : model.yield());
      for (double factor : new double[] {1 - STEP, 1 + STEP}) {
        beside(fleet, factor)
            .filter(
                next ->
                    next.mean(aim) > run.mean(aim) + (run.error() + next.error()) * next.size(aim))
            .filter(
                next ->
                    !objective.equals("precautionary")
                        || unfished.filter(whole -> isSafe(next, whole)).isPresent())
            .ifPresent(
                next ->
                    comparison.disagree(
                        "%s does better with %s times %s"
                            .formatted(objective, factor, fleet.effort())));
      }
    }
  }

  /** Whether a run keeps every floor, and so does the unfished state at efforts a margin higher. */
  private boolean isSafe(SettledRun run, SettledRun unfished) {
    Model model = ecosystem.model();
    Ecosystem harder = run.ecosystem();
    for (Model.Fleet fleet : model.fleets()) {
      harder =
          harder.with(
              fleet.effort(), harder.parameter(fleet.effort()).orElseThrow() / (1 - margin));
    }
    Predicate<SettledRun> keepsFloors =
        one -> ReferencePointAudit.belowFloor(model, floors, one, unfished, 1).isEmpty();
    return keepsFloors.test(run)
        && SettledRun.exactlyFrom(harder, unfished.states(), row.sizes("%s"))
            .filter(keepsFloors)
            .isPresent();
  }

  private boolean isNear(SettledRun run) {
    return IntStream.range(0, row.stateColumns().size())
        .allMatch(i -> Math.abs(run.states()[i] - row.states("%s")[i]) <= 0.1 * row.sizes("%s")[i]);
  }

  private void compare(String column, double stated, SettledRun run, Expression formula) {
    comparison.near(column, stated, run.mean(formula), run.size(formula), run.error());
  }

  private Optional<SettledRun> beside(Model.Fleet fleet, double factor) {
    double effort = factor * ecosystem.parameter(fleet.effort()).orElseThrow();
    return effort > 0 && range(fleet).allows(effort) && effort <= maxEffort.orElse(effort)
        ? SettledRun.from(ecosystem.with(fleet.effort(), effort), row.seeded("%s"), row.sizes("%s"))
            .filter(this::isNear)
        : Optional.empty();
  }

  private Optional<SettledRun> unfished() {
    Ecosystem idle = ecosystem;
    for (Model.Fleet fleet : ecosystem.model().fleets()) {
      idle = idle.with(fleet.effort(), Math.max(0, range(fleet).min()));
    }
    return SettledRun.from(idle, row.seeded("%s"), row.sizes("%s"));
  }

  private Parameter range(Model.Fleet fleet) {
    return ecosystem.model().parameters().get(ecosystem.model().parameterIndex(fleet.effort()));
  }
}
