package org.harvestatlas.cli.output;

import java.io.PrintWriter;
import java.util.OptionalDouble;
import org.harvestatlas.atlas.store.Outcome;
import org.harvestatlas.input.Amounts;
import org.harvestatlas.spark.JobRun;

/** A run's progress: the share of its files that are done, its pace, and the time that is left. */
public final class ProgressLine implements JobRun.Progress {
  private final Heartbeat heartbeat;
  private final Interruption interruption;
  private final Pace pace = new Pace();
  private long start;
  private long files;
  private long missing;

  public ProgressLine(PrintWriter err, String onInterrupt) {
    interruption = Interruption.saying(onInterrupt, err);
    heartbeat = new Heartbeat(err);
    // A cluster with no free cores makes Spark wait for ever, and say so only in its log.
    heartbeat.set("Planning, and waiting for executors. If this lasts, --verbose shows why");
  }

  @Override
  public synchronized void expect(long all, long toCompute) {
    start = System.nanoTime();
    files = all;
    missing = toCompute;
    accept(Outcome.NONE);
  }

  @Override
  public void notice(String message) {
    heartbeat.say(message);
  }

  @Override
  public synchronized void accept(Outcome soFar) {
    double seconds = (System.nanoTime() - start) / 1e9;
    pace.note(seconds, soFar.written());
    heartbeat.set(describe(soFar, seconds));
  }

  private String describe(Outcome soFar, double seconds) {
    long done = soFar.written() + soFar.kept();
    String line =
        Amounts.share(done, files)
            + "  "
            + Amounts.count(done)
            + " of "
            + Amounts.count(files, "file");
    if (soFar.written() == 0) {
      return line;
    }
    line += "  " + Amounts.count(Math.round(soFar.writtenRows() / seconds)) + " rows/s";
    long left = missing - soFar.written();
    OptionalDouble each = pace.secondsEach();
    return each.isEmpty() || left <= 0
        ? line
        : line + "  " + Amounts.duration(each.getAsDouble() * left) + " left";
  }

  @Override
  public void close() {
    interruption.close();
    heartbeat.close();
  }
}
