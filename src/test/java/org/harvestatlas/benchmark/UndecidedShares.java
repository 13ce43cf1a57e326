package org.harvestatlas.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Ecosystems;
import org.harvestatlas.dynamics.attractors.Status;
import org.harvestatlas.dynamics.bifurcations.Survey;
import org.harvestatlas.dynamics.continuation.Scope;
import org.harvestatlas.fishery.Floors;
import org.harvestatlas.fishery.Policy;
import org.harvestatlas.fishery.YieldCurve;
import org.harvestatlas.model.Catalogue;

/**
 * How often each built-in model is {@code undecided}, with every parameter within a factor of 3 of
 * its default (zero defaults from 0 to 1), and the effort uniform over its policy range.
 */
final class UndecidedShares {
  private static final int GROUP = 125;
  private static final int GROUPS = 8;
  private static final int ROUNDS = 20;

  private UndecidedShares() {}

  static void run() {
    System.out.printf(
        "%-22s %8s %10s %9s %8s %11s %10s%n",
        "", "points", "undecided", "diverged", "moving", "ecosystems", "undecided");
    Catalogue.names().forEach(UndecidedShares::report);
  }

  private static void report(String name) {
    Ecosystems model = Ecosystems.of(name);
    Random random = new Random(1);
    int[] statuses = new int[Status.values().length];
    int moving = 0;
    long policiesUndecided = 0;
    for (int group = 0; group < GROUPS; group++) {
      List<double[]> points = draw(model, random);
      List<Double> ranges = new ArrayList<>();
      for (double[] point : model.effort >= 0 ? points : List.<double[]>of()) {
        Survey survey = model.survey(point, Scope.ATTRACTORS);
        ranges.add(Ecosystems.range(survey));
        Policy policy = YieldCurve.policy(survey, model.model, Floors.usual(model.model));
        policiesUndecided += policy.status() == Status.UNDECIDED ? 1 : 0;
      }
      for (int round = 0; round < ROUNDS; round++) {
        model.load(ranges.isEmpty() ? draw(model, random) : points);
        for (int lane = 0; lane < ranges.size(); lane++) {
          model.finder.parameters()[model.effort][lane] = ranges.get(lane) * random.nextDouble();
        }
        model.finder.run(GROUP);
        for (int lane = 0; lane < GROUP; lane++) {
          statuses[Status.of(model.finder.reason(lane)).ordinal()]++;
          moving += model.finder.main(lane) instanceof Attractor.Moving ? 1 : 0;
        }
      }
    }
    System.out.printf(
        "%-22s %,8d %10d %9d %8d %,11d %10d%n",
        name,
        GROUP * GROUPS * ROUNDS,
        statuses[Status.UNDECIDED.ordinal()],
        statuses[Status.DIVERGED.ordinal()],
        moving,
        model.effort < 0 ? 0 : GROUP * GROUPS,
        policiesUndecided);
  }

  private static List<double[]> draw(Ecosystems model, Random random) {
    return Stream.generate(() -> model.draw(random)).limit(GROUP).toList();
  }
}
