package org.harvestatlas.dynamics.faces;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.algebra.Graph;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.compilation.Kernel;
import org.harvestatlas.model.structure.Batch;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.Measures;
import org.harvestatlas.model.structure.StateSet;

/**
 * The main attractor of the points where it is plain to see: every eigenvalue has a clear sign,
 * some equilibrium is stable, and none could hide a cycle. It is all done in vector lanes, for
 * smooth models of one or two species. Fill {@link #parameters}, {@link #run}, and read the columns
 * where {@link #clear}. For one thread.
 */
public final class VectorSteadyStates {
  private final Batch batch;
  private final Runnable search;
  private final Kernel kernel;
  private final int[] lostOnFace;
  private final double[] count;
  private final double[] face;
  private final double[] spiral;
  private final double[] resilience;
  private final double[][] measures;

  private VectorSteadyStates(Batch batch, boolean proving) {
    this.batch = batch;
    Equations equations = batch.equations();
    Graph graph = equations.graph();
    lostOnFace = equations.lostOnFaces().stream().mapToInt(lost -> (int) lost.bits()).toArray();
    StableEquilibriumScan stableScan =
        LotkaVolterraFaces.suits(equations) ? null : new StableEquilibriumScan(batch);
    BestEquilibrium found = stableScan == null ? ofLinearFaces(equations) : stableScan.best;
    search = stableScan == null ? () -> {} : stableScan::run;

    List<Node> reported = new ArrayList<>(found.state());
    Node caught =
        graph.substitution(equations.states(), found.state()).apply(equations.yieldRate());
    reported.add(caught.abs().ifPositive(caught, graph.zero()));
    Node sure = found.doubt().ifPositive(graph.zero(), found.count());
    if (proving && stableScan != null && equations.size() == 2) {
      sure = found.acyclic(equations).ifPositive(sure, graph.zero());
    }
    Node counted = caught.abs().below(Double.POSITIVE_INFINITY, sure, graph.zero());
    Node recovery = found.leading().negate();
    List<Node> outputs = new ArrayList<>(List.of(counted, found.face(), found.spiral(), recovery));
    outputs.addAll(reported);
    kernel = batch.kernel(outputs);
    if (stableScan != null) {
      kernel.bind(found.nodes(), stableScan.columns);
    }
    count = kernel.column(counted);
    face = kernel.column(found.face());
    spiral = kernel.column(found.spiral());
    resilience = kernel.column(recovery);
    measures = kernel.columns(reported);
  }

  /**
   * Empty if the model is of another kind.
   *
   * @param proving whether a point is clear only if a theorem rules out cycles round its sink
   */
  public static Optional<VectorSteadyStates> of(Model model, boolean proving) {
    Batch batch = new Batch(model);
    boolean suits =
        batch.equations().size() <= 2 && batch.equations().speciesOnly() && batch.smooth();
    return suits ? Optional.of(new VectorSteadyStates(batch, proving)) : Optional.empty();
  }

  /** Each face has one candidate in closed form, so the whole search is a single formula. */
  private static BestEquilibrium ofLinearFaces(Equations equations) {
    BestEquilibrium found = BestEquilibrium.empty(equations);
    for (StateSet face : StateSet.faces(equations.size())) {
      List<Node> flags = new ArrayList<>();
      for (int i = 0; i < equations.size(); i++) {
        flags.add(equations.graph().constant(face.has(i) ? 1 : 0));
      }
      LotkaVolterraFaces.Solution solution = LotkaVolterraFaces.solve(equations, flags);
      found = found.with(equations, face, solution.state(), solution.feasible());
    }
    return found;
  }

  /** A column for each of the model's parameters. */
  public double[][] parameters() {
    return batch.parameters();
  }

  /** Looks at the first lanes. */
  public void run(int lanes) {
    batch.load(lanes);
    search.run();
    kernel.run(lanes);
  }

  public boolean clear(int lane) {
    return count[lane] > 0 && batch.valid(lane) && batch.poleFree(lane);
  }

  /** How many equilibria are stable. */
  public int attractors(int lane) {
    return (int) count[lane];
  }

  /** The bits of the set of species that are absent. */
  public int regimeCode(int lane) {
    return lostOnFace[(int) face[lane]];
  }

  public boolean spiral(int lane) {
    return spiral[lane] > 0;
  }

  public double[] resilience() {
    return resilience;
  }

  public double[] state(int index) {
    return measures[index];
  }

  public double[] meanYield() {
    return measures[Measures.ofYield(batch.equations().size())];
  }
}
