package org.harvestatlas.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import org.harvestatlas.atlas.store.CaseCopy;
import org.harvestatlas.atlas.store.Estimate;
import org.harvestatlas.atlas.store.Folder;
import org.harvestatlas.atlas.store.SweepPlan;
import org.harvestatlas.cli.output.ProgressLine;
import org.harvestatlas.input.Amounts;
import org.harvestatlas.input.InputException;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.spark.JobRun;
import org.harvestatlas.spark.SparkSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code atlas run}: a job in, an atlas out. */
@Command(name = "run", description = "Computes a job's atlas on Spark. Run again, it resumes.")
final class RunCommand implements Callable<Integer>, JobRun.Observer {
  /** From the command to Spark's first task, and from its last task to the exit. */
  private static final double SPARK_SECONDS = 2.5;

  @Spec CommandSpec spec;
  @Mixin SparkOptions spark;

  @Parameters(
      paramLabel = "JOB",
      description = "A job file, as a path or a Hadoop URI; or a model.")
  String jobName;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The atlas's folder, as a path or a Hadoop URI. Default: atlases/<job name>.")
  @Nullable String outFolder;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Gives a parameter a number, a list a,b,c or a range from:to:count.")
  List<String> settings = new ArrayList<>();

  @Option(names = "--overwrite", description = "Replaces the atlas that the folder holds.")
  boolean overwrite;

  @Option(
      names = "--dry-run",
      description = "Estimates size and time from a sample; stores nothing.")
  boolean dryRun;

  @Option(
      names = "--chunks",
      paramLabel = "N",
      description = "Cuts each table of a new atlas into about N files.")
  @Nullable Long chunks;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (chunks != null && chunks < 1) {
      throw new InputException("--chunks " + chunks + ": give a number from 1 up.");
    }
    SparkSettings cluster = spark.settings();
    OutputGuard guard = OutputGuard.of(spec);
    Job job = JobFile.load(jobName, settings, guard.files(cluster));
    Folder folder = cluster.folder(outFolder == null ? "atlases/" + job.name() : outFolder);
    guard.checkAtlas(folder, "--out " + folder);
    for (String copy : overwrite ? CaseCopy.namesIn(folder) : List.<String>of()) {
      guard.checkRemoving(folder.child(copy), "--overwrite");
    }
    JobRun.Options options =
        new JobRun.Options(
            overwrite, chunks == null ? OptionalLong.empty() : OptionalLong.of(chunks));
    JobRun run = new JobRun(cluster, job, folder, options, this);
    if (dryRun) {
      printForecast(job, run, cluster.localCores(), folder, out);
      run.refusal().ifPresent(reason -> notice("The run would be refused. " + reason));
    } else {
      JobRun.Result result = run.execute();
      RunSummary.print(job.model(), result.atlas(), result.outcome(), out);
    }
    return 0;
  }

  /** The figures of the whole atlas, with a time if the number of cores is known. */
  private static void printForecast(
      Job job, JobRun run, OptionalInt cores, Folder folder, PrintWriter out) throws IOException {
    Estimate needs = run.estimate();
    out.println("Points: " + Amounts.count(job.grid().size()));
    out.println(
        "Files:  "
            + Amounts.count(run.manifest().fileCount())
            + (run.balancesByWork() ? ", or more to fill the cores" : ""));
    out.println("Size:   about " + Amounts.bytes(needs.bytes()));
    out.println(
        "Work:   about %s of one core like this machine's"
            .formatted(Amounts.duration(needs.coreSeconds())));
    if (cores.isPresent()) {
      long busy =
          Math.min(
              cores.getAsInt(), run.manifest().sweeps().stream().mapToLong(SweepPlan::size).sum());
      double seconds =
          SPARK_SECONDS
              + needs.warmUpSeconds()
              + needs.coreSeconds() / busy
              + folder.secondsToWrite(needs.bytes());
      out.println(
          "Time:   about %s on %s"
              .formatted(Amounts.duration(seconds), Amounts.count(cores.getAsInt(), "core")));
    }
  }

  @Override
  public void notice(String message) {
    spec.commandLine().getErr().println(message);
  }

  @Override
  public JobRun.Progress begin() {
    return new ProgressLine(
        spec.commandLine().getErr(), "Interrupted. " + JobRun.howToResume(overwrite));
  }
}
