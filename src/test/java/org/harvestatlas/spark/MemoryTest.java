package org.harvestatlas.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemoryTest {
  @ParameterizedTest
  @CsvSource({
    "300, 512, a container with more memory",
    "600, 1024, a container with more memory",
    "200, 1024, -Xmx624m",
    "1200, 2048, -Xmx1638m",
    "8192, 2048, a container with more memory"
  })
  void adviceFitsTheMemoryThereIs(long heap, long total, String advice) {
    assertThat(new Memory(heap << 20, total << 20).advice()).endsWith(advice + ".");
  }
}
