package org.harvestatlas.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The release in a small container, which the JVM is told of by -XX:MaxRAM. */
class SmallMemoryIT {
  @TempDir static Path folder;
  private static Path launcher;

  @BeforeAll
  static void unpack() throws Exception {
    launcher = Release.unpack(folder);
  }

  private static Child query(String memory, String sql) throws Exception {
    return new Child(
        folder,
        Map.of("JAVA_TOOL_OPTIONS", "-XX:MaxRAM=" + memory),
        List.of(launcher.toString(), "query", "schaefer", sql, "--format", "csv"));
  }

  @Test
  void aQueryWorksInOneGigabyte() throws Exception {
    try (Child query = query("1g", "SELECT regime, count(*) n FROM points GROUP BY 1")) {
      assertThat(query.expectExit(0).out()).isEqualTo("regime,n\npersistence,1\n");
    }
  }

  @Test
  void aTaskThatRunsOutIsGivenAdviceThatFits() throws Exception {
    try (Child query = query("2g", "SELECT sequence(id, 250000000)[7] FROM range(1)")) {
      assertThat(query.expectExit(1).err()).contains("out of memory", "2048 MB", "-Xmx1638m");
    }
  }

  @Test
  void tooLittleForSparkIsSaidPlainly() throws Exception {
    try (Child query = query("512m", "SELECT 1")) {
      assertThat(query.expectExit(1).err()).contains("Spark needs", "with more memory");
    }
  }
}
