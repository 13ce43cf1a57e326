package org.harvestatlas.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.harvestatlas.atlas.tables.Column;
import org.harvestatlas.atlas.tables.Sweep;
import org.harvestatlas.atlas.tables.Tables;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.job.Table;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.compilation.Kernel;

/**
 * The {@code points} of {@link UserModels}, or of the job files in {@code -Djobs=A,B}, on one core
 * with the default search. The peer is Boost.Odeint, run to rest from eight starts.
 */
final class UserModelsBenchmark {
  /** The points that the peer runs, spread over the grid. */
  private static final int COMPARED = 16;

  private UserModelsBenchmark() {}

  static void run() throws Exception {
    Map<String, String> jobs = UserModels.all();
    if (System.getProperty("jobs") != null) {
      jobs.clear();
      for (String file : System.getProperty("jobs").split(",", -1)) {
        jobs.put(Path.of(file).getFileName().toString(), Files.readString(Path.of(file)));
      }
    }
    System.out.printf("%-26s %10s %10s %9s%n", "", "our us", "Boost us", "our lead");
    for (Map.Entry<String, String> job : jobs.entrySet()) {
      compare(job.getKey(), JobFile.parse(job.getValue()));
    }
    List<Benchmarks.Timed> sizes = new ArrayList<>();
    for (int n : new int[] {10, 40}) {
      Job job = JobFile.parse(UserModels.competitors(n, 0.2, true));
      sizes.add(secondsEach(Tables.of(job, job.tables()).sweeps().get(0)));
      Benchmarks.warmUp(sizes.get(sizes.size() - 1), 8);
    }
    double[] seconds = Benchmarks.medians(7, sizes);
    System.out.printf("40 competitors cost %.1f times as much as 10.%n", seconds[1] / seconds[0]);
  }

  private static void compare(String name, Job job) throws Exception {
    Tables tables = Tables.of(job, job.tables());
    Sweep sweep = tables.sweeps().get(0);
    List<String> columns = tables.columns(Table.POINTS).stream().map(Column::name).toList();
    Model model = job.model();
    List<double[]> answers = new ArrayList<>();
    StringBuilder input = new StringBuilder();
    for (int k = 0; k < COMPARED; k++) {
      long index = k * sweep.size() / COMPARED;
      sweep.compute(
          index,
          index + 1,
          rows -> {
            ToDoubleFunction<String> cell =
                column -> (Double) rows.columns().get(indexOf(column, columns)).at(0);
            double[] state =
                model.states().stream().map(Model.State::name).mapToDouble(cell).toArray();
            answers.add(state);
            model.parameters().forEach(p -> input.append(cell.applyAsDouble(p.name())).append(' '));
            input.append(Arrays.stream(state).max().orElseThrow()).append('\n');
          });
    }
    try (Peer peer = new Peer("rest.cpp")) {
      Files.writeString(peer.folder.resolve("model.inc"), CppModel.of(model));
      Files.writeString(peer.folder.resolve("points"), input);
      peer.run("g++ -O3 -march=native -DNDEBUG -o rest rest.cpp");
      requireAgreement(name, answers, peer.run("./rest < points"));
      Benchmarks.Timed ours = secondsEach(sweep);
      Benchmarks.warmUp(ours, 8);
      double[] seconds =
          Benchmarks.medians(
              7,
              List.of(
                  ours, () -> Double.parseDouble(peer.run("./rest < points").get(0)) / COMPARED));
      System.out.printf(
          "%-26s %10.2f %10.1f %8.1fx%n",
          name, 1e6 * seconds[0], 1e6 * seconds[1], seconds[1] / seconds[0]);
    }
  }

  /** Names that differ only by case have a suffix as columns. */
  private static int indexOf(String name, List<String> columns) {
    String suffix = Character.isUpperCase(name.charAt(0)) ? "_upper" : "_lower";
    return columns.indexOf(columns.contains(name) ? name : name + suffix);
  }

  /** Of batches that are spread over the grid, as the peer's points are. Dear ones are shorter. */
  private static Benchmarks.Timed secondsEach(Sweep sweep) throws Exception {
    sweep.compute(0, Kernel.LANES, rows -> {});
    boolean dear = Benchmarks.time(() -> sweep.compute(0, Kernel.LANES, rows -> {})) > 0.2;
    int length = dear ? Kernel.LANES / 16 : Kernel.LANES;
    return () ->
        Benchmarks.time(
                () -> {
                  for (int k = 0; k < COMPARED; k++) {
                    long from = k * sweep.size() / COMPARED;
                    sweep.compute(from, from + length, rows -> {});
                  }
                })
            / (COMPARED * length);
  }

  /** At each point, one of the peer's starts must end on our main attractor. */
  private static void requireAgreement(String name, List<double[]> answers, List<String> lines) {
    for (int k = 0; k < answers.size(); k++) {
      double[] ours = answers.get(k);
      double allowed = 1e-3 * Arrays.stream(ours).max().orElseThrow();
      boolean reached =
          lines.subList(1 + 8 * k, 9 + 8 * k).stream()
              .map(line -> line.trim().split(" ", -1))
              .anyMatch(
                  end ->
                      IntStream.range(0, ours.length)
                          .allMatch(i -> Math.abs(Double.parseDouble(end[i]) - ours[i]) < allowed));
      if (!reached) {
        throw new AssertionError(name + ": no start ends on " + Arrays.toString(ours));
      }
    }
  }
}
