package org.harvestatlas.dynamics.continuation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.cycles.MeasuredArc;
import org.harvestatlas.dynamics.integration.QuickMath;
import org.harvestatlas.dynamics.stability.Spectrum;
import org.harvestatlas.dynamics.stability.Traces;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.StateSet;
import org.jspecify.annotations.Nullable;

/** The steps of a map, each a piece, with exact derivatives. */
final class MapPieces implements Pieces {
  private final Equations equations;
  private final Slopes slopes;

  MapPieces(Equations equations, List<Integer> moving) {
    this.equations = equations;
    slopes =
        new Slopes(
            equations,
            IntStream.range(0, equations.size()).mapToObj(equations::next).toList(),
            moving,
            List.of());
  }

  @Override
  public int nodes(ParameterLine line, double value, double[] state, int turns, double period) {
    return turns;
  }

  private void step(PeriodicCurve curve, double[] unknowns) {
    for (int node = 0; node < curve.nodes; node++) {
      slopes.place(curve, unknowns, node, node);
    }
    slopes.run(curve.nodes);
    curve.line.charge((long) curve.size * (1 + curve.states.length));
  }

  @Override
  public Piece @Nullable [] linearise(PeriodicCurve curve, double[] unknowns) {
    step(curve, unknowns);
    Piece[] pieces = new Piece[curve.nodes];
    Arrays.setAll(pieces, node -> piece(curve, node));
    return pieces;
  }

  private Piece piece(PeriodicCurve curve, int node) {
    int[] states = curve.states;
    double[][] matrix = new double[equations.size()][equations.size()];
    Piece piece = new Piece(states.length, matrix);
    for (int k = 0; k < states.length; k++) {
      piece.end()[k] = QuickMath.log(slopes.values[states[k]][node]);
      piece.byLine()[k] = slopes.byLine[states[k]][node] / slopes.values[states[k]][node];
    }
    for (int e = 0; e < slopes.entries.length; e++) {
      int i = slopes.rows[e];
      int j = slopes.columns[e];
      double slope = slopes.entries[e][node];
      if (curve.present.has(i) && curve.present.has(j)) {
        matrix[i][j] = slope * slopes.states[j][node] / slopes.values[i][node];
      } else if (slopes.values[i][node] >= 0) {
        matrix[i][j] = slope * QuickMath.exp(curve.line.logSize(j) - curve.line.logSize(i));
      }
    }
    for (int i = 0; i < equations.size(); i++) {
      if (equations.multiplicative(i) && !curve.present.has(i)) {
        double growth = QuickMath.log(Math.max(0, matrix[i][i]));
        matrix[i][i] = Math.max(Spectrum.LEAST_LOG_MULTIPLIER, growth);
      }
    }
    return piece;
  }

  @Override
  public @Nullable MeasuredArc measure(PeriodicCurve curve, double[] unknowns) {
    step(curve, unknowns);
    int n = equations.size();
    int[] absent = StateSet.all(n).minus(curve.present).members();
    MeasuredArc whole = null;
    for (int node = 0; node < curve.nodes; node++) {
      for (int i : absent) {
        if (slopes.values[i][node] > Traces.LEFT_BY_TRACE) {
          return null;
        }
      }
      double[] values = slopes.measures(curve, unknowns, node);
      double[] state = Arrays.copyOf(values, n);
      MeasuredArc step = new MeasuredArc(1, values, state, state, state);
      whole = whole == null ? step : whole.then(step);
    }
    return whole;
  }

  @Override
  public boolean fill(PeriodicCurve curve, double[] unknowns) {
    int count = curve.states.length;
    for (int node = 1; node < curve.nodes; node++) {
      slopes.place(curve, unknowns, node - 1, 0);
      slopes.run(1);
      for (int k = 0; k < count; k++) {
        unknowns[node * count + k] = QuickMath.log(slopes.values[curve.states[k]][0]);
      }
    }
    return Arrays.stream(unknowns).allMatch(Double::isFinite);
  }
}
