package org.harvestatlas.benchmark;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.harvestatlas.random.BruteForceComparison;
import org.harvestatlas.random.PolicyComparison;
import org.harvestatlas.random.RandomModel;

/** Random models beside brute force: the figures of docs/method.md. */
final class RandomModels {
  private static final int POINTS = 10;

  private RandomModels() {}

  static void run() {
    // Each first seed is past those that the tests use, and those on which the search was tuned.
    report(RandomModel.Kind.CONTINUOUS, 6300, Integer.getInteger("continuous", 1000));
    report(RandomModel.Kind.DISCRETE, 6000, Integer.getInteger("discrete", 1000));
    report(RandomModel.Kind.SEASONAL, 4000, Integer.getInteger("seasonal", 30));
    int fisheries = Integer.getInteger("fisheries", 300);
    reportPolicies(RandomModel.Kind.CONTINUOUS, 2900, fisheries);
    reportPolicies(RandomModel.Kind.DISCRETE, 1000, fisheries);
    reportPolicies(RandomModel.Kind.SEASONAL, 1000, fisheries / 3);
  }

  private static void reportPolicies(RandomModel.Kind kind, int firstSeed, int models) {
    PolicyComparison comparison = new PolicyComparison();
    IntStream.range(firstSeed, firstSeed + models).forEach(seed -> comparison.add(kind, seed));
    if (models > 0) {
      System.out.println(kind + ": " + comparison.summary());
    }
    Stream.concat(comparison.wrong.stream(), comparison.unanswered.stream())
        .forEach(line -> System.out.println("  " + line));
  }

  private static void report(RandomModel.Kind kind, int firstSeed, int models) {
    BruteForceComparison comparison = new BruteForceComparison();
    for (int seed = firstSeed; seed < firstSeed + models; seed++) {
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
