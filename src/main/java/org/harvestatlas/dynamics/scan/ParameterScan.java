package org.harvestatlas.dynamics.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.harvestatlas.dynamics.attractors.Dynamics;
import org.harvestatlas.dynamics.attractors.Neighbours.Reach;
import org.harvestatlas.dynamics.integration.Work;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.structure.SpeciesSet;
import org.jspecify.annotations.Nullable;

/**
 * Samples of one ecosystem along one parameter. Round by round it asks for more: to close in on
 * every change between neighbours, to look into every dip of a test function towards zero, and to
 * cover each regime evenly. What it asks for depends on its own samples alone.
 *
 * <p>A scan of all efforts serves a policy first. It leaves out the multipliers of cycles and, once
 * it has become costly, the changes that no policy depends on, until it is asked for them {@link
 * #inFull}.
 */
public final class ParameterScan {
  /** Among irregular motion, windows of cycles are placed to this share of the span. */
  private static final double COARSE_SHARE = 0.02;

  /** A sparing scan can miss a stable equilibrium that lasts for less than this share of it. */
  private static final double HIDDEN_REGIME = 0.03;

  private final double[] point;
  private final double natural;
  private final int species;
  private final ScanBudget budget;
  private final SampleList list;
  private final OrderedSamples samples;

  /** Whether the scan is along the effort. */
  private final boolean efforts;

  private @Nullable EffortLadder ladder;
  private boolean forPolicy;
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
  private int contenderSamples;
  private @Nullable RuntimeException fault;

  /** The {@link #regimes}, until the samples change. */
  private @Nullable List<RegimeInterval> regimes;

  /** A scan of the given point; {@code natural} is the parameter's natural size. */
  ParameterScan(Model model, double[] point, ScanRange range, double natural, ScanBudget budget) {
    this.budget = budget;
    this.point = point;
    species = model.species().size();
    list = new SampleList();
    samples = list.samples;
    efforts = range instanceof ScanRange.Efforts;
    forPolicy = efforts;
    if (range instanceof ScanRange.Range between) {
      this.natural = Math.min(natural, Math.abs(between.to() - between.from()));
      Spacing.spread(
          list,
          Math.min(between.from(), between.to()),
          Math.max(between.from(), between.to()),
          Spacing.RANGE_GAPS,
          this.natural);
      return;
    }
    double from = ((ScanRange.Efforts) range).least(model);
    double to = ((ScanRange.Efforts) range).most(model);
    this.natural = Math.min(Math.max(natural, 64 * from), to);
    if (Double.isFinite(to)) {
      Spacing.spread(list, from, Math.max(from, to), Spacing.GAPS_PER_INTERVAL, this.natural);
    } else {
      ladder = new EffortLadder(this.natural, species);
      climbing = true;
      askWidely(from);
      ladder.rungs().forEach(this::askWidely);
    }
  }

  private ParameterScan(ParameterScan other) {
    other.requireSound();
    point = other.point;
    natural = other.natural;
    species = other.species;
    budget = other.budget.copy();
    list = other.list.copy();
    samples = list.samples;
    efforts = other.efforts;
    forPolicy = other.forPolicy;
    ladder = other.ladder;
    chaotic = other.chaotic;
    fromAbove = other.fromAbove;
    firstRegime = other.firstRegime;
    searched = other.searched;
    round = other.round;
    contenderSamples = other.contenderSamples;
    regimes = other.regimes;
  }

  /** A complete scan again, which can gain samples without changing what others read from this. */
  public ParameterScan copy() {
    return new ParameterScan(this);
  }

  /** A copy that, once it is complete, has closed in on every change of every branch. */
  public ParameterScan inFull() {
    ParameterScan full = copy();
    if (forPolicy) {
      full.budget.renew();
      full.list.askForMultipliers(full.samples);
    }
    if (isSparing()) {
      full.changed = true;
      full.searched = false;
    }
    full.forPolicy = false;
    full.regimes = null;
    return full;
  }

  /** The values of all parameters; the scan's own has no meaning. */
  double[] point() {
    return point;
  }

  boolean needsMultipliers() {
    return !forPolicy;
  }

  /** Has these samples' cycles given the multipliers that they lack, and says if any do. */
  public boolean askForMultipliers(List<Sample> some) {
    return list.askForMultipliers(some);
  }

  /** In order of the parameter. */
  public List<Sample> samples() {
    requireSound();
    return samples;
  }

  double bestYield() {
    return list.bestYield();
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

  /** Whether a sample of so many steps would leave enough to finish with. */
  public boolean canAfford(long steps) {
    return budget.canAfford(steps);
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

  /** The limit of a quantity as effort grows without bound. */
  public Optional<Double> limit(ToDoubleFunction<Sample> quantity) {
    return ladder == null ? Optional.empty() : ladder.limit(this, quantity);
  }

  /** The place of the change between two samples that are very near. */
  public double between(Sample left, Sample right) {
    return FlatRoots.between(list, left, right);
  }

  /** Has a value sampled in the next round, carrying on from its neighbours. */
  public void ask(double value) {
    list.ask(value, Reach.NEAR);
  }

  /** Has a sample's irregular motion measured for as long again in the next round. */
  public void prolong(Sample sample) {
    list.prolong(sample);
  }

  /** Has a value sampled with a thorough search's spread of starts. */
  private void askWidely(double value) {
    list.ask(value, Reach.WIDE);
  }

  /** A sample that was asked for in an earlier round. */
  public Sample at(double value) {
    return samples.get(samples.position(value));
  }

  void take(SampleList.Request request, Sample sample) {
    list.take(request, firstRegime == null ? sample : sample.preferring(firstRegime));
    changed = true;
    regimes = null;
    chaotic |= !sample.motions().isEmpty() && sample.has(Dynamics.IRREGULAR);
    budget.charge(sample.portrait().spent());
  }

  /** Does some of its work. A fault ends this scan alone, and is thrown to whoever reads it. */
  void guard(Runnable work) {
    try {
      if (fault == null) {
        work.run();
      }
    } catch (RuntimeException thrown) {
      fault = thrown;
    }
  }

  /** Whether it can be read, since no fault has ended it. */
  public boolean isSound() {
    return fault == null;
  }

  private void requireSound() {
    if (fault != null) {
      throw fault;
    }
  }

  /** Whether it wants nothing, and has looked over all that it has. */
  boolean isAtRest() {
    return !changed && !list.wantsAny();
  }

  /** The values to sample now; none once the scan is complete. */
  List<SampleList.Request> nextRound() {
    try {
      return fault == null ? requests() : List.of();
    } catch (RuntimeException thrown) {
      fault = thrown;
      return List.of();
    }
  }

  private List<SampleList.Request> requests() {
    budget.closeRound();
    // What others have asked for comes first; it is looked over in the round after.
    if (!changed || list.wantsAny() || exhausted()) {
      return list.takeRequests(isCoarse());
    }
    refine();
    changed = false;
    List<SampleList.Request> requests = list.takeRequests(isCoarse());
    if (budget.isUnspent()) {
      return requests;
    }
    List<Work.Spent> likely = likelyWork(requests);
    if (budget.needsCheaperRound(likely)) {
      likely = likelyWork(requests.stream().filter(one -> !one.isAmidEquilibria()).toList());
      requests =
          requests.stream().map(one -> one.isAmidEquilibria() ? one.withoutSpread() : one).toList();
    }
    if (budget.allows(likely)) {
      return requests;
    }
    list.dropWanted();
    // A budget that has run out makes the scan coarse.
    regimes = null;
    return List.of();
  }

  private static List<Work.Spent> likelyWork(List<SampleList.Request> requests) {
    List<Work.Spent> likely = new ArrayList<>(requests.size());
    requests.forEach(request -> likely.add(request.likelyWork()));
    return likely;
  }

  private void refine() {
    round++;
    regimes = null;
    if (round == 1) {
      firstRegime = list.preferFirstRegime();
      fromAbove = efforts && EffortDescent.isNeeded(samples);
      descending = fromAbove;
      if (fromAbove) {
        list.removeFirst();
      }
    }
    descending = descending && EffortDescent.goesOn(list, natural);
    if (descending) {
      return;
    }
    if (efforts) {
      Depletion.smooth(samples);
    }
    list.askAgain();
    if (list.wantsAny()) {
      return;
    }
    EffortLadder rungs = ladder;
    climbing = climbing && rungs != null && rungs.climb(this);
    if (climbing && rungs != null) {
      list.ask(rungs.rungs().get(rungs.rungs().size() - 1), rungs.reachOfTop(this));
    }
    double coarse = isCoarse() ? COARSE_SHARE * span() : 0;
    for (int index = 0; index + 1 < samples.size(); index++) {
      if (!samples.differsFromNext(index)) {
        continue;
      }
      Sample left = samples.get(index);
      Sample right = samples.get(index + 1);
      if (!isSparing() || matters(left, right)) {
        Reach reach =
            left.equilibriumSignature() == right.equilibriumSignature() ? Reach.NEAR : Reach.NONE;
        new Bracket(samples, index, samples.get(0).resolution() * natural, coarse, hasReserve())
            .narrow(round, value -> list.ask(value, reach));
      }
    }
    searched &= !list.wantsAny();
    if (!list.wantsAny() && !searched) {
      regimes().forEach(regime -> Spacing.cover(this, list, regime, species));
      for (int index = 1; index + 1 < samples.size(); index++) {
        if (!isSparing() || samples.get(index).motion() == null) {
          Dips.around(samples, index, natural, this::ask);
        }
      }
      if (!list.wantsAny()) {
        followContenders();
      }
      searched = !list.wantsAny();
    }
  }

  private void followContenders() {
    if (forPolicy
        && samples.get(0).hasContenders()
        && contenderSamples < Contenders.MOST_SAMPLES
        && hasReserve()) {
      List<Double> values = Contenders.whereToLook(list, chaotic);
      values.forEach(list::searchWidely);
      contenderSamples += values.size();
    }
  }

  /** Whether it leaves out what no policy depends on. */
  private boolean isSparing() {
    return forPolicy && (chaotic || budget.isCostly());
  }

  /** Whether a policy could depend on where two neighbours differ. */
  private boolean matters(Sample left, Sample right) {
    if (regimeOf(left) != regimeOf(right)) {
      return true;
    }
    return left.contenderSignature() != right.contenderSignature()
        && right.at() - left.at() > HIDDEN_REGIME * Math.max(span(), right.at());
  }

  /** The ranges over which the main attractor keeps its labels. */
  public List<RegimeInterval> regimes() {
    requireSound();
    regimes = regimes == null ? RegimeInterval.split(samples, this::regimeOf) : regimes;
    return regimes;
  }

  private long regimeOf(Sample sample) {
    return forPolicy && isCoarse() ? sample.regimeSignature() : sample.attractorSignature();
  }

  /** How far the scan matters: up to the best yield so far, or over the whole of a given range. */
  double span() {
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
}
