package org.harvestatlas.policy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.harvestatlas.regime.Attractor;
import org.harvestatlas.regime.Dynamics;
import org.harvestatlas.regime.Status;
import org.harvestatlas.walk.Parabola;
import org.harvestatlas.walk.Sample;
import org.harvestatlas.walk.Stretch;
import org.harvestatlas.walk.Walk;
import org.harvestatlas.walk.Walker;
import org.jspecify.annotations.Nullable;

/**
 * Yield and resilience against effort. Within a {@link Reach} they are continuous, so every optimum
 * is a peak inside one or a limit at its end, and the best of those is the global one.
 */
public final class YieldCurve {
  /** A sampled top this far below the best so far is not worth climbing. */
  private static final double HOPELESS = 0.7;

  private static final int MOST_PASSES = 3;

  private final Walk walk;
  private final int measures;
  private List<Stretch> stretches = List.of();
  private final List<Reach> reaches = new ArrayList<>();
  private final List<Peak> peaks = new ArrayList<>();

  private YieldCurve(Walk walk, int states) {
    this.walk = walk;
    measures = states + 1;
    divide();
  }

  /** The policies of complete walks along the effort. The walks gain samples. */
  public static List<Policy> policies(Walker walker, List<Walk> walks) {
    int states = walker.model().states().size();
    List<YieldCurve> curves = walks.stream().map(walk -> new YieldCurve(walk, states)).toList();
    List<YieldCurve> open = curves;
    // A climb can stumble on a regime that the walk had stepped over, and then starts again.
    for (int pass = 0; pass < MOST_PASSES && !open.isEmpty(); pass++) {
      open.forEach(curve -> curve.reaches.forEach(Reach::askMargins));
      walker.complete(walks);
      open.forEach(YieldCurve::findPeaks);
      List<Peak> climbing = new ArrayList<>();
      open.forEach(curve -> climbing.addAll(curve.peaks));
      climbing.removeIf(peak -> !peak.ask());
      while (!climbing.isEmpty()) {
        walker.complete(walks);
        climbing.forEach(Peak::advance);
        climbing.removeIf(peak -> !peak.ask());
      }
      open = open.stream().filter(YieldCurve::divide).toList();
    }
    return curves.stream().map(YieldCurve::policy).toList();
  }

  /** Cuts the walk into reaches, and says whether there are more than before. */
  private boolean divide() {
    int known = stretches.size();
    stretches = Stretch.split(walk.samples(), Sample::outcome);
    reaches.clear();
    for (int index = 0; index < stretches.size(); index++) {
      Attractor main = stretches.get(index).first().main();
      Attractor before = index > 0 ? stretches.get(index - 1).last().main() : null;
      Attractor after =
          index + 1 < stretches.size() ? stretches.get(index + 1).first().main() : null;
      if (main != null) {
        reaches.add(new Reach(walk, stretches.get(index), main, before, after, measures));
      }
    }
    return stretches.size() > known;
  }

  private void findPeaks() {
    divide();
    peaks.clear();
    double[] best = new double[Goal.values().length];
    for (Sample sample : walk.samples()) {
      for (Goal goal : Goal.values()) {
        best[goal.ordinal()] =
            goal.admits(sample)
                ? Math.max(best[goal.ordinal()], goal.of(sample))
                : best[goal.ordinal()];
      }
    }
    for (Reach reach : reaches) {
      Sample first = reach.stretch().first();
      double yieldToBeat = Double.POSITIVE_INFINITY;
      for (Goal goal : List.of(Goal.YIELD, Goal.EQUILIBRIUM_YIELD, Goal.SAFE_YIELD)) {
        yieldToBeat =
            goal.admits(first) ? Math.min(yieldToBeat, best[goal.ordinal()]) : yieldToBeat;
      }
      // The means of irregular motion are too rough to climb.
      if (reach.main().dynamics() != Dynamics.IRREGULAR) {
        addPeaks(reach, Goal.YIELD, yieldToBeat);
      }
      if (Goal.RESILIENCE.admits(first)) {
        addPeaks(reach, Goal.RESILIENCE, best[Goal.RESILIENCE.ordinal()]);
      }
    }
  }

  private void addPeaks(Reach reach, Goal goal, double toBeat) {
    List<Sample> samples = reach.spaced();
    for (int index = 1; index + 1 < samples.size(); index++) {
      double value = goal.of(samples.get(index));
      double noise = Peak.noise(samples.get(index)) * Math.abs(value);
      boolean top =
          value > goal.of(samples.get(index - 1)) + noise
              && value >= goal.of(samples.get(index + 1)) - noise;
      if ((top || turnsBeforeEnd(goal, samples, index)) && value >= HOPELESS * toBeat) {
        Sample before = clearOf(samples, index, -1);
        // Far out on an asymptote, rounding makes ripples.
        if (samples.get(index).at() < 100 * walk.natural()
            || value > goal.of(before) * (1 + 1e-7)) {
          peaks.add(new Peak(walk, goal, before, samples.get(index), clearOf(samples, index, 1)));
        }
      }
    }
  }

  /** Whether a peak lies between a reach's end and the sample just inside it. */
  private static boolean turnsBeforeEnd(Goal goal, List<Sample> samples, int index) {
    int outward = index == samples.size() - 2 ? 1 : -1;
    Sample inside = samples.get(index);
    Sample end = samples.get(index + outward);
    if ((outward < 0 && index > 1) || Math.abs(end.at() - inside.at()) > 1e-4 * end.at()) {
      return false;
    }
    Sample far = clearOf(samples, index, -outward);
    Parabola curve =
        Parabola.through(
            far.at(), goal.of(far), inside.at(), goal.of(inside), end.at(), goal.of(end));
    double share = (curve.vertex() - inside.at()) / (end.at() - inside.at());
    return share > 0 && share < 0.999 && goal.of(inside) > goal.of(far) * (1 + 1e-9);
  }

  /** The nearest sample in one direction that leaves room to take differences. */
  private static Sample clearOf(List<Sample> samples, int index, int direction) {
    double at = samples.get(index).at();
    int other = index + direction;
    while (other > 0
        && other < samples.size() - 1
        && Math.abs(samples.get(other).at() - at) < 0.01 * at) {
      other += direction;
    }
    return samples.get(other);
  }

  private Policy policy() {
    Status status = status();
    if (status != Status.OK) {
      return Policy.failed(status);
    }
    Optimum msy = best(Goal.YIELD);
    Sample top = walk.samples().get(walk.samples().size() - 1);
    if (walk.openEnded()
        && walk.limit(Sample::meanYield).isEmpty()
        && msy != null
        && top.meanYield() > msy.yield()) {
      return Policy.failed(Status.DIVERGED);
    }
    Optimum rmy = best(Goal.RESILIENCE);
    boolean fished = rmy != null && rmy.effort() != walk.samples().get(0).at();
    Attractor unfished = walk.samples().get(0).main();
    double extinction = Double.NaN;
    for (int index = reaches.size() - 1; index >= 0 && unfished != null; index--) {
      Reach reach = reaches.get(index);
      extinction =
          (reach.main().lost() & ~unfished.lost()) != 0 ? reach.stretch().from() : extinction;
    }
    return new Policy(
        status,
        msy,
        best(Goal.EQUILIBRIUM_YIELD),
        best(Goal.SAFE_YIELD),
        fished ? rmy : null,
        extinction,
        unfished == null ? -1 : unfished.lost());
  }

  /** Efforts that diverge are skipped. Any others without an answer could hide the optimum. */
  private Status status() {
    if (walk.exhausted()) {
      return Status.UNDECIDED;
    }
    for (Stretch stretch : stretches) {
      Status status = stretch.first().status();
      if (status == Status.UNDECIDED
          || (status == Status.DEGENERATE && stretch.width() > 1e-6 * walk.natural())) {
        return status;
      }
    }
    return reaches.isEmpty() ? stretches.get(stretches.size() - 1).first().status() : Status.OK;
  }

  private @Nullable Optimum best(Goal goal) {
    List<Optimum> candidates = new ArrayList<>();
    for (Reach reach : reaches) {
      Stretch stretch = reach.stretch();
      if (!goal.admits(stretch.first())) {
        continue;
      }
      candidates.add(reach.start());
      for (Peak peak : peaks) {
        if (peak.serves(goal)
            && peak.best().at() > stretch.from()
            && peak.best().at() < stretch.to()) {
          candidates.add(reach.at(peak.best()));
        }
      }
      if (reach.main().dynamics() == Dynamics.IRREGULAR) {
        stretch.samples().stream()
            .max(Comparator.comparingDouble(goal::of))
            .map(reach::at)
            .ifPresent(candidates::add);
      }
      reach.end().ifPresent(candidates::add);
    }
    return goal.best(candidates);
  }
}
