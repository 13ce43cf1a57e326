package org.harvestatlas.benchmark;

import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.harvestatlas.atlas.tables.Computed;
import org.harvestatlas.atlas.tables.Computed.Row;
import org.harvestatlas.atlas.tables.Sweep;
import org.harvestatlas.atlas.tables.Tables;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.job.Table;
import org.hipparchus.analysis.polynomials.PolynomialFunctionLagrangeForm;

/**
 * Converged Rosenzweig-MacArthur cycles for K from 3.2 to 8, on one core, beside AUTO-07p. AUTO
 * follows the branch from its Hopf point, each cycle from the one before, on the coarsest mesh that
 * agrees to 1e-6; the product finds each cycle from the model's text alone.
 */
final class CyclesBenchmark {
  private static final String COMMON =
      "NDIM=2, ILP=0, ISW=1, NBC=0, NINT=0, NCOL=4, IPLT=0, MXBF=0, IID=0, ITMX=8, ITNW=7, NWTN=3,"
          + " JAC=1, EPSL=1e-7, EPSU=1e-7, EPSS=1e-5, NPAR=11, NMX=1000000, NPR=1000000, DSMIN=1e-6\n";

  private static final String BUILD =
      "gfortran -O3 -march=native -fopenmp -o cycles cycles.f90 /usr/lib/auto-07p/lib/*.o";

  private CyclesBenchmark() {}

  static void run() throws Exception {
    try (Peer peer = new Peer("cycles.f90")) {
      peer.run(BUILD);
      auto(
          peer,
          "IPS=1, IRS=0, ICP=[1], ISP=2, NTST=10, IAD=3, IADS=1, DS=0.05, DSMAX=0.1, UZSTOP={1:4}");
      peer.run("cp fort.8 fort.3");
      for (int mesh = 10; mesh <= 80; mesh += 5) {
        String constants =
            "IPS=2, IRS=2, ICP=[1,11,2,3], ISP=0, NTST="
                + mesh
                + ", IAD=10, IADS=1, DS=0.0005, DSMAX=0.0005, UZSTOP={1:8}";
        auto(peer, constants);
        List<double[]> branch = branch(peer);
        List<double[]> cycles = branch.stream().filter(row -> row[0] >= 3.2).toList();
        String job =
            "{model: rosenzweig-macarthur, parameters: {K: "
                + cycles.stream().map(row -> row[0]).toList()
                + "}}";
        double difference = difference(cycles, Computed.rows(job, Table.POINTS));
        if (difference <= 1e-6) {
          Sweep sweep = Tables.of(JobFile.parse(job), List.of(Table.POINTS)).sweeps().get(0);
          Benchmarks.Timed work =
              () -> Benchmarks.time(() -> sweep.compute(0, sweep.size(), rows -> {}));
          Benchmarks.warmUp(work);
          double[] seconds =
              Benchmarks.medians(
                  15, List.of(work, () -> Benchmarks.time(() -> auto(peer, constants))));
          double ours = cycles.size() / seconds[0];
          double theirs = branch.size() / seconds[1];
          System.out.printf("%-30s %,10.0f cycles/s%n", "Harvest Atlas", ours);
          System.out.printf(
              "%-30s %,10.0f cycles/s; our lead %.1fx%n",
              "AUTO-07p, " + mesh + " intervals", theirs, ours / theirs);
          System.out.printf(
              "Periods and means of %,d cycles agree to %.1e.%n", cycles.size(), difference);
          return;
        }
      }
      throw new AssertionError("AUTO never agrees to 1e-6");
    }
  }

  /**
   * Policies for K from 4 to 12, where the best yield can lie on a cycle. For each K, AUTO follows
   * the equilibrium to its Hopf point, and the cycles from there to zero effort, in the longest
   * steps at which a parabola through its best three agrees to 1e-6.
   */
  static void ofPolicies() throws Exception {
    String job = "{model: rosenzweig-macarthur, parameters: {K: {from: 4, to: 12, count: %d}}}";
    List<Row> few = Computed.rows(job.formatted(9), Table.POLICIES);
    Sweep sweep =
        Tables.of(JobFile.parse(job.formatted(128)), List.of(Table.POLICIES)).sweeps().get(0);
    Benchmarks.Timed ours =
        () -> Benchmarks.time(() -> sweep.compute(0, sweep.size(), rows -> {})) / sweep.size();
    try (Peer peer = new Peer("cycles.f90")) {
      peer.run(BUILD);
      for (double step = 0.4; step > 0.002; step /= 2) {
        double longest = step;
        double difference = 0;
        for (Row row : few) {
          double msy = msy(peer, row.number("K"), longest);
          difference = Math.max(difference, Math.abs(msy / row.number("msy") - 1));
        }
        if (difference <= 1e-6) {
          Benchmarks.warmUp(ours);
          Benchmarks.Timed theirs =
              () ->
                  Benchmarks.time(
                          () -> {
                            for (Row row : few) {
                              double unused = msy(peer, row.number("K"), longest);
                            }
                          })
                      / few.size();
          double[] seconds = Benchmarks.medians(7, List.of(ours, theirs));
          System.out.printf(
              "A policy: %.2f ms; AUTO-07p, in steps of %s: %.2f ms; our lead %.1fx%n",
              1e3 * seconds[0], longest, 1e3 * seconds[1], seconds[1] / seconds[0]);
          return;
        }
      }
      throw new AssertionError("AUTO never agrees to 1e-6");
    }
  }

  /** The predator pins the prey at 1, so the best yield of an equilibrium is 1 - 1/K. */
  private static double msy(Peer peer, double capacity, double step) throws Exception {
    auto(
        peer,
        "IPS=1, IRS=0, ICP=[4], ISP=2, NTST=10, IAD=3, IADS=1, DS=0.05, DSMAX=0.1, STOP=['HB1'],"
            + " PAR={1:%s}, U={1:1, 2:%s}".formatted(capacity, 2 * (1 - 1 / capacity)));
    Files.move(
        peer.folder.resolve("fort.8"),
        peer.folder.resolve("fort.3"),
        StandardCopyOption.REPLACE_EXISTING);
    auto(
        peer,
        "IPS=2, IRS=2, ICP=[4,11,2,3], ISP=0, NTST=40, IAD=3, IADS=1, DS=%s, DSMAX=%1$s, UZSTOP={4:0}"
            .formatted(step));
    return Math.max(1 - 1 / capacity, highestTop(branch(peer), row -> row[0] * row[2]));
  }

  /**
   * Of the parabolas through three rows, each of which begins with its effort; zero if none peaks.
   */
  static double highestTop(List<double[]> branch, ToDoubleFunction<double[]> yieldOf) {
    double best = 0;
    for (int k = 1; k + 1 < branch.size(); k++) {
      List<double[]> near = branch.subList(k - 1, k + 2);
      double[] yields = near.stream().mapToDouble(yieldOf).toArray();
      if (yields[1] > Math.max(yields[0], yields[2])) {
        double[] efforts = near.stream().mapToDouble(row -> row[0]).toArray();
        double[] c = new PolynomialFunctionLagrangeForm(efforts, yields).getCoefficients();
        best = Math.max(best, c[0] - c[1] * c[1] / (4 * c[2]));
      }
    }
    return best;
  }

  private static void auto(Peer peer, String constants) throws Exception {
    Files.writeString(peer.folder.resolve("fort.2"), COMMON + constants + "\n");
    peer.run("OMP_NUM_THREADS=1 ./cycles");
  }

  /** K, then the period and the two means, from AUTO's diagram file. */
  private static List<double[]> branch(Peer peer) throws Exception {
    return Files.readAllLines(peer.folder.resolve("fort.7")).stream()
        .map(line -> line.trim().split("\\s+"))
        .filter(cells -> !cells[0].equals("0"))
        .map(cells -> Arrays.stream(cells).mapToDouble(Double::parseDouble).toArray())
        .map(row -> new double[] {row[4], row[8], row[9], row[10]})
        .toList();
  }

  private static double difference(List<double[]> theirs, List<Row> ours) {
    double largest = 0;
    List<String> columns = List.of("K", "period", "x", "y");
    for (int k = 0; k < ours.size(); k++) {
      for (int c = 0; c < columns.size(); c++) {
        largest =
            Math.max(largest, Math.abs(ours.get(k).number(columns.get(c)) / theirs.get(k)[c] - 1));
      }
    }
    return largest;
  }
}
