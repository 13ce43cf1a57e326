package org.harvestatlas.dynamics.cycles;

import java.util.ArrayList;
import java.util.List;

/**
 * The error of the means of irregular motion, by the method of batch means: a long run is cut into
 * a few arcs, whose means are nearly independent once each arc is long.
 *
 * @param doublings how often the run has been made twice as long
 */
public record BatchMeans(List<MeasuredArc> arcs, int doublings) {
  /** For motion that repeats, whose means have no such error. */
  public static final BatchMeans NONE = new BatchMeans(List.of(), 0);

  /** With more arcs, each would be shorter than it need be. */
  static final int MOST_ARCS = 16;

  /** A species whose peaks fall below this share of its mean so far is dying out. */
  private static final double DYING = 0.01;

  /** An orbit whose range shrinks to less than this share in every state has settled. */
  private static final double SETTLED = 0.1;

  /** The standard error of the mean of a measure. */
  public double error(int measure) {
    if (arcs.size() < 2) {
      return 0;
    }
    MeasuredArc whole = whole();
    double squares = 0;
    for (MeasuredArc arc : arcs) {
      double excess = arc.integrals()[measure] - whole.mean(measure) * arc.time();
      squares += excess * excess;
    }
    return Math.sqrt(squares * arcs.size() / (arcs.size() - 1)) / whole.time();
  }

  /**
   * Half the width of the mean's 99% confidence interval (Schmeiser 1982). The quantiles are those
   * of Student's t for 4, 8 and 16 arcs.
   */
  public double margin(int measure) {
    return error(measure) * (arcs.size() < 8 ? 5.841 : arcs.size() < MOST_ARCS ? 3.499 : 2.947);
  }

  /** The mean time of one arc. */
  public double arcTime() {
    return whole().time() / arcs.size();
  }

  MeasuredArc whole() {
    return MeasuredArc.joined(arcs);
  }

  /** The run with as many arcs again. */
  BatchMeans doubled(List<MeasuredArc> later) {
    List<MeasuredArc> all = new ArrayList<>(arcs);
    all.addAll(later);
    int size = all.size() > MOST_ARCS ? 2 : 1;
    List<MeasuredArc> merged = new ArrayList<>();
    for (int from = 0; from < all.size(); from += size) {
      merged.add(MeasuredArc.joined(all.subList(from, from + size)));
    }
    return new BatchMeans(List.copyOf(merged), doublings + 1);
  }

  /** Whether as many arcs again show that the motion goes on, and was no long transient. */
  public boolean lastsThrough(List<MeasuredArc> later) {
    if (later.size() < arcs.size()) {
      return false;
    }
    MeasuredArc before = whole();
    MeasuredArc last = MeasuredArc.joined(later.subList(later.size() / 2, later.size()));
    boolean swings = false;
    for (int i = 0; i < last.end().length; i++) {
      if (last.highest()[i] < DYING * before.mean(i)) {
        return false;
      }
      swings |=
          last.highest()[i] - last.lowest()[i]
              > SETTLED * (before.highest()[i] - before.lowest()[i]);
    }
    return swings;
  }
}
