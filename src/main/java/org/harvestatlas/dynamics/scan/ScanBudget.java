package org.harvestatlas.dynamics.scan;

import java.util.List;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.OperationCount;

/**
 * What one scan may cost and has cost, in samples and in steps of orbits that run one after
 * another. It counts steps, not seconds, so that every machine gives the same answer.
 */
final class ScanBudget {
  private static final int MOST_SAMPLES = 2500;

  /** Steps times the operations in the rates: about 10 s of a core. */
  private static final long OPERATIONS = 750_000_000;

  /** Bounds on those steps. A large model has the most: it takes longer, but has an answer. */
  private static final long FEWEST_STEPS = 6_000_000;

  private static final long MOST_STEPS = 16_000_000;
  private static final int MOST_STATES_OF_SMALL_MODEL = 4;

  /** Beyond so many steps, motion is placed only roughly. */
  private static final long DEAR_SCAN = 1_700_000;

  /** Beyond so many steps or samples, a scan for a policy does only what the policy needs. */
  private static final long COSTLY_STEPS = 200_000;

  private static final int COSTLY_SAMPLES = 300;

  /** The samples of one round share vector lanes, and all but the dearest cost about this share. */
  private static final int SIDE_BY_SIDE = 8;

  /** A sample of more steps outlasts most others, and has few to share its lanes with. */
  private static final long DEAR_SAMPLE = 100_000;

  private final long mostWork;
  private int samples;
  private long work;
  private long dearestOfRound;

  private ScanBudget(long mostWork) {
    this.mostWork = mostWork;
  }

  static ScanBudget of(Equations equations) {
    long steps = OPERATIONS / (1 + OperationCount.of(equations));
    return new ScanBudget(
        equations.size() > MOST_STATES_OF_SMALL_MODEL
            ? MOST_STEPS
            : Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, steps)));
  }

  ScanBudget copy() {
    ScanBudget copy = new ScanBudget(mostWork);
    copy.samples = samples;
    copy.work = work;
    return copy;
  }

  /** Leaves what has been spent so far out of account, except that it stays dear. */
  void renew() {
    samples = 0;
    work = Math.min(work, DEAR_SCAN + 1);
  }

  /** Notes a sample that took so many steps. */
  void charge(long steps) {
    samples++;
    work += steps / (steps > DEAR_SAMPLE ? 2 : SIDE_BY_SIDE);
    dearestOfRound = Math.max(dearestOfRound, steps);
  }

  void closeRound() {
    work += dearestOfRound > DEAR_SAMPLE ? dearestOfRound / 2 : dearestOfRound;
    dearestOfRound = 0;
  }

  /** Whether a round may begin. One that would overrun the budget exhausts it at once. */
  boolean allows(List<SampleList.Request> round) {
    ScanBudget after = copy();
    round.forEach(request -> after.charge(request.likelyWork()));
    after.closeRound();
    boolean fits = after.work < mostWork;
    work = fits ? work : after.work;
    return fits;
  }

  long work() {
    return work;
  }

  boolean isCostly() {
    return work > COSTLY_STEPS || samples > COSTLY_SAMPLES;
  }

  /** Whether so many more steps would leave a tenth of the budget. */
  boolean canAfford(long steps) {
    return work + steps < 0.9 * mostWork;
  }

  boolean isDear() {
    return work > DEAR_SCAN;
  }

  boolean hasReserve() {
    return 2 * work < mostWork;
  }

  boolean exhausted() {
    return samples >= MOST_SAMPLES || work >= mostWork;
  }
}
