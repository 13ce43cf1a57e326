package org.harvestatlas.dynamics.scan;

import java.util.List;
import org.harvestatlas.dynamics.integration.Work;
import org.harvestatlas.model.structure.Equations;

/**
 * What one scan may cost and has cost: in samples, and in its work, which is the steps of orbits
 * that run one after another. A small model's policy is also held to a number of steps in all. It
 * counts steps, not seconds, so that every machine gives the same answer.
 */
final class ScanBudget {
  private static final int MOST_SAMPLES = 2500;

  /** Work times the operations in the rates. */
  private static final long OPERATIONS = 750_000_000;

  /** Bounds on that work. A large model has the most: it takes longer, but has an answer. */
  private static final long LEAST_WORK = 6_000_000;

  private static final long MOST_WORK = 16_000_000;

  /** All steps of a small model's policy times those operations: about 10 s of a core. */
  private static final long OPERATIONS_OF_POLICY = 600_000_000;

  /** Beyond so much work, motion is placed only roughly. */
  private static final long DEAR_SCAN = 1_700_000;

  /** Beyond so much work or so many samples, a scan for a policy does only what that needs. */
  private static final long COSTLY_WORK = 200_000;

  private static final int COSTLY_SAMPLES = 300;

  /** The samples of one round share vector lanes, and all but the dearest cost about this share. */
  private static final int SIDE_BY_SIDE = 8;

  /** A sample of more steps outlasts most others, and has few to share its lanes with. */
  private static final long DEAR_SAMPLE = 100_000;

  private final long mostWork;
  private long mostSteps;
  private int samples;
  private long work;
  private long steps;
  private long dearestOfRound;

  /** The steps that it had taken when it first ran short of them. */
  private long stepsWhenShort = Long.MAX_VALUE;

  private ScanBudget(long mostWork, long mostSteps) {
    this.mostWork = mostWork;
    this.mostSteps = mostSteps;
  }

  static ScanBudget of(Equations equations, boolean forPolicy) {
    if (!equations.isSmall()) {
      return new ScanBudget(MOST_WORK, Long.MAX_VALUE);
    }
    long operations = equations.operations();
    return new ScanBudget(
        Math.max(LEAST_WORK, Math.min(MOST_WORK, OPERATIONS / operations)),
        forPolicy ? OPERATIONS_OF_POLICY / operations : Long.MAX_VALUE);
  }

  ScanBudget copy() {
    ScanBudget copy = new ScanBudget(mostWork, mostSteps);
    copy.samples = samples;
    copy.work = work;
    copy.steps = steps;
    copy.stepsWhenShort = stepsWhenShort;
    return copy;
  }

  /** Lifts a policy's limit, and forgets what has been spent, except that it stays dear. */
  void renew() {
    mostSteps = Long.MAX_VALUE;
    samples = 0;
    work = Math.min(work, DEAR_SCAN + 1);
    steps = 0;
  }

  /** Notes a sample. */
  void charge(Work.Spent spent) {
    samples++;
    steps += spent.steps();
    work += spent.cost() / (spent.cost() > DEAR_SAMPLE ? 2 : SIDE_BY_SIDE);
    dearestOfRound = Math.max(dearestOfRound, spent.cost());
  }

  void closeRound() {
    work += dearestOfRound > DEAR_SAMPLE ? dearestOfRound / 2 : dearestOfRound;
    dearestOfRound = 0;
  }

  /**
   * Whether a round is too much for a policy's steps, and so should be made cheaper. Such rounds
   * may take a tenth more, which stiff orbits must not deny to samples that need next to none.
   */
  boolean needsCheaperRound(List<Work.Spent> likely) {
    long after = steps;
    for (Work.Spent spent : likely) {
      after += spent.steps();
    }
    if (after < mostSteps) {
      return false;
    }
    stepsWhenShort = Math.min(stepsWhenShort, steps);
    return steps < Math.max(stepsWhenShort, mostSteps) + mostSteps / 10;
  }

  /** Whether a round may begin. One that would overrun the budget exhausts it at once. */
  boolean allows(List<Work.Spent> likely) {
    ScanBudget after = copy();
    likely.forEach(after::charge);
    after.closeRound();
    boolean fits = likely.isEmpty() || after.shareUsed(0) < 1;
    work = fits ? work : mostWork;
    return fits;
  }

  long work() {
    return work;
  }

  /** Whether no sample has taken a step. */
  boolean isUnspent() {
    return work == 0 && steps == 0;
  }

  boolean isCostly() {
    return work > COSTLY_WORK || samples > COSTLY_SAMPLES || steps > mostSteps / 10;
  }

  /** Whether so many more steps would leave a tenth of the budget. */
  boolean canAfford(long more) {
    return shareUsed(more) < 0.9;
  }

  boolean isDear() {
    return work > DEAR_SCAN || steps > mostSteps / 3;
  }

  boolean hasReserve() {
    return shareUsed(0) < 0.5;
  }

  /** A policy's steps only refuse a round, so that the last digits cannot cost it its answer. */
  boolean exhausted() {
    return samples >= MOST_SAMPLES || work >= mostWork;
  }

  private double shareUsed(long more) {
    return Math.max((double) (work + more) / mostWork, (double) (steps + more) / mostSteps);
  }
}
