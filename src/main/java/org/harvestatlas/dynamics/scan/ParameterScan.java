package org.harvestatlas.dynamics.scan;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Dynamics;
import org.harvestatlas.dynamics.attractors.Neighbours.Reach;
import org.harvestatlas.dynamics.attractors.Status;
import org.harvestatlas.dynamics.stability.ScaledProduct;
import org.harvestatlas.dynamics.stability.TestFunction;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.structure.SpeciesSet;
import org.jspecify.annotations.Nullable;

/**
 * Samples of one ecosystem along one parameter. Round by round it asks for more: to close in on
 * every change between neighbours, to look into every dip of a test function towards zero, and to
 * cover each regime evenly. What it asks for depends on its own samples alone.
 */
public final class ParameterScan {
  /** An extrapolated limit below this share of the last value is zero, within its own error. */
  private static final double ZERO_LIMIT = 1e-3;

  /** A quantity that changes by less than this share between the top rungs is at its limit. */
  private static final double AT_LIMIT = 1e-9;

  /** The share of the natural effort that stands for none, where none has no answer. */
  private static final double LEAST_EFFORT = 1e-6;

  /** Among irregular motion, windows of cycles are placed to this share of the span. */
  private static final double COARSE_SHARE = 0.02;

  private static final int RANGE_GAPS = 32;
  private static final int GAPS_PER_INTERVAL = 8;

  /** A root that is relatively further from a change than this belongs to another. */
  private static final double FLAT_REACH = 1e-5;

  /** A regime that is relatively narrower than this is not sampled further. */
  private static final double NARROW = 1e-3;

  private final double[] point;
  private final double natural;
  private final int species;
  private final ScanBudget budget;
  private final SampleList list;
  private final List<Sample> samples;

  /** Whether the scan is along the effort. */
  private final boolean efforts;

  private @Nullable EffortLadder ladder;
  private boolean climbing;
  private boolean changed;
  private boolean chaotic;

  /** Whether zero effort is degenerate, so that ever smaller efforts stand in for it. */
  private boolean descending;

  private boolean fromAbove;

  /** That of the first sample. Rivals that yield alike are no reason to leave it. */
  private @Nullable SpeciesSet firstRegime;

  /** Whether every regime is covered and every dip looked into, until a new change turns up. */
  private boolean searched;

  private int round;

  /** A scan of the given point; {@code natural} is the parameter's natural size. */
  ParameterScan(Model model, double[] point, ScanRange range, double natural, ScanBudget budget) {
    this.budget = budget;
    this.point = point;
    species = model.species().size();
    list = new SampleList();
    samples = list.samples;
    efforts = range instanceof ScanRange.Efforts;
    if (range instanceof ScanRange.Range between) {
      this.natural = Math.min(natural, Math.abs(between.to() - between.from()));
      spread(
          Math.min(between.from(), between.to()),
          Math.max(between.from(), between.to()),
          RANGE_GAPS);
      return;
    }
    double from = ((ScanRange.Efforts) range).least(model);
    double to = ((ScanRange.Efforts) range).most(model);
    this.natural = Math.min(Math.max(natural, 64 * from), to);
    if (Double.isFinite(to)) {
      spread(from, Math.max(from, to), GAPS_PER_INTERVAL);
    } else {
      ladder = new EffortLadder(this.natural, species);
      climbing = true;
      askWidely(from);
      ladder.rungs().forEach(this::askWidely);
    }
  }

  private ParameterScan(ParameterScan other) {
    point = other.point;
    natural = other.natural;
    species = other.species;
    budget = other.budget.copy();
    list = other.list.copy();
    samples = list.samples;
    efforts = other.efforts;
    ladder = other.ladder;
    chaotic = other.chaotic;
    fromAbove = other.fromAbove;
    firstRegime = other.firstRegime;
    searched = other.searched;
    round = other.round;
  }

  /** A complete scan again, which can gain samples without changing what others read from this. */
  public ParameterScan copy() {
    return new ParameterScan(this);
  }

  /** Even steps, and halvings towards zero, where a wide range hides its detail. */
  private void spread(double from, double to, int gaps) {
    askWidely(from);
    askWidely(to);
    for (int k = 1; k < gaps; k++) {
      askWidely(from + (to - from) * (k + 0.0372) / gaps);
    }
    for (double size = 0.7 * Math.max(-from, to) / gaps; size > Math.abs(natural) / 64; size /= 2) {
      for (double value : new double[] {size, -size}) {
        if (value > from && value < to) {
          askWidely(value);
        }
      }
    }
  }

  /** The values of all parameters; the scan's own has no meaning. */
  double[] point() {
    return point;
  }

  /** In order of the parameter. */
  public List<Sample> samples() {
    return samples;
  }

  /** The parameter's natural size. */
  public double natural() {
    return natural;
  }

  /** Whether it stopped for want of budget. */
  public boolean exhausted() {
    return budget.exhausted();
  }

  /** Whether half of its budget is left, so that it can afford to gain digits. */
  public boolean hasReserve() {
    return budget.hasReserve();
  }

  /** What its orbits have cost so far, in steps. */
  public long work() {
    return budget.work();
  }

  /** Whether its first sample stands for the limit as the effort falls to zero. */
  public boolean startsAboveZero() {
    return fromAbove;
  }

  /** Whether its end stands for an effort without bound. */
  public boolean openEnded() {
    return ladder != null;
  }

  /** The limit of a quantity as effort grows without bound, by Aitken's extrapolation. */
  public Optional<Double> limit(ToDoubleFunction<Sample> quantity) {
    EffortLadder rungs = ladder;
    if (rungs == null) {
      return Optional.empty();
    }
    double top = quantity.applyAsDouble(rungs.below(this, 0));
    double second = quantity.applyAsDouble(rungs.below(this, 1));
    double ratio = (top - second) / (second - quantity.applyAsDouble(rungs.below(this, 2)));
    if (Math.abs(top - second) <= AT_LIMIT * Math.abs(top)) {
      return Optional.of(top);
    }
    double limit = top + (top - second) * ratio / (1 - ratio);
    return Math.abs(ratio) < 0.9
        ? Optional.of(Math.abs(limit) < ZERO_LIMIT * Math.abs(top) ? 0 : limit)
        : Optional.empty();
  }

  /**
   * The place of the change between two samples that are very near. If a test function is so flat
   * that the tolerance rounds it to zero well short of its root, it is carried on to that root.
   */
  public double between(Sample left, Sample right) {
    double middle = left.crossing(right);
    double root = rootBeyond(left, right, -1);
    root = Double.isNaN(root) ? rootBeyond(right, left, 1) : root;
    return Math.abs(root - middle) < FLAT_REACH * Math.abs(middle) ? root : middle;
  }

  private double rootBeyond(Sample end, Sample rounded, int outward) {
    for (int k = 0; k < end.equilibria().size(); k++) {
      int there = rounded.counterpart(end, k);
      for (TestFunction test : there < 0 ? List.<TestFunction>of() : end.testFunctions()) {
        ScaledProduct value = end.test(k, test);
        boolean flushed = value.fraction() != 0 && rounded.test(there, test).fraction() == 0;
        for (int index = list.position(end.at());
            flushed && index >= 0 && index < samples.size();
            index += outward) {
          Sample outer = samples.get(index);
          if (outer.equilibriumSignature() == end.equilibriumSignature()
              && outer.test(k, test).beside(value) / value.fraction() > 1.2) {
            return end.zero(k, test, outer, k);
          }
        }
      }
    }
    return Double.NaN;
  }

  /** Has a value sampled in the next round, carrying on from its neighbours. */
  public void ask(double value) {
    list.ask(value, Reach.NEAR);
  }

  /** The same, with a thorough search's spread of starts too. */
  private void askWidely(double value) {
    list.ask(value, Reach.WIDE);
  }

  /** A sample that was asked for in an earlier round. */
  public Sample at(double value) {
    return samples.get(list.position(value));
  }

  void take(SampleList.Request request, Sample sample) {
    list.take(request, firstRegime == null ? sample : sample.preferring(firstRegime));
    changed = true;
    chaotic |= sample.has(Dynamics.IRREGULAR);
    budget.charge(sample.portrait().work());
  }

  /** The values to sample now; none once the scan is complete. */
  List<SampleList.Request> nextRound() {
    budget.closeRound();
    // What others have asked for comes first; it is looked over in the round after.
    if (!changed || list.wantsAny() || exhausted()) {
      return list.takeRequests(isCoarse());
    }
    refine();
    changed = false;
    List<SampleList.Request> requests = list.takeRequests(isCoarse());
    if (budget.allows(requests)) {
      return requests;
    }
    list.dropWanted();
    return List.of();
  }

  private void refine() {
    round++;
    if (round == 1) {
      firstRegime = list.preferFirstRegime();
    }
    if (descend()) {
      return;
    }
    list.askAgain();
    if (list.wantsAny()) {
      return;
    }
    EffortLadder rungs = ladder;
    climbing = climbing && rungs != null && rungs.climb(this);
    if (climbing && rungs != null) {
      askWidely(rungs.rungs().get(rungs.rungs().size() - 1));
    }
    double coarse = isCoarse() ? COARSE_SHARE * span() : 0;
    for (int index = 0; index + 1 < samples.size(); index++) {
      Sample left = samples.get(index);
      Sample right = samples.get(index + 1);
      if (left.signature() != right.signature()) {
        Reach reach =
            left.equilibriumSignature() == right.equilibriumSignature() ? Reach.NEAR : Reach.NONE;
        new Bracket(samples, index, samples.get(0).resolution() * natural, coarse)
            .narrow(round, value -> list.ask(value, reach));
      }
    }
    searched &= !list.wantsAny();
    if (!list.wantsAny() && !searched) {
      RegimeInterval.split(samples, Sample::attractorSignature).forEach(this::cover);
      for (int index = 1; index + 1 < samples.size(); index++) {
        Dips.around(samples, index, natural, this::ask);
      }
      searched = !list.wantsAny();
    }
  }

  /** How far the scan matters: up to the best yield so far, or over the whole of a given range. */
  private double span() {
    Sample best = samples.get(0);
    for (Sample sample : samples) {
      best = sample.meanYield() > best.meanYield() ? sample : best;
    }
    return (efforts ? best : samples.get(samples.size() - 1)).at() - samples.get(0).at();
  }

  /** Whether samples have become so dear that changes of motion are placed only roughly. */
  public boolean isCoarse() {
    return chaotic || budget.isDear();
  }

  /**
   * With no flow through it, a chemostat has a line of equilibria. Unfished is then the limit of
   * small efforts, which are tried for as long as they are cheap or could still yield most.
   */
  private boolean descend() {
    if (round == 1
        && efforts
        && samples.size() > 4
        && samples.get(0).at() == 0
        && samples.get(0).status() == Status.DEGENERATE
        && samples.get(1).status() != Status.DEGENERATE) {
      list.removeFirst();
      descending = true;
      fromAbove = true;
    }
    if (!descending) {
      return false;
    }
    double best =
        samples.stream().mapToDouble(Sample::meanYield).filter(y -> y > 0).max().orElse(0);
    int first =
        IntStream.range(0, samples.size())
            .filter(k -> samples.get(k).main() != null)
            .findFirst()
            .orElse(0);
    Sample lowest = samples.get(first);
    boolean poor = lowest.meanYield() < 0.8 * best;
    // As the flow slows, cycles grow ever longer and deeper, and their yield vanishes.
    for (int k = 0; k < first && poor && samples.size() > 4; k++) {
      list.removeFirst();
    }
    descending =
        first == 0
            && lowest.at() > LEAST_EFFORT * natural
            && (lowest.main() instanceof Attractor.Steady || !poor);
    if (descending) {
      askWidely(lowest.at() / 8);
    }
    return descending;
  }

  private void cover(RegimeInterval interval) {
    Attractor main = interval.first().main();
    boolean barren =
        main == null
            ? interval.first().status() != Status.DIVERGED
            : main.lost().size() == species
                || (openEnded()
                    && interval.last().meanYield() == 0
                    && interval.to() > 100 * natural);
    if (barren
        || interval.width()
            < (isCoarse()
                ? 0.2 * span()
                : NARROW * Math.max(Math.abs(interval.to()), 1e-3 * natural))) {
      return;
    }
    List<Sample> inside = interval.samples();
    for (int index = 1; index < inside.size(); index++) {
      double low = inside.get(index - 1).at();
      double gap = inside.get(index).at() - low;
      int parts = (int) Math.ceil(0.99 * GAPS_PER_INTERVAL * gap / interval.width());
      for (int part = 1; part < parts; part++) {
        boolean dear = isCoarse() && main instanceof Attractor.Moving;
        list.ask(low + gap * part / parts, dear ? Reach.NEAR : Reach.WIDE);
      }
    }
  }
}
