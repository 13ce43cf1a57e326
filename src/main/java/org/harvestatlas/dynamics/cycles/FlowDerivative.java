package org.harvestatlas.dynamics.cycles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.harvestatlas.dynamics.integration.IntegrationSegment;
import org.harvestatlas.dynamics.integration.Integrator;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.stability.Traces;
import org.harvestatlas.model.structure.StateSet;

/**
 * Where an orbit is after a time, and how that changes with its start, by finite differences. All
 * the nudged orbits run side by side. Every change is relative to its state, or to the natural size
 * of a state that is zero.
 *
 * @param end the coordinates; zero for a state that was zero, and has only gained a trace
 * @param matrix a row and a column for each state. A state that starts at zero acts only on those
 *     that stay zero, which is all that the multipliers of a periodic orbit depend on.
 * @param error about the largest in the matrix, judged by how central differences bend
 */
public record FlowDerivative(double[] end, double[] velocity, double[][] matrix, double error) {
  /** The share of its natural size at which an absent stock is tried, too little to break out. */
  private static final double ARRIVAL = 1e-30;

  /** How the differences are taken. Neighbouring orbits share most of their error. */
  public enum Accuracy {
    /** One-sided, which is enough for Newton's method. */
    ROUGH(1e-5, 0.3),
    /** Central, with a nudge so small that a passage by a saddle does not bend it. */
    CENTRAL(1e-5, 0.03),
    /** Central, and good to about 1e-7 where nothing bends it. */
    FINE(1e-4, 3e-3);

    public final double nudge;
    private final double shareOfTolerance;

    Accuracy(double nudge, double shareOfTolerance) {
      this.nudge = nudge;
      this.shareOfTolerance = shareOfTolerance;
    }
  }

  /** An orbit's start, and the time that it runs for from a time of the season. */
  public record Run(
      PhaseSpace space, StateSet present, double[] start, double from, double duration) {
    /** Its segment, which is yet to be started. */
    public IntegrationSegment segment(Integrator integrator, Accuracy accuracy) {
      IntegrationSegment segment =
          integrator.segment(
              space,
              present,
              start,
              Math.max(Integrator.FINEST_TOLERANCE, accuracy.shareOfTolerance * space.tolerance()));
      segment.tracksExtremes = false;
      segment.aim(from, duration);
      return segment;
    }

    boolean isZero(int state, double[] coordinates) {
      return !space.logarithmic(state) && coordinates[state] == 0;
    }

    /** The change in a state's coordinate that counts as 1. */
    public double unit(int state, double[] coordinates) {
      return space.logarithmic(state)
          ? 1
          : coordinates[state] > 0 ? coordinates[state] : space.naturalSize(state);
    }
  }

  /** Reports it among some states during {@link Integrator#finish}; nothing if an orbit is lost. */
  public static void of(
      Integrator integrator,
      Run run,
      StateSet among,
      Accuracy accuracy,
      Consumer<Optional<FlowDerivative>> then) {
    IntegrationSegment centre = run.segment(integrator, accuracy);
    List<IntegrationSegment> all = new ArrayList<>(List.of(centre));
    List<Column> columns = new ArrayList<>();
    for (int j : among.members()) {
      IntegrationSegment up = run.segment(integrator, accuracy);
      IntegrationSegment down = centre;
      double unit = run.unit(j, run.start());
      double span = run.isZero(j, run.start()) ? ARRIVAL : accuracy.nudge;
      if (run.isZero(j, run.start())) {
        up.letIn(j, span * unit);
      } else {
        up.position[j] += span * unit;
        if (accuracy != Accuracy.ROUGH) {
          down = run.segment(integrator, accuracy);
          down.position[j] -= span * unit;
          all.add(down);
          span *= 2;
        }
      }
      all.add(up);
      columns.add(new Column(j, down, up, span));
    }
    integrator.completeAll(
        run.space(),
        all,
        arrived ->
            then.accept(
                arrived ? Optional.of(differences(run, centre, columns)) : Optional.empty()));
  }

  /** The orbits whose starts lie a span apart in one state. */
  private record Column(int state, IntegrationSegment down, IntegrationSegment up, double span) {}

  private static FlowDerivative differences(
      Run run, IntegrationSegment centre, List<Column> columns) {
    int n = run.start().length;
    double[] end = Arrays.copyOf(centre.position, n);
    Arrays.setAll(
        end,
        i ->
            run.space().logarithmic(i) || end[i] > (run.start()[i] > 0 ? 0 : Traces.TRACE)
                ? end[i]
                : 0);
    double[] velocity = new double[n];
    double[][] matrix = new double[n][n];
    double error = 0;
    for (Column column : columns) {
      int j = column.state();
      velocity[j] = centre.rates[j] / run.unit(j, end);
      double first = 0;
      double second = 0;
      for (Column row : columns) {
        int i = row.state();
        if (run.isZero(i, end) || !run.isZero(j, run.start())) {
          double above = (column.up().position[i] - centre.position[i]) / run.unit(i, end);
          double below = (centre.position[i] - column.down().position[i]) / run.unit(i, end);
          matrix[i][j] = (above + below) / column.span();
          first = Math.max(first, Math.abs(above + below));
          second = Math.max(second, Math.abs(above - below));
        }
      }
      // The third difference is as much smaller than the second as that is than the first.
      if (column.down() != centre && second > 0) {
        error = Math.max(error, second * second / Math.max(first, second) / column.span());
      }
    }
    return new FlowDerivative(end, velocity, matrix, error);
  }
}
