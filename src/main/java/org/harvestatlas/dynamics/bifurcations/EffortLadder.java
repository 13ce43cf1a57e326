package org.harvestatlas.dynamics.bifurcations;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.attractors.Accuracy;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Status;
import org.harvestatlas.dynamics.stability.Equilibrium;

/**
 * Finds the range of efforts in which anything happens. It raises the effort rung by rung until no
 * more can be learned of the yield. Where zero effort is degenerate, as in a chemostat with no
 * flow, it lowers the effort too, and unfished is the limit of small efforts.
 */
final class EffortLadder {
  /** Multiples of the natural effort: the first rungs, and where stocks only follow their trend. */
  static final double LOWEST = 1.0 / 32;

  private static final double FIRST_TOP = 8;
  private static final double FAR = 1e3;

  /** No effort is more than this multiple. */
  private static final double HIGHEST = 1e12;

  /** Keeps rungs off the round numbers at which thresholds tend to lie. */
  static final double OFFSET = 1.0372;

  /** The seeds so far, in order. Until the climb is over, they are all rungs. */
  private final List<Seed> seeds;

  private final double natural;
  private final int species;
  private final boolean everyFace;

  EffortLadder(List<Seed> seeds, double natural, Surveyor surveyor) {
    this.seeds = seeds;
    everyFace = surveyor.listsEveryFace();
    this.natural = natural;
    species = surveyor.equations().model().species().size();
  }

  static List<Double> firstRungs(double natural) {
    List<Double> rungs = new ArrayList<>();
    for (double multiple = LOWEST; multiple <= FIRST_TOP; multiple *= 2) {
      rungs.add(OFFSET * natural * multiple);
    }
    return rungs;
  }

  /** Drops zero effort if it alone is degenerate, and says whether it did. */
  boolean leavesZero() {
    boolean degenerate =
        seeds.size() > 2
            && seeds.get(0).value == 0
            && seeds.get(0).status() == Status.DEGENERATE
            && seeds.get(1).status() != Status.DEGENERATE;
    if (degenerate) {
      seeds.remove(0);
    }
    return degenerate;
  }

  /** The next effort below; NaN once smaller ones would be dear, and could not yield most. */
  double lower() {
    Seed lowest = seeds.stream().filter(seed -> seed.main != null).findFirst().orElse(seeds.get(0));
    boolean poor = lowest.meanYield() < 0.8 * bestYield();
    boolean goesOn =
        lowest.equals(seeds.get(0))
            && lowest.value > Accuracy.CYCLE * natural
            && (lowest.main instanceof Attractor.Steady || !poor);
    // As the flow slows, cycles grow ever longer and deeper, and their yield vanishes.
    seeds.removeIf(seed -> poor && seed.value < lowest.value);
    return goesOn ? lowest.value / 8 : Double.NaN;
  }

  /** The next effort above; NaN once the climb is over. */
  double higher() {
    Seed top = below(0);
    Seed second = below(1);
    double caught = top.meanYield();
    boolean falling = caught < second.meanYield();
    boolean calm = top.value >= FAR * natural && isAlike(top, second) && isAlike(top, below(2));
    boolean level = !(Math.abs(caught - second.meanYield()) > Accuracy.CYCLE * caught);
    boolean over =
        top.value >= HIGHEST * natural
            || (level && caught > 0 && fallsExponentially(second, top))
            || (collapsedForGood(top) && collapsed(second))
            || (falling && caught > 0 && caught < Accuracy.EXACT * bestYield())
            || (calm && (level || hasLimit()));
    if (!over) {
      // A stock that falls off exponentially would soon be too small to follow.
      return top.value * (caught > 0 && caught < 0.1 * second.meanYield() ? 2 : 4);
    }
    double extinction = collapsedForGood(top) ? Double.NaN : extinctionAhead();
    return extinction < HIGHEST * natural ? 1.5 * extinction : Double.NaN;
  }

  /** How far the branches go. An equilibrium is cheap to follow to its limit, with no searches. */
  double end() {
    Seed top = below(0);
    boolean goesOn =
        top.value >= FAR * natural
            && top.main != null
            && top.main.isExact()
            && Math.abs(top.meanYield() - below(1).meanYield()) > Accuracy.CYCLE * top.meanYield()
            && limit(0) > 0;
    return top.value * (goesOn ? FAR : 1);
  }

  /**
   * That of the yield, as three rungs from so many below the top show it; NaN if they show none.
   */
  private double limit(int rungs) {
    Attractor main = below(0).main;
    return Asymptote.of(
        below(rungs + 2).meanYield(),
        below(rungs + 1).meanYield(),
        below(rungs).meanYield(),
        main == null ? 0 : main.noise());
  }

  /**
   * Whether the yield's limit is known well enough: a branch of equilibria leads there, or the
   * rungs point to it twice. One that the yield falls to is not the MSY, so its digits do not
   * matter.
   */
  private boolean hasLimit() {
    double caught = below(0).meanYield();
    boolean falling = caught < below(1).meanYield();
    return end() > below(0).value
        || (falling && caught < Accuracy.NEGLIGIBLE * bestYield())
        || Math.abs(limit(0) - limit(1))
            < (falling ? Accuracy.NEGLIGIBLE : Accuracy.CYCLE) * limit(0);
  }

  private double bestYield() {
    return seeds.stream().mapToDouble(Seed::meanYield).filter(Double::isFinite).max().orElse(0);
  }

  /** A search that lists only sinks meets others by chance, so those are not compared. */
  private boolean isAlike(Seed a, Seed b) {
    if (a.main == null || b.main == null) {
      return a.status() == b.status();
    }
    return Seed.Kind.of(a.main).equals(Seed.Kind.of(b.main))
        && (!everyFace || a.portrait.equilibria().size() == b.portrait.equilibria().size());
  }

  /** Whether some state falls off as survivors do, with exp(-E). */
  private static boolean fallsExponentially(Seed second, Seed top) {
    Attractor before = second.main;
    Attractor now = top.main;
    return before != null
        && now != null
        && IntStream.range(0, now.state().length)
            .anyMatch(i -> now.mean(i) > 0 && now.mean(i) < Accuracy.NEGLIGIBLE * before.mean(i));
  }

  /**
   * Where an invasion rate that falls in a straight line over the top rungs will reach zero. A
   * stock can be too small to yield anything long before then.
   */
  private double extinctionAhead() {
    for (Equilibrium host : below(0).portrait.equilibria()) {
      if (host.resilience() < 0 && host.spectrum().unstableInFace() == 0) {
        double near = zeroOfInvasion(host, below(1));
        if (near > below(0).value
            && Math.abs(near - zeroOfInvasion(host, below(2))) < Accuracy.NEGLIGIBLE * near) {
          return near;
        }
      }
    }
    return Double.NaN;
  }

  private double zeroOfInvasion(Equilibrium host, Seed earlier) {
    double top = below(0).value;
    return earlier.portrait.equilibria().stream()
        .filter(other -> other.face().equals(host.face()))
        .mapToDouble(
            other -> top + (top - earlier.value) / (other.resilience() / host.resilience() - 1))
        .findFirst()
        .orElse(Double.NaN);
  }

  private Seed below(int rungs) {
    return seeds.get(Math.max(0, seeds.size() - 1 - rungs));
  }

  /**
   * Fishing out a predator can end a collapse. That is possible while an equilibrium outlasts it,
   * and, since large models list only the stable ones, if fishing did not cause it.
   */
  private boolean collapsedForGood(Seed seed) {
    return collapsed(seed)
        && seed.portrait.equilibria().stream().allMatch(one -> one.lost().size() == species)
        && !seeds.stream().allMatch(this::collapsed);
  }

  private boolean collapsed(Seed seed) {
    return seed.main != null && seed.main.lost().size() == species;
  }
}
