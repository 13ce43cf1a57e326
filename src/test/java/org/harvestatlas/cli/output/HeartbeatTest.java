package org.harvestatlas.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HeartbeatTest {
  @Test
  void aLogGetsEverRarerLinesUntilTheResultsCome() {
    StringWriter log = new StringWriter();
    try (Heartbeat heartbeat = new Heartbeat(new PrintWriter(log))) {
      heartbeat.set("25% of 8 files");
      IntStream.range(0, 20).forEach(second -> heartbeat.tick());
      heartbeat.stop();
      IntStream.range(0, 20).forEach(second -> heartbeat.tick());
    }

    assertThat(log.toString().lines())
        .containsExactly("25% of 8 files (8 s)", "25% of 8 files (16 s)");
  }
}
