package org.harvestatlas.atlas.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.JobFile;
import org.junit.jupiter.api.Test;

/**
 * A resume trusts that builds with one numbers version give the same bits. This notices when they
 * do not. It is no evidence that any number is right.
 */
class NumbersVersionTest {
  /** Never edit an entry: raise {@link Tables#NUMBERS_VERSION}, and add one. */
  private static final Map<Integer, String> DIGESTS =
      Map.ofEntries(
          Map.entry(3, "b8724169387c9c23"),
          Map.entry(4, "40ca3b814dda3563"),
          Map.entry(5, "84cc7897c270ea33"),
          Map.entry(6, "7ea751697c2cb7a3"),
          Map.entry(7, "ae8984be2a1d1193"),
          Map.entry(8, "ac8a0c31a68c4abb"),
          Map.entry(9, "41abb6e93ce6e25e"),
          Map.entry(10, "f0e82f93395e6776"),
          Map.entry(11, "d018da6a92c37f10"),
          Map.entry(12, "7b49e22d4a68af13"),
          Map.entry(13, "13a9c5bfb37a4ad6"),
          Map.entry(14, "f5e35eb09f7e206c"),
          Map.entry(15, "fcb5a7703162f3f6"));

  /** Between them they take every method of solving, integrating and optimising. */
  private static final List<String> JOBS =
      List.of(
          "{model: quota, parameters: {r: [0.5, 1]}}",
          "{model: generalist, parameters: {alpha: [0.01, 0.05], E: {from: 0, to: 2, count: 9}}}",
          "{model: generalist-holling, parameters: {E: {from: 0, to: 2, count: 9}}}",
          "{model: rosenzweig-macarthur, parameters: {K: [2, 3.001, 12, 90], E: [0, 0.3, 0.9]}}",
          "{model: allee-prey-predator, search: thorough, parameters: {E: [0, 0.2, 0.5]}}",
          "{model: allee-food-chain, start: {x: 60}, parameters: {E: [0, 0.4]}}",
          "{model: feedback-predator}",
          "{model: ricker, parameters: {r: [1.5, 2.3, 3]}}",
          "{model: closed-season, search: standard, parameters: {E: [0, 2]}}",
          "{model: {base: closed-season, define: {fishing: E*(1 + sin(2*pi*t))}}, parameters: {E: 0.4}, tables: [points]}",
          "{model: reserve, parameters: {s: [0, 0.3], E: [0, 1]}}",
          """
          model:
            equations: {B: r/p*B*(1 - (B/K)^p) - E*B}
            parameters: {r: 0.3, p: 0.188, K: 5e6, E: 0.1}
            effort: E
            yield: E*B
          parameters: {p: {uniform: {min: 0.1, max: 2}}}
          samples: 4
          """,
          """
          model:
            equations: {x: 'x*(1 - x) - if(x > 0.6, E*x, 0) - x*y', y: y*(1 - exp(-x) - 0.5)}
            parameters: {E: 0.7}
            effort: E
            yield: if(x > 0.6, E*x, 0)
          """,
          """
          model:
            equations:
              x: x*(1 - x) - 5*x*y/(1 + b*x)
              y: 5*x*y/(1 + b*x) - 0.1*y*z/(1 + 2*y) - 0.4*y
              z: 0.1*y*z/(1 + 2*y) - 0.01*z
            parameters: {b: 3}
          parameters: {b: [2.2, 3]}
          tables: [points]
          """,
          "{model: age-structured, parameters: {F: 0.2}}",
          "{model: rosenzweig-macarthur, plane: {E: [0, 1], K: [1, 20]}, tables: [curves]}",
          """
          model: {base: schaefer, diffusion: {x: 0.2*x}, noise: {dev: {lognormal: 0.3, rho: 0.5}}}
          projection: {years: 3, replicates: 20, rules: {noisy: msy_effort*dev}}
          history:
            data: {Year: [1, 2, 3], Index: [90, 80, 95]}
            observe: {Index: {expect: x, sd: 0.2}}
            particles: 20
          """);

  @Test
  void theSameVersionGivesTheSameBits() throws NoSuchAlgorithmException {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    for (String text : JOBS) {
      Job job = JobFile.parse(text);
      for (List<Computed.Row> rows : Computed.tables(job, job.inspectTables()).values()) {
        for (Computed.Row row : rows) {
          row.cells().values().forEach(cell -> digest.update(bits(cell)));
        }
      }
    }

    assertThat(HexFormat.of().formatHex(digest.digest(), 0, 8))
        .as("Results have changed. Raise Tables.NUMBERS_VERSION, and add its digest.")
        .isEqualTo(DIGESTS.get(Tables.NUMBERS_VERSION));
  }

  /** In hexadecimal, since Java's decimals differ between versions. */
  private static byte[] bits(Object cell) {
    return ((cell instanceof Double number ? Double.toHexString(number) : cell) + ",")
        .getBytes(UTF_8);
  }
}
