package org.harvestatlas.equilibrium;

import java.util.Arrays;
import org.harvestatlas.expression.Kernel;

/** Any number of solutions per lane, stacked so that each layer is a batch of columns. */
final class Layers {
  private final int width;
  private double[][][] layers = {};
  private final int[] counts = new int[Kernel.LANES];
  private int depth;

  Layers(int width) {
    this.width = width;
  }

  void clear() {
    Arrays.fill(counts, 0);
    depth = 0;
  }

  /** The most solutions that any lane has had. */
  int depth() {
    return depth;
  }

  int count(int lane) {
    return counts[lane];
  }

  void discard(int lane) {
    counts[lane] = 0;
  }

  double[][] layer(int index) {
    return layers[index];
  }

  /** Gives a lane one more solution, and returns the columns to write it in. */
  double[][] add(int lane) {
    if (counts[lane] == depth) {
      deepen();
    }
    return layers[counts[lane]++];
  }

  private void deepen() {
    if (depth == layers.length) {
      layers = Arrays.copyOf(layers, depth + 1);
      layers[depth] = Kernel.newColumns(width);
    }
    depth++;
  }
}
