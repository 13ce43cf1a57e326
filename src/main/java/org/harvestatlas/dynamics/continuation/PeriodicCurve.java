package org.harvestatlas.dynamics.continuation;

import static org.harvestatlas.dynamics.cycles.Tolerances.SMALL_SWING;

import java.util.Arrays;
import java.util.List;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Start;
import org.harvestatlas.dynamics.cycles.BatchMeans;
import org.harvestatlas.dynamics.cycles.MeasuredArc;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.integration.QuickMath;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.Multipliers;
import org.harvestatlas.dynamics.stability.Spectrum;
import org.harvestatlas.dynamics.stability.Traces;
import org.harvestatlas.model.algebra.LinearSystem;
import org.harvestatlas.model.structure.Batch;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.StateSet;
import org.jspecify.annotations.Nullable;

/**
 * The cycles of a flow or a map, and the orbits that repeat with the seasons, by multiple shooting:
 * each piece of the orbit must end on the node where the next begins (Kuznetsov, Elements of
 * Applied Bifurcation Theory, section 10.1). No piece is long enough to magnify an error much, so
 * an unstable cycle, or one near a saddle, is as easy as any other.
 */
final class PeriodicCurve extends Curve {
  /** The nodes of a flow's cycle of one turn. */
  static final int NODES = 8;

  /** More nodes would make the matrix dearer than a search for the cycle at each value. */
  private static final int MOST_NODES = 64;

  /** Bounds the memory of that matrix, at what one turn of 256 states needs. */
  private static final int MOST_UNKNOWNS = 2048;

  /** A piece that moves less than this share of what another does stands still. */
  private static final double STILL = 0.03;

  /** The steps or seasons in a period; zero for a flow with no season, whose period is free. */
  final int turns;

  private final Curves curves;
  private final LinearSystem system;
  private Pieces.Piece[] pieces = {};

  PeriodicCurve(Curves curves, ParameterLine line, StateSet present, int nodes, int turns) {
    super(
        line,
        present,
        nodes,
        turns == 0,
        curves.batch.equations().isDiscrete() ? Tolerances.ALGEBRA : Tolerances.ORBITS);
    this.curves = curves;
    this.turns = turns;
    system = new LinearSystem(size);
  }

  /** A start on an orbit; null if that is too long, or cannot be followed. */
  static @Nullable Start through(Curves curves, ParameterLine line, double value, Attractor orbit) {
    double[] state = orbit.state();
    line.place(value, curves.batch.parameters(), 0);
    curves.batch.load(1);
    double step = curves.batch.stepLength(0);
    int turns =
        orbit instanceof Attractor.Steady
            ? 1
            : step > 0 ? (int) Math.round(orbit.period() / step) : 0;
    int nodes = curves.pieces().nodes(line, value, state, turns, orbit.period());
    if (isTooLarge(nodes, line)) {
      return null;
    }
    StateSet present =
        StateSet.where(
            state.length,
            i ->
                orbit.mean(i)
                    > (curves.batch.equations().multiplicative(i) ? 0 : Traces.LEFT_BY_TRACE));
    PeriodicCurve curve = new PeriodicCurve(curves, line, present, nodes, turns);
    double[] unknowns = new double[curve.size];
    for (int k = 0; k < curve.states.length; k++) {
      unknowns[k] = QuickMath.log(state[curve.states[k]]);
    }
    if (turns == 0) {
      unknowns[curve.size - 2] = QuickMath.log(orbit.period());
    }
    unknowns[curve.size - 1] = value;
    return Arrays.stream(unknowns).allMatch(Double::isFinite)
            && curves.pieces().fill(curve, unknowns)
        ? new Start(curve, unknowns, curve.alongParameter(1))
        : null;
  }

  private static boolean isTooLarge(int nodes, ParameterLine line) {
    return nodes > MOST_NODES || nodes * line.states() > MOST_UNKNOWNS;
  }

  double period(double[] unknowns, double stepLength) {
    return turns == 0 ? QuickMath.exp(unknowns[size - 2]) : turns * stepLength;
  }

  @Override
  LinearSystem system() {
    return system;
  }

  @Override
  boolean linearise(double[] unknowns, double[] units, double[] residuals) {
    Pieces.Piece[] found = curves.pieces().linearise(this, unknowns);
    if (found == null) {
      return false;
    }
    pieces = found;
    int count = states.length;
    for (int node = 0; node < nodes; node++) {
      Pieces.Piece piece = pieces[node];
      for (int k = 0; k < count; k++) {
        int next = (node + 1) % nodes * count + k;
        int row = node * count + k;
        residuals[row] = piece.end()[k] - unknowns[next];
        for (int c = 0; c < count; c++) {
          system.add(
              row,
              node * count + c,
              piece.matrix()[states[k]][states[c]] * units[node * count + c]);
        }
        system.add(row, next, -units[next]);
        system.add(row, size - 1, piece.byLine()[k] * units[size - 1]);
        if (turns == 0) {
          system.add(row, size - 2, piece.velocity()[k] * units[size - 2]);
          // The phase condition: no correction slides the nodes along the orbit.
          system.add(size - 2, next, piece.velocity()[k] * weight(unknowns, next));
          residuals[size - 2] = 0;
        }
      }
    }
    return true;
  }

  @Override
  @Nullable Solution solution(double[] unknowns) {
    MeasuredArc arc = curves.pieces().measure(this, unknowns);
    Batch batch = curves.batch;
    line.place(unknowns[size - 1], batch.parameters(), 0);
    batch.load(1);
    double period = period(unknowns, batch.stepLength(0));
    Spectrum spectrum =
        arc == null || !batch.valid(0) ? null : multipliers(pieces, period, batch.idle(0));
    if (arc == null || spectrum == null) {
      return null;
    }
    double[] state = firstNode(unknowns);
    double[] means = meansOf(arc, unknowns);
    if (means == null) {
      return null;
    }
    Attractor orbit =
        turns == 1
            ? new Attractor.Steady(
                Equilibrium.seasonal(
                    batch, 0, means, new double[][] {state, arc.lowest(), arc.highest()}, spectrum))
            : new Attractor.Moving(
                new Recurrence(
                    Recurrence.Kind.LIMIT_CYCLE,
                    period,
                    state,
                    means,
                    new double[][] {arc.lowest(), arc.highest()},
                    Recurrence.Stability.of(spectrum),
                    BatchMeans.NONE),
                batch.equations().lostSpecies(means));
    return new Solution(orbit, spectrum, spectrum.unstable() == 0 && spectrum.zeros() == 0);
  }

  @Override
  double @Nullable [] means(double[] unknowns) {
    MeasuredArc arc = curves.pieces().measure(this, unknowns);
    return arc == null ? null : meansOf(arc, unknowns);
  }

  private double @Nullable [] meansOf(MeasuredArc arc, double[] unknowns) {
    double[] means = new double[arc.integrals().length];
    for (int m = 0; m < means.length; m++) {
      double mean = arc.integrals()[m] / arc.time();
      means[m] = Math.abs(mean) < Traces.LEFT_BY_TRACE ? 0 : mean;
    }
    // Older ages can be too rare to measure, and are present all the same.
    return Arrays.stream(states).allMatch(i -> means[i] > 0)
        ? curves.presence().means(line.point(unknowns[size - 1]), firstNode(unknowns), means)
        : null;
  }

  @Nullable Spectrum multipliers(Pieces.Piece[] pieces, double period, StateSet idle) {
    int n = line.states();
    Equations equations = curves.batch.equations();
    StateSet invaders = StateSet.where(n, i -> !present.has(i) && equations.multiplicative(i));
    int[] counted = StateSet.all(n).minus(invaders).members();
    int[] invading = invaders.minus(idle).members();
    double[] invasions = new double[invading.length];
    Multipliers multipliers = new Multipliers(n);
    for (Pieces.Piece piece : pieces) {
      double[][] matrix = new double[n][n];
      double[] along = new double[n];
      for (int k = 0; k < states.length; k++) {
        along[states[k]] = turns == 0 && !idle.has(states[k]) ? piece.velocity()[k] : 0;
      }
      // The states present and the absent stocks that others feed are two blocks.
      for (int i : counted) {
        for (int j : counted) {
          matrix[i][j] = present.has(i) == present.has(j) ? piece.matrix()[i][j] : 0;
        }
      }
      Arrays.setAll(
          invasions, k -> invasions[k] + piece.matrix()[invading[k]][invading[k]] / period);
      multipliers.append(matrix, along);
    }
    StateSet active = StateSet.all(n).minus(invaders).minus(idle);
    return multipliers.spectrum(active, present, invasions, period).orElse(null);
  }

  /** The lesser of its distances from the orbits that repeat in one turn, or in half its period. */
  @Override
  double swing(double[] unknowns) {
    double least =
        turns == 1 ? Double.POSITIVE_INFINITY : apart(unknowns, turns == 0 ? 1 : nodes / turns);
    return nodes % 2 == 0 && turns % 2 == 0
        ? Math.min(least, apart(unknowns, nodes / 2) / 2)
        : least;
  }

  @Override
  boolean dwells(double[] unknowns) {
    double[] moves = new double[nodes];
    int all = nodes * states.length;
    for (int at = 0; at < all; at++) {
      int member = at % states.length;
      double peak = unknowns[highest(unknowns, member)];
      double lowest = peak;
      for (int other = member; other < all; other += states.length) {
        lowest = Math.min(lowest, unknowns[other]);
      }
      double move =
          (QuickMath.exp(unknowns[at] - peak)
                  - QuickMath.exp(unknowns[(at + states.length) % all] - peak))
              / Math.max(SMALL_SWING, 1 - QuickMath.exp(lowest - peak));
      moves[at / states.length] = Math.max(moves[at / states.length], Math.abs(move));
    }
    Arrays.sort(moves);
    return moves[0] < STILL * moves[nodes - 1];
  }

  /** The largest difference between nodes that lie so many apart. */
  private double apart(double[] unknowns, int shift) {
    int all = nodes * states.length;
    double largest = 0;
    for (int at = 0; at < all; at++) {
      double gap = unknowns[at] - unknowns[(at + shift * states.length) % all];
      largest = Math.max(largest, Math.abs(gap) * weight(unknowns, at));
    }
    return largest;
  }

  @Override
  List<Start> born(BranchPoint point, Position position) {
    return switch (point.event()) {
      case FLIP -> doubling(position.unknowns(), position.tangent());
      case BRANCH_POINT, PITCHFORK ->
          Corrector.crossing(this, position.unknowns(), position.tangent());
      case INVASION -> invasion(position.unknowns());
      default -> List.of();
    };
  }

  /** Taken twice, an orbit with a multiplier of -1 is at a branch point. */
  List<Start> doubling(double[] unknowns, double[] tangent) {
    if (isTooLarge(2 * nodes, line)) {
      return List.of();
    }
    PeriodicCurve twice = new PeriodicCurve(curves, line, present, 2 * nodes, 2 * turns);
    double[] doubled = repeated(unknowns);
    if (turns == 0) {
      doubled[twice.size - 2] += QuickMath.log(2);
    }
    return Corrector.crossing(twice, doubled, repeated(tangent));
  }

  private double[] repeated(double[] vector) {
    int all = nodes * states.length;
    double[] twice = Arrays.copyOf(vector, size + all);
    System.arraycopy(vector, 0, twice, all, size);
    return twice;
  }

  /** A rare invader grows and declines along the orbit at its per-capita rate. */
  private List<Start> invasion(double[] unknowns) {
    Pieces.Piece[] found = curves.pieces().linearise(this, unknowns);
    if (found == null) {
      return List.of();
    }
    int invader = -1;
    double[] nearest = {};
    for (int i : StateSet.all(line.states()).minus(present).members()) {
      double[] growth = new double[nodes + 1];
      for (int node = 0; node < nodes; node++) {
        growth[node + 1] = growth[node] + found[node].matrix()[i][i];
      }
      if (curves.batch.equations().multiplicative(i)
          && (invader < 0 || Math.abs(growth[nodes]) < Math.abs(nearest[nodes]))) {
        invader = i;
        nearest = growth;
      }
    }
    if (invader < 0) {
      return List.of();
    }
    PeriodicCurve richer = new PeriodicCurve(curves, line, present.with(invader), nodes, turns);
    double peak = Arrays.stream(nearest).max().orElseThrow();
    double[] guess = new double[richer.size];
    double[] normal = new double[richer.size];
    int from = 0;
    for (int at = 0; at < guess.length; at++) {
      int node = at / richer.states.length;
      boolean arrives = node < nodes && richer.states[at % richer.states.length] == invader;
      guess[at] =
          arrives
              ? line.logSize(invader) + Tolerances.RARE + nearest[node] - peak
              : unknowns[from++];
      normal[at] = arrives ? 1 : 0;
    }
    return List.of(new Start(richer, guess, normal));
  }
}
