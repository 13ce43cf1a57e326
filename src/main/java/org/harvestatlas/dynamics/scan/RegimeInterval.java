package org.harvestatlas.dynamics.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.harvestatlas.dynamics.attractors.Status;

/** A range of the parameter over which some signature is the same, and the samples in it. */
public record RegimeInterval(double from, double to, List<Sample> samples) {
  /** Relative widths below which a run of samples is only the blur of a threshold. */
  private static final double BLUR_IN_RESOLUTIONS = 10;

  private static final double MARGINAL_BLUR = 1e-6;

  /** Two equilibria about to meet on a kink are listed as one, now the one and now the other. */
  private static final double FLICKER = 3e-8;

  /** Orbits next to a global bifurcation take ever longer, and some run out of budget. */
  static final double UNDECIDED_BLUR = 2e-4;

  public Sample first() {
    return samples.get(0);
  }

  public Sample last() {
    return samples.get(samples.size() - 1);
  }

  public double width() {
    return to - from;
  }

  /** Whether a sample lies between its ends, and on neither. */
  public boolean surrounds(Sample sample) {
    return sample.at() > from && sample.at() < to;
  }

  /** Cuts ordered samples where the signature changes. The two ends always keep their own. */
  public static List<RegimeInterval> split(List<Sample> samples, ToLongFunction<Sample> signature) {
    List<List<Sample>> runs = new ArrayList<>();
    for (int start = 0; start < samples.size(); ) {
      long mark = signature.applyAsLong(samples.get(start));
      int end = start + 1;
      while (end < samples.size() && signature.applyAsLong(samples.get(end)) == mark) {
        end++;
      }
      if (start == 0 || end == samples.size() || !blur(samples, start, end, signature)) {
        if (runs.isEmpty() || signature.applyAsLong(runs.get(runs.size() - 1).get(0)) != mark) {
          runs.add(new ArrayList<>(end - start));
        }
        List<Sample> run = runs.get(runs.size() - 1);
        for (int index = start; index < end; index++) {
          run.add(samples.get(index));
        }
      }
      start = end;
    }
    List<RegimeInterval> intervals = new ArrayList<>();
    double from = samples.get(0).at();
    for (int index = 0; index < runs.size(); index++) {
      List<Sample> run = runs.get(index);
      double to = run.get(run.size() - 1).at();
      if (index + 1 < runs.size()) {
        double next = runs.get(index + 1).get(0).at();
        // A change right at an end of the scan is at that end.
        boolean atStart = to == samples.get(0).at();
        boolean atEnd = next == samples.get(samples.size() - 1).at();
        to =
            atStart == atEnd
                ? run.get(run.size() - 1).crossing(runs.get(index + 1).get(0))
                : atStart ? to : next;
      }
      intervals.add(new RegimeInterval(from, to, run));
      from = to;
    }
    return intervals;
  }

  private static boolean blur(
      List<Sample> samples, int start, int end, ToLongFunction<Sample> signature) {
    Sample sample = samples.get(start);
    boolean interrupts =
        signature.applyAsLong(samples.get(start - 1)) == signature.applyAsLong(samples.get(end));
    double width = samples.get(end).at() - samples.get(start - 1).at();
    double limit =
        sample.status() == Status.UNDECIDED
            ? UNDECIDED_BLUR
            : sample.marginal() || sample.status() != Status.OK
                ? MARGINAL_BLUR
                : interrupts ? FLICKER : 0;
    return width
        < Math.max(limit, BLUR_IN_RESOLUTIONS * sample.resolution()) * scale(samples, sample.at());
  }

  /**
   * What a width near a value is relative to. In a range that spans zero, zero is nothing special.
   */
  public static double scale(List<Sample> samples, double at) {
    double first = samples.get(0).at();
    double last = samples.get(samples.size() - 1).at();
    return Math.max(Math.abs(at), first < 0 && last > 0 ? 0.05 * (last - first) : 0);
  }
}
