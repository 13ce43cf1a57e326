package org.harvestatlas.fishery;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.dynamics.attractors.Status;
import org.harvestatlas.dynamics.scan.ParameterScan;
import org.harvestatlas.dynamics.scan.ParameterScanner;
import org.harvestatlas.dynamics.scan.RegimeInterval;
import org.harvestatlas.dynamics.scan.Sample;
import org.harvestatlas.model.structure.SpeciesSet;
import org.jspecify.annotations.Nullable;

/**
 * The measures and the resilience against one effort. Within a {@link YieldBranch} they are
 * continuous, so every optimum is a peak inside one, a limit at its end or a place where a stock
 * meets its floor, and the best of those is the global one.
 */
final class EffortCurve {
  /** A narrower degenerate range, as a share of the natural effort, is only a threshold. */
  private static final double DEGENERATE_WIDTH = 1e-6;

  private static final int MOST_PASSES = 3;
  private static final int MOST_HALVINGS = 6;

  private final ParameterScan scan;
  private final int measures;
  private List<RegimeInterval> intervals = List.of();
  private int intervalsWithMargins;
  private final List<YieldBranch> branches = new ArrayList<>();
  private final SampledPeaks peaks;
  private final List<Objective> objectives;
  private final List<LevelCrossing> onFloors = new ArrayList<>();

  /** Of a complete scan, for the objectives whose optima are wanted. */
  EffortCurve(ParameterScan scan, int measures, List<Objective> objectives) {
    this.scan = scan;
    this.measures = measures;
    this.objectives = objectives;
    peaks = new SampledPeaks(scan, objectives);
    divide();
  }

  ParameterScan scan() {
    return scan;
  }

  List<YieldBranch> branches() {
    return branches;
  }

  /** Climbs every peak that could be an optimum. The scans gain samples. */
  static void climb(ParameterScanner scanner, List<EffortCurve> curves) {
    List<ParameterScan> scans = curves.stream().map(EffortCurve::scan).toList();
    List<EffortCurve> open = curves;
    for (int k = 0; !curves.isEmpty() && k < curves.get(0).objectives.size(); k++) {
      int which = k;
      Refinement.finish(
          scanner,
          scans,
          curves.stream().map(one -> new RoughTops(one.scan, one.objectives.get(which))).toList());
    }
    curves.forEach(EffortCurve::divide);
    // A climb can stumble on a regime that the scan had stepped over, and then starts again.
    for (int pass = 0; pass < MOST_PASSES && !open.isEmpty(); pass++) {
      open.forEach(EffortCurve::askMargins);
      scanner.complete(scans);
      List<EffortCurve> unresolved = open;
      for (int halving = 0; !unresolved.isEmpty(); halving++) {
        boolean mayHalve = halving < MOST_HALVINGS;
        unresolved = unresolved.stream().filter(curve -> curve.findPeaks(mayHalve)).toList();
        scanner.complete(unresolved.stream().map(EffortCurve::scan).toList());
      }
      Refinement.finish(
          scanner, scans, open.stream().flatMap(curve -> curve.peaks.searches().stream()).toList());
      open = open.stream().filter(EffortCurve::divide).toList();
    }
  }

  private void askMargins() {
    branches.forEach(YieldBranch::askMargins);
    intervalsWithMargins = intervals.size();
  }

  /** Cuts the scan into branches, and says whether some are yet to be given margins. */
  private boolean divide() {
    intervals = scan.regimes();
    branches.clear();
    for (int index = 0; index < intervals.size(); index++) {
      Attractor main = intervals.get(index).first().main();
      Attractor before = index > 0 ? intervals.get(index - 1).last().main() : null;
      Attractor after =
          index + 1 < intervals.size() ? intervals.get(index + 1).first().main() : null;
      if (main != null) {
        branches.add(new YieldBranch(scan, intervals.get(index), main, before, after, measures));
      }
    }
    return intervals.size() > intervalsWithMargins;
  }

  private boolean findPeaks(boolean mayHalve) {
    divide();
    return peaks.find(branches, mayHalve);
  }

  /** The searches for where each stock meets its floor, to finish before {@link #best}. */
  List<LevelCrossing> seekFloors(StockFloors floors) {
    for (YieldBranch branch : branches) {
      List<Sample> samples = branch.interval().samples();
      for (int index = 1; index < samples.size(); index++) {
        Sample left = samples.get(index - 1);
        Sample right = samples.get(index);
        for (StockFloors.Floor floor : floors.each()) {
          boolean falls = floor.keptBy(left);
          if (falls != floor.keptBy(right)
              && floors.each().stream()
                  .allMatch(other -> other.keptBy(left) || other.keptBy(right))) {
            onFloors.add(
                new LevelCrossing(
                    scan,
                    floor.measure(),
                    floor.least(),
                    floor.least(),
                    samples,
                    falls ? index - 1 : index,
                    falls ? 1 : -1));
          }
        }
      }
    }
    return onFloors;
  }

  /** Whether a measure rises without bound, past the best of its optima. */
  boolean outgrows(Objective objective, Optimum best) {
    Sample top = scan.samples().get(scan.samples().size() - 1);
    return scan.openEnded()
        && objective.admits(top)
        && scan.limit(objective::of).isEmpty()
        && objective.of(top) > objective.of(best);
  }

  /** Efforts that diverge are skipped. Any others without an answer could hide the optimum. */
  @Nullable Reason failure() {
    for (int index = 0; index < intervals.size(); index++) {
      RegimeInterval interval = intervals.get(index);
      Status status = interval.first().status();
      if ((status == Status.UNDECIDED && !hidesNothing(index))
          || (status == Status.DEGENERATE
              && interval.width() > DEGENERATE_WIDTH * scan.natural())) {
        return interval.first().portrait().reason();
      }
    }
    if (scan.exhausted() || RoughTops.isVague(scan, objectives.get(0))) {
      return Reason.SCAN_BUDGET;
    }
    return branches.isEmpty()
        ? intervals.get(intervals.size() - 1).first().portrait().reason()
        : null;
  }

  /**
   * Whether an undecided interval is a mere gap in a coarse scan: short, between two attractors
   * with the same species, and for each objective either far below the best of those species or as
   * narrow as the gaps beside that.
   */
  private boolean hidesNothing(int index) {
    if (!scan.isCoarse() || index == 0 || index + 1 == intervals.size()) {
      return false;
    }
    Sample below = intervals.get(index - 1).last();
    Sample above = intervals.get(index + 1).first();
    Attractor before = below.main();
    Attractor after = above.main();
    if (before == null || after == null || !before.lost().equals(after.lost())) {
      return false;
    }
    return objectives.stream()
        .filter(objective -> objective.admits(before) || objective.admits(after))
        .allMatch(objective -> isNegligible(objective, below, above, before.lost()));
  }

  private boolean isNegligible(Objective objective, Sample below, Sample above, SpeciesSet lost) {
    Sample best = objective.admits(below) ? below : above;
    for (Sample sample : scan.samples()) {
      Attractor main = sample.main();
      best =
          main != null
                  && objective.admits(main)
                  && main.lost().equals(lost)
                  && objective.of(sample) > objective.of(best)
              ? sample
              : best;
    }
    double top = objective.of(best);
    double least = top - SampledPeaks.HOPELESS * Math.abs(top);
    boolean poor = !(objective.of(below) > least || objective.of(above) > least);
    return above.at() - below.at() < (poor ? 0.1 : 3 * RoughTops.GAP) * best.at();
  }

  /** Whether a range of efforts that diverge lies between two efforts. */
  boolean divergesBetween(double one, double other) {
    return intervals.stream()
        .anyMatch(
            interval ->
                interval.first().status() == Status.DIVERGED
                    && interval.from() >= Math.min(one, other)
                    && interval.to() <= Math.max(one, other));
  }

  @Nullable Optimum best(Objective objective) {
    List<Optimum> candidates = new ArrayList<>();
    for (YieldBranch branch : branches) {
      if (objective.admits(branch.main()) && !isOutdone(branch, objective, candidates)) {
        addCandidates(branch, objective, candidates);
      }
    }
    return objective.best(candidates);
  }

  /** Whether a branch has nothing but zeros to offer, where the last candidate has as much. */
  private static boolean isOutdone(YieldBranch branch, Objective objective, List<Optimum> earlier) {
    List<Sample> samples = branch.interval().samples();
    boolean outdone = !earlier.isEmpty() && objective.of(earlier.get(earlier.size() - 1)) >= 0;
    for (int index = 0; outdone && index < samples.size(); index++) {
      outdone = objective.of(samples.get(index)) == 0;
    }
    return outdone;
  }

  /** Adds what could be best on a branch, in order of effort. */
  private void addCandidates(YieldBranch branch, Objective objective, List<Optimum> candidates) {
    int first = candidates.size();
    candidates.add(branch.start());
    for (Sample sample : inside(branch, objective)) {
      candidates.add(branch.at(sample));
    }
    // The last cycle before a loop stays a candidate, since the limit may break a floor.
    for (SaddleLoop loop : branch.loops()) {
      branch
          .at(loop)
          .ifPresent(
              limit -> candidates.add(loop.outward() > 0 ? candidates.size() : first, limit));
    }
    branch.end().ifPresent(candidates::add);
    for (int k = candidates.size() - 1; k >= first; k--) {
      if (!objective.floors().keptBy(candidates.get(k).means(), branch.main().noise())) {
        candidates.remove(k);
      }
    }
  }

  /** The samples within a branch that could be best, in order of effort. */
  private List<Sample> inside(YieldBranch branch, Objective objective) {
    RegimeInterval interval = branch.interval();
    List<Sample> samples = new ArrayList<>();
    for (PeakSearch peak : peaks.searches()) {
      if (peak.serves(objective) && !peak.isAsymptotic() && interval.surrounds(peak.best())) {
        samples.add(peak.best());
      }
    }
    for (LevelCrossing crossing : onFloors) {
      if (!objective.floors().each().isEmpty() && interval.surrounds(crossing.sample())) {
        samples.add(crossing.sample());
      }
    }
    if (branch.isRough()) {
      interval.samples().stream()
          .filter(objective::admits)
          .max(Comparator.comparingDouble(objective::of))
          .ifPresent(samples::add);
    }
    samples.sort(Comparator.comparingDouble(Sample::at));
    return samples;
  }
}
