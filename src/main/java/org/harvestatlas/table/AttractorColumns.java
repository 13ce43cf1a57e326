package org.harvestatlas.table;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.harvestatlas.equilibrium.Glance;
import org.harvestatlas.expression.Kernel;
import org.harvestatlas.job.Table;
import org.harvestatlas.orbit.Recurrence;
import org.harvestatlas.regime.Attractor;
import org.harvestatlas.regime.Dynamics;
import org.harvestatlas.regime.Status;
import org.jspecify.annotations.Nullable;

/** The columns of {@code points} and {@code attractors}. */
final class AttractorColumns {
  private static final double[] NULLS =
      DoubleStream.generate(() -> Double.NaN).limit(Kernel.LANES).toArray();

  final Sheet sheet;
  final Keys keys;
  private final boolean hasYield;
  private final int[] status;
  private final int[] regime;
  private final int[] dynamics;
  private final double[][] means;
  private final double[] yield;
  private final double[] resilience;
  private final int[] attractors;
  private final double[] period;
  private final double[][] minima;
  private final double[][] maxima;
  private final double[][] species;

  AttractorColumns(Layout layout, Table table) {
    sheet = new Sheet(table);
    keys = layout.pointKeys(sheet);
    hasYield = layout.hasYield();
    status = sheet.labels("status", Status.values());
    regime = sheet.labels("regime", layout.regimes());
    dynamics = sheet.labels("dynamics", Dynamics.values());
    means = sheet.numbers(layout.names().states);
    yield = sheet.numbers("yield");
    resilience = sheet.numbers("resilience");
    attractors = sheet.counts("attractors");
    period = sheet.numbers("period");
    minima = new double[means.length][];
    maxima = new double[means.length][];
    for (int i = 0; i < means.length; i++) {
      minima[i] = sheet.numbers(ColumnNames.minimum(layout.names().states.get(i)));
      maxima[i] = sheet.numbers(ColumnNames.maximum(layout.names().states.get(i)));
    }
    species = sheet.numbers(layout.names().species);
  }

  void set(int row, Status outcome, @Nullable Attractor attractor, int count) {
    Recurrence motion = attractor instanceof Attractor.Moving moving ? moving.motion() : null;
    status[row] = Sheet.code(outcome);
    regime[row] = attractor == null ? -1 : attractor.lost();
    dynamics[row] = attractor == null ? -1 : Sheet.code(attractor.dynamics());
    attractors[row] = attractor == null ? -1 : count;
    resilience[row] = attractor == null ? Double.NaN : attractor.resilience();
    this.yield[row] = hasYield ? mean(attractor, means.length) : Double.NaN;
    period[row] = motion == null ? Double.NaN : motion.period();
    for (int i = 0; i < means.length; i++) {
      means[i][row] = mean(attractor, i);
      minima[i][row] = motion == null ? Double.NaN : motion.minima()[i];
      maxima[i][row] = motion == null ? Double.NaN : motion.maxima()[i];
    }
    for (int s = 0; s < species.length; s++) {
      species[s][row] = mean(attractor, means.length + 1 + s);
    }
  }

  /** Fills the first rows. Those that the glance left unclear must then be {@link #set}. */
  void setAll(Glance glance, int count) {
    Arrays.fill(status, 0, count, Sheet.code(Status.OK));
    for (int row = 0; row < count; row++) {
      regime[row] = glance.lost(row);
      dynamics[row] = Sheet.code(glance.spiral(row) ? Dynamics.SPIRAL : Dynamics.NODE);
      attractors[row] = glance.attractors(row);
    }
    System.arraycopy(glance.resilience(), 0, resilience, 0, count);
    System.arraycopy(hasYield ? glance.measure(means.length) : NULLS, 0, this.yield, 0, count);
    System.arraycopy(NULLS, 0, period, 0, count);
    for (int i = 0; i < means.length; i++) {
      System.arraycopy(glance.measure(i), 0, means[i], 0, count);
      System.arraycopy(NULLS, 0, minima[i], 0, count);
      System.arraycopy(NULLS, 0, maxima[i], 0, count);
    }
  }

  private static double mean(@Nullable Attractor attractor, int measure) {
    return attractor == null ? Double.NaN : Sheet.finite(attractor.mean(measure));
  }
}
