package org.harvestatlas.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaFutureAction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContextHandleTest {
  private static final Semaphore TURNS = new Semaphore(0);

  @ParameterizedTest
  @CsvSource({
    "cores.max=1000, 1000",
    "executor.instances=250 executor.cores=4, 1000",
    "dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=50 executor.cores=4, 200",
    "dynamicAllocation.enabled=true executor.cores=4, 2147483647",
    "executor.cores=4, 0"
  })
  void executorsThatHaveNotStartedYetCount(String settings, int cores) {
    SparkConf conf = new SparkConf(false);
    for (String setting : settings.split(" ", -1)) {
      String[] parts = setting.split("=", -1);
      conf.set("spark." + parts[0], parts[1]);
    }

    assertThat(ContextHandle.coresAskedFor(conf)).isEqualTo(cores);
  }

  @Test
  void progressIsTheShareOfTasksThatAreDone() throws Exception {
    try (ContextHandle spark = ContextHandle.open(SparkSettings.of("test", "local[1]"))) {
      TURNS.release(3);
      JavaFutureAction<Void> job =
          spark.context().parallelize(List.of(1, 2, 3, 4), 4).foreachAsync(task -> TURNS.acquire());
      for (int look = 0;
          look < 600 && !ContextHandle.progress().orElse("").startsWith("75");
          look++) {
        Thread.sleep(50);
      }

      Optional<String> progress = ContextHandle.progress();
      TURNS.release();
      job.get();

      assertThat(progress).contains("75.0% of 4 tasks");
    }
  }
}
