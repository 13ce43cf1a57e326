package org.harvestatlas.atlas.tables;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Shares uneven work among this machine's cores, with no Spark. */
public final class Turns {
  public static final int CORES = Runtime.getRuntime().availableProcessors();

  private Turns() {}

  /**
   * The results of so many tasks, in order. A core that is free takes the next, whereas a parallel
   * stream would deal out runs of neighbours, which are often all dear.
   */
  public static <T> List<T> take(int tasks, IntFunction<T> task) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(tasks);
    AtomicInteger next = new AtomicInteger();
    IntStream.range(0, Math.min(CORES, tasks))
        .parallel()
        .forEach(
            core -> {
              for (int k = next.getAndIncrement(); k < tasks; k = next.getAndIncrement()) {
                results.set(k, task.apply(k));
              }
            });
    return IntStream.range(0, tasks).mapToObj(results::get).toList();
  }
}
