package org.harvestatlas.random;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.harvestatlas.atlas.tables.Computed;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.job.Table;

/** The policies of random models, each judged by a {@link PolicyOracle}. */
public final class PolicyComparison {
  private final Consumer<String> findings;

  /** What each policy of a model of up to four states took. */
  private final List<Double> seconds = new ArrayList<>();

  private int policies;
  private int moving;
  private int wrong;
  private int unanswered;
  private int inDoubt;
  private int efforts;
  private int unsettledEfforts;

  /** Each fault, doubt and policy without an answer is told as a line, as soon as it is known. */
  public PolicyComparison(Consumer<String> findings) {
    this.findings = findings;
  }

  /** Adds the policy of one model, with the default search. */
  public void add(RandomModel.Kind kind, long seed) {
    add(kind + " model " + seed, JobFile.parse(RandomModel.fishery(kind, seed)));
  }

  void add(String name, Job job) {
    long start = System.nanoTime();
    Computed.Row policy = Computed.tables(job, List.of(Table.POLICIES)).get(Table.POLICIES).get(0);
    if (job.model().states().size() <= 4) {
      seconds.add((System.nanoTime() - start) / 1e9);
    }
    policies++;
    if (!policy.text("status").equals("ok")) {
      unanswered++;
      findings.accept("%s: %s, %s".formatted(name, policy.text("status"), policy.text("reason")));
      return;
    }
    PolicyOracle oracle = new PolicyOracle(job.model(), policy);
    moving += oracle.sawMotion() ? 1 : 0;
    wrong += oracle.faults.isEmpty() ? 0 : 1;
    efforts += oracle.efforts();
    unsettledEfforts += oracle.unsettledEfforts();
    if (2 * oracle.unsettledEfforts() > oracle.efforts()) {
      oracle.doubts.add("a fault, as the runs settled nothing at most efforts");
    }
    inDoubt += oracle.faults.isEmpty() && !oracle.doubts.isEmpty() ? 1 : 0;
    oracle.faults.forEach(fault -> findings.accept(name + ": wrong, " + fault));
    oracle.doubts.forEach(doubt -> findings.accept(name + ": unsettled, perhaps " + doubt));
  }

  public String summary() {
    List<Double> sorted = seconds.stream().sorted().toList();
    return "%d policies, %d with motion: %d wrong, %d unanswered, %d in doubt; plain runs settled nothing at %,d of %,d efforts"
            .formatted(policies, moving, wrong, unanswered, inDoubt, unsettledEfforts, efforts)
        + (sorted.isEmpty()
            ? ""
            : "; %d of up to four states took a median of %.2f s and at most %.1f s"
                .formatted(
                    sorted.size(), sorted.get(sorted.size() / 2), sorted.get(sorted.size() - 1)));
  }
}
