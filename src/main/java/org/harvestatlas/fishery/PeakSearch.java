package org.harvestatlas.fishery;

import java.util.List;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.scan.Interpolant;
import org.harvestatlas.dynamics.scan.Parabola;
import org.harvestatlas.dynamics.scan.ParameterScan;
import org.harvestatlas.dynamics.scan.Sample;
import org.jspecify.annotations.Nullable;

/**
 * Climbs to a local maximum between two samples. Values alone fix a smooth peak to only half their
 * digits, so each round takes three samples close together, and the slope and bend between them
 * give a Newton step. If the parabola then mispredicts its own top, the peak is a kink, and the
 * tangents from both sides close in on it. On a plateau it finds the left edge, and sees whether
 * that is one, or only where the rise to an asymptote sinks into the rounding.
 *
 * <p>A smooth peak gets a last step of fourth order, from a {@link Stencil}. Among equilibria the
 * first guess is mostly near enough to begin with that.
 */
final class PeakSearch implements Refinement {
  private static final int MOST_ROUNDS = 120;

  /** The share of a plateau's first effort at which the rise to it is judged. */
  private static final double BEFORE_EDGE = 0.8;

  /** The spacing of the step of fourth order, as a share of the effort. */
  private static final double WIDE_SPACING = 1e-3;

  /** Its spacing is changed so often at most, until the top is known to this share. */
  private static final int MOST_RESIZINGS = 2;

  private static final double PRECISE = 1e-9;

  /** A step of less than this share of the effort is rounding. */
  private static final double ON_TOP = 1e-12;

  /** The nodes of the first guess are at least this share of the top's effort apart. */
  private static final double NODES_APART = 0.01;

  private enum Stage {
    SLOPE,
    TOP,
    WIDE,
    POLISHED,
    PLATEAU,
    BEFORE_EDGE,
    DONE
  }

  /** A side of the bracket, with the tangent there if one is known. */
  private record Side(double at, double value, double slope) {}

  private final ParameterScan scan;
  private final Objective objective;
  private final Sample before;
  private final Sample after;
  private final boolean exact;
  private Stage stage = Stage.WIDE;
  private Side low;
  private Side high;
  private double trial;
  private double spacing;
  private double predicted;
  private Sample best;
  private int rounds;
  private int resizings;

  /** Of those that have the top within them, the one with the least error. */
  private @Nullable Stencil stencil;

  private boolean followedSlopes;
  private boolean kinked;
  private boolean asymptotic;

  /** From the top among a branch's samples, and the positions of one to either side. */
  PeakSearch(
      ParameterScan scan, Objective objective, List<Sample> samples, int left, int top, int right) {
    this.scan = scan;
    this.objective = objective;
    before = samples.get(left);
    best = samples.get(top);
    after = samples.get(right);
    exact = noise(best) < Attractor.EXACT;
    low = new Side(before.at(), Double.NaN, Double.NaN);
    high = new Side(after.at(), Double.NaN, Double.NaN);
    trial = parabola(before, best, after).vertex();
    trial = inside(trial) ? trial : best.at();
    if (!scan.isCoarse()) {
      Interpolant curve = new Interpolant();
      curve.add(best.at(), objective.of(best));
      curve.addFrom(samples, left, -1, NODES_APART * best.at(), objective::of);
      curve.addFrom(samples, right, 1, NODES_APART * best.at(), objective::of);
      double guess = curve.turningPoint(trial);
      trial = inside(guess) ? guess : trial;
    }
    if (exact) {
      spacing = WIDE_SPACING * trial;
    } else {
      beginSlopes();
    }
  }

  private void beginSlopes() {
    // The cube root of the values' error balances it against that of the parabola.
    spacing = Math.min((exact ? 2e-5 : 3e-3) * trial, 0.1 * (high.at() - low.at()));
    followedSlopes = true;
    stage = Stage.SLOPE;
  }

  /** The relative error in a sample's values. */
  static double noise(Sample sample) {
    Attractor main = sample.main();
    return main == null ? 0 : main.noise();
  }

  Sample best() {
    return best;
  }

  /** Whether it is no peak, since the values only creep up to their limit. */
  boolean isAsymptotic() {
    return asymptotic;
  }

  /** Whether it is a peak of the same quantity. */
  boolean serves(Objective other) {
    return objective.measure() == other.measure();
  }

  @Override
  public boolean ask() {
    if (stage == Stage.SLOPE || stage == Stage.WIDE) {
      spacing = Math.min(spacing, widestSpacing());
      for (int k = stage == Stage.WIDE ? 2 : 1; k > 0; k--) {
        scan.ask(trial - k * spacing);
        scan.ask(trial + k * spacing);
      }
    }
    if (stage != Stage.DONE) {
      scan.ask(trial);
    }
    return stage != Stage.DONE;
  }

  private double widestSpacing() {
    return Math.min(trial - before.at(), after.at() - trial) / 2.1;
  }

  @Override
  public void advance() {
    if (stage == Stage.DONE) {
      return;
    }
    Sample sample = scan.at(trial);
    if (stage == Stage.BEFORE_EDGE) {
      double top = objective.of(best);
      asymptotic = top - objective.of(sample) < Math.sqrt(noise(best)) * Math.abs(top);
      stage = Stage.DONE;
    } else if (!isOnSameBranch(sample) || ++rounds > MOST_ROUNDS || scan.exhausted()) {
      stage = Stage.DONE;
    } else if (stage == Stage.SLOPE) {
      follow(scan.at(trial - spacing), sample, scan.at(trial + spacing));
    } else if (stage == Stage.TOP) {
      checkTop(sample);
    } else if (stage == Stage.WIDE) {
      polish(sample);
    } else if (stage == Stage.POLISHED) {
      checkPolished(sample);
    } else {
      bisectPlateau(sample);
    }
  }

  private boolean isOnSameBranch(Sample sample) {
    return best.motion() == null
        ? sample.regimeSignature() == best.regimeSignature()
        : sample.attractorSignature() == best.attractorSignature();
  }

  private void follow(Sample left, Sample middle, Sample right) {
    double a = objective.of(left);
    double b = objective.of(middle);
    double c = objective.of(right);
    best = b >= objective.of(best) ? middle : best;
    Parabola parabola = parabola(left, middle, right);
    if (!(Math.abs(a - b) + Math.abs(c - b) > 0.01 * noise(middle) * Math.abs(b))
        || spacing < 1e-13 * trial) {
      finish();
    } else if (a + c < 2 * b && Math.abs(parabola.vertex() - trial) <= spacing) {
      low = new Side(trial - 2 * spacing, Double.NaN, Double.NaN);
      high = new Side(trial + 2 * spacing, Double.NaN, Double.NaN);
      trial = Math.max(left.at(), Math.min(right.at(), parabola.vertex()));
      predicted = parabola.height();
      stage = Stage.TOP;
    } else {
      Side side = new Side(trial, b, (c - a) / (right.at() - left.at()));
      low = c > a ? side : low;
      high = c > a ? high : side;
      double tangents =
          low.at()
              + (high.value() - low.value() - high.slope() * (high.at() - low.at()))
                  / (low.slope() - high.slope());
      trial = a + c < 2 * b && inside(parabola.vertex()) ? parabola.vertex() : tangents;
      trial = inside(trial) && rounds % 5 != 0 ? trial : (low.at() + high.at()) / 2;
      spacing = Math.min(spacing, high.at() - low.at());
    }
  }

  private void checkTop(Sample top) {
    boolean smooth = !exact || isPredicted(top, kinked ? 1 : 100);
    best = smooth || objective.of(top) > objective.of(best) ? top : best;
    if (smooth && exact && !kinked) {
      spacing = WIDE_SPACING * trial;
      resizings = 0;
      stage = Stage.WIDE;
    } else if (smooth) {
      finish();
    } else {
      closeInOnKink(spacing / 100);
    }
  }

  private void closeInOnKink(double narrower) {
    kinked = true;
    low = new Side(Math.max(low.at(), before.at()), Double.NaN, Double.NaN);
    high = new Side(Math.min(high.at(), after.at()), Double.NaN, Double.NaN);
    spacing = narrower;
    stage = Stage.SLOPE;
  }

  private void polish(Sample middle) {
    double[] values = new double[Stencil.POINTS];
    for (int k = 0; k < values.length; k++) {
      values[k] = objective.of(scan.at(Stencil.at(trial, spacing, k)));
    }
    Stencil latest = Stencil.of(trial, spacing, values);
    boolean holdsTop = Math.abs(latest.top() - trial) < 2 * spacing;
    double wanted = latest.resizing() * spacing;
    if (holdsTop && (stencil == null || latest.error() < stencil.error())) {
      stencil = latest;
    } else if (stencil != null && spacing < stencil.spacing()) {
      // What grows as the stencil narrows is noise, as in a profit whose terms nearly cancel.
      wanted = Stencil.MOST_WIDENING * stencil.spacing();
    }
    if (stencil != null && stencil.error() < PRECISE * trial) {
      takeTop(stencil, middle);
      return;
    }
    double resized = Math.min(wanted, widestSpacing());
    // Until slopes have led to it, a narrower stencil is likely to lose the top.
    if (resizings++ < MOST_RESIZINGS
        && (resized > 2 * spacing || (resized < spacing / 2 && (holdsTop || followedSlopes)))) {
      trial = holdsTop ? latest.top() : trial;
      spacing = resized;
    } else if (stencil != null) {
      takeTop(stencil, middle);
    } else if (!followedSlopes) {
      trial = inside(latest.top()) ? latest.top() : trial;
      beginSlopes();
    } else {
      // A parabola across a kink can predict its top by chance.
      closeInOnKink((high.at() - low.at()) / 400);
    }
  }

  private void takeTop(Stencil chosen, Sample middle) {
    if (Math.abs(chosen.top() - middle.at()) < ON_TOP * middle.at()) {
      best = middle;
      finish();
    } else {
      trial = chosen.top();
      predicted = chosen.height();
      stage = Stage.POLISHED;
    }
  }

  /** A kink two thirds of a spacing from a stencil's middle leaves no fourth difference. */
  private void checkPolished(Sample top) {
    boolean smooth = isPredicted(top, 100);
    best = smooth || objective.of(top) > objective.of(best) ? top : best;
    if (smooth || followedSlopes) {
      finish();
    } else {
      stencil = null;
      beginSlopes();
    }
  }

  private boolean isPredicted(Sample top, double noises) {
    return Math.abs(objective.of(top) - predicted) <= noises * noise(top) * Math.abs(predicted);
  }

  private void finish() {
    stage = level(after) ? Stage.PLATEAU : Stage.DONE;
    low = new Side(before.at(), Double.NaN, Double.NaN);
    trial = (low.at() + best.at()) / 2;
  }

  private void bisectPlateau(Sample sample) {
    if (level(sample)) {
      best = sample;
    } else {
      low = new Side(trial, Double.NaN, Double.NaN);
    }
    trial = (low.at() + best.at()) / 2;
    if (best.at() - low.at() < (exact ? 1e-10 : 1e-4) * trial) {
      boolean endless = scan.openEnded() && level(scan.samples().get(scan.samples().size() - 1));
      stage = endless ? Stage.BEFORE_EDGE : Stage.DONE;
      trial = BEFORE_EDGE * best.at();
    }
  }

  private boolean level(Sample sample) {
    return objective.of(sample) >= objective.of(best) - noise(best) * Math.abs(objective.of(best));
  }

  private boolean inside(double value) {
    return value > low.at() && value < high.at();
  }

  private Parabola parabola(Sample a, Sample b, Sample c) {
    return Parabola.through(
        a.at(), objective.of(a), b.at(), objective.of(b), c.at(), objective.of(c));
  }
}
