package org.harvestatlas.equilibrium;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.harvestatlas.expression.Kernel;
import org.harvestatlas.expression.Node;
import org.harvestatlas.structure.Batch;
import org.harvestatlas.structure.Equations;

/** Keeps a {@link Shortlist} in columns while the faces of a nonlinear model are searched. */
final class Sieve implements Judge {
  /** The inputs that stand for the list, and their columns. */
  final Shortlist shortlist;

  final double[][] columns;

  private final Batch batch;
  private final double[] empty;
  private final List<Face> faces = new ArrayList<>();
  private final List<Kernel> kernels = new ArrayList<>();

  Sieve(Batch batch) {
    this.batch = batch;
    Equations equations = batch.equations();
    shortlist = Shortlist.unknown(equations);
    empty = Shortlist.empty(equations).nodes().stream().mapToDouble(Node::value).toArray();
    columns = Kernel.newColumns(empty.length);
    Candidates candidates = new Candidates(equations);
    Face.Context context =
        new Face.Context(batch, candidates, new Layers(equations.size()), system -> this::giveUp);
    // An absent state stays an input: as a literal, its zero would simplify 0/0 away.
    List<Node> x = equations.states();
    Node proposed = equations.graph().constant(-1).isBelow(x.get(0));
    for (int face = 0; face < 1 << x.size(); face++) {
      faces.add(new Face(context, face, UnaryOperator.identity(), null, this));
      List<Node> next = shortlist.with(equations, face, x, proposed).nodes();
      Kernel kernel = Kernel.of(List.of(), Kernel.updates(shortlist.nodes(), next));
      kernel.bind(equations.parameters(), batch.parameters()).bind(x, candidates.states);
      kernels.add(kernel.bind(shortlist.nodes(), columns));
    }
  }

  void run() {
    for (int c = 0; c < columns.length; c++) {
      Arrays.fill(columns[c], 0, batch.count(), empty[c]);
    }
    faces.forEach(Face::search);
  }

  @Override
  public void classify(int face) {
    kernels.get(face).run(batch.count());
  }

  /** Newton's method starts from the equilibria of smaller faces, which are not kept here. */
  private void giveUp(boolean[] pending, Layers solutions) {
    double[] doubt = columns[shortlist.nodes().indexOf(shortlist.doubt())];
    for (int lane = 0; lane < batch.count(); lane++) {
      doubt[lane] += pending[lane] ? 1 : 0;
      pending[lane] = false;
    }
  }
}
