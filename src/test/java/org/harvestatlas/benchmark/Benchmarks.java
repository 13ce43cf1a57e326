package org.harvestatlas.benchmark;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.harvestatlas.system.ExecutorsBenchmark;

/**
 * Runs the benchmarks that are named, or all of them:
 *
 * <pre>mvn -q test-compile exec:exec -Dbenchmarks="points"</pre>
 *
 * Each runs beside its peers, and fails if their answers differ.
 */
public final class Benchmarks {
  interface Benchmark {
    void run() throws Exception;
  }

  /** One run of some work, which says how many seconds count. */
  interface Timed {
    double seconds() throws Exception;
  }

  private Benchmarks() {}

  private static Map<String, Benchmark> all() {
    Map<String, Benchmark> all = new LinkedHashMap<>();
    all.put("points", PointsBenchmark::run);
    all.put("source", SourceBenchmark::onAJob);
    all.put("slice", SourceBenchmark::onASlice);
    all.put("models", ModelsBenchmark::run);
    all.put("reference-points", ReferencePointsBenchmark::run);
    all.put("orbits", OrbitsBenchmark::run);
    all.put("cycles", CyclesBenchmark::run);
    all.put("policies", CyclesBenchmark::ofPolicies);
    all.put("plane", PlaneBenchmark::run);
    all.put("ages", AgesBenchmark::run);
    all.put("branches", BranchesBenchmark::run);
    all.put("sizes", SizesBenchmark::run);
    all.put("user-models", UserModelsBenchmark::run);
    all.put("annual-seasonal", AnnualAndSeasonalBenchmark::run);
    all.put("projections", ProjectionsBenchmark::run);
    all.put("fits", FitsBenchmark::run);
    all.put("basins", BasinsBenchmark::run);
    all.put("commands", CommandsBenchmark::run);
    all.put("balance", BalanceBenchmark::run);
    all.put("executors", ExecutorsBenchmark::run);
    all.put("kernels", KernelsBenchmark::run);
    all.put("undecided", UndecidedShares::run);
    all.put("random", RandomModels::run);
    return all;
  }

  public static void main(String[] arguments) throws Exception {
    Map<String, Benchmark> all = all();
    List<String> names = arguments.length == 0 ? List.copyOf(all.keySet()) : List.of(arguments);
    if (!all.keySet().containsAll(names)) {
      System.err.println("The benchmarks are: " + String.join(" ", all.keySet()));
      System.exit(2);
    }
    System.out.printf(
        "Java %s, %d cores%n", Runtime.version(), Runtime.getRuntime().availableProcessors());
    for (String name : names) {
      System.out.printf("%n== %s ==%n", name);
      all.get(name).run();
    }
  }

  /** Repeats a piece of work until HotSpot has had time to compile it. */
  static void warmUp(Timed work) throws Exception {
    warmUp(work, 25);
  }

  static void warmUp(Timed work, double seconds) throws Exception {
    for (long start = System.nanoTime(); System.nanoTime() - start < 1e9 * seconds; ) {
      work.seconds();
    }
  }

  static double time(Benchmark work) throws Exception {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** The median seconds of each. They take turns, so that a slow spell of the machine hits all. */
  static double[] medians(int rounds, List<Timed> rivals) throws Exception {
    double[][] seconds = new double[rivals.size()][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int k = 0; k < rivals.size(); k++) {
        seconds[k][round] = rivals.get(k).seconds();
      }
    }
    return Arrays.stream(seconds)
        .mapToDouble(all -> Arrays.stream(all).sorted().toArray()[rounds / 2])
        .toArray();
  }
}
