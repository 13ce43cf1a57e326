package org.harvestatlas.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import org.harvestatlas.atlas.audit.Agreement;
import org.harvestatlas.atlas.audit.Audit;
import org.harvestatlas.atlas.store.Atlas;
import org.harvestatlas.atlas.store.Inventory;
import org.harvestatlas.atlas.store.Outcome;
import org.harvestatlas.cli.output.Heartbeat;
import org.harvestatlas.input.Amounts;
import org.harvestatlas.input.InputException;
import org.harvestatlas.job.Table;
import org.harvestatlas.spark.Executors;
import org.harvestatlas.spark.SparkSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code atlas check}: is the atlas whole, and does another method find what it says? */
@Command(
    name = "check",
    description = "Verifies an atlas's files, and recomputes a sample by an independent method.")
final class CheckCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin SparkOptions spark;

  @Parameters(paramLabel = "DIR", description = "The atlas's folder.")
  String folder;

  @Option(
      names = "--sample",
      paramLabel = "N",
      description = "Rows of each table to recompute. Default: ${DEFAULT-VALUE}.")
  int sample = 100;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Chooses the sample. Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  @Override
  public Integer call() throws IOException {
    if (sample < 0) {
      throw new InputException("--sample " + sample + ": give a number of rows, or 0 for none.");
    }
    PrintWriter out = spec.commandLine().getOut();
    SparkSettings cluster = spark.settings();
    Atlas atlas = Atlas.open(cluster.folder(folder));
    Outcome files;
    Heartbeat heartbeat = Heartbeat.ofSpark("Reading every file", spec.commandLine().getErr());
    try (heartbeat;
        Executors executors = Executors.start(cluster)) {
      files = executors.verify(atlas);
    }
    return reportFiles(atlas, files, out) && reportSample(atlas, out) ? 0 : Main.FAILED;
  }

  private static boolean reportFiles(Atlas atlas, Outcome files, PrintWriter out)
      throws IOException {
    Inventory inventory = atlas.inventory();
    files.faults().forEach(out::println);
    if (files.faultCount() > files.faults().size()) {
      out.println("and " + Amounts.count(files.faultCount() - files.faults().size()) + " more");
    }
    inventory.foreign().forEach(name -> out.println(name + ": foreign: no part of this atlas"));
    if (!inventory.isMarkedFinished()) {
      out.println("_SUCCESS: missing: the last run did not finish");
    }
    String planned = Amounts.count(atlas.manifest().fileCount(), "file");
    if (files.faultCount() > 0 || !inventory.foreign().isEmpty() || !inventory.isMarkedFinished()) {
      out.println(
          "The atlas is not whole: %s of %s are sound. Run its job again to mend just what is listed."
              .formatted(Amounts.count(files.kept()), planned));
      return false;
    }
    out.println(
        "The atlas is whole: every byte of its %s (%s) matches its checksum."
            .formatted(planned, Amounts.bytes((double) files.bytes())));
    return true;
  }

  private boolean reportSample(Atlas atlas, PrintWriter out) throws IOException {
    if (sample == 0) {
      return true;
    }
    Audit audit = new Audit(atlas.job());
    out.println("A sample (seed " + seed + "), recomputed with Hipparchus:");
    boolean agrees = true;
    for (Table table : atlas.manifest().tables()) {
      List<Map<String, Object>> rows = atlas.sample(table, sample, new Random(seed));
      Agreement agreement;
      try (Heartbeat heartbeat = new Heartbeat(spec.commandLine().getErr())) {
        String activity = "Recomputing " + table.label() + ": ";
        agreement =
            audit.of(
                table, rows, done -> heartbeat.set(activity + Amounts.share(done, rows.size())));
      }
      out.println(
          String.format(
              Locale.ROOT,
              "  %s: %d agree (to %.0e), %d disagree, %d not judged",
              table.label(),
              agreement.agreeing(),
              agreement.worst(),
              agreement.disagreements().size(),
              agreement.unjudged()));
      agreement.disagreements().forEach(line -> out.println("    " + line));
      agrees &= agreement.disagreements().isEmpty();
    }
    return agrees;
  }
}
