package org.harvestatlas.cli.output;

import java.io.PrintWriter;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.harvestatlas.spark.ContextHandle;

/** Shows how far a command has come, once it has taken a while. */
public final class Heartbeat implements AutoCloseable {
  private static final String ERASE_LINE = "\r\033[K";
  private static final int QUIET_SECONDS = 4;

  private final PrintWriter err;
  private final boolean terminal = Boolean.getBoolean("harvestatlas.terminal");
  private final ScheduledExecutorService clock;
  private volatile Supplier<String> doing = () -> "Computing";
  private int seconds;
  private int nextLine = terminal ? QUIET_SECONDS : 2 * QUIET_SECONDS;
  private boolean closed;

  public Heartbeat(PrintWriter err) {
    this.err = err;
    clock =
        Executors.newSingleThreadScheduledExecutor(
            task -> {
              Thread thread = new Thread(task, "heartbeat");
              thread.setDaemon(true);
              return thread;
            });
    var unused = clock.scheduleAtFixedRate(this::tick, 1, 1, TimeUnit.SECONDS);
  }

  /** One that tells how many of Spark's tasks are done. */
  public static Heartbeat ofSpark(String activity, PrintWriter err) {
    Heartbeat heartbeat = new Heartbeat(err);
    heartbeat.doing = () -> activity + ContextHandle.progress().map(done -> ": " + done).orElse("");
    return heartbeat;
  }

  /** Says what the command is at. */
  public void set(String activity) {
    doing = () -> activity;
  }

  /** A terminal has one line rewritten, and a log ever rarer lines. */
  synchronized void tick() {
    if (++seconds >= nextLine && !closed) {
      String line = doing.get() + " (" + seconds + " s)";
      err.print(terminal ? ERASE_LINE + line : line + System.lineSeparator());
      err.flush();
      nextLine = terminal ? seconds + 1 : Math.min(2 * seconds, seconds + 60);
    }
  }

  /** Prints a line that is to stay. */
  public synchronized void say(String notice) {
    erase();
    err.println(notice);
  }

  private void erase() {
    if (terminal && seconds >= QUIET_SECONDS && !closed) {
      err.print(ERASE_LINE);
      err.flush();
    }
  }

  @Override
  public void close() {
    stop();
  }

  /** Falls silent for good, as results are about to be printed. */
  public synchronized void stop() {
    erase();
    closed = true;
    clock.shutdownNow();
  }
}
