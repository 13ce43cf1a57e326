package org.harvestatlas.dynamics.cycles;

import java.util.Arrays;
import java.util.List;
import org.harvestatlas.dynamics.stability.HopfNormalForm;
import org.harvestatlas.dynamics.stability.Presence;
import org.harvestatlas.dynamics.stability.Spectrum;
import org.harvestatlas.dynamics.stability.Traces;
import org.harvestatlas.model.structure.Measures;
import org.harvestatlas.model.structure.StateSet;
import org.hipparchus.complex.Complex;

/** Lasting motion. It never changes. */
public final class Recurrence {
  /** What sort of motion it is. */
  public enum Kind {
    LIMIT_CYCLE,
    /** One of the closed orbits around a centre. */
    NEUTRAL,
    IRREGULAR
  }

  /**
   * How nearby orbits behave.
   *
   * @param lyapunov the largest Lyapunov exponent, leaving out the zero one along a flow
   * @param multiplier on a cycle, the largest Floquet multiplier among the species present
   */
  public record Stability(double lyapunov, Complex multiplier) {
    public static final Stability UNKNOWN = new Stability(Double.NaN, Complex.NaN);

    public static Stability of(Spectrum multipliers) {
      int largest = -1;
      for (int k = 0; k < multipliers.count(); k++) {
        boolean larger = largest < 0 || multipliers.growth(k) > multipliers.growth(largest);
        largest = multipliers.inFace(k) && larger ? k : largest;
      }
      return largest < 0
          ? UNKNOWN
          : new Stability(multipliers.growth(multipliers.leading()), multipliers.value(largest));
    }
  }

  private static final int ANGLES = 8;

  /** Two cycles are one if their periods and means agree to this share. Each is good to 1e-6. */
  private static final double SAME_CYCLE = 1e-3;

  private final Kind kind;
  private final double period;
  private final double[] state;
  private final double[] means;
  private final double[] minima;
  private final double[] maxima;
  private final Stability stability;
  private final BatchMeans batchMeans;

  /**
   * Motion that passes through a state; with a season, as the season begins.
   *
   * @param period NaN if it never repeats
   * @param means of the model's measures
   * @param range the least of each state, then the greatest
   */
  public Recurrence(
      Kind kind,
      double period,
      double[] state,
      double[] means,
      double[][] range,
      Stability stability) {
    this(kind, period, state, means, range, stability, BatchMeans.NONE);
  }

  private Recurrence(
      Kind kind,
      double period,
      double[] state,
      double[] means,
      double[][] range,
      Stability stability,
      BatchMeans batchMeans) {
    this.batchMeans = batchMeans;
    this.kind = kind;
    this.period = period;
    this.state = state.clone();
    this.means = means.clone();
    minima = range[0].clone();
    maxima = range[1].clone();
    this.stability = stability;
  }

  /** Motion with the means and the range of an arc. */
  public static Recurrence over(Kind kind, double period, MeasuredArc arc, Stability stability) {
    return over(kind, period, arc, stability, BatchMeans.NONE);
  }

  private static Recurrence over(
      Kind kind, double period, MeasuredArc arc, Stability stability, BatchMeans batchMeans) {
    double[] means = new double[arc.integrals().length];
    Arrays.setAll(means, arc::mean);
    double[][] range = {arc.lowest(), arc.highest()};
    return new Recurrence(kind, period, arc.end(), means, range, stability, batchMeans);
  }

  /** Irregular motion, from arcs of about one length that follow each other. */
  public static Recurrence irregular(List<MeasuredArc> arcs, double lyapunov) {
    return irregular(new BatchMeans(arcs, 0), new Stability(lyapunov, Complex.NaN));
  }

  private static Recurrence irregular(BatchMeans run, Stability stability) {
    return over(Kind.IRREGULAR, Double.NaN, run.whole(), stability, run);
  }

  /** The same irregular motion, measured over as many arcs again. */
  public Recurrence prolonged(List<MeasuredArc> later) {
    return irregular(batchMeans.doubled(later), stability);
  }

  /** The cycle that a normal form predicts. Its means err by the fourth power of its swing. */
  public static Recurrence of(HopfNormalForm form, Spectrum focus, int states) {
    double[] means = form.measuresAt(0);
    for (int k = 1; k < ANGLES; k++) {
      double[] sample = form.measuresAt(2 * Math.PI * k / ANGLES);
      Arrays.setAll(means, m -> means[m] + sample[m]);
    }
    Arrays.setAll(means, m -> means[m] / ANGLES);
    double[][] range = new double[2][states];
    Arrays.setAll(range[0], i -> form.measuresAt(form.peakAngle(i) + Math.PI)[i]);
    Arrays.setAll(range[1], i -> form.measuresAt(form.peakAngle(i))[i]);
    // The cycle attracts twice as fast as its focus repels.
    double radial = -2 * focus.growth(focus.nearestOscillation());
    double lyapunov = radial;
    for (int k = 0; k < focus.count(); k++) {
      lyapunov = focus.growth(k) <= 0 ? Math.max(lyapunov, focus.growth(k)) : lyapunov;
    }
    Stability stability =
        new Stability(lyapunov, new Complex(StrictMath.exp(radial * form.period())));
    return new Recurrence(
        Kind.LIMIT_CYCLE,
        form.period(),
        Arrays.copyOf(form.measuresAt(0), states),
        means,
        range,
        stability);
  }

  public Recurrence with(Stability found) {
    return new Recurrence(
        kind, period, state, means, new double[][] {minima, maxima}, found, batchMeans);
  }

  /** The same motion with the states that are present, though too rare to have been measured. */
  public Recurrence withTraces(Presence presence, double[] point) {
    double[] all = presence.means(point, state, means);
    if (Arrays.equals(all, means)) {
      return this;
    }
    double[][] range = {minima.clone(), maxima.clone()};
    Arrays.setAll(range[0], i -> all[i] == means[i] ? minima[i] : 0);
    Arrays.setAll(range[1], i -> all[i] == means[i] ? maxima[i] : all[i]);
    return new Recurrence(kind, period, state, all, range, stability, batchMeans);
  }

  public Kind kind() {
    return kind;
  }

  /** NaN if it never repeats. */
  public double period() {
    return period;
  }

  /** A state that it passes through. */
  public double[] state() {
    return state.clone();
  }

  /** Of one of the model's {@link Measures}. */
  public double mean(int measure) {
    return means[measure];
  }

  public double[] means() {
    return means.clone();
  }

  public BatchMeans batchMeans() {
    return batchMeans;
  }

  public double meanYield() {
    return means[Measures.ofYield(state.length)];
  }

  public double minimum(int index) {
    return minima[index];
  }

  public double maximum(int index) {
    return maxima[index];
  }

  public Stability stability() {
    return stability;
  }

  /** The widest range of any state, as a share of its greatest value. */
  public double swing() {
    double widest = 0;
    for (int i = 0; i < minima.length; i++) {
      widest = maxima[i] > 0 ? Math.max(widest, 1 - minima[i] / maxima[i]) : widest;
    }
    return widest;
  }

  /** Whether two orbits found the same attractor. Idle states do not count. */
  public boolean sameAs(Recurrence other, StateSet idle) {
    if (kind != other.kind) {
      return false;
    }
    // Next to a period doubling, a cycle can be taken for two turns of itself.
    double turns = Math.max(period, other.period) / Math.min(period, other.period);
    boolean cycle = kind == Kind.LIMIT_CYCLE;
    boolean same = !cycle || Math.abs(turns - Math.rint(turns)) <= SAME_CYCLE * turns;
    for (int i = 0; i < minima.length && same; i++) {
      double allowed = cycle ? SAME_CYCLE * maxima[i] : 0.5 * (maxima[i] - minima[i]);
      same =
          idle.has(i)
              || (means[i] > 0 && other.means[i] > 0 && means[i] + other.means[i] < Traces.TRACE)
              || ((means[i] > 0) == (other.means[i] > 0)
                  && Math.abs(means[i] - other.means[i])
                      <= (cycle ? SAME_CYCLE * means[i] : allowed)
                  && (!cycle || Math.abs(maxima[i] - other.maxima[i]) <= allowed));
    }
    return same;
  }

  /** How far another motion is from this one, as a share; infinite if it has other states. */
  public double distance(Recurrence other) {
    double largest = 0;
    for (int i = 0; i < minima.length; i++) {
      if ((means[i] > 0) != (other.means[i] > 0)) {
        return Double.POSITIVE_INFINITY;
      }
      double gap = Math.abs(maxima[i] - other.maxima[i]) + Math.abs(minima[i] - other.minima[i]);
      largest = gap > 0 ? Math.max(largest, gap / Math.max(maxima[i], other.maxima[i])) : largest;
    }
    return largest;
  }
}
