package org.harvestatlas.benchmark;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.harvestatlas.input.FileSource;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.JobFile;

/**
 * Every table through {@code ./atlas run}, {@code query} of a job and {@code inspect}, from a cold
 * start, on a small and a large model of each kind of time. Beside each is what plain simulation in
 * C++ takes on one core. -Donly=TEXT picks the lines whose model and table hold that text, and
 * -Dcommands=TEXT the commands.
 */
final class CommandsBenchmark {
  private static final List<String> MODELS =
      List.of(
          "small-flow",
          "large-flow",
          "small-annual",
          "large-annual",
          "small-seasonal",
          "large-seasonal");

  /** A plain search of one point: 8 starts of 500 years each. */
  private static final double POINT = 8 * 500;

  /**
   * The tables that one pass fills.
   *
   * @param plainYears the years that a user would simulate for the same job
   */
  private record Pass(List<String> tables, String keys, double plainYears) {}

  private static final List<Pass> PASSES =
      List.of(
          new Pass(List.of("points", "equilibria", "attractors"), grid(20, 50), 1000 * POINT),
          new Pass(List.of("policies"), grid(16, 1), 16 * 100 * POINT),
          new Pass(List.of("thresholds", "branches"), grid(8, 1), 8 * 100 * POINT),
          new Pass(
              List.of("curves", "special_points"),
              "plane: {E: [0, 1], K: [1, 4]}",
              50 * 50 * POINT),
          new Pass(List.of("strategies"), grid(2, 1), 2 * 30 * 30 * POINT),
          new Pass(
              List.of("projections", "paths"),
              grid(2, 10) + "projection: {years: 30}",
              20 * 1000 * 30),
          new Pass(
              List.of("fits"),
              grid(10, 5)
                  + """
                  history:
                    data:
                      Year: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]
                      Survey: [1.1, 0.9, 1.0, 0.8, 0.9, 0.7, 0.8, 0.6, 0.7, 0.7]
                    observe: {Survey: {expect: seen, sd: 0.5}}
                  """,
              50 * 1024 * 10));

  private CommandsBenchmark() {}

  private static String grid(int ecosystems, int efforts) {
    return "parameters: {K: {from: 1, to: 4, count: %d}%s}\n"
        .formatted(
            ecosystems, efforts > 1 ? ", E: {from: 0, to: 0.98, count: " + efforts + "}" : "");
  }

  static void run() throws Exception {
    String atlas = Path.of("atlas").toAbsolutePath().toString();
    List<String> wanted =
        Stream.of("run", "query", "inspect")
            .filter(System.getProperty("commands", "run query inspect")::contains)
            .toList();
    System.out.printf("%-28s %s, plain: seconds%n", "", String.join(", ", wanted));
    for (String name : MODELS) {
      try (Peer peer = new Peer("years.cpp");
          InputStream text = Peer.class.getResourceAsStream("models/" + name + ".yaml")) {
        Files.copy(text, peer.folder.resolve("model.yaml"));
        // The first command after a build prepares the launcher.
        peer.run("'%s' run schaefer --out first && '%1$s' inspect schaefer".formatted(atlas));
        double year = plainYear(peer);
        for (Pass pass : PASSES) {
          String line = name + " " + pass.tables().get(0);
          if (line.contains(System.getProperty("only", ""))) {
            System.out.printf("%-28s", line);
            for (String command : wanted) {
              System.out.printf(" %6.1f", time(peer, atlas, command, pass));
            }
            System.out.printf(" %8.2f%n", year * pass.plainYears());
          }
        }
      }
    }
  }

  private static double time(Peer peer, String atlas, String command, Pass pass) throws Exception {
    Files.writeString(
        peer.folder.resolve("job.yaml"),
        "model: model.yaml\ntables: %s\n%s".formatted(pass.tables(), pass.keys()));
    String arguments =
        switch (command) {
          case "run" -> "--out atlas --overwrite";
          case "query" -> "'SELECT * FROM " + pass.tables().get(0) + "' --format csv";
          default -> "--format json";
        };
    return Benchmarks.time(
        () -> peer.run("'%s' %s job.yaml %s > rows".formatted(atlas, command, arguments)));
  }

  /** The seconds that a year takes, over the range of the jobs. */
  private static double plainYear(Peer peer) throws Exception {
    Files.writeString(peer.folder.resolve("job.yaml"), "model: model.yaml\n" + grid(4, 5));
    Job job =
        JobFile.load(peer.folder.resolve("job.yaml").toString(), List.of(), FileSource.local());
    StringBuilder points = new StringBuilder();
    double[] value = new double[1];
    for (long point = 0; point < job.grid().size(); point++) {
      for (int parameter = 0; parameter < job.model().parameters().size(); parameter++) {
        job.grid().values(parameter, point, 1, value);
        points.append(value[0]).append(' ');
      }
    }
    Files.writeString(peer.folder.resolve("model.inc"), CppModel.of(job.model()));
    Files.writeString(peer.folder.resolve("points"), points);
    peer.run("g++ -O3 -march=native -DNDEBUG -o years years.cpp");
    return Double.parseDouble(peer.run("./years < points").get(0));
  }
}
