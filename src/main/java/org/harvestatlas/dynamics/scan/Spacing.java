package org.harvestatlas.dynamics.scan;

import java.util.List;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Neighbours.Reach;
import org.harvestatlas.dynamics.attractors.Status;

/** Where a scan samples when nothing points to a change: over its range, then over each regime. */
final class Spacing {
  static final int RANGE_GAPS = 32;
  static final int GAPS_PER_INTERVAL = 8;

  /** A regime that is relatively narrower than this is not sampled further. */
  private static final double NARROW = 1e-3;

  private Spacing() {}

  /** Even steps, and halvings towards zero, where a wide range hides its detail. */
  static void spread(SampleList list, double from, double to, int gaps, double natural) {
    list.ask(from, Reach.WIDE);
    list.ask(to, Reach.WIDE);
    for (int k = 1; k < gaps; k++) {
      list.ask(from + (to - from) * (k + 0.0372) / gaps, Reach.WIDE);
    }
    for (double size = 0.7 * Math.max(-from, to) / gaps; size > Math.abs(natural) / 64; size /= 2) {
      for (double value : new double[] {size, -size}) {
        if (value > from && value < to) {
          list.ask(value, Reach.WIDE);
        }
      }
    }
  }

  /** Fills the wide gaps of a regime, unless it is barren or narrow. */
  static void cover(ParameterScan scan, SampleList list, RegimeInterval interval, int species) {
    double natural = scan.natural();
    Attractor main = interval.first().main();
    boolean barren =
        main == null
            ? interval.first().status() != Status.DIVERGED
            : main.lost().size() == species
                || (scan.openEnded()
                    && interval.last().meanYield() == 0
                    && interval.to() > 100 * natural);
    if (barren
        || interval.width()
            < (scan.isCoarse()
                ? 0.2 * scan.span()
                : NARROW * Math.max(Math.abs(interval.to()), 1e-3 * natural))) {
      return;
    }
    List<Sample> inside = interval.samples();
    Sample top = list.samples.get(list.samples.size() - 1);
    for (int index = 1; index < inside.size(); index++) {
      double low = inside.get(index - 1).at();
      double gap = inside.get(index).at() - low;
      int parts = (int) Math.ceil(0.99 * GAPS_PER_INTERVAL * gap / interval.width());
      // Far out on the last regime, the rungs are enough.
      boolean far = scan.openEnded() && low > 100 * natural && interval.last().equals(top);
      for (int part = 1; part < parts && !far; part++) {
        boolean dear = scan.isCoarse() && main instanceof Attractor.Moving;
        list.ask(low + gap * part / parts, dear ? Reach.NEAR : Reach.WIDE);
      }
    }
  }
}
