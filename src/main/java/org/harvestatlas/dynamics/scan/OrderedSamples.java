package org.harvestatlas.dynamics.scan;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * Samples in order of the parameter. Every round searches their values and signatures, so those
 * stand in arrays of their own: the samples of a batch of scans do not fit the processor's cache.
 */
final class OrderedSamples extends AbstractList<Sample> implements RandomAccess {
  /** Enough for most scans that meet only equilibria. */
  static final int FIRST_ROOM = 48;

  private Sample[] samples;
  private double[] values;
  private long[] signatures;
  private int size;

  OrderedSamples() {
    samples = new Sample[FIRST_ROOM];
    values = new double[FIRST_ROOM];
    signatures = new long[FIRST_ROOM];
  }

  OrderedSamples(OrderedSamples other) {
    samples = other.samples.clone();
    values = other.values.clone();
    signatures = other.signatures.clone();
    size = other.size;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Sample get(int index) {
    return samples[Objects.checkIndex(index, size)];
  }

  @Override
  public Sample set(int index, Sample sample) {
    Sample earlier = get(index);
    samples[index] = sample;
    values[index] = sample.at();
    signatures[index] = sample.signature();
    return earlier;
  }

  @Override
  public void add(int index, Sample sample) {
    Objects.checkIndex(index, size + 1);
    if (size == samples.length) {
      samples = Arrays.copyOf(samples, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
      signatures = Arrays.copyOf(signatures, 2 * size);
    }
    shift(index, 1);
    set(index, sample);
  }

  @Override
  public Sample remove(int index) {
    Sample removed = get(index);
    shift(index + 1, -1);
    return removed;
  }

  private void shift(int from, int by) {
    System.arraycopy(samples, from, samples, from + by, size - from);
    System.arraycopy(values, from, values, from + by, size - from);
    System.arraycopy(signatures, from, signatures, from + by, size - from);
    size += by;
    modCount++;
  }

  /** Whether a sample's {@link Sample#signature} is not that of the next. */
  boolean differsFromNext(int index) {
    return signatures[index] != signatures[index + 1];
  }

  /** As {@link Arrays#binarySearch}, but with -0 the same as 0. */
  int position(double value) {
    int low = 0;
    int high = size - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      double there = values[middle];
      if (there == value) {
        return middle;
      }
      low = there < value ? middle + 1 : low;
      high = there < value ? high : middle - 1;
    }
    return -low - 1;
  }
}
