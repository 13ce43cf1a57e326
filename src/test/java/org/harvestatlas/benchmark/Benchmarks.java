package org.harvestatlas.benchmark;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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

  private Benchmarks() {}

  private static Map<String, Benchmark> all() {
    Map<String, Benchmark> all = new LinkedHashMap<>();
    all.put("points", PointsBenchmark::run);
    all.put("models", ModelsBenchmark::run);
    all.put("orbits", OrbitsBenchmark::run);
    all.put("cycles", CyclesBenchmark::run);
    all.put("kernels", KernelsBenchmark::run);
    all.put("undecided", UndecidedShares::run);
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
  static void warmUp(Benchmark preparation, Benchmark work) throws Exception {
    for (long start = System.nanoTime(); System.nanoTime() - start < 25e9; ) {
      preparation.run();
      work.run();
    }
  }

  /** The median seconds of some runs of a piece of work, each after an untimed preparation. */
  static double medianSeconds(int runs, Benchmark preparation, Benchmark work) throws Exception {
    double[] seconds = new double[runs];
    for (int run = 0; run < runs; run++) {
      preparation.run();
      long start = System.nanoTime();
      work.run();
      seconds[run] = (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(seconds);
    return seconds[runs / 2];
  }
}
