package org.harvestatlas.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.harvestatlas.random.BruteForceComparison;
import org.harvestatlas.random.PolicyComparison;
import org.harvestatlas.random.RandomModel;

/**
 * Random models beside brute force: the figures of docs/method.md. System properties choose a part:
 * {@code only} is {@code points} or {@code policies}, {@code kind} is {@code continuous}, {@code
 * discrete} or {@code seasonal}, {@code seed} is the first seed, and {@code models} their number.
 */
final class RandomModels {
  private static final int POINTS = 10;

  private RandomModels() {}

  static void run() {
    reportPoints(RandomModel.Kind.CONTINUOUS, 6300, 600);
    reportPoints(RandomModel.Kind.DISCRETE, 6000, 1000);
    reportPoints(RandomModel.Kind.SEASONAL, 4000, 30);
    reportPolicies(RandomModel.Kind.CONTINUOUS, 97000, 300);
    reportPolicies(RandomModel.Kind.DISCRETE, 7000, 300);
    reportPolicies(RandomModel.Kind.SEASONAL, 7000, 30);
  }

  private static boolean isWanted(String part, RandomModel.Kind kind) {
    String name = kind.name().toLowerCase(Locale.ROOT);
    return System.getProperty("only", part).equals(part)
        && System.getProperty("kind", name).equals(name);
  }

  private static IntStream seeds(int usualFirst, int usualCount) {
    int first = Integer.getInteger("seed", usualFirst);
    return IntStream.range(first, first + Integer.getInteger("models", usualCount));
  }

  private static void reportPolicies(RandomModel.Kind kind, int firstSeed, int models) {
    if (isWanted("policies", kind)) {
      PolicyComparison comparison = new PolicyComparison(line -> System.out.println("  " + line));
      seeds(firstSeed, models).forEach(seed -> comparison.add(kind, seed));
      System.out.println(kind + ": " + comparison.summary());
    }
  }

  private static void reportPoints(RandomModel.Kind kind, int firstSeed, int models) {
    if (isWanted("points", kind)) {
      BruteForceComparison comparison = new BruteForceComparison();
      seeds(firstSeed, models).forEach(seed -> comparison.add(kind, seed, POINTS));
      Stream.of(
              comparison.wrongMain,
              comparison.lackingRival,
              comparison.falselyIrregular,
              comparison.unanswered,
              comparison.unjudged)
          .flatMap(List::stream)
          .forEach(line -> System.out.println("  " + line));
      System.out.println(kind + ": " + comparison.summary());
    }
  }
}
