package org.harvestatlas.system;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * One job on a real standalone cluster, with one executor and then with two. Each executor is held
 * to a processor of its own, or a lone one would compile and collect on the other for free.
 */
public final class ExecutorsBenchmark {
  private static final String JOB =
      """
      model: rosenzweig-macarthur
      parameters:
        r: {from: 0.5, to: 2, count: 20}
        K: {from: 0.5, to: 8, count: 50}
        alpha: {from: 0.5, to: 2, count: 30}
        mu: {from: 0, to: 0.1, count: 5}
      tables: [policies]
      """;

  private ExecutorsBenchmark() {}

  public static void run() throws Exception {
    Path folder = Files.createTempDirectory("executors");
    Path job = Files.writeString(folder.resolve("job.yaml"), JOB);
    try (Standalone cluster = new Standalone(ClusterIT.NEWEST, folder.resolve("spark"))) {
      cluster.start();
      double[] one = seconds(cluster, job, folder.resolve("one"), 1);
      double[] two = seconds(cluster, job, folder.resolve("two"), 2);
      for (int k = 0; k < 2; k++) {
        System.out.printf(
            "%-28s %6.1f s with one, %6.1f s with two: %.2fx%n",
            k == 0 ? "The whole command" : "The later half of its files",
            one[k],
            two[k],
            one[k] / two[k]);
      }
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  /** Of the whole command, and of the later half of its files, when the code is compiled. */
  private static double[] seconds(Standalone cluster, Path job, Path atlas, int executors)
      throws Exception {
    long start = System.nanoTime();
    List<String> options =
        SparkHome.settings("spark.cores.max=" + 4 * executors, "spark.executor.cores=4");
    try (Child run = cluster.submit(options, "run", job.toString(), "--out", atlas.toString())) {
      run.await("the executors", () -> cluster.executors().size() == executors);
      for (int k = 0; k < executors; k++) {
        Child.tool("taskset", "-acp", "" + k, "" + cluster.executors().get(k).pid());
      }
      run.handle().onExit().get();
      run.expectExit(0);
    }
    double whole = (System.nanoTime() - start) / 1e9;
    try (Stream<Path> files = Files.list(atlas.resolve("policies"))) {
      long[] times = files.mapToLong(file -> file.toFile().lastModified()).sorted().toArray();
      return new double[] {whole, (times[times.length - 1] - times[times.length / 2]) / 1e3};
    }
  }
}
