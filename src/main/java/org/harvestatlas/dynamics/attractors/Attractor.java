package org.harvestatlas.dynamics.attractors;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.EquilibriumType;
import org.harvestatlas.model.structure.SpeciesSet;

/** Where orbits end. */
public sealed interface Attractor {
  /**
   * In order of {@link #outranks}, by binary insertion. Ties within a tolerance are not transitive,
   * and {@link List#sort} may throw on those.
   */
  static List<Attractor> richestFirst(List<Attractor> attractors) {
    List<Attractor> ranked = new ArrayList<>(attractors.size());
    for (Attractor next : attractors) {
      int place = Collections.binarySearch(ranked, next, (one, key) -> key.outranks(one) ? 1 : -1);
      ranked.add(-place - 1, next);
    }
    return ranked;
  }

  /** The species that are absent. */
  SpeciesSet lost();

  Dynamics dynamics();

  /** The long-run mean of one of the model's {@link Measures}. */
  double mean(int measure);

  /** Those of all its measures. */
  double[] means();

  double meanYield();

  /** A state on it; with a season, as the season begins. */
  double[] state();

  /** The rate of return to an equilibrium or a seasonal orbit; NaN on any other attractor. */
  double resilience();

  /** The largest Lyapunov exponent, where there is no resilience; else NaN. */
  double lyapunov();

  /** NaN if it stands still, or never repeats. */
  double period();

  /** The least value of a state; NaN if it stands still. */
  double minimum(int state);

  double maximum(int state);

  /** The relative error of its means, as far as it differs between neighbouring points. */
  double noise();

  /** Whether it is an equilibrium that algebra has found, and not orbits. */
  default boolean isExact() {
    return noise() < Accuracy.EXACT;
  }

  /** The standard error of a mean; zero unless it comes from a finite run on irregular motion. */
  default double error(int measure) {
    return this instanceof Moving moving ? moving.motion().batchMeans().error(measure) : 0;
  }

  /**
   * Whether this has more species than another, or as many and more of the first state. Rivals
   * often share that state, and then its error must not decide: an equilibrium goes before a cycle,
   * then the one that keeps the earlier species, then the one with more of the next state.
   */
  default boolean outranks(Attractor other) {
    if (lost().size() != other.lost().size()) {
      return lost().size() < other.lost().size();
    }
    if (!isTied(other, 0)) {
      return mean(0) > other.mean(0);
    }
    if (this instanceof Steady != other instanceof Steady) {
      return this instanceof Steady;
    }
    if (!lost().equals(other.lost())) {
      return Long.compareUnsigned(lost().bits(), other.lost().bits()) > 0;
    }
    int states = state().length;
    int first = 1;
    while (first < states && isTied(other, first)) {
      first++;
    }
    return first < states && mean(first) > other.mean(first);
  }

  /** Half the width of a mean's confidence interval; zero unless the motion is irregular. */
  private double margin(int measure) {
    return this instanceof Moving moving ? moving.motion().batchMeans().margin(measure) : 0;
  }

  private boolean isTied(Attractor other, int state) {
    double share = isExact() && other.isExact() ? Accuracy.EXACT : Accuracy.CYCLE;
    return Math.abs(mean(state) - other.mean(state))
        <= share * Math.max(mean(state), other.mean(state)) + margin(state) + other.margin(state);
  }

  /** An equilibrium, a fixed point, or an orbit that repeats each season. */
  record Steady(Equilibrium equilibrium) implements Attractor {
    @Override
    public SpeciesSet lost() {
      return equilibrium.lost();
    }

    @Override
    public Dynamics dynamics() {
      if (equilibrium.type() == EquilibriumType.NEUTRAL) {
        return Dynamics.NEUTRAL;
      }
      if (!Double.isNaN(period())) {
        return Dynamics.SEASONAL;
      }
      return equilibrium.spectrum().anyComplex() ? Dynamics.SPIRAL : Dynamics.NODE;
    }

    @Override
    public double mean(int measure) {
      return equilibrium.measure(measure);
    }

    @Override
    public double[] means() {
      return equilibrium.measures();
    }

    @Override
    public double meanYield() {
      return equilibrium.meanYield();
    }

    @Override
    public double[] state() {
      return equilibrium.state();
    }

    @Override
    public double resilience() {
      return equilibrium.resilience();
    }

    @Override
    public double lyapunov() {
      return Double.NaN;
    }

    @Override
    public double period() {
      return equilibrium.period();
    }

    @Override
    public double minimum(int state) {
      return equilibrium.minimum(state);
    }

    @Override
    public double maximum(int state) {
      return equilibrium.maximum(state);
    }

    @Override
    public double noise() {
      return equilibrium.isSeasonal() ? 1e-7 : 1e-12;
    }
  }

  /** A cycle, or irregular motion. */
  record Moving(Recurrence motion, SpeciesSet lost) implements Attractor {
    @Override
    public Dynamics dynamics() {
      return switch (motion.kind()) {
        case LIMIT_CYCLE -> Dynamics.LIMIT_CYCLE;
        case NEUTRAL -> Dynamics.NEUTRAL;
        case IRREGULAR -> Dynamics.IRREGULAR;
      };
    }

    @Override
    public double mean(int measure) {
      return motion.mean(measure);
    }

    @Override
    public double[] means() {
      return motion.means();
    }

    @Override
    public double meanYield() {
      return motion.meanYield();
    }

    @Override
    public double[] state() {
      return motion.state();
    }

    @Override
    public double resilience() {
      return Double.NaN;
    }

    @Override
    public double lyapunov() {
      return motion.stability().lyapunov();
    }

    @Override
    public double period() {
      return motion.period();
    }

    @Override
    public double minimum(int state) {
      return motion.minimum(state);
    }

    @Override
    public double maximum(int state) {
      return motion.maximum(state);
    }

    @Override
    public double noise() {
      return motion.kind() == Recurrence.Kind.IRREGULAR ? Accuracy.ROUGH_ERROR : Accuracy.CYCLE;
    }
  }
}
