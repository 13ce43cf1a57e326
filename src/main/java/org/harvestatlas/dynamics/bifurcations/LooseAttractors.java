package org.harvestatlas.dynamics.bifurcations;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.dynamics.attractors.Status;
import org.harvestatlas.dynamics.continuation.BranchPoint;
import org.harvestatlas.dynamics.continuation.ParameterLine;

/**
 * What searches have found and no branch holds: irregular motion, an equilibrium that slides on a
 * switch or lies below the least stock, or no answer at all. Its ends are found by bisection.
 */
final class LooseAttractors {
  /** Searches with no answer are passed over if those with one lie within so many tolerances. */
  private static final double BLUR = 5;

  private final List<Seed> seeds;
  private final ParameterLine line;

  /** Of seeds in order of the parameter. */
  LooseAttractors(List<Seed> seeds, ParameterLine line) {
    this.seeds = seeds;
    this.line = line;
  }

  private double tolerance(Seed a, Seed b) {
    double size = Math.max(Math.abs(a.value), Math.abs(b.value)) + line.scale(0) / 8;
    return Math.max(share(a), share(b)) * Math.min(size, line.to() - line.from());
  }

  /** The share of the parameter to which the ends of what a seed holds are placed. */
  private static double share(Seed seed) {
    double least =
        seed.status() == Status.UNDECIDED
            ? Accuracy.ROUGH
            : seed.status() == Status.OK ? Accuracy.EXACT : Accuracy.CYCLE;
    return seed.loose.stream().mapToDouble(Accuracy::ofEnd).reduce(least, Math::max);
  }

  /** The values that would place the ends better. An end most often lies on that of a branch. */
  List<Double> wanted(List<Arc> ofBranches) {
    List<Double> wanted = new ArrayList<>();
    for (int k = 1; k < seeds.size(); k++) {
      Seed a = seeds.get(k - 1);
      Seed b = seeds.get(k);
      if (a.isLike(b)) {
        continue;
      }
      Optional<Arc.End> cut =
          Stream.concat(
                  ofBranches.stream().flatMap(arc -> Stream.of(arc.low, arc.high)),
                  Stream.of(new Arc.End(line.from(), 0), new Arc.End(line.to(), 0)))
              .filter(end -> end.value() >= a.value && end.value() <= b.value)
              .min(
                  Comparator.comparingDouble(end -> Math.abs(2 * end.value() - a.value - b.value)));
      double tolerance = tolerance(a, b);
      if (cut.isPresent()) {
        double at = cut.get().value();
        // Orbits are slow beside a bifurcation, so no search comes very near to one.
        double nearest = Math.max(cut.get().uncertainty(), Accuracy.CYCLE / 10 * line.scale(at));
        double beside = Math.max(tolerance / 2, nearest);
        DoubleStream.of(at - beside, at + beside)
            .filter(value -> value > a.value + beside / 2 && value < b.value - beside / 2)
            .forEach(wanted::add);
      } else if (b.value - a.value > tolerance) {
        wanted.add((a.value + b.value) / 2);
      }
    }
    return wanted;
  }

  /** The seeds, less those without an answer that are only the blur of a bifurcation. */
  private List<Seed> sharp() {
    List<Seed> sharp = new ArrayList<>();
    for (int first = 0; first < seeds.size(); ) {
      int end = first + 1;
      boolean fails = seeds.get(first).status() != Status.OK;
      while (fails && end < seeds.size() && seeds.get(end).status() == seeds.get(first).status()) {
        end++;
      }
      double width =
          seeds.get(Math.min(end, seeds.size() - 1)).value
              - seeds.get(Math.max(0, first - 1)).value;
      if (!fails
          || end - first == seeds.size()
          || width > BLUR * tolerance(seeds.get(first), seeds.get(end - 1))) {
        sharp.addAll(seeds.subList(first, end));
      }
      first = end;
    }
    return sharp;
  }

  /**
   * Adds an arc for each run of seeds with one kind of loose attractor, and a gap for each other.
   */
  void collect(Arc.Search search, List<Arc> arcs, List<Stretch.Gap> gaps) {
    List<Seed> sharp = sharp();
    for (int first = 0; first < sharp.size(); first++) {
      Seed seed = sharp.get(first);
      Reason reason = seed.portrait.reason();
      if (reason != null && (first == 0 || sharp.get(first - 1).status() != seed.status())) {
        int end = first + 1;
        while (end < sharp.size() && sharp.get(end).status() == seed.status()) {
          end++;
        }
        gaps.add(new Stretch.Gap(boundary(sharp, first), boundary(sharp, end), reason));
      }
      List<Seed.Kind> kinds = seed.kinds();
      for (int k = 0; k < kinds.size(); k++) {
        Seed.Kind kind = kinds.get(k);
        int rank = Collections.frequency(kinds.subList(0, k), kind);
        if (first == 0 || find(sharp.get(first - 1), kind, rank).isEmpty()) {
          List<BranchPoint> points = new ArrayList<>();
          sharp.stream()
              .skip(first)
              .map(next -> find(next, kind, rank))
              .takeWhile(Optional::isPresent)
              .forEach(point -> points.add(point.orElseThrow()));
          arcs.add(
              Arc.ofSearches(
                  points, search, boundary(sharp, first), boundary(sharp, first + points.size())));
        }
      }
    }
  }

  private static Optional<BranchPoint> find(Seed seed, Seed.Kind kind, int rank) {
    return seed.loose.stream()
        .filter(one -> Seed.Kind.of(one).equals(kind))
        .skip(rank)
        .findFirst()
        .map(one -> BranchPoint.of(seed.value, one));
  }

  /** The end that lies just below one of the seeds. */
  private Arc.End boundary(List<Seed> sharp, int index) {
    if (index == 0 || index == sharp.size()) {
      return new Arc.End(index == 0 ? line.from() : line.to(), 0);
    }
    double below = sharp.get(index - 1).value;
    double above = sharp.get(index).value;
    return new Arc.End((below + above) / 2, 0.51 * (above - below));
  }
}
