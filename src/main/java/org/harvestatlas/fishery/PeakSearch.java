package org.harvestatlas.fishery;

import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.scan.Parabola;
import org.harvestatlas.dynamics.scan.ParameterScan;
import org.harvestatlas.dynamics.scan.Sample;

/**
 * Climbs to a local maximum between two samples. Values alone fix a smooth peak to only half their
 * digits, so each round takes three samples close together, and the slope and bend between them
 * give a Newton step. If the parabola then mispredicts its own top, the peak is a kink, and the
 * tangents from both sides close in on it. On a plateau it finds the left edge, and sees whether
 * that is one, or only where the rise to an asymptote sinks into the rounding.
 *
 * <p>A smooth peak gets a last step of fourth order, from samples further apart, where rounding
 * counts for less.
 */
final class PeakSearch implements Refinement {
  private static final int MOST_ROUNDS = 120;

  /** The share of a plateau's first effort at which the rise to it is judged. */
  private static final double BEFORE_EDGE = 0.8;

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
  private Stage stage = Stage.SLOPE;
  private Side low;
  private Side high;
  private double trial;
  private double spacing;
  private double predicted;
  private Sample best;
  private int rounds;
  private boolean kinked;
  private boolean asymptotic;

  PeakSearch(ParameterScan scan, Objective objective, Sample before, Sample top, Sample after) {
    this.scan = scan;
    this.objective = objective;
    this.before = before;
    this.after = after;
    best = top;
    exact = noise(top) < Attractor.EXACT;
    low = new Side(before.at(), Double.NaN, Double.NaN);
    high = new Side(after.at(), Double.NaN, Double.NaN);
    trial = parabola(before, top, after).vertex();
    trial = trial > low.at() && trial < high.at() ? trial : top.at();
    // The cube root of the values' error balances it against that of the parabola.
    spacing = Math.min((exact ? 2e-5 : 3e-3) * trial, 0.1 * (high.at() - low.at()));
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
      spacing = Math.min(spacing, Math.min(trial - before.at(), after.at() - trial) / 2.1);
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
      polish();
    } else if (stage == Stage.POLISHED) {
      best = sample;
      finish();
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
        || spacing < 1e-11 * trial) {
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
    boolean smooth =
        !exact || Math.abs(objective.of(top) - predicted) <= 100 * noise(top) * Math.abs(predicted);
    best = smooth || objective.of(top) > objective.of(best) ? top : best;
    if (smooth && exact && !kinked) {
      spacing = 1e-3 * trial;
      stage = Stage.WIDE;
    } else if (smooth) {
      finish();
    } else {
      kinked = true;
      low = new Side(Math.max(low.at(), before.at()), Double.NaN, Double.NaN);
      high = new Side(Math.min(high.at(), after.at()), Double.NaN, Double.NaN);
      spacing /= 100;
      stage = Stage.SLOPE;
    }
  }

  /** Richardson's extrapolation of two central differences. If they disagree, a kink is near. */
  private void polish() {
    Parabola near = parabola(scan.at(trial - spacing), best, scan.at(trial + spacing));
    Parabola far = parabola(scan.at(trial - 2 * spacing), best, scan.at(trial + 2 * spacing));
    double vertex = near.vertex() + (near.vertex() - far.vertex()) / 3;
    if (Math.abs(near.vertex() - far.vertex()) < 0.01 * spacing
        && Math.abs(vertex - trial) < 0.02 * spacing) {
      trial = vertex;
      stage = Stage.POLISHED;
    } else {
      finish();
    }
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
