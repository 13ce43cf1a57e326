package org.harvestatlas.benchmark;

import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import org.harvestatlas.atlas.tables.Computed;
import org.harvestatlas.atlas.tables.Sweep;
import org.harvestatlas.atlas.tables.Tables;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.job.Table;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.Time;

/**
 * A policy of 20 ages and one of 20 patches, beside AUTO-07p on the one branch from the unfished
 * state to the first extinction, with its eigenvalues and its derivatives by differences. AUTO
 * takes the longest steps at which its last yield, or a parabola through its best three, is within
 * 1e-5 of MSY. The time of a run that takes no step is taken off its own.
 */
final class BranchesBenchmark {
  private static final String CONSTANTS =
      "NDIM=%d, IPS=%d, IRS=0, ILP=1, ICP=[1,2], ISP=2, ISW=1, NTST=1, NCOL=4, IAD=3, IADS=1, IPLT=0, NBC=0,"
          + " NINT=0, MXBF=0, IID=0, ITMX=8, ITNW=7, NWTN=3, JAC=0, EPSL=1e-8, EPSU=1e-8, EPSS=1e-6,"
          + " NPAR=11, NPR=1000000, DSMIN=1e-7, DS=%s, DSMAX=%3$s, NMX=%d, UZSTOP={1:%s}, RL0=-1, RL1=%5$s%n";

  private static final String FIELD =
      """
      #include <cmath>
      %s
      extern "C" void field(const double* shares, double effort, double* rate, double* yield) {
        const double unfished[] = {%s};
        double x[STATES], p[] = {%s};
        p[%d] = effort;
        for (int i = 0; i < STATES; i++) x[i] = shares[i] * unfished[i];
        rates(x, p, 0, rate);
        for (int i = 0; i < STATES; i++) rate[i] /= unfished[i];
      %s}
      """;

  private BranchesBenchmark() {}

  static void run() throws Exception {
    for (String search : List.of("auto", "standard")) {
      compare("20 ages", "age-structured", search);
      compare(
          "20 patches",
          "{base: coast, indices: {i: {from: 1, to: 20}}, parameters: {s: 0}}",
          search);
    }
  }

  private static void compare(String name, String modelText, String search) throws Exception {
    String text = "{model: %s, search: %s}".formatted(modelText, search);
    Job job = JobFile.parse(text);
    Model model = job.model();
    Computed.Row policy = Computed.row(text, Table.POLICIES);
    Sweep sweep = Tables.of(job, List.of(Table.POLICIES)).sweeps().get(0);
    try (Peer peer = new Peer("branch.f90")) {
      build(peer, model, Computed.row(text, Table.POINTS));
      double end = policy.number("extinction_effort") * (1 - 1e-6);
      double step = 1;
      while (!(Math.abs(msy(auto(peer, model, step, 100_000, end)) / policy.number("msy") - 1)
          < 1e-5)) {
        step /= 2;
        if (step < 1e-3) {
          throw new AssertionError(name + ": AUTO never agrees to 1e-5");
        }
      }
      double longest = step;
      Benchmarks.Timed ours = () -> Benchmarks.time(() -> sweep.compute(0, 1, rows -> {}));
      Benchmarks.warmUp(ours, 10);
      double[] seconds =
          Benchmarks.medians(
              15,
              List.of(
                  ours,
                  () -> Benchmarks.time(() -> auto(peer, model, longest, 100_000, end)),
                  () -> Benchmarks.time(() -> auto(peer, model, longest, 1, end))));
      double theirs = seconds[1] - seconds[2];
      System.out.printf(
          "%s, search %s: %.2f ms; AUTO-07p: %.2f ms; our lead %.2fx%n",
          name, search, 1e3 * seconds[0], 1e3 * theirs, theirs / seconds[0]);
    }
  }

  private static void build(Peer peer, Model model, Computed.Row unfished) throws Exception {
    Files.writeString(
        peer.folder.resolve("field.cpp"),
        FIELD.formatted(
            CppModel.of(model),
            model.states().stream()
                .map(state -> "" + unfished.number(state.name()))
                .collect(Collectors.joining(", ")),
            model.parameters().stream()
                .map(one -> "" + one.defaultValue())
                .collect(Collectors.joining(", ")),
            model.parameterIndex(model.effort()),
            CppModel.yieldOf(model)));
    peer.run(
        "g++ -O3 -march=native -c field.cpp && gfortran -O3 -march=native -fopenmp -o branch"
            + " branch.f90 field.o /usr/lib/auto-07p/lib/*.o");
  }

  /** The effort and the yield at each step. */
  private static List<double[]> auto(Peer peer, Model model, double step, int mostSteps, double end)
      throws Exception {
    int kind = model.time() instanceof Time.Discrete ? -1 : 1;
    Files.writeString(
        peer.folder.resolve("fort.2"),
        CONSTANTS.formatted(model.states().size(), kind, step, mostSteps, end));
    peer.run("OMP_NUM_THREADS=1 ./branch");
    return Files.readAllLines(peer.folder.resolve("fort.7")).stream()
        .map(line -> line.trim().split("\\s+"))
        .filter(cells -> !cells[0].equals("0"))
        .map(
            cells ->
                new double[] {
                  Double.parseDouble(cells[4]), Double.parseDouble(cells[cells.length - 1])
                })
        .toList();
  }

  private static double msy(List<double[]> branch) {
    return Math.max(
        branch.get(branch.size() - 1)[1], CyclesBenchmark.highestTop(branch, row -> row[1]));
  }
}
