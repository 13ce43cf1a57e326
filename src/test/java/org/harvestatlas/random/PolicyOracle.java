package org.harvestatlas.random;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.harvestatlas.atlas.audit.LongRun;
import org.harvestatlas.atlas.audit.PlainYield;
import org.harvestatlas.atlas.tables.Computed;
import org.harvestatlas.model.Model;

/**
 * Judges a policy's {@code msy}, {@code msy_effort} and {@code extinction_effort} by plain runs at
 * single efforts. A cheap survey raises suspicions. One becomes a fault only if it outlasts a
 * harder search and a long run at that effort; if those do not settle, it is a doubt.
 */
final class PolicyOracle {
  /** Efforts from 0.003 to 30, in equal ratios. */
  private static final int EFFORTS = 32;

  /** How far beside a reported effort it is tried. Nearer to a threshold, runs hardly settle. */
  private static final double BESIDE = 0.01;

  /** A state or a loss that is not seen there is sought four times nearer, so many times in all. */
  private static final int APPROACHES = 3;

  /** The errors that the manual allows a yield: as a rule, and on irregular motion. */
  private static final double YIELD_ERROR = 1e-5;

  private static final double IRREGULAR_ERROR = 0.01;

  /** Yields this close, relatively, may be equal as far as the survey can tell. */
  private static final double TIE = 1e-3;

  /** The suspects of one kind that are followed up, since each can take seconds. */
  private static final int MOST_SUSPECTS = 3;

  private enum Verdict {
    YES,
    NO,
    UNSETTLED
  }

  final List<String> faults = new ArrayList<>();

  /** The claims that the runs could neither bear out nor refute. */
  final List<String> doubts = new ArrayList<>();

  private final Model model;
  private final Computed.Row policy;
  private final PlainEfforts plain;
  private final double msy;
  private final double tolerance;

  PolicyOracle(Model model, Computed.Row policy) {
    this.model = model;
    this.policy = policy;
    msy = policy.number("msy");
    tolerance = "irregular".equals(policy.text("msy_dynamics")) ? IRREGULAR_ERROR : YIELD_ERROR;
    List<double[]> hints =
        Stream.of("unfished_", "msy_")
            .map(
                at ->
                    model.states().stream()
                        .mapToDouble(s -> policy.number(at + s.name()))
                        .toArray())
            .filter(state -> !Double.isNaN(state[0]))
            .toList();
    DoubleStream grid =
        IntStream.range(0, EFFORTS).mapToDouble(k -> 0.003 * Math.pow(1e4, k / (EFFORTS - 1.0)));
    plain = new PlainEfforts(model, DoubleStream.concat(DoubleStream.of(0), grid).toArray(), hints);
    for (double at :
        new double[] {policy.number("msy_effort"), policy.number("extinction_effort")}) {
      if (at > 0) {
        DoubleStream.of(-4, -1, 1, 4).forEach(k -> plain.visit(at * (1 + k * BESIDE)));
      }
    }
    requireMsyReached(policy.number("msy_effort"));
    requireNoBetterYield();
    requireLossBeyond(policy.number("extinction_effort"));
    requireNoEarlierLoss(policy.number("extinction_effort"));
  }

  int efforts() {
    return plain.efforts().size();
  }

  /** The efforts at which the runs settled nothing, so that any policy would have passed there. */
  int unsettledEfforts() {
    return (int) plain.efforts().stream().filter(at -> !plain.isSettled(at)).count();
  }

  boolean sawMotion() {
    return plain.efforts().stream()
        .anyMatch(at -> plain.richest(at).stream().limit(1).anyMatch(end -> !end.steady()));
  }

  private void requireNoBetterYield() {
    List<Double> suspects =
        plain.efforts().stream()
            .filter(plain::isSettled)
            .filter(at -> roughYield(at) > msy * (1 + tolerance) + 1e-12)
            .filter(at -> exceedsMsy(at) != Verdict.NO)
            .sorted(Comparator.comparingDouble(at -> -roughYield(at)))
            .limit(MOST_SUSPECTS)
            .toList();
    for (double at : suspects) {
      Verdict verdict = isSure(at) ? exceedsMsy(at) : Verdict.UNSETTLED;
      if (report(verdict, "an MSY of %g, but %g at %g".formatted(msy, roughYield(at), at))) {
        return;
      }
    }
  }

  private Verdict exceedsMsy(double effort) {
    return followedYield(effort)
        .map(y -> verdict(y.mean() - y.error() > msy * (1 + tolerance) + 1e-12))
        .orElse(Verdict.UNSETTLED);
  }

  private void requireMsyReached(double at) {
    if (!(at > 0)) {
      return;
    }
    List<double[]> tries = new ArrayList<>();
    if (policy.text("msy_at").equals("threshold")) {
      for (int k = 0; k < APPROACHES; k++) {
        double gap = at * BESIDE / Math.pow(4, k);
        tries.add(new double[] {at - gap, at - 4 * gap});
        tries.add(new double[] {at + gap, at + 4 * gap});
      }
    } else {
      tries.add(new double[] {at, at});
    }
    if (tries.stream().anyMatch(pair -> reachesMsy(pair[0], pair[1]) == Verdict.YES)) {
      return;
    }
    Verdict missed = Verdict.YES;
    for (double[] pair : tries) {
      boolean settled = plain.searchHard(pair[0]);
      Verdict reached = reachesMsy(pair[0], pair[1]);
      if (reached == Verdict.YES) {
        return;
      }
      missed = settled && reached == Verdict.NO ? missed : Verdict.UNSETTLED;
    }
    report(
        missed,
        "an MSY of %g at %g, but %g at %g"
            .formatted(msy, at, roughYield(tries.get(0)[0]), tries.get(0)[0]));
  }

  /**
   * Whether the yield at an effort is MSY, or leads to it from an effort four times as far off.
   * What is left to gain is a third of the step between the two at a smooth end, and all of it at a
   * fold. At a saddle loop, where means move with 1/log of the distance, it can be ten times more.
   */
  private Verdict reachesMsy(double near, double far) {
    plain.visit(far);
    plain.visit(near);
    Optional<PlainYield> close = followedYield(near);
    Optional<PlainYield> distant = near == far ? close : followedYield(far);
    if (close.isEmpty() || distant.isEmpty()) {
      return Verdict.UNSETTLED;
    }
    double step = Math.abs(close.get().mean() - distant.get().mean());
    double noise = near == far ? 0 : close.get().error() + distant.get().error();
    double left = (plain.richest(near).get(0).steady() ? 2 : 12) * (step + noise);
    return verdict(close.get().mean() + close.get().error() + left >= msy * (1 - tolerance));
  }

  private void requireLossBeyond(double extinction) {
    if (!(extinction > 0)) {
      return;
    }
    Verdict survives = Verdict.YES;
    for (int k = 0; k < APPROACHES && survives == Verdict.YES; k++) {
      double at = extinction * (1 + BESIDE / Math.pow(4, k));
      plain.visit(at);
      if (showsLoss(at) == Verdict.YES) {
        return;
      }
      boolean sure = isSure(at);
      Verdict loss = showsLoss(at);
      if (loss == Verdict.YES) {
        return;
      }
      survives =
          sure && loss == Verdict.NO && followedYield(at).isPresent()
              ? Verdict.YES
              : Verdict.UNSETTLED;
    }
    report(survives, "extinction at %g, but no loss just beyond".formatted(extinction));
  }

  private void requireNoEarlierLoss(double extinction) {
    // The manual places a change among irregular motions to 1%.
    double below = extinction * (1 - BESIDE * (tolerance == IRREGULAR_ERROR ? 2 : 0.5));
    List<Double> suspects =
        plain.efforts().stream()
            .filter(plain::isSettled)
            .filter(at -> at > 0 && !(at > below) && showsLoss(at) == Verdict.YES)
            .filter(at -> followedYield(at).filter(PlainYield::hasRareState).isEmpty())
            .sorted(Comparator.reverseOrder())
            .limit(MOST_SUSPECTS)
            .toList();
    for (double at : suspects) {
      boolean settled = plain.searchHard(at);
      Verdict loss = showsLoss(at);
      if (report(
          loss == Verdict.NO || (settled && followedYield(at).isPresent())
              ? loss
              : Verdict.UNSETTLED,
          "extinction at %g, but a loss at %g".formatted(extinction, at))) {
        return;
      }
    }
  }

  /** Whether the followed attractor lacks an unfished species. Rivals that tie must agree. */
  private Verdict showsLoss(double effort) {
    List<LongRun> richest = plain.richest(effort);
    List<Boolean> losses =
        richest.stream()
            .filter(end -> end.caught() >= (1 - TIE) * richest.get(0).caught() - 1e-12)
            .map(end -> !lost(policy.text("unfished_regime")).containsAll(lost(end.regime())))
            .distinct()
            .toList();
    return losses.size() == 1 ? verdict(losses.get(0)) : Verdict.UNSETTLED;
  }

  private List<String> lost(String regime) {
    if (regime.equals("collapse")) {
      return model.species().stream().map(Model.Species::name).toList();
    }
    return regime.endsWith("_extinct")
        ? List.of(regime.replace("_extinct", "").split("_and_"))
        : List.of();
  }

  /** Whether no attractor with more species is likely to have been missed. */
  private boolean isSure(double effort) {
    return plain.found(effort).stream().anyMatch(end -> plain.lost(end) == 0)
        || plain.searchHard(effort);
  }

  private double roughYield(double effort) {
    return plain.richest(effort).stream().mapToDouble(LongRun::caught).max().orElse(Double.NaN);
  }

  private Optional<PlainYield> followedYield(double effort) {
    return plain.richest(effort).stream().findFirst().flatMap(end -> plain.measure(effort, end));
  }

  private static Verdict verdict(boolean holds) {
    return holds ? Verdict.YES : Verdict.NO;
  }

  /** Notes a suspicion that was not refuted, and says whether it is a fault. */
  private boolean report(Verdict fault, String suspicion) {
    if (fault != Verdict.NO) {
      (fault == Verdict.YES ? faults : doubts).add(suspicion);
    }
    return fault == Verdict.YES;
  }
}
