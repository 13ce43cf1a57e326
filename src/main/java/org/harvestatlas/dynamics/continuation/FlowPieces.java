package org.harvestatlas.dynamics.continuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.cycles.MeasuredArc;
import org.harvestatlas.dynamics.integration.IntegrationSegment;
import org.harvestatlas.dynamics.integration.Integrator;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.integration.QuickMath;
import org.harvestatlas.dynamics.integration.Work;
import org.harvestatlas.dynamics.stability.Traces;
import org.harvestatlas.model.structure.Batch;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.StateSet;
import org.jspecify.annotations.Nullable;

/**
 * The pieces of a flow's orbit, with or without a season. Their derivatives are central
 * differences, and all the nudged orbits of all the pieces run side by side in vector lanes.
 */
final class FlowPieces implements Pieces {
  /**
   * Neighbouring orbits share most of their error, and a piece by a saddle bends a larger nudge.
   */
  private static final double NUDGE = 1e-5;

  /** That of the parameter, whose difference is one-sided and only steers the next step. */
  private static final double PARAMETER_NUDGE = 1e-5;

  /** The share of its natural size at which an absent state is tried. */
  private static final double ARRIVAL = 1e-9;

  private static final double SHARE_OF_TOLERANCE = 0.03;
  private static final int STEPS_OF_PIECE = 20_000;

  /** An orbit gets a node for so many of its steps, so that no piece holds more than a turn. */
  private static final int STEPS_FOR_NODE = 16;

  private static final int NODES_OF_SEASON = 4;

  private final Batch batch;
  private final Equations equations;
  private final Integrator integrator;
  private final List<IntegrationSegment> running = new ArrayList<>();
  private Work work = new Work();

  FlowPieces(Batch batch) {
    this.batch = batch;
    equations = batch.equations();
    integrator = new Integrator(equations);
  }

  private PhaseSpace[] spaces(ParameterLine line, double... values) {
    for (int lane = 0; lane < values.length; lane++) {
      line.place(values[lane], batch.parameters(), lane);
    }
    batch.load(values.length);
    work = new Work();
    PhaseSpace[] spaces = new PhaseSpace[values.length];
    Arrays.setAll(spaces, lane -> new PhaseSpace(batch, lane, List.of(), work));
    return spaces;
  }

  @Override
  public int nodes(ParameterLine line, double value, double[] state, int turns, double period) {
    if (turns > 0) {
      return NODES_OF_SEASON * turns;
    }
    PhaseSpace space = spaces(line, value)[0];
    integrator.travel(space, state, 0, period, space.tolerance(), end -> {});
    finish(line);
    // An even number shows when the two halves of a doubled cycle come together.
    return (int) Math.max(PeriodicCurve.NODES, 2 * (work.steps() / (2 * STEPS_FOR_NODE)));
  }

  /** A piece from its node, which is yet to be started. */
  private IntegrationSegment segment(
      PhaseSpace space, PeriodicCurve curve, double[] unknowns, int node) {
    int n = equations.size();
    double[] start = new double[n];
    for (int k = 0; k < curve.states.length; k++) {
      double logarithm = unknowns[node * curve.states.length + k];
      start[curve.states[k]] =
          space.logarithmic(curve.states[k]) ? logarithm : QuickMath.exp(logarithm);
    }
    IntegrationSegment segment =
        integrator.segment(
            space,
            StateSet.where(n, i -> curve.present.has(i) || !space.logarithmic(i)),
            start,
            SHARE_OF_TOLERANCE * space.tolerance());
    double duration = curve.period(unknowns, space.stepLength()) / curve.nodes;
    segment.tracksExtremes = false;
    segment.aim(curve.turns == 0 ? 0 : (node % NODES_OF_SEASON) * duration, duration);
    return segment;
  }

  private IntegrationSegment start(PhaseSpace space, IntegrationSegment segment) {
    running.add(segment);
    integrator.complete(space, segment, STEPS_OF_PIECE, arrived -> {});
    return segment;
  }

  /** Runs the pieces, and says whether all got to their ends. */
  private boolean finish(ParameterLine line) {
    integrator.finish();
    line.charge(work.steps() + 4L * running.size());
    boolean all = running.stream().allMatch(IntegrationSegment::finished);
    running.clear();
    return all;
  }

  private double logarithm(IntegrationSegment segment, int state) {
    return equations.multiplicative(state)
        ? segment.position[state]
        : QuickMath.log(segment.position[state]);
  }

  @Override
  public Piece @Nullable [] linearise(PeriodicCurve curve, double[] unknowns) {
    ParameterLine line = curve.line;
    double value = unknowns[curve.size - 1];
    double shift =
        Math.copySign(PARAMETER_NUDGE * line.scale(value), line.from() + line.to() - 2 * value);
    PhaseSpace[] spaces = spaces(line, value, value + shift);
    int n = equations.size();
    // For each node: each state nudged up and down, then no nudge, then the parameter's.
    IntegrationSegment[][] runs = new IntegrationSegment[curve.nodes][2 * n + 2];
    for (int node = 0; node < curve.nodes; node++) {
      for (int run = 0; run < 2 * n + 2; run++) {
        int state = run / 2;
        if (state == n
            || curve.present.has(state)
            || (!equations.multiplicative(state) && run % 2 == 0)) {
          PhaseSpace space = spaces[run == 2 * n + 1 ? 1 : 0];
          IntegrationSegment segment = segment(space, curve, unknowns, node);
          if (state < n && !curve.present.has(state)) {
            segment.letIn(state, arrival(curve, state));
          } else if (state < n) {
            segment.position[state] =
                nudged(state, segment.position[state], run % 2 == 0 ? NUDGE : -NUDGE);
          }
          runs[node][run] = start(space, segment);
        }
      }
    }
    if (!finish(line)) {
      return null;
    }
    Piece[] pieces = new Piece[curve.nodes];
    double duration = curve.period(unknowns, spaces[0].stepLength()) / curve.nodes;
    Arrays.setAll(pieces, node -> differences(curve, runs[node], shift, duration));
    return pieces;
  }

  private static double arrival(Curve curve, int state) {
    return ARRIVAL * QuickMath.exp(curve.line.logSize(state));
  }

  private double nudged(int state, double coordinate, double nudge) {
    return equations.multiplicative(state) ? coordinate + nudge : coordinate * QuickMath.exp(nudge);
  }

  private Piece differences(
      PeriodicCurve curve, IntegrationSegment[] runs, double shift, double duration) {
    int n = equations.size();
    int[] states = curve.states;
    IntegrationSegment centre = runs[2 * n];
    Piece piece = new Piece(states.length, n);
    for (int k = 0; k < states.length; k++) {
      int i = states[k];
      piece.end()[k] = logarithm(centre, i);
      piece.byLine()[k] = (logarithm(runs[2 * n + 1], i) - piece.end()[k]) / shift;
      piece.velocity()[k] =
          duration * centre.rates[i] / (equations.multiplicative(i) ? 1 : centre.position[i]);
      for (int c = 0; c < states.length; c++) {
        piece.slopes()[k][c] =
            (logarithm(runs[2 * states[c]], i) - logarithm(runs[2 * states[c] + 1], i))
                / (2 * NUDGE);
      }
    }
    int[] absent = StateSet.all(n).minus(curve.present).members();
    for (int i : absent) {
      // The coordinate of an absent multiplicative state adds up its per-capita rate.
      piece.absent()[i][i] = centre.position[i];
      for (int j : absent) {
        if (!equations.multiplicative(i) && !equations.multiplicative(j)) {
          piece.absent()[i][j] = (runs[2 * j].position[i] - centre.position[i]) / arrival(curve, i);
        }
      }
    }
    return piece;
  }

  @Override
  public @Nullable MeasuredArc measure(PeriodicCurve curve, double[] unknowns) {
    PhaseSpace space = spaces(curve.line, unknowns[curve.size - 1])[0];
    List<IntegrationSegment> runs = new ArrayList<>();
    for (int node = 0; node < curve.nodes; node++) {
      IntegrationSegment run = segment(space, curve, unknowns, node);
      run.measuring = true;
      run.tracksExtremes = true;
      runs.add(start(space, run));
    }
    if (!finish(curve.line)) {
      return null;
    }
    int n = equations.size();
    double duration = curve.period(unknowns, space.stepLength()) / curve.nodes;
    MeasuredArc whole =
        runs.stream()
            .map(
                run ->
                    new MeasuredArc(
                        duration,
                        Arrays.copyOfRange(run.position, n, n + equations.measures().size()),
                        space.state(run.lowest, curve.present),
                        space.state(run.highest, curve.present),
                        space.state(run.position, curve.present)))
            .reduce(MeasuredArc::then)
            .orElseThrow();
    boolean stayAbsent =
        IntStream.range(0, n)
            .allMatch(i -> curve.present.has(i) || whole.integrals()[i] < Traces.LEFT_BY_TRACE);
    return stayAbsent ? whole : null;
  }

  /** The states at so many even times within each piece of a cycle. */
  List<double[]> path(PeriodicCurve curve, double[] unknowns, int times) {
    PhaseSpace space = spaces(curve.line, unknowns[curve.size - 1])[0];
    double step = curve.period(unknowns, 0) / curve.nodes / times;
    List<IntegrationSegment> runs = new ArrayList<>();
    for (int k = 0; k < curve.nodes * times; k++) {
      IntegrationSegment run = segment(space, curve, unknowns, k / times);
      run.aim(0, step * (1 + k % times));
      runs.add(start(space, run));
    }
    finish(curve.line);
    return runs.stream().map(run -> space.state(run.position, curve.present)).toList();
  }

  @Override
  public boolean fill(PeriodicCurve curve, double[] unknowns) {
    int count = curve.states.length;
    for (int node = 1; node < curve.nodes; node++) {
      PhaseSpace space = spaces(curve.line, unknowns[curve.size - 1])[0];
      IntegrationSegment run = start(space, segment(space, curve, unknowns, node - 1));
      if (!finish(curve.line)) {
        return false;
      }
      for (int k = 0; k < count; k++) {
        unknowns[node * count + k] = logarithm(run, curve.states[k]);
        if (!Double.isFinite(unknowns[node * count + k])) {
          return false;
        }
      }
    }
    return true;
  }
}
