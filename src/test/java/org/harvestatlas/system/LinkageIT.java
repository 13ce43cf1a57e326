package org.harvestatlas.system;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The jar is compiled against one Spark. No test runs every line on the others, but all must link.
 */
class LinkageIT {
  @ParameterizedTest
  @ValueSource(strings = {ClusterIT.OLDEST, "4.0.5"})
  void allThatTheJarCanReachLinks(String version) throws Exception {
    assertThat(Links.broken(Jars.ofSpark(version, "spark"))).isEmpty();
  }
}
