package org.harvestatlas.spark;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.api.java.JavaSparkContext;
import org.harvestatlas.model.compilation.Vectorisation;

/**
 * The JVM's one Spark context. If a notebook or an application has started it, it is borrowed as it
 * is and left running.
 */
public final class ContextHandle implements AutoCloseable {
  private final JavaSparkContext context;
  private final boolean borrowed;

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

  /** Tells the user if a cluster's executors cannot use the Vector API. This waits for one. */
  public void checkVectorApi(Consumer<String> notices) {
    if (context.isLocal()) {
      return;
    }
    String obstacle =
        context.parallelize(List.of(0), 1).map(any -> Vectorisation.obstacle().orElse("")).first();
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
