package org.harvestatlas.fishery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Dynamics;
import org.harvestatlas.dynamics.scan.ParameterScan;
import org.harvestatlas.dynamics.scan.RegimeInterval;
import org.harvestatlas.dynamics.scan.Sample;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.model.structure.SpeciesSet;
import org.jspecify.annotations.Nullable;

/**
 * A range of efforts over which the main attractor changes smoothly, and its values at both ends.
 */
final class YieldBranch {
  /** Between efforts that are relatively closer than this, rounding could pass for a peak. */
  private static final double RESOLUTION = 1e-5;

  /** A branch narrower than this share of the natural effort has no room for a peak. */
  private static final double LEAST_WIDTH = 1e-7;

  /** No line is carried over so wide a relative gap, which only a coarse scan leaves. */
  private static final double ROUGHLY_PLACED = 3e-4;

  /** Resiliences within this share across a threshold belong to one equilibrium. */
  private static final double SAME_RESILIENCE = 1e-3;

  private final ParameterScan scan;
  private final RegimeInterval interval;
  private final Attractor main;
  private final @Nullable Attractor before;
  private final @Nullable Attractor after;
  private final int measures;

  /** Found when first asked for, since every objective asks. */
  private @Nullable List<Sample> spaced;

  private @Nullable Ends ends;

  private record Ends(Optimum low, Optional<Optimum> high) {}

  /** With the main attractors just below and above it, if there are any. */
  YieldBranch(
      ParameterScan scan,
      RegimeInterval interval,
      Attractor main,
      @Nullable Attractor before,
      @Nullable Attractor after,
      int measures) {
    this.scan = scan;
    this.interval = interval;
    this.main = main;
    this.before = before;
    this.after = after;
    this.measures = measures;
  }

  RegimeInterval interval() {
    return interval;
  }

  Attractor main() {
    return main;
  }

  /** How far inside each end a second sample shows which way the values lean. */
  private double margin(double end) {
    double share = main.noise() < Attractor.EXACT ? RESOLUTION : 2e-3;
    return Math.max(
        RESOLUTION * end, share * Math.min(interval.width(), Math.max(end, scan.natural())));
  }

  /** Whether it may hold several cycles and irregular motion, with no threshold between them. */
  boolean isRough() {
    return scan.isCoarse() && main instanceof Attractor.Moving;
  }

  private boolean narrow() {
    return interval.width() < Math.max(3 * margin(interval.to()), LEAST_WIDTH * scan.natural());
  }

  private boolean endless() {
    return scan.openEnded() && interval.to() == scan.samples().get(scan.samples().size() - 1).at();
  }

  private double insideFrom() {
    return interval.first().at() + margin(interval.from());
  }

  private double insideTo() {
    return interval.last().at() - margin(interval.to());
  }

  /** Asks for a sample just inside each end, unless nothing here can be best at anything. */
  void askMargins() {
    if (!narrow()
        && !isRough()
        && (main.lost().isEmpty()
            || interval.samples().stream().anyMatch(sample -> sample.meanYield() != 0))) {
      scan.ask(insideFrom());
      if (!endless()) {
        scan.ask(insideTo());
      }
    }
  }

  /** The samples, less those too close together for their differences to mean anything. */
  List<Sample> spaced() {
    spaced = spaced == null ? space() : spaced;
    return spaced;
  }

  private List<Sample> space() {
    List<Sample> kept = new ArrayList<>(interval.samples().size() + 1);
    kept.add(interval.first());
    for (Sample sample : interval.samples()) {
      double room =
          Math.min(
              sample.at() - kept.get(kept.size() - 1).at(), interval.last().at() - sample.at());
      if (room > 0.5 * margin(sample.at())) {
        kept.add(sample);
      }
    }
    kept.add(interval.last());
    return kept;
  }

  /** The attractor at the low end. */
  Optimum start() {
    return ends().low();
  }

  /** The attractor at the high end; none if it grows without bound. */
  Optional<Optimum> end() {
    return ends().high();
  }

  private Ends ends() {
    ends = ends == null ? new Ends(lowEnd(), highEnd()) : ends;
    return ends;
  }

  private Optimum lowEnd() {
    boolean onThreshold =
        interval.from() > scan.samples().get(0).at() || interval.first().at() > interval.from();
    Optimum.Place place = onThreshold ? Optimum.Place.THRESHOLD : Optimum.Place.PEAK;
    return limit(place, interval.from(), interval.first(), spaced().get(1), before);
  }

  private Optional<Optimum> highEnd() {
    Sample last = interval.last();
    if (endless()) {
      Optional<Double> yield = scan.limit(Sample::meanYield);
      return yield.map(
          value ->
              optimum(
                  Optimum.Place.ASYMPTOTE,
                  Double.NaN,
                  last,
                  main.lost(),
                  of ->
                      scan.limit(
                              sample ->
                                  sample.main() == null
                                      ? Double.NaN
                                      : of.applyAsDouble(sample.main()))
                          .orElse(Double.NaN)));
    }
    boolean onThreshold = last.at() < scan.samples().get(scan.samples().size() - 1).at();
    Optimum.Place place = onThreshold ? Optimum.Place.THRESHOLD : Optimum.Place.MAX_EFFORT;
    return Optional.of(limit(place, interval.to(), last, spaced().get(spaced().size() - 2), after));
  }

  /** Its ends, if they could be saddle loops. A coarse scan places them too roughly to tell. */
  List<SaddleLoop> loops() {
    return main instanceof Attractor.Moving && !isRough()
        ? List.of(new SaddleLoop(scan, interval, -1), new SaddleLoop(scan, interval, 1))
        : List.of();
  }

  /** The limits at one of those ends, if it is one. */
  Optional<Optimum> at(SaddleLoop loop) {
    SpeciesSet lost = poorerSide(loop.outward() > 0 ? after : before);
    return loop.limit()
        .map(limit -> optimum(Optimum.Place.THRESHOLD, loop.effort(), loop.last(), lost, limit));
  }

  private SpeciesSet poorerSide(@Nullable Attractor beyond) {
    return beyond != null && beyond.lost().size() > main.lost().size()
        ? beyond.lost()
        : main.lost();
  }

  Optimum at(Sample sample) {
    Attractor there = attractorOf(sample);
    return optimum(
        Optimum.Place.PEAK, sample.at(), sample, main.lost(), of -> of.applyAsDouble(there));
  }

  /** Extrapolates values in a straight line from the last sample to a threshold. */
  private Optimum limit(
      Optimum.Place place, double effort, Sample end, Sample inside, @Nullable Attractor beyond) {
    Attractor near = attractorOf(end);
    Attractor far = attractorOf(inside);
    Attractor partner = foldPartner(end, near);
    boolean straight =
        place == Optimum.Place.THRESHOLD
            && near instanceof Attractor.Steady
            && end.at() != inside.at()
            && Math.abs(end.at() - inside.at()) < 3 * margin(effort)
            && Math.abs(effort - end.at()) < ROUGHLY_PLACED * Math.abs(effort);
    double share = straight ? (effort - end.at()) / (end.at() - inside.at()) : 0;
    // Where a spiral becomes a node, its two eigenvalues move apart as the square root of the
    // distance from the threshold. No line can extrapolate that, so the spiral's side gives the
    // limit.
    boolean splits =
        main.dynamics() == Dynamics.NODE
            && beyond != null
            && beyond.dynamics() == Dynamics.SPIRAL
            && Math.abs(beyond.resilience() - near.resilience())
                < SAME_RESILIENCE * near.resilience();
    Optimum limit =
        optimum(
            place,
            effort,
            end,
            poorerSide(beyond),
            of -> {
              double value = of.applyAsDouble(near);
              double change = value - of.applyAsDouble(far);
              double carried = value + share * change;
              boolean vanishes =
                  Math.abs(value) < 0.01 * Math.abs(change)
                      || Math.abs(carried) < 0.01 * Math.abs(value);
              if (straight && vanishes) {
                return 0;
              }
              // The two equilibria that meet in a fold lie equally far to either side of it.
              double other = partner == null ? value : of.applyAsDouble(partner);
              return other != value ? (value + other) / 2 : carried;
            });
    return splits && beyond != null
        ? limit.withResilience(Math.min(limit.resilience(), beyond.resilience()))
        : limit;
  }

  private static @Nullable Attractor foldPartner(Sample end, Attractor near) {
    if (near instanceof Attractor.Steady steady) {
      double[] own = steady.equilibrium().means();
      double apart = Math.max(1e-3, 10 * Math.sqrt(end.resolution()));
      for (Equilibrium other : end.equilibria()) {
        boolean close =
            other.face().equals(steady.equilibrium().face()) && !other.equals(steady.equilibrium());
        for (int i = 0; i < own.length; i++) {
          close &= Math.abs(other.measure(i) - own[i]) <= apart * own[i];
        }
        if (close) {
          return new Attractor.Steady(other);
        }
      }
    }
    return null;
  }

  private Attractor attractorOf(Sample sample) {
    Attractor there = sample.main();
    return there == null ? main : there;
  }

  /** Fills an optimum, given how to take the limit of any quantity of an attractor. */
  private Optimum optimum(
      Optimum.Place place,
      double effort,
      Sample sample,
      SpeciesSet lost,
      ToDoubleFunction<ToDoubleFunction<Attractor>> limit) {
    double[] means = new double[measures];
    Arrays.setAll(means, m -> limit.applyAsDouble(attractor -> attractor.mean(m)));
    int attractors = sample.portrait().attractors().size();
    double resilience = limit.applyAsDouble(Attractor::resilience);
    return new Optimum(
        place,
        effort,
        lost,
        attractorOf(sample).dynamics(),
        attractors,
        limit.applyAsDouble(Attractor::meanYield),
        resilience,
        means);
  }
}
