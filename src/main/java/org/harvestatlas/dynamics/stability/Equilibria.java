package org.harvestatlas.dynamics.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.harvestatlas.model.compilation.Kernel;

/** The equilibria found at each point of a batch. Its objects are reused from batch to batch. */
public final class Equilibria {
  private final int states;
  private final int measures;
  private final int[] counts = new int[Kernel.LANES];

  private final Equilibrium[][] found = new Equilibrium[Kernel.LANES][0];

  public Equilibria(int states, int measures) {
    this.states = states;
    this.measures = measures;
  }

  /** How many a point has, those on a line of equilibria included. */
  public int count(int lane) {
    return counts[lane];
  }

  public Equilibrium get(int lane, int index) {
    return found[lane][index];
  }

  /** A point's equilibria, less those on a line. */
  public List<Equilibrium> isolated(int lane) {
    List<Equilibrium> isolated = new ArrayList<>(counts[lane]);
    for (int index = 0; index < counts[lane]; index++) {
      if (found[lane][index].stability.isolated()) {
        isolated.add(found[lane][index]);
      }
    }
    return isolated;
  }

  /** Copies of a point's equilibria, which outlast the batch. */
  public List<Equilibrium> copies(int lane) {
    List<Equilibrium> copies = new ArrayList<>(counts[lane]);
    for (int index = 0; index < counts[lane]; index++) {
      copies.add(found[lane][index].copy());
    }
    return copies;
  }

  public void clear() {
    Arrays.fill(counts, 0);
  }

  public void add(int lane, Equilibrium equilibrium) {
    next(lane);
    found[lane][counts[lane]++] = equilibrium;
  }

  /**
   * Whether the list passes the index test. In a system whose orbits stay bounded, the indices of
   * the equilibria that nothing can invade add up to 1 (Hofbauer and Sigmund, Evolutionary Games
   * and Population Dynamics). So a list that fails lacks one, or some orbits diverge.
   */
  public boolean passesIndexTest(int lane) {
    int sum = 0;
    for (int index = 0; index < counts[lane]; index++) {
      Equilibrium one = found[lane][index];
      Spectrum spectrum = one.spectrum;
      if (spectrum.unstable() > spectrum.unstableInFace()) {
        continue;
      }
      if (spectrum.zeros() > 0 || one.stability == StabilityClass.OPEN) {
        return true;
      }
      int sign = 1;
      for (int k = 0; k < spectrum.count(); k++) {
        sign = spectrum.real(k) > 0 ? -sign : sign;
      }
      sum += sign;
    }
    return sum == 1;
  }

  /** The object to fill for a point's next equilibrium; it counts once {@link #keep kept}. */
  Equilibrium next(int lane) {
    if (counts[lane] == found[lane].length) {
      found[lane] = Arrays.copyOf(found[lane], counts[lane] + 1);
      found[lane][counts[lane]] = new Equilibrium(states, measures);
    }
    return found[lane][counts[lane]];
  }

  void keep(int lane) {
    counts[lane]++;
  }

  /** Puts the next equilibrium in the place of an earlier one. */
  void replace(int lane, int index) {
    Equilibrium earlier = found[lane][index];
    found[lane][index] = found[lane][counts[lane]];
    found[lane][counts[lane]] = earlier;
  }
}
