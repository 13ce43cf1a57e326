package org.harvestatlas.dynamics.stability;

import java.util.Arrays;
import org.harvestatlas.model.structure.Batch;
import org.harvestatlas.model.structure.Measures;
import org.harvestatlas.model.structure.SpeciesSet;
import org.harvestatlas.model.structure.StateSet;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * An equilibrium of a flow, or a fixed point of a map. With a season it is an orbit that repeats
 * each season, which is a fixed point of the season's map. A solver reuses these for its next
 * batch, so whoever keeps one keeps a {@link #copy}, which never changes.
 */
public final class Equilibrium {
  /** How an orbit moves within the season that it repeats. */
  private record Season(double length, double[] start, double[] minima, double[] maxima) {}

  /** An orbit that changes by less than this share of itself stands still. */
  private static final double STILL = 1e-8;

  /** An eigenvalue within this share of a given rate is taken to be that rate. */
  private static final double SAME_RATE = 1e-2;

  final double[] measures;
  final Spectrum spectrum;
  EquilibriumType type = EquilibriumType.NEUTRAL;
  StabilityClass stability = StabilityClass.OPEN;
  StateSet face = StateSet.NONE;
  SpeciesSet lost = SpeciesSet.NONE;
  StateSet active = StateSet.NONE;

  /** States at zero whose rates point below it. */
  StateSet held = StateSet.NONE;

  /** Unstable directions, a zero eigenvalue that repels among them. */
  int unstable;

  /** Unstable directions among the idle states, which settle which of two twins is listed. */
  int idleUnstable;

  /** Whether a species is exactly on the point of invading. */
  boolean marginal;

  /** Whether the rates have no derivative here, so that eigenvalues give only a direction. */
  boolean rough;

  private final int states;
  private @Nullable Season season;

  Equilibrium(int states, int measureCount) {
    this(states, new double[measureCount], new Spectrum(states));
  }

  private Equilibrium(int states, double[] measures, Spectrum spectrum) {
    this.states = states;
    this.measures = measures;
    this.spectrum = spectrum;
  }

  /**
   * An orbit that repeats each season.
   *
   * @param range the state when the season begins, then the least and the greatest of each state
   */
  public static Equilibrium seasonal(
      Batch batch, int lane, double[] means, double[][] range, Spectrum multipliers) {
    int n = range[0].length;
    Equilibrium orbit = new Equilibrium(n, means.length);
    System.arraycopy(means, 0, orbit.measures, 0, means.length);
    orbit.season =
        new Season(batch.stepLength(lane), range[0].clone(), range[1].clone(), range[2].clone());
    orbit.spectrum.copy(multipliers, -1);
    orbit.face = StateSet.where(n, i -> means[i] > 0).minus(batch.idle(lane));
    orbit.active = StateSet.all(n).minus(batch.idle(lane));
    orbit.lost = batch.equations().lostSpecies(means);
    StabilityAnalysis.judgeByMultipliers(orbit);
    return orbit;
  }

  public Equilibrium copy() {
    Equilibrium copy = new Equilibrium(states, measures.clone(), new Spectrum(spectrum));
    copy.type = type;
    copy.stability = stability;
    copy.face = face;
    copy.lost = lost;
    copy.active = active;
    copy.held = held;
    copy.unstable = unstable;
    copy.idleUnstable = idleUnstable;
    copy.rough = rough;
    copy.season = season;
    return copy;
  }

  /** The same, less the eigenvalue that has a given rate of growth, if one has. */
  public Equilibrium withoutGrowthRate(double value) {
    int nearest = -1;
    double least = SAME_RATE * Math.abs(value);
    for (int k = 0; k < spectrum.count(); k++) {
      double gap = spectrum.imaginary(k) == 0 ? Math.abs(spectrum.growth(k) - value) : least;
      nearest = gap < least ? k : nearest;
      least = Math.min(least, gap);
    }
    Equilibrium copy = copy();
    copy.spectrum.copy(spectrum, nearest);
    copy.type = type == EquilibriumType.NEUTRAL ? type : StabilityAnalysis.typeOf(copy);
    return copy;
  }

  /** The same, once orbits from all round it were seen to come back, or one to leave. */
  public Equilibrium judgedByOrbits(boolean attracts) {
    Equilibrium copy = copy();
    copy.stability = attracts ? StabilityClass.ATTRACTS : StabilityClass.SINGULAR;
    copy.unstable = attracts ? 0 : Math.max(unstable, 1);
    copy.type = attracts ? StabilityAnalysis.typeOf(copy) : EquilibriumType.SADDLE;
    return copy;
  }

  /** One of the model's {@link Measures}; with a season, its mean. */
  public double measure(int index) {
    return measures[index];
  }

  public double[] measures() {
    return measures.clone();
  }

  public double meanYield() {
    return measures[Measures.ofYield(states)];
  }

  /** The mean of each state. */
  public double[] means() {
    return Arrays.copyOf(measures, states);
  }

  /** Where an orbit must start to stay here. With a season, that is when the season begins. */
  public double[] state() {
    Season known = season;
    return known == null ? means() : known.start().clone();
  }

  public double state(int index) {
    Season known = season;
    return known == null ? measures[index] : known.start()[index];
  }

  /** Whether it was found by integrating a season, and not by algebra. */
  public boolean isSeasonal() {
    return season != null;
  }

  /** The length of the season, if the states move in it; else NaN. */
  public double period() {
    Season known = season;
    for (int i = 0; known != null && i < states; i++) {
      if (active.has(i) && known.maxima()[i] - known.minima()[i] > STILL * known.maxima()[i]) {
        return known.length();
      }
    }
    return Double.NaN;
  }

  /** The least of a state over the season; NaN if nothing moves. */
  public double minimum(int state) {
    Season known = season;
    return known == null || Double.isNaN(period()) ? Double.NaN : known.minima()[state];
  }

  public double maximum(int state) {
    Season known = season;
    return known == null || Double.isNaN(period()) ? Double.NaN : known.maxima()[state];
  }

  /** The states that are present and not idle. */
  public StateSet face() {
    return face;
  }

  /** The states that take part in the eigenvalues: neither held at zero nor idle. */
  public StateSet active() {
    return active;
  }

  /** The states at zero whose rates point below it. */
  public StateSet held() {
    return held;
  }

  /** The species that are absent. */
  public SpeciesSet lost() {
    return lost;
  }

  public EquilibriumType type() {
    return type;
  }

  public StabilityClass stability() {
    return stability;
  }

  public boolean attracts() {
    return stability == StabilityClass.ATTRACTS;
  }

  /** Whether the states that affect nothing would leave it, for a twin that is listed instead. */
  public boolean hasUnstableIdleStates() {
    return idleUnstable > 0;
  }

  public Spectrum spectrum() {
    return spectrum;
  }

  /** How many directions repel. */
  public int unstable() {
    return unstable;
  }

  /** The rate at which the slowest push dies away; NaN if there are no eigenvalues. */
  public double resilience() {
    return rough || spectrum.count() == 0 ? Double.NaN : 0 - spectrum.growth(spectrum.leading());
  }

  /** The leading eigenvalue of a flow, or the largest multiplier of a map; NaN if there is none. */
  public Complex leadingEigenvalue() {
    return Double.isNaN(resilience()) ? Complex.NaN : spectrum.value(spectrum.leading());
  }
}
