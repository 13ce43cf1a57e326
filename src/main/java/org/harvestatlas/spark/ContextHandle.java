package org.harvestatlas.spark;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.SparkStageInfo;
import org.apache.spark.api.java.JavaSparkContext;
import org.harvestatlas.input.Amounts;
import org.harvestatlas.model.compilation.Vectorisation;
import org.jspecify.annotations.Nullable;

/**
 * The JVM's one Spark context. If a notebook or an application has started it, it is borrowed as it
 * is and left running.
 */
public final class ContextHandle implements AutoCloseable {
  private final JavaSparkContext context;
  private final boolean borrowed;
  private @Nullable String vectorObstacle;

  private ContextHandle(SparkContext context, boolean borrowed) {
    this.context = JavaSparkContext.fromSparkContext(context);
    this.borrowed = borrowed;
  }

  public static ContextHandle open(SparkSettings settings) {
    return open(settings.conf());
  }

  static ContextHandle open(SparkConf conf) {
    return running().map(context -> new ContextHandle(context, true)).orElseGet(() -> start(conf));
  }

  private static ContextHandle start(SparkConf conf) {
    Memory.ofThisProcess().requireEnoughForSpark();
    return new ContextHandle(new SparkContext(conf), false);
  }

  static Optional<SparkContext> running() {
    scala.Option<SparkContext> active = SparkContext$.MODULE$.getActive();
    return active.isEmpty() || active.get().isStopped()
        ? Optional.empty()
        : Optional.of(active.get());
  }

  /** Whether this JVM has a Spark context now. */
  public static boolean isRunning() {
    return running().isPresent();
  }

  JavaSparkContext context() {
    return context;
  }

  /** The tasks at once that a cluster allows, or that its settings ask for. This waits for some. */
  int cores() {
    String unused = vectorObstacle();
    SparkConf conf = context.getConf();
    int cores = Math.max(context.defaultParallelism(), coresAskedFor(conf));
    return Math.max(1, cores / conf.getInt("spark.task.cpus", 1));
  }

  static int coresAskedFor(SparkConf conf) {
    long each = conf.getInt("spark.executor.cores", 1);
    long executors =
        conf.getBoolean("spark.dynamicAllocation.enabled", false)
            ? conf.getInt("spark.dynamicAllocation.maxExecutors", Integer.MAX_VALUE)
            : conf.getInt("spark.executor.instances", 0);
    return conf.getInt("spark.cores.max", (int) Math.min(Integer.MAX_VALUE, each * executors));
  }

  /** How far the tasks in hand have come, if this JVM's Spark has any. */
  public static Optional<String> progress() {
    return running()
        .map(SparkContext::statusTracker)
        .flatMap(
            tracker ->
                Arrays.stream(tracker.getActiveStageIds())
                    .mapToObj(tracker::getStageInfo)
                    .filter(scala.Option::isDefined)
                    .map(scala.Option::get)
                    .max(Comparator.comparingInt(SparkStageInfo::numTasks)))
        .map(
            stage ->
                "%s of %s"
                    .formatted(
                        Amounts.share(stage.numCompletedTasks(), stage.numTasks()),
                        Amounts.count(stage.numTasks(), "task")));
  }

  /** What keeps a cluster's executors from the Vector API; empty if nothing does. */
  private String vectorObstacle() {
    if (vectorObstacle == null) {
      vectorObstacle =
          context.isLocal()
              ? ""
              : context
                  .parallelize(List.of(0), 1)
                  .map(any -> Vectorisation.obstacle().orElse(""))
                  .first();
    }
    return vectorObstacle;
  }

  /** Tells the user if a cluster's executors cannot use the Vector API. This waits for one. */
  public void checkVectorApi(Consumer<String> notices) {
    String obstacle = vectorObstacle();
    if (!obstacle.isEmpty()) {
      notices.accept(
          "The executors compute without the Vector API, which is slower: "
              + obstacle
              + ". Their options are in spark.executor.extraJavaOptions.");
    }
  }

  @Override
  public void close() {
    if (!borrowed) {
      context.stop();
    }
  }
}
