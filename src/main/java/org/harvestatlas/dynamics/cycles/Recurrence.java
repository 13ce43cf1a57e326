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

/**
 * Lasting motion. It never changes.
 *
 * @param period NaN if it never repeats
 * @param state one that it passes through; with a season, as the season begins
 * @param means of the model's {@link Measures}
 * @param range the least of each state, then the greatest
 */
public record Recurrence(
    Kind kind,
    double period,
    double[] state,
    double[] means,
    double[][] range,
    Stability stability,
    BatchMeans batchMeans) {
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

  /** It takes copies, since solvers fill their arrays again. */
  public Recurrence {
    state = state.clone();
    means = means.clone();
    range = new double[][] {range[0].clone(), range[1].clone()};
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
        stability,
        BatchMeans.NONE);
  }

  public Recurrence with(Stability found) {
    return new Recurrence(kind, period, state, means, range, found, batchMeans);
  }

  /** The same motion with the states that are present, though too rare to have been measured. */
  public Recurrence withTraces(Presence presence, double[] point) {
    double[] all = presence.means(point, state, means);
    if (Arrays.equals(all, means)) {
      return this;
    }
    double[][] wider = {range[0].clone(), range[1].clone()};
    Arrays.setAll(wider[0], i -> all[i] == means[i] ? minimum(i) : 0);
    Arrays.setAll(wider[1], i -> all[i] == means[i] ? maximum(i) : all[i]);
    return new Recurrence(kind, period, state, all, wider, stability, batchMeans);
  }

  @Override
  public double[] state() {
    return state.clone();
  }

  @Override
  public double[] means() {
    return means.clone();
  }

  public double mean(int measure) {
    return means[measure];
  }

  public double meanYield() {
    return means[Measures.ofYield(state.length)];
  }

  public double minimum(int index) {
    return range[0][index];
  }

  public double maximum(int index) {
    return range[1][index];
  }

  /** The widest range of any state, as a share of its greatest value. */
  public double swing() {
    double widest = 0;
    for (int i = 0; i < state.length; i++) {
      widest = maximum(i) > 0 ? Math.max(widest, 1 - minimum(i) / maximum(i)) : widest;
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
    for (int i = 0; i < state.length && same; i++) {
      double allowed = cycle ? SAME_CYCLE * maximum(i) : 0.5 * (maximum(i) - minimum(i));
      same =
          idle.has(i)
              || (means[i] > 0 && other.means[i] > 0 && means[i] + other.means[i] < Traces.TRACE)
              || ((means[i] > 0) == (other.means[i] > 0)
                  && Math.abs(means[i] - other.means[i])
                      <= (cycle ? SAME_CYCLE * means[i] : allowed)
                  && (!cycle || Math.abs(maximum(i) - other.maximum(i)) <= allowed));
    }
    return same;
  }

  /** How far another motion is from this one, as a share; infinite if it has other states. */
  public double distance(Recurrence other) {
    double largest = 0;
    for (int i = 0; i < state.length; i++) {
      if ((means[i] > 0) != (other.means[i] > 0)) {
        return Double.POSITIVE_INFINITY;
      }
      double gap =
          Math.abs(maximum(i) - other.maximum(i)) + Math.abs(minimum(i) - other.minimum(i));
      largest = gap > 0 ? Math.max(largest, gap / Math.max(maximum(i), other.maximum(i))) : largest;
    }
    return largest;
  }
}
