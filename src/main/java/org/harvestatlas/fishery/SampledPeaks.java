package org.harvestatlas.fishery;

import java.util.ArrayList;
import java.util.List;
import org.harvestatlas.dynamics.attractors.Dynamics;
import org.harvestatlas.dynamics.scan.Parabola;
import org.harvestatlas.dynamics.scan.ParameterScan;
import org.harvestatlas.dynamics.scan.Sample;

/** The tops among a scan's samples that could be an objective's optimum, each with its climb. */
final class SampledPeaks {
  /** A smaller relative rise of the objective is rounding. */
  private static final double RISE = 1e-9;

  /** A sampled top that is this share below the best so far is not worth climbing. */
  static final double HOPELESS = 0.3;

  /** The fewest samples that climb a peak on a cycle. */
  private static final int SAMPLES_OF_CLIMB = 4;

  /** Far out, a top must stand this share above its surroundings to be a peak. */
  private static final double RIPPLE = 1e-7;

  private final ParameterScan scan;
  private final List<Objective> objectives;

  /** What they measure, once each. Those that differ only in where they count share their peaks. */
  private final List<Objective> quantities = new ArrayList<>();

  private final List<PeakSearch> peaks = new ArrayList<>();

  SampledPeaks(ParameterScan scan, List<Objective> objectives) {
    this.scan = scan;
    this.objectives = objectives;
    for (Objective objective : objectives) {
      if (quantities.stream().noneMatch(known -> known.measure() == objective.measure())) {
        quantities.add(Objective.greatest(objective.measure()));
      }
    }
  }

  List<PeakSearch> searches() {
    return peaks;
  }

  /** Looks afresh. Returns true if it has asked for samples, among which there may be more. */
  boolean find(List<YieldBranch> branches, boolean mayHalve) {
    peaks.clear();
    boolean asked = false;
    double[] best = bestSampled();
    for (YieldBranch branch : branches) {
      for (SaddleLoop loop : branch.loops()) {
        asked |= mayHalve && loop.ask();
      }
      for (Objective objective : quantities) {
        double toBeat = toBeat(branch, objective.measure(), best);
        if (Double.isNaN(toBeat)) {
          continue;
        }
        addPeaks(branch, branch.spaced(), objective, toBeat);
        // The resilience has too many kinks for its slopes to say anything.
        if (mayHalve && objective.measure() >= 0 && toBeat > 0 && !branch.isRough()) {
          asked |= HiddenPeaks.ask(scan, branch.spaced(), objective, toBeat);
        }
      }
    }
    return asked;
  }

  /** The best value of each objective among the samples. */
  private double[] bestSampled() {
    double[] best = new double[objectives.size()];
    List<Sample> samples = scan.samples();
    double[] values = new double[samples.size()];
    for (int k = 0; k < best.length; k++) {
      Objective objective = objectives.get(k);
      if (k == 0 || objective.measure() != objectives.get(k - 1).measure()) {
        for (int index = 0; index < values.length; index++) {
          values[index] = objective.of(samples.get(index));
        }
      }
      best[k] = Double.NEGATIVE_INFINITY;
      for (int index = values.length - 1; index >= 0; index--) {
        boolean better = values[index] > best[k] && objective.admits(samples.get(index));
        best[k] = better ? values[index] : best[k];
      }
    }
    return best;
  }

  /** The least of those values among a measure's objectives that count on a branch; else NaN. */
  private double toBeat(YieldBranch branch, int measure, double[] best) {
    double least = Double.NaN;
    for (int k = 0; k < best.length; k++) {
      Objective objective = objectives.get(k);
      if (objective.measure() == measure
          && !(best[k] >= least)
          && objective.admitsAny(branch.interval().samples())) {
        least = best[k];
      }
    }
    return least;
  }

  private void addPeaks(
      YieldBranch branch, List<Sample> samples, Objective objective, double toBeat) {
    for (int index = 1; index + 1 < samples.size(); index++) {
      double value = objective.of(samples.get(index));
      double noise = PeakSearch.noise(samples.get(index)) * Math.abs(value);
      boolean top =
          value > objective.of(samples.get(index - 1)) + noise
              && value >= objective.of(samples.get(index + 1)) - noise;
      boolean worthClimbing =
          branch.isRough()
              ? top
                  && value >= toBeat
                  && scan.canAfford(
                      SAMPLES_OF_CLIMB * samples.get(index).portrait().spent().steps())
                  && isOneCycle(samples.subList(index - 1, index + 2))
              : (top || turnsBeforeEnd(objective, samples, index))
                  && value >= toBeat - HOPELESS * Math.abs(toBeat);
      if (worthClimbing) {
        int before = clearOf(samples, index, -1);
        // Far out on an asymptote, rounding makes ripples.
        if (samples.get(index).at() < 100 * scan.natural()
            || value - objective.of(samples.get(before)) > RIPPLE * Math.abs(value)) {
          peaks.add(
              new PeakSearch(scan, objective, samples, before, index, clearOf(samples, index, 1)));
        }
      }
    }
  }

  /** The means of irregular motion are too rough to climb. */
  private static boolean isOneCycle(List<Sample> samples) {
    return samples.stream().allMatch(sample -> sample.follows(Dynamics.LIMIT_CYCLE));
  }

  /** Whether a peak lies between a branch's end and the sample just inside it. */
  private static boolean turnsBeforeEnd(Objective objective, List<Sample> samples, int index) {
    int outward = index == samples.size() - 2 ? 1 : -1;
    Sample inside = samples.get(index);
    Sample end = samples.get(index + outward);
    if ((outward < 0 && index > 1) || Math.abs(end.at() - inside.at()) > 1e-4 * end.at()) {
      return false;
    }
    Sample far = samples.get(clearOf(samples, index, -outward));
    Parabola curve =
        Parabola.through(
            far.at(),
            objective.of(far),
            inside.at(),
            objective.of(inside),
            end.at(),
            objective.of(end));
    double share = (curve.vertex() - inside.at()) / (end.at() - inside.at());
    return share > 0
        && share < 0.999
        && objective.of(inside) - objective.of(far) > RISE * Math.abs(objective.of(far));
  }

  /** The nearest sample in one direction that leaves room to take differences. */
  private static int clearOf(List<Sample> samples, int index, int direction) {
    double at = samples.get(index).at();
    int other = index + direction;
    while (other > 0
        && other < samples.size() - 1
        && Math.abs(samples.get(other).at() - at) < 0.01 * at) {
      other += direction;
    }
    return other;
  }
}
