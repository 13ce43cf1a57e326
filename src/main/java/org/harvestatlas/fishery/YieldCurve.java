package org.harvestatlas.fishery;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.dynamics.scan.ParameterScan;
import org.harvestatlas.dynamics.scan.ParameterScanner;
import org.harvestatlas.dynamics.scan.RegimeInterval;
import org.harvestatlas.dynamics.scan.Sample;
import org.harvestatlas.fishery.Objective.Among;
import org.harvestatlas.fishery.ReferencePoints.Economics;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.structure.Measures;
import org.jspecify.annotations.Nullable;

/** The policy of one ecosystem, from a scan along its effort. */
public final class YieldCurve {
  private final ParameterScan scan;
  private final EffortCurve curve;
  private final Objective caught;
  private final @Nullable Objective profit;
  private final double @Nullable [] unfished;
  private final StockFloors floors;
  private final List<LevelCrossing> crossings = new ArrayList<>();

  private YieldCurve(
      ParameterScan scan,
      int measures,
      Objective caught,
      @Nullable Objective profit,
      Function<double[], StockFloors> floorsOf) {
    this.scan = scan;
    this.caught = caught;
    this.profit = profit;
    unfished = unfished(scan, measures);
    floors = unfished == null ? StockFloors.NONE : floorsOf.apply(unfished);
    List<Objective> objectives =
        new ArrayList<>(
            List.of(
                caught,
                caught.only(Among.EQUILIBRIA),
                caught.only(Among.WITH_EVERY_SPECIES),
                caught.keeping(floors),
                Objective.RESILIENCE));
    if (profit != null) {
      objectives.add(profit);
    }
    curve = new EffortCurve(scan, measures, objectives);
  }

  /** The policies of complete scans along the effort, with the usual floors. */
  public static List<Policy> policies(ParameterScanner scanner, List<ParameterScan> scans) {
    return policies(scanner, scans, Floors.usual(scanner.model()));
  }

  /** The policies of complete scans along the effort. The scans gain samples. */
  public static List<Policy> policies(
      ParameterScanner scanner, List<ParameterScan> scans, Floors floors) {
    Model model = scanner.model();
    int measures = Measures.count(model);
    int[] species = Measures.ofAllSpecies(model);
    Objective caught = Objective.greatest(Measures.ofYield(model.states().size()));
    Objective profit = model.profit() == null ? null : Objective.greatest(Measures.ofProfit(model));
    List<YieldCurve> curves =
        scans.stream()
            .map(
                scan ->
                    new YieldCurve(
                        scan, measures, caught, profit, sizes -> floors.below(sizes, species)))
            .toList();
    EffortCurve.climb(scanner, curves.stream().map(one -> one.curve).toList());
    List<Supplier<Policy>> policies = curves.stream().map(YieldCurve::beginPolicy).toList();
    Refinement.finish(
        scanner, scans, curves.stream().flatMap(one -> one.crossings.stream()).toList());
    return policies.stream().map(Supplier::get).toList();
  }

  /** The means at the least effort or, where zero is degenerate, their limit in a straight line. */
  public static double @Nullable [] unfished(ParameterScan scan, int measures) {
    Sample first = scan.samples().get(0);
    Attractor main = first.main();
    if (main == null) {
      return null;
    }
    double[] means = IntStream.range(0, measures).mapToDouble(main::mean).toArray();
    if (scan.startsAboveZero() && main instanceof Attractor.Steady) {
      Sample second =
          scan.samples().stream()
              .filter(sample -> sample.at() > 2 * first.at())
              .findFirst()
              .orElse(first);
      Attractor next = second.main();
      for (int m = 0;
          m < measures
              && next != null
              && second.at() > first.at()
              && next.lost().equals(main.lost());
          m++) {
        double limit =
            means[m] - (next.mean(m) - means[m]) * first.at() / (second.at() - first.at());
        // What is left of a measure that vanishes with the effort is the error of the line.
        means[m] = Math.abs(limit) < 0.01 * Math.abs(means[m]) ? 0 : limit;
      }
    }
    return means;
  }

  /** The policy, which can be read once the {@link #crossings} that this adds are finished. */
  private Supplier<Policy> beginPolicy() {
    Policy policy = optima();
    Optimum msy = policy.msy();
    if (msy == null) {
      return () -> policy;
    }
    crossings.addAll(curve.seekFloors(floors));
    DoubleSupplier low = prettyGood(msy, -1);
    DoubleSupplier high = prettyGood(msy, 1);
    Supplier<Optional<Economics>> economics =
        profit == null ? Optional::empty : economics(profit, policy);
    return () ->
        policy.with(
            new ReferencePoints(
                unfished,
                unfished == null ? null : curve.best(caught.keeping(floors)),
                low.getAsDouble(),
                high.getAsDouble(),
                economics.get().orElse(null)));
  }

  private Policy optima() {
    Reason reason = curve.failure();
    if (reason != null) {
      return Policy.failed(reason);
    }
    Optimum msy = curve.best(caught);
    if (msy != null && curve.outgrows(caught, msy)) {
      return Policy.failed(Reason.UNBOUNDED_YIELD);
    }
    Optimum rmy = curve.best(Objective.RESILIENCE);
    boolean fished = rmy != null && rmy.effort() != scan.samples().get(0).at();
    Attractor first = scan.samples().get(0).main();
    double extinction =
        curve.branches().stream()
            .filter(branch -> first != null && !branch.main().lost().minus(first.lost()).isEmpty())
            .mapToDouble(branch -> branch.interval().from())
            .findFirst()
            .orElse(Double.NaN);
    return new Policy(
        null,
        msy,
        curve.best(caught.only(Among.EQUILIBRIA)),
        curve.best(caught.only(Among.WITH_EVERY_SPECIES)),
        fished ? rmy : null,
        extinction,
        first == null ? null : first.lost(),
        ReferencePoints.NONE);
  }

  private DoubleSupplier prettyGood(Optimum msy, int direction) {
    if (!(msy.yield() > 0)) {
      return () -> Double.NaN;
    }
    double end =
        direction < 0
            ? scan.samples().get(0).at()
            : scan.openEnded() ? Double.NaN : scan.samples().get(scan.samples().size() - 1).at();
    return fall(caught, msy, ReferencePoints.PRETTY_GOOD * msy.yield(), direction, end);
  }

  private Supplier<Optional<Economics>> economics(Objective earned, Policy policy) {
    Optimum best = curve.best(earned);
    if (best == null || curve.outgrows(earned, best)) {
      return Optional::empty;
    }
    if (!(earned.of(best) > 0)) {
      return () -> Optional.of(Economics.unprofitable(policy.unfishedLost()));
    }
    DoubleSupplier openAccess = fall(earned, best, 0, 1, Double.NaN);
    return () -> Optional.of(Economics.at(best, earned.measure(), openAccess.getAsDouble()));
  }

  /**
   * The first effort, going one way from an optimum, at which its measure falls to a level or its
   * attractor ends; {@code otherwise} if the scan ends first.
   */
  private DoubleSupplier fall(
      Objective objective, Optimum top, double level, int direction, double otherwise) {
    double start = Double.isNaN(top.effort()) ? Double.POSITIVE_INFINITY : top.effort();
    double reached = start;
    for (YieldBranch branch : inOrder(curve.branches(), direction)) {
      RegimeInterval interval = branch.interval();
      double entry = direction > 0 ? interval.from() : interval.to();
      double exit = direction > 0 ? interval.to() : interval.from();
      if (direction * (exit - start) < 0) {
        continue;
      }
      if (curve.divergesBetween(reached, entry) && direction * (entry - reached) > 0) {
        break;
      }
      List<Sample> samples = inOrder(interval.samples(), direction);
      boolean above = false;
      for (int index = 0; index < samples.size(); index++) {
        Sample sample = samples.get(index);
        if (direction * (sample.at() - start) < 0) {
          continue;
        }
        // One noisy mean must not cut the range short.
        if (objective.of(sample) + 2 * objective.error(sample) > level) {
          above = true;
        } else if (!above) {
          return constant(reached);
        } else {
          LevelCrossing crossing =
              new LevelCrossing(
                  scan, objective.measure(), level, objective.of(top), samples, index - 1, 1);
          crossings.add(crossing);
          return () -> crossing.sample().at();
        }
      }
      reached = exit;
    }
    double end = scan.samples().get(direction > 0 ? scan.samples().size() - 1 : 0).at();
    return constant(reached == end ? otherwise : reached);
  }

  private static DoubleSupplier constant(double effort) {
    return () -> effort;
  }

  private static <T> List<T> inOrder(List<T> rising, int direction) {
    List<T> ordered = new ArrayList<>(rising);
    if (direction < 0) {
      Collections.reverse(ordered);
    }
    return ordered;
  }
}
