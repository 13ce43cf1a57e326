package org.harvestatlas.benchmark;

import java.util.List;
import java.util.stream.Stream;
import org.harvestatlas.random.BruteForceComparison;
import org.harvestatlas.random.RandomModel;

/** Random models beside brute force: the figures of docs/method.md. */
final class RandomModels {
  private static final int POINTS = 10;

  /** Past the seeds that the tests use, and those on which the search was tuned. */
  private static final int FIRST_SEED = 4000;

  private RandomModels() {}

  static void run() {
    report(RandomModel.Kind.CONTINUOUS, Integer.getInteger("continuous", 300));
    report(RandomModel.Kind.DISCRETE, Integer.getInteger("discrete", 1000));
    report(RandomModel.Kind.SEASONAL, Integer.getInteger("seasonal", 30));
  }

  private static void report(RandomModel.Kind kind, int models) {
    BruteForceComparison comparison = new BruteForceComparison();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + models; seed++) {
      comparison.add(kind, seed, POINTS);
    }
    System.out.println(kind + ": " + comparison.summary());
    Stream.of(
            comparison.wrongMain,
            comparison.lackingRival,
            comparison.falselyIrregular,
            comparison.unanswered)
        .flatMap(List::stream)
        .forEach(line -> System.out.println("  " + line));
  }
}
