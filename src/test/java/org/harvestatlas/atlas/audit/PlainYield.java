package org.harvestatlas.atlas.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.harvestatlas.model.Model;
import org.hipparchus.exception.MathRuntimeException;

/**
 * The long-run yield where a plain run settled, with a bound on its error, by batch means.
 *
 * @param hasRareState whether a state that passed for gone has stopped falling, as a Gompertz stock
 *     does under any effort
 */
public record PlainYield(double mean, double error, boolean hasRareState) {
  private static final double TOLERANCE = 1e-9;
  private static final int BATCHES = 8;
  private static final int MOST_EVALUATIONS = 3_000_000;

  /** A species whose peaks fall below this share from one half of the run to the next is fading. */
  private static final double FADING = 0.9;

  /** Under a great effort a run is short, while the stock's own rates stay of order 1. */
  private static final double LEAST_BATCH = 50;

  /** Plain runs follow no state much below this. */
  private static final double UNDERFLOW = 1e-120;

  /** Empty if the run goes on to somewhere else, or is too dear. */
  public static Optional<PlainYield> of(
      Model model, Map<String, Double> parameters, double[] sizes, LongRun end) {
    PlainModel plain = new PlainModel(new Ecosystem(model, parameters), sizes);
    double time = plain.stepLength() > 0 ? 4 * end.time() : Math.max(end.time(), LEAST_BATCH);
    List<PlainModel.Span> spans = new ArrayList<>();
    try {
      PlainModel.Span span = PlainModel.Span.at(end.state());
      for (int batch = 0; batch <= BATCHES; batch++) {
        // Equal batches that are nearly whole periods would all be out by the same amount.
        double length = plain.stepLength() > 0 ? time : time * Math.sqrt(1 + batch / 4.0);
        span = plain.runOn(span, length, TOLERANCE, MOST_EVALUATIONS / BATCHES);
        spans.add(span);
      }
      spans.remove(0);
    } catch (MathRuntimeException outOfBudget) {
      return Optional.empty();
    }
    if (!IntStream.range(0, sizes.length).allMatch(state -> stays(end, spans, state))) {
      return Optional.empty();
    }
    double[] yields = spans.stream().mapToDouble(span -> span.means()[sizes.length]).toArray();
    double mean = Arrays.stream(yields).average().orElseThrow();
    double squares = Arrays.stream(yields).map(y -> (y - mean) * (y - mean)).sum();
    boolean rare =
        IntStream.range(0, sizes.length)
            .filter(state -> end.max()[state] == 0 && late(spans, state) > UNDERFLOW)
            .anyMatch(state -> late(spans, state) > FADING * early(spans, state));
    // Two deviations are over five standard errors, and also cover a drift that is dying away.
    return Optional.of(new PlainYield(mean, 2 * Math.sqrt(squares / (BATCHES - 1)), rare));
  }

  private static boolean stays(LongRun end, List<PlainModel.Span> spans, int state) {
    return end.max()[state] == 0
        ? FADING * late(spans, state) <= early(spans, state)
        : late(spans, state) > FADING * Math.max(early(spans, state), end.max()[state]);
  }

  private static double early(List<PlainModel.Span> spans, int state) {
    return peak(spans.subList(0, BATCHES / 2), state);
  }

  private static double late(List<PlainModel.Span> spans, int state) {
    return peak(spans.subList(BATCHES / 2, BATCHES), state);
  }

  private static double peak(List<PlainModel.Span> spans, int state) {
    return spans.stream().mapToDouble(span -> span.max()[state]).max().orElseThrow();
  }
}
