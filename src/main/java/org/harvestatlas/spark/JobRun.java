package org.harvestatlas.spark;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.harvestatlas.atlas.store.Atlas;
import org.harvestatlas.atlas.store.AtlasException;
import org.harvestatlas.atlas.store.Balance;
import org.harvestatlas.atlas.store.CaseCopy;
import org.harvestatlas.atlas.store.Destination;
import org.harvestatlas.atlas.store.Estimate;
import org.harvestatlas.atlas.store.Folder;
import org.harvestatlas.atlas.store.Manifest;
import org.harvestatlas.atlas.store.Outcome;
import org.harvestatlas.atlas.store.Run;
import org.harvestatlas.atlas.store.SweepPlan;
import org.harvestatlas.atlas.tables.Sweep;
import org.harvestatlas.atlas.tables.Tables;
import org.harvestatlas.input.Amounts;
import org.harvestatlas.input.InputException;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.Table;
import org.harvestatlas.model.compilation.Vectorisation;

/**
 * Runs a job into a folder: starts its atlas, resumes or repairs it, or adds tables to it. Making
 * one only plans; {@link #execute} is the first write.
 */
public final class JobRun {
  /**
   * What the user may choose.
   *
   * @param chunks about how many files each new table has; empty leaves that to the work and the
   *     cores
   */
  public record Options(boolean overwrite, OptionalLong chunks) {}

  /** The finished atlas, and what became of its files. */
  public record Result(Atlas atlas, Outcome outcome) {}

  /** Whoever watches a run. */
  public interface Observer {
    void notice(String message);

    /** Spark is about to start. */
    Progress begin();
  }

  /** Takes the running total after each task, and is closed however the tasks end. */
  public interface Progress extends Consumer<Outcome>, AutoCloseable {
    /** Tasks begin on an atlas of so many files, of which so many are to be computed. */
    void expect(long files, long missingFiles);

    void notice(String message);

    @Override
    void close();
  }

  private final SparkSettings cluster;
  private final Job job;
  private final Folder folder;
  private final Options options;
  private final Observer observer;
  private final Tables tables;
  private final Manifest manifest;
  private final Map<String, Estimate> estimates = new HashMap<>();

  public JobRun(SparkSettings cluster, Job job, Folder folder, Options options, Observer observer) {
    this.cluster = cluster;
    this.job = job;
    this.folder = folder;
    this.options = options;
    this.observer = observer;
    tables = Tables.of(job, job.tables());
    Manifest bySize = Manifest.plan(tables, options.chunks());
    int cores = cluster.localCores().orElse(Balance.FEW_CORES);
    manifest =
        options.chunks().isPresent()
            ? bySize
            : bySize.cut(plan -> Balance.chunkLength(plan, cores));
    job.notices().forEach(observer::notice);
    tables.notices().forEach(observer::notice);
    Vectorisation.obstacle()
        .filter(reason -> cluster.localCores().isPresent())
        .ifPresent(
            reason ->
                observer.notice(
                    "Computing without the Vector API, which is slower: " + reason + "."));
  }

  /** Whether the run will sample the work and count the cores, and so may make more files. */
  public boolean balancesByWork() {
    return options.chunks().isEmpty()
        && cluster.localCores().orElse(Integer.MAX_VALUE) > Balance.FEW_CORES;
  }

  /** The plan of a new atlas of the job, before it is balanced by its work. */
  public Manifest manifest() {
    return manifest;
  }

  /** The size and cost of a new atlas of the job, from a sample that takes some seconds. */
  public Estimate estimate() throws IOException {
    Estimate tables = estimate(manifest);
    double copy = manifest.casesApart().isPresent() ? CaseCopy.bytes(job.grid().cases()) : 0;
    return new Estimate(tables.bytes() + copy, tables.coreSeconds(), tables.warmUpSeconds());
  }

  private Estimate estimate(Manifest plan) throws IOException {
    Estimate estimate = estimates.get(plan.id());
    if (estimate == null) {
      estimate = Estimate.of(plan, plan.computation(plan.storedJob(job.grid().cases())));
      estimates.put(plan.id(), estimate);
    }
    return estimate;
  }

  /** Why {@link #execute} would refuse the folder, if it would. */
  public Optional<String> refusal() {
    try {
      Destination unused = destination(manifest);
      return Optional.empty();
    } catch (InputException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  public Result execute() {
    Destination destination = destination(manifest);
    if (destination.isFinishedByAnotherVersion()) {
      return new Result(destination.atlas(), verify(destination.atlas()));
    }
    observer.notice(
        "Mapping " + Amounts.count(job.grid().size(), "point") + " into " + folder + ".");
    destination.notices().forEach(observer::notice);
    Result result = compute(destination);
    Outcome outcome = result.outcome();
    outcome.faults().forEach(fault -> observer.notice("Repaired " + fault));
    if (outcome.kept() > 0) {
      observer.notice(
          "Kept %s and computed %s."
              .formatted(
                  Amounts.count(outcome.kept(), "finished file"),
                  Amounts.count(outcome.written())));
    }
    return result;
  }

  /** What to tell a user whose run has stopped. */
  public static String howToResume(boolean overwrite) {
    return "Finished files are kept: run the same command%s to go on."
        .formatted(overwrite ? " without --overwrite" : "");
  }

  private Destination destination(Manifest plan) {
    try {
      Destination destination =
          options.overwrite()
              ? Destination.overwriting(folder, plan)
              : Destination.resuming(folder, plan);
      requireRoom(destination);
      return destination;
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  /** Refuses an atlas that cannot fit. Only one that might not is worth a sample. */
  private void requireRoom(Destination destination) throws IOException {
    Destination.Remainder remainder = destination.remainder();
    long room = destination.room();
    double copy = destination.bytesToKeep(job.grid().cases());
    if (copy + remainder.share() * Estimate.mostBytes(remainder.tables()) <= room) {
      return;
    }
    double needed = copy + remainder.share() * estimate(remainder.tables()).bytes();
    if (needed > room) {
      boolean whole =
          remainder.share() == 1 && remainder.tables().tables().equals(manifest.tables());
      throw new InputException(
          ("The atlas needs about %s%s, but the disk of %s has room for %s. Free some space, choose"
                  + " another disk with --out, or make the grid smaller.")
              .formatted(
                  Amounts.bytes(needed),
                  whole ? "" : " more",
                  folder,
                  Amounts.bytes((double) room)));
    }
  }

  private InputException unusable(IOException cause) {
    return new InputException(
        "Cannot write to %s (%s). Choose another folder with --out."
            .formatted(folder, Failures.reason(cause)),
        cause);
  }

  private Outcome verify(Atlas atlas) {
    Outcome outcome;
    try (Executors executors = Executors.start(cluster)) {
      outcome = executors.verify(atlas);
    }
    String maker =
        "Harvest Atlas %s (numbers version %d)"
            .formatted(atlas.manifest().version(), atlas.manifest().numbersVersion());
    if (outcome.faultCount() > 0) {
      throw new InputException(
          "%s is damaged: %s. Repair it with %s, which made it, or add --overwrite to start again."
              .formatted(folder, outcome.faults().get(0), maker));
    }
    observer.notice(
        ("%s was finished by %s, and is left as it is. This version's results or columns may"
                + " differ: add --overwrite to compute them.")
            .formatted(folder, maker));
    return outcome;
  }

  private Result compute(Destination destination) {
    // Spark starts first, so that a cluster that cannot be reached costs nobody their old atlas.
    try (Executors executors = Executors.start(cluster);
        Progress progress = observer.begin()) {
      Manifest plan = balancesByWork() ? balanced(destination, executors) : manifest;
      executors.checkVectorApi(progress::notice);
      Run run = claim(plan.equals(manifest) ? destination : destination(plan), plan);
      try {
        progress.expect(run.atlas().manifest().fileCount(), run.missingFiles());
        run.keep(job.grid().cases());
        Outcome outcome = executors.fill(run.atlas(), job.grid().cases(), progress);
        run.finish();
        return new Result(run.atlas(), outcome);
      } catch (AtlasException | IOException e) {
        throw new AtlasException(
            "The run stopped: " + Failures.reason(e) + "\n" + howToResume(options.overwrite()), e);
      } finally {
        run.notices().forEach(progress::notice);
      }
    }
  }

  /** The work is sampled before the cores are counted, while a cluster starts its executors. */
  private Manifest balanced(Destination destination, Executors executors) {
    Map<List<Table>, Double> coreSeconds = new HashMap<>();
    for (Sweep sweep : tables.sweeps()) {
      SweepPlan plan = manifest.sweepOf(sweep.tables().get(0));
      if (plan.chunkLength() > 1 && !destination.hasBegun(plan)) {
        coreSeconds.put(plan.tables(), Estimate.roughCoreSeconds(sweep));
      }
    }
    int cores = executors.cores();
    return manifest.cut(
        plan -> Balance.chunkLength(plan, cores, coreSeconds.getOrDefault(plan.tables(), 0.0)));
  }

  private Run claim(Destination destination, Manifest plan) {
    try {
      try {
        return destination.claim();
      } catch (AtlasException taken) {
        if (options.overwrite()) {
          throw taken;
        }
        // Another run got there first. If it has this job in other chunks, those are kept.
        return Destination.resuming(folder, plan).claim();
      }
    } catch (IOException e) {
      throw unusable(e);
    }
  }
}
