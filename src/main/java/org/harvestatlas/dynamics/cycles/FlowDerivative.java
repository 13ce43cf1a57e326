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
 * the nudged orbits run side by side. A change is in the logarithm of a multiplicative state, and
 * in natural sizes of any other.
 *
 * @param matrix a row and a column for each state; only those of the free ones are filled
 * @param linear false if a nudge to an absent or rare stock grew into an outbreak, which may be
 *     over by the end
 * @param error about the largest in the matrix, judged by how central differences bend
 */
public record FlowDerivative(
    double[] end, double[] velocity, double[][] matrix, boolean linear, double error) {
  /** The share of its natural size that a stock may grow to from a nudge, and still be rare. */
  private static final double STILL_RARE = 1e-5;

  /** The steps for one orbit. */
  private static final int BUDGET = 100_000;

  /** How the differences are taken. */
  public enum Accuracy {
    /** One-sided, which is enough for Newton's method. */
    ROUGH(1e-5, 0.3),
    /** Central, and good to about 1e-7. */
    FINE(1e-4, 3e-3);

    private final double nudge;
    private final double shareOfTolerance;

    Accuracy(double nudge, double shareOfTolerance) {
      this.nudge = nudge;
      this.shareOfTolerance = shareOfTolerance;
    }
  }

  /** An orbit's start, and the time that it runs for from a time of the season. */
  public record Run(
      PhaseSpace space, StateSet present, double[] start, double from, double duration) {
    /** The states that are present and not idle. */
    public StateSet free() {
      return StateSet.where(start.length, i -> present.has(i) && !space.idle(i));
    }

    /** The size of a unit change in a state's coordinate. */
    public double unit(int state) {
      return space.logarithmic(state) ? 1 : space.naturalSize(state);
    }
  }

  /** Reports it during {@link Integrator#finish}; nothing if an orbit runs out of steps. */
  public static void of(
      Integrator integrator, Run run, Accuracy accuracy, Consumer<Optional<FlowDerivative>> then) {
    int[] free = run.free().members();
    List<IntegrationSegment> segments =
        new ArrayList<>(List.of(segment(integrator, run, accuracy, 0, 0)));
    double[] spans = new double[free.length];
    IntegrationSegment[][] sides = new IntegrationSegment[free.length][2];
    for (int k = 0; k < free.length; k++) {
      int j = free[k];
      boolean logarithmic = run.space().logarithmic(j);
      double nudge =
          accuracy.nudge * (logarithmic ? 1 : Math.max(run.start()[j], 1e-3 * run.unit(j)));
      boolean central = accuracy == Accuracy.FINE && (logarithmic || run.start()[j] > nudge);
      sides[k][0] = central ? segment(integrator, run, accuracy, j, -nudge) : segments.get(0);
      sides[k][1] = segment(integrator, run, accuracy, j, nudge);
      segments.addAll(List.of(sides[k]).subList(central ? 0 : 1, 2));
      spans[k] = (central ? 2 : 1) * nudge / run.unit(j);
      sides[k][1].tracksExtremes = accuracy == Accuracy.FINE && !central;
    }
    int[] waiting = {segments.size()};
    for (IntegrationSegment segment : segments) {
      integrator.complete(
          run.space(),
          segment,
          BUDGET,
          arrived -> {
            if (--waiting[0] == 0) {
              boolean all = segments.stream().allMatch(IntegrationSegment::finished);
              then.accept(
                  all
                      ? Optional.of(differences(run, segments.get(0), sides, spans))
                      : Optional.empty());
            }
          });
    }
  }

  /** Reports the end of a run from a start so near this one's that the matrix still holds. */
  public void nearby(Integrator integrator, Run run, Consumer<FlowDerivative> then) {
    IntegrationSegment segment = segment(integrator, run, Accuracy.ROUGH, 0, 0);
    integrator.complete(
        run.space(),
        segment,
        BUDGET,
        arrived -> {
          if (arrived) {
            then.accept(
                new FlowDerivative(
                    Arrays.copyOf(segment.position, end.length), velocity, matrix, linear, error));
          }
        });
  }

  private static IntegrationSegment segment(
      Integrator integrator, Run run, Accuracy accuracy, int state, double nudge) {
    double[] start = run.start().clone();
    boolean arrives = nudge > 0 && start[state] == 0 && !run.space().logarithmic(state);
    start[state] += arrives ? 0 : nudge;
    double tolerance = Math.max(1e-13, accuracy.shareOfTolerance * run.space().tolerance());
    IntegrationSegment segment = integrator.segment(run.space(), run.present(), start, tolerance);
    if (arrives) {
      segment.letIn(state, nudge);
    }
    segment.tracksExtremes = false;
    segment.aim(run.from(), run.duration());
    return segment;
  }

  private static FlowDerivative differences(
      Run run, IntegrationSegment centre, IntegrationSegment[][] sides, double[] spans) {
    int n = run.start().length;
    int[] free = run.free().members();
    double[] velocity = new double[n];
    double[][] matrix = new double[n][n];
    boolean linear = true;
    for (int i : free) {
      boolean absent =
          !run.space().logarithmic(i)
              && Math.max(run.start()[i], centre.position[i]) < Traces.TRACE;
      velocity[i] = centre.rates[i] / run.unit(i);
      for (int k = 0; k < free.length; k++) {
        matrix[i][free[k]] =
            (sides[k][1].position[i] - sides[k][0].position[i]) / (spans[k] * run.unit(i));
        // In a deep dip the nudge outweighs the stock, as it does an absent one.
        boolean dipped = i == free[k] && sides[k][0] == centre && run.start()[i] > Traces.TRACE;
        linear &= !((absent || dipped) && sides[k][1].highest[i] > STILL_RARE * run.unit(i));
      }
    }
    double error = 0;
    for (int k = 0; k < free.length; k++) {
      error = Math.max(error, thirdDifference(run, centre, sides[k]) / spans[k]);
    }
    return new FlowDerivative(Arrays.copyOf(centre.position, n), velocity, matrix, linear, error);
  }

  /** As much smaller than the second as that is than the first. Zero if there is only one side. */
  private static double thirdDifference(
      Run run, IntegrationSegment centre, IntegrationSegment[] sides) {
    double first = 0;
    double second = 0;
    for (int i : run.free().members()) {
      double up = (sides[1].position[i] - centre.position[i]) / run.unit(i);
      double down = (centre.position[i] - sides[0].position[i]) / run.unit(i);
      first = Math.max(first, Math.abs(up + down));
      second = Math.max(second, Math.abs(up - down));
    }
    return sides[0] == centre || second == 0 ? 0 : second * second / Math.max(first, second);
  }
}
