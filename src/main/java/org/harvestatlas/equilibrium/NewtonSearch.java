package org.harvestatlas.equilibrium;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.harvestatlas.structure.Batch;
import org.hipparchus.complex.Complex;
import org.hipparchus.random.HaltonSequenceGenerator;

/**
 * Damped Newton from many starts, one lane each: from the equilibria of smaller faces, and from a
 * Halton spread around the natural sizes. Each new solution is then deflated and searched again
 * from both sides, which finds the partner that it has near a fold.
 */
final class NewtonSearch implements SystemSolver {
  private static final int DEFLATION_ROUNDS = 4;

  /** An invader that grows this much slower than the natural rate settles near where it arrived. */
  private static final double SLOW = 0.02;

  private final Batch batch;
  private final FaceSystem system;
  private final Equilibria smaller;
  private final Expansion expansion;
  private final int size;
  private final List<double[]> spread = new ArrayList<>();
  private final NewtonLanes newton;
  private final Attempts attempts;
  private final Attempts beside;

  private final double[] start;

  NewtonSearch(Batch batch, FaceSystem system, Equilibria smaller, Expansion expansion) {
    this.batch = batch;
    this.system = system;
    this.smaller = smaller;
    this.expansion = expansion;
    size = system.size();
    newton = new NewtonLanes(batch, system);
    attempts = new Attempts(size);
    beside = new Attempts(size);
    start = new double[size];
    HaltonSequenceGenerator halton = new HaltonSequenceGenerator(size);
    for (int k = 0; k < 4 + 2 * size; k++) {
      double[] factors = halton.nextVector();
      for (int i = 0; i < size; i++) {
        factors[i] = k == 0 ? 1 : StrictMath.exp((k % 2 == 0 ? 5 : 12) * (factors[i] - 0.5));
      }
      spread.add(factors);
    }
  }

  @Override
  public void solve(boolean[] pending, Layers solutions) {
    beside.clear();
    // The likeliest starts go first, so that the others can stop once they near what those found.
    for (boolean likeliest : new boolean[] {true, false}) {
      attempts.clear();
      for (int lane = 0; lane < batch.count(); lane++) {
        if (pending[lane] && likeliest) {
          addNeighbours(lane);
        }
        if (pending[lane]) {
          addSpread(lane, likeliest ? spread.subList(0, 1) : spread.subList(1, spread.size()));
        }
      }
      newton.run(attempts, solutions);
      keepNew(attempts, solutions, beside);
    }
    Arrays.fill(pending, false);
    Attempts current = beside;
    Attempts next = attempts;
    for (int round = 0; round < DEFLATION_ROUNDS && current.count() > 0; round++) {
      newton.runDeflated(current, solutions);
      next.clear();
      keepNew(current, solutions, next);
      Attempts spent = current;
      current = next;
      next = spent;
    }
  }

  private void keepNew(Attempts ended, Layers solutions, Attempts next) {
    for (int attempt = 0; attempt < ended.count(); attempt++) {
      if (ended.solved(attempt) && isNew(ended, attempt, solutions)) {
        keep(ended, attempt, solutions, next);
      }
    }
  }

  /** Adds a solution, and a start on either side of it. */
  private void keep(Attempts from, int attempt, Layers solutions, Attempts next) {
    int lane = from.lane(attempt);
    double[][] layer = solutions.add(lane);
    for (int side = 1; side >= -1; side -= 2) {
      for (int i = 0; i < size; i++) {
        layer[i][lane] = from.value(attempt, i);
        start[i] = layer[i][lane] * (1 + NewtonLanes.NEAR * side / (1 + i));
      }
      next.add(lane, start);
    }
  }

  private void addNeighbours(int lane) {
    for (int index = 0; index < smaller.count(lane); index++) {
      Equilibrium earlier = smaller.get(lane, index);
      int shared = 0;
      for (int i = 0; i < size; i++) {
        int state = system.states().get(i);
        boolean present = state >= 0 && earlier.measure(state) > 0;
        start[i] = present ? earlier.measure(state) : 0.05 * system.scale(batch, i, lane);
        shared += present ? 1 : 0;
      }
      if (shared > 0 && shared >= Integer.bitCount(earlier.face())) {
        attempts.add(lane, start);
        addBranchStart(lane, earlier);
      }
    }
  }

  private void addSpread(int lane, List<double[]> multiples) {
    for (double[] factors : multiples) {
      for (int i = 0; i < size; i++) {
        start[i] = factors[i] * system.scale(batch, i, lane);
      }
      attempts.add(lane, start);
    }
  }

  /** Just past a transcritical point, the new branch lies along the invader's eigenvector. */
  private void addBranchStart(int lane, Equilibrium earlier) {
    Spectrum spectrum = earlier.spectrum();
    for (int k = 0; k < spectrum.count() && !system.states().contains(-1); k++) {
      double share = Math.abs(spectrum.real(k)) / batch.scales().rate(lane);
      if (spectrum.imaginary(k) == 0 && share > 0 && share < SLOW) {
        int free = system.states().stream().mapToInt(state -> 1 << state).sum();
        Neighbourhood near = Neighbourhood.of(expansion, batch, lane, earlier.state(), free);
        Complex[] direction = near.eigenvector(spectrum.real(k), 0);
        double side = 0;
        for (int i = 0; i < size; i++) {
          side += near.absent(i) ? direction[i].getReal() : 0;
        }
        double length = Math.copySign(share, side);
        double[] state =
            near.state(
                Arrays.stream(direction).mapToDouble(entry -> length * entry.getReal()).toArray());
        Arrays.setAll(start, i -> state[system.states().get(i)]);
        if (Arrays.stream(start).allMatch(value -> value > 0)) {
          attempts.add(lane, start);
        }
      }
    }
  }

  private boolean isNew(Attempts from, int attempt, Layers solutions) {
    int lane = from.lane(attempt);
    for (int index = 0; index < solutions.count(lane); index++) {
      boolean same = true;
      for (int i = 0; i < size && same; i++) {
        double value = from.value(attempt, i);
        double gap = Math.abs(value - solutions.layer(index)[i][lane]);
        same = gap <= 1e-7 * value + 1e-11 * system.scale(batch, i, lane);
      }
      if (same) {
        return false;
      }
    }
    return true;
  }
}
