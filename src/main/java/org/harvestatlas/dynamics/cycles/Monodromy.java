package org.harvestatlas.dynamics.cycles;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.integration.Integrator;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.stability.Multipliers;
import org.harvestatlas.dynamics.stability.Spectrum;
import org.harvestatlas.dynamics.stability.Traces;
import org.harvestatlas.model.structure.StateSet;

/**
 * The Floquet {@link Multipliers} of a flow's periodic orbit. Its pieces are made short enough that
 * no contraction is lost in the noise of a difference.
 */
public final class Monodromy {
  /** A piece that shrinks a push to less than this share of itself is too long. */
  private static final double LEAST_SHARE = 1e-3;

  /** So is one that stretches a nudge until its differences err by this share. */
  private static final double WORST_ERROR = 1e-4;

  private static final int MOST_PIECES = 256;

  private final Integrator integrator;
  private final PhaseSpace space;
  private final double[] state;
  private final double[] first;
  private final double period;
  private final Consumer<Optional<Spectrum>> then;
  private final StateSet present;
  private final int pieces;
  private final int piecesPerSeason;
  private final Multipliers multipliers;

  private Monodromy(
      Integrator integrator,
      PhaseSpace space,
      double[] state,
      double period,
      int division,
      Consumer<Optional<Spectrum>> then) {
    this.integrator = integrator;
    this.space = space;
    this.state = state;
    this.period = period;
    this.then = then;
    present = space.presentIn(state);
    first = space.coordinates(state);
    Arrays.setAll(first, i -> space.logarithmic(i) || first[i] > Traces.TRACE ? first[i] : 0);
    piecesPerSeason = division;
    pieces =
        division
            * (space.equations().isSeasonal() ? (int) Math.round(period / space.stepLength()) : 1);
    multipliers = new Multipliers(state.length);
  }

  /** Reports those of the orbit through a state during {@link Integrator#finish}. */
  public static void of(
      Integrator integrator,
      PhaseSpace space,
      double[] state,
      double period,
      Consumer<Optional<Spectrum>> then) {
    new Monodromy(integrator, space, state, period, 1, then).begin();
  }

  private void begin() {
    differentiate(0, first);
  }

  private void differentiate(int piece, double[] start) {
    double from = space.stepLength() * (piece % piecesPerSeason) / piecesPerSeason;
    FlowDerivative.Run run = new FlowDerivative.Run(space, present, start, from, period / pieces);
    FlowDerivative.of(
        integrator,
        run,
        space.withoutIdle(present),
        FlowDerivative.Accuracy.FINE,
        found ->
            found.ifPresentOrElse(
                derivative -> multiply(piece, run, derivative),
                () -> then.accept(Optional.empty())));
  }

  /** Whether every nudged orbit ended on the same bits, though none was stopped at zero. */
  private boolean isLostInRounding(FlowDerivative.Run run, FlowDerivative derivative) {
    int[] free = space.withoutIdle(present).members();
    return free.length > 0
        && Arrays.stream(free)
            .noneMatch(
                i ->
                    run.isZero(i, run.start())
                        || run.isZero(i, derivative.end())
                        || Arrays.stream(derivative.matrix()[i]).anyMatch(slope -> slope != 0));
  }

  private void multiply(int piece, FlowDerivative.Run run, FlowDerivative derivative) {
    double[] flow = space.equations().isSeasonal() ? new double[0] : derivative.velocity();
    double share = multipliers.append(derivative.matrix(), flow);
    boolean tooLong =
        (share > 0 && (share < LEAST_SHARE || derivative.error() > WORST_ERROR * share))
            || isLostInRounding(run, derivative);
    if (tooLong && pieces < MOST_PIECES) {
      new Monodromy(integrator, space, state, period, 4 * piecesPerSeason, then).begin();
      return;
    }
    if (piece + 1 < pieces) {
      differentiate(piece + 1, derivative.end());
      return;
    }
    // Back to the units of the start, which differ for a stock that is still fading.
    double[][] closing = new double[state.length][state.length];
    for (int i = 0; i < state.length; i++) {
      closing[i][i] = run.unit(i, derivative.end()) / run.unit(i, first);
    }
    multipliers.append(closing);
    // The coordinate of an absent state has added up its per-capita rate.
    double[] invasions =
        IntStream.range(0, state.length)
            .filter(i -> !present.has(i) && !space.idle(i))
            .mapToDouble(i -> derivative.end()[i] / period)
            .toArray();
    then.accept(
        multipliers.spectrum(
            space.withoutIdle(present), StateSet.positiveIn(state), invasions, period));
  }
}
