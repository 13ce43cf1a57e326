package org.harvestatlas.dynamics.roots;

import java.util.List;
import java.util.stream.Stream;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.TermSize;
import org.harvestatlas.model.compilation.Kernel;
import org.harvestatlas.model.structure.Batch;

/** A polynomial's roots over a batch: a {@link LoneRoot} in lanes, and all others lane by lane. */
final class PolynomialRoots implements UnivariateSolver {
  /** Finer than the tolerance on eigenvalues, so a species that can invade has its equilibrium. */
  static final double ROUNDING = 1e-15;

  /** A quadratic has a closed form, and few long polynomials change sign only once. */
  private static final int CUBIC = 4;

  private static final int MOST_TERMS_IN_LANES = 5;

  private final Batch batch;
  private final Kernel kernel;
  private final double[][] columns;
  private final double[] lone;
  private final RootIsolation isolation;

  PolynomialRoots(Batch batch, List<Node> polynomial) {
    this.batch = batch;
    TermSize terms = new TermSize();
    List<Node> coefficients = polynomial.stream().map(c -> terms.flushed(c, ROUNDING)).toList();
    boolean inLanes = coefficients.size() >= CUBIC && coefficients.size() <= MOST_TERMS_IN_LANES;
    Node root = inLanes ? LoneRoot.of(coefficients) : batch.equations().graph().zero();
    kernel = batch.kernel(Stream.concat(coefficients.stream(), Stream.of(root)).toList());
    lone = kernel.column(root);
    columns = kernel.columns(coefficients);
    isolation = new RootIsolation(coefficients.size());
  }

  @Override
  public void findRoots(boolean[] pending, RootBuffer roots) {
    kernel.run(batch.count());
    double[] coefficients = isolation.coefficients();
    for (int lane = 0; lane < batch.count(); lane++) {
      if (pending[lane] && lone[lane] > 0) {
        pending[lane] = false;
        roots.add(lane)[0][lane] = lone[lane];
        continue;
      }
      double sum = 0;
      for (int k = 0; k < columns.length; k++) {
        coefficients[k] = columns[k][lane];
        sum += coefficients[k];
      }
      if (pending[lane] && Double.isFinite(sum)) {
        pending[lane] = false;
        for (int index = 0, count = isolation.solve(); index < count; index++) {
          roots.add(lane)[0][lane] = isolation.root(index);
        }
      }
    }
  }
}
