package org.harvestatlas.dynamics.continuation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.cycles.FlowDerivative;
import org.harvestatlas.dynamics.cycles.FlowDerivative.Accuracy;
import org.harvestatlas.dynamics.cycles.FlowDerivative.Run;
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

/** The pieces of a flow's orbit, with or without a season. All run side by side in vector lanes. */
final class FlowPieces implements Pieces {
  private static final Accuracy ACCURACY = Accuracy.CENTRAL;

  /** An orbit gets a node for so many of its steps, so that no piece holds more than a turn. */
  private static final int STEPS_FOR_NODE = 16;

  private static final int NODES_OF_SEASON = 4;

  private final Batch batch;
  private final Equations equations;
  private final Integrator integrator;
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
    integrator.finish();
    line.charge(work.steps());
    // An even number shows when the two halves of a doubled cycle come together.
    return (int) Math.max(PeriodicCurve.NODES, 2 * (work.steps() / (2 * STEPS_FOR_NODE)));
  }

  private Run run(PhaseSpace space, PeriodicCurve curve, double[] unknowns, int node) {
    double[] start = new double[equations.size()];
    for (int k = 0; k < curve.states.length; k++) {
      double logarithm = unknowns[node * curve.states.length + k];
      start[curve.states[k]] =
          space.logarithmic(curve.states[k]) ? logarithm : QuickMath.exp(logarithm);
    }
    double duration = curve.period(unknowns, space.stepLength()) / curve.nodes;
    return new Run(
        space,
        StateSet.where(start.length, i -> curve.present.has(i) || !space.logarithmic(i)),
        start,
        curve.turns == 0 ? 0 : (node % NODES_OF_SEASON) * duration,
        duration);
  }

  /** A segment for each piece, none of them started. */
  private List<IntegrationSegment> segments(
      PhaseSpace space, PeriodicCurve curve, double[] unknowns) {
    return IntStream.range(0, curve.nodes)
        .mapToObj(node -> run(space, curve, unknowns, node).segment(integrator, ACCURACY))
        .toList();
  }

  /**
   * Runs some segments and any that were begun before, and says whether these got to their ends.
   */
  private boolean complete(
      ParameterLine line, PhaseSpace space, List<IntegrationSegment> segments) {
    integrator.completeAll(space, segments, arrived -> {});
    integrator.finish();
    line.charge(work.steps());
    return segments.stream().allMatch(IntegrationSegment::finished);
  }

  private double logarithm(double[] coordinates, int state) {
    return equations.multiplicative(state) ? coordinates[state] : QuickMath.log(coordinates[state]);
  }

  @Override
  public Piece @Nullable [] linearise(PeriodicCurve curve, double[] unknowns) {
    ParameterLine line = curve.line;
    double value = unknowns[curve.size - 1];
    // This difference is one-sided, since it only steers the next step.
    double shift =
        Math.copySign(ACCURACY.nudge * line.scale(value), line.from() + line.to() - 2 * value);
    PhaseSpace[] spaces = spaces(line, value, value + shift);
    Map<Integer, FlowDerivative> found = new HashMap<>();
    for (int node = 0; node < curve.nodes; node++) {
      int key = node;
      Run run = run(spaces[0], curve, unknowns, node);
      FlowDerivative.of(
          integrator, run, run.present(), ACCURACY, one -> one.ifPresent(d -> found.put(key, d)));
    }
    List<IntegrationSegment> shifted = segments(spaces[1], curve, unknowns);
    if (!complete(line, spaces[1], shifted) || found.size() < curve.nodes) {
      return null;
    }
    double duration = curve.period(unknowns, spaces[0].stepLength()) / curve.nodes;
    Piece[] pieces = new Piece[curve.nodes];
    for (int node = 0; node < curve.nodes; node++) {
      FlowDerivative derivative = requireNonNull(found.get(node));
      Piece piece = new Piece(curve.states.length, derivative.matrix());
      for (int k = 0; k < curve.states.length; k++) {
        int i = curve.states[k];
        piece.end()[k] = logarithm(derivative.end(), i);
        piece.byLine()[k] = (logarithm(shifted.get(node).position, i) - piece.end()[k]) / shift;
        piece.velocity()[k] = duration * derivative.velocity()[i];
      }
      // The coordinate of an absent multiplicative state adds up its per-capita rate.
      for (int i : StateSet.all(line.states()).minus(curve.present).members()) {
        piece.matrix()[i][i] += equations.multiplicative(i) ? derivative.end()[i] : 0;
      }
      pieces[node] = piece;
    }
    return pieces;
  }

  @Override
  public @Nullable MeasuredArc measure(PeriodicCurve curve, double[] unknowns) {
    PhaseSpace space = spaces(curve.line, unknowns[curve.size - 1])[0];
    List<IntegrationSegment> runs = segments(space, curve, unknowns);
    runs.forEach(run -> run.measuring = run.tracksExtremes = true);
    if (!complete(curve.line, space, runs)) {
      return null;
    }
    int n = equations.size();
    double duration = curve.period(unknowns, space.stepLength()) / curve.nodes;
    MeasuredArc whole =
        MeasuredArc.joined(
            runs.stream()
                .map(
                    run ->
                        new MeasuredArc(
                            duration,
                            Arrays.copyOfRange(run.position, n, n + equations.measures().size()),
                            space.state(run.lowest, curve.present),
                            space.state(run.highest, curve.present),
                            space.state(run.position, curve.present)))
                .toList());
    boolean stayAbsent =
        IntStream.range(0, n)
            .allMatch(i -> curve.present.has(i) || whole.integrals()[i] < Traces.LEFT_BY_TRACE);
    return stayAbsent ? whole : null;
  }

  /** The states at so many even times within each piece of a cycle. */
  List<double[]> path(PeriodicCurve curve, double[] unknowns, int times) {
    PhaseSpace space = spaces(curve.line, unknowns[curve.size - 1])[0];
    List<IntegrationSegment> runs = new ArrayList<>();
    for (int k = 0; k < curve.nodes * times; k++) {
      Run piece = run(space, curve, unknowns, k / times);
      runs.add(piece.segment(integrator, ACCURACY));
      runs.get(k).aim(0, piece.duration() / times * (1 + k % times));
    }
    complete(curve.line, space, runs);
    return runs.stream().map(run -> space.state(run.position, curve.present)).toList();
  }

  @Override
  public boolean fill(PeriodicCurve curve, double[] unknowns) {
    int count = curve.states.length;
    for (int node = 1; node < curve.nodes; node++) {
      PhaseSpace space = spaces(curve.line, unknowns[curve.size - 1])[0];
      IntegrationSegment run = run(space, curve, unknowns, node - 1).segment(integrator, ACCURACY);
      boolean arrived = complete(curve.line, space, List.of(run));
      for (int k = 0; k < count; k++) {
        unknowns[node * count + k] = logarithm(run.position, curve.states[k]);
      }
      if (!arrived || !Arrays.stream(unknowns).allMatch(Double::isFinite)) {
        return false;
      }
    }
    return true;
  }
}
