package org.harvestatlas.benchmark;

import java.util.List;
import org.harvestatlas.atlas.tables.Computed;
import org.harvestatlas.atlas.tables.Sweep;
import org.harvestatlas.atlas.tables.Tables;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.job.Table;

/** On one core: Ricker's map beside a C++ loop, and a seasonal point beside an ordinary cycle. */
final class AnnualAndSeasonalBenchmark {
  private static final int COUNT = 8192;

  private AnnualAndSeasonalBenchmark() {}

  static void run() throws Exception {
    String ricker = job("ricker", "K: 1, r", 1.5, 3.5);
    try (Peer peer = new Peer("ricker.cpp")) {
      peer.run("g++ -O3 -march=native -DNDEBUG -o ricker ricker.cpp");
      String command = "./ricker " + COUNT;
      requireAgreement(Computed.rows(ricker, Table.POINTS), peer.run(command));
      double[] seconds =
          Benchmarks.medians(
              9, List.of(warm(ricker), () -> Double.parseDouble(peer.run(command).get(0))));
      System.out.printf(
          "A Ricker point: %.1f us; in C++ %.1f us; our lead %.1fx%n",
          1e6 * seconds[0] / COUNT, 1e6 * seconds[1] / COUNT, seconds[1] / seconds[0]);
    }
    double[] seconds =
        Benchmarks.medians(
            9,
            List.of(
                warm(job("closed-season", "E", 0.5, 5)),
                warm(job("rosenzweig-macarthur", "K", 3.2, 8))));
    System.out.printf(
        "A seasonal point: %.1f us, or %.1f ordinary cycles%n",
        1e6 * seconds[0] / COUNT, seconds[0] / seconds[1]);
  }

  private static String job(String model, String axis, double from, double to) {
    return "{model: %s, parameters: {%s: {from: %s, to: %s, count: %d}}}"
        .formatted(model, axis, from, to, COUNT);
  }

  private static Benchmarks.Timed warm(String job) throws Exception {
    Tables tables = Tables.of(JobFile.parse(job), List.of(Table.POINTS));
    Sweep sweep = tables.sweeps().get(0);
    Benchmarks.Timed work = () -> Benchmarks.time(() -> sweep.compute(0, COUNT, rows -> {}));
    Benchmarks.warmUp(work, 15);
    return work;
  }

  /** Narrow windows of cycles, and the slowest points by a doubling, can go either way. */
  private static void requireAgreement(List<Computed.Row> ours, List<String> lines) {
    int differing = 0;
    for (int k = 0; k < COUNT; k++) {
      String[] theirs = lines.get(k + 1).split(" ", -1);
      Computed.Row row = ours.get(k);
      boolean chaos = theirs[0].equals("0");
      double greatest = row.number(row.cell("N_max") == null ? "N" : "N_max");
      boolean same =
          chaos == "irregular".equals(row.text("dynamics"))
              && Math.abs(greatest / Double.parseDouble(theirs[1]) - 1) < (chaos ? 1e-2 : 1e-6);
      differing += same ? 0 : 1;
    }
    System.out.printf("%d of %d points differ in label or greatest size.%n", differing, COUNT);
    if (differing > COUNT / 200) {
      throw new AssertionError("Too many differ");
    }
  }
}
