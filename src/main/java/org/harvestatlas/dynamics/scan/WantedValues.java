package org.harvestatlas.dynamics.scan;

import java.util.Arrays;
import org.harvestatlas.dynamics.attractors.Neighbours.Reach;

/**
 * The values that a round is to sample, in the order of asking, and how far the search of each must
 * reach. They are few, and a map's boxes would cost a cheap scan a twentieth of its time.
 */
final class WantedValues {
  private static final int FIRST_ROOM = 12;

  private double[] values = new double[FIRST_ROOM];
  private Reach[] reaches = new Reach[FIRST_ROOM];
  private int size;

  int size() {
    return size;
  }

  double value(int index) {
    return values[index];
  }

  Reach reach(int index) {
    return reaches[index];
  }

  /** Wants a value with exactly this reach. */
  void put(double value, Reach reach) {
    int index = placeOf(value, reach);
    reaches[index] = reach;
  }

  /** Wants a value with this reach at least. */
  void widen(double value, Reach reach) {
    int index = placeOf(value, reach);
    if (reach.compareTo(reaches[index]) > 0) {
      reaches[index] = reach;
    }
  }

  /** Empties it. The values can still be read, each until as many have been wanted anew. */
  void clear() {
    size = 0;
  }

  private int placeOf(double value, Reach ifNew) {
    for (int index = 0; index < size; index++) {
      if (values[index] == value) {
        return index;
      }
    }
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
      reaches = Arrays.copyOf(reaches, 2 * size);
    }
    values[size] = value;
    reaches[size] = ifNew;
    return size++;
  }
}
