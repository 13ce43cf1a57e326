package org.harvestatlas.spark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.harvestatlas.atlas.store.Atlas;
import org.harvestatlas.atlas.store.AtlasException;
import org.harvestatlas.atlas.store.Outcome;
import org.harvestatlas.job.grid.Cases;
import org.jspecify.annotations.Nullable;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/**
 * Spark's executors, put to work on an atlas's chunks. There is no shuffle and no SQL: a task is a
 * number, its rows go straight to storage, and only counts come back.
 */
public final class Executors implements AutoCloseable {
  /** The driver keeps a record of each task, so this bounds its memory whatever the grid. */
  private static final int MOST_TASKS = 1 << 15;

  private final ContextHandle handle;
  private final Configuration hadoop;
  private final int cores;

  private Executors(SparkSettings settings, SparkConf conf, int cores) {
    this.handle = ContextHandle.open(conf);
    this.hadoop = settings.hadoop();
    this.cores = cores;
  }

  public static Executors start(SparkSettings settings) {
    OptionalInt cores = settings.localCores();
    if (cores.isEmpty() || SparkSettings.isSubmitted() || ContextHandle.isRunning()) {
      return new Executors(settings, settings.conf(), Integer.MAX_VALUE);
    }
    // Several tasks take turns on each core, so that it works while their files are being synced.
    return new Executors(
        settings,
        settings.conf().setMaster("local[" + 4 * cores.getAsInt() + "]"),
        cores.getAsInt());
  }

  /**
   * Those of this machine; or those that a cluster has given or may give, once it has given any.
   */
  int cores() {
    return cores < Integer.MAX_VALUE ? cores : handle.cores();
  }

  void checkVectorApi(Consumer<String> notices) {
    handle.checkVectorApi(notices);
  }

  /**
   * Makes every file whole, and reports the running total after each task.
   *
   * @param cases those of the atlas's job, which tasks in this process then need not read again
   */
  public Outcome fill(Atlas atlas, Cases cases, Consumer<Outcome> progress) {
    return run(atlas, cases, ChunkTask.Work.FILL, progress);
  }

  /** Reads every byte of every file. */
  public Outcome verify(Atlas atlas) {
    try {
      return atlas.verifyCases().plus(run(atlas, null, ChunkTask.Work.VERIFY, soFar -> {}));
    } catch (IOException e) {
      throw new AtlasException(Failures.reason(e), e);
    }
  }

  private Outcome run(
      Atlas atlas, @Nullable Cases cases, ChunkTask.Work work, Consumer<Outcome> progress) {
    int tasks = (int) Math.min(atlas.manifest().chunkCount(), MOST_TASKS);
    AtomicReference<Outcome> total = new AtomicReference<>(Outcome.NONE);
    JavaSparkContext spark = handle.context();
    try {
      Broadcast<Assignment> assignment =
          spark.broadcast(new Assignment(atlas, cases, hadoop, cores));
      JavaRDD<Void> numbered = spark.parallelize(List.of(), tasks);
      // Spark calls the handler once for each task, however many attempts the task had.
      spark
          .sc()
          .runJob(
              numbered.rdd(),
              new ChunkTask(assignment, work, tasks),
              (task, outcome) -> {
                progress.accept(total.accumulateAndGet(outcome, Outcome::plus));
                return BoxedUnit.UNIT;
              },
              ClassTag.<Outcome>apply(Outcome.class));
    } catch (Exception e) { // Scala throws SparkException without declaring it.
      throw new AtlasException(Failures.reason(e), e);
    }
    return requireNonNull(total.get());
  }

  @Override
  public void close() {
    handle.close();
  }
}
