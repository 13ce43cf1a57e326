package org.harvestatlas.model.structure;

import java.util.List;
import org.harvestatlas.model.algebra.Derivative;
import org.harvestatlas.model.algebra.Graph;
import org.harvestatlas.model.algebra.Node;

/** Criteria that rule out cycles in a smooth flow of two states, from the signs of its slopes. */
public final class PlanarCriteria {
  private PlanarCriteria() {}

  /**
   * A formula of the parameters and of an equilibrium that has both states, which is positive where
   * no limit cycle can surround that equilibrium.
   */
  public static Node acyclic(Equations equations) {
    Signs signs = new Signs(equations);
    Node[][] slopes = Derivative.jacobian(equations.balances(), equations.states());
    // Dulac's criterion, with 1/x as the weight of each multiplicative state x: where the
    // divergence keeps one sign there is no limit cycle (Strogatz, section 7.2).
    Node dulac = signs.of(slopes[0][0]).plus(signs.of(slopes[1][1])).constant();
    // Two competitors, or two mutualists, make a monotone flow (Hirsch 1982).
    Node monotone = signs.of(slopes[0][1]).plus(signs.of(slopes[1][0])).constant();
    return dulac
        .max(monotone)
        .max(gause(equations, signs, slopes, 0))
        .max(gause(equations, signs, slopes, 1));
  }

  /**
   * In Gause's system x' = p(x) (F(x) - y), y' = y (q(x) - m(y)), with q and m rising, the function
   * V = ∫ (q(x) - q(x*)) / p(x) dx + ∫ (1 - y* / y) dy changes at the rate (q(x) - q(x*)) (F(x) -
   * y*) - (y - y*) (m(y) - m(y*)). That is never positive if the prey's isocline F falls through y*
   * just once (Harrison 1979). It does so if, at y*, the prey's per-capita rate is concave, and
   * positive while the prey is rare.
   */
  private static Node gause(Equations equations, Signs signs, Node[][] slopes, int prey) {
    Graph graph = equations.graph();
    int predator = 1 - prey;
    Node x = equations.states().get(prey);
    Derivative byPredator = Derivative.by(equations.states().get(predator));
    if (!equations.multiplicative(prey)
        || !equations.multiplicative(predator)
        || !byPredator.of(slopes[prey][predator]).is(0)
        || !byPredator.of(slopes[predator][prey]).is(0)) {
      return graph.zero();
    }
    Node whileRare =
        graph.substitution(List.of(x), List.of(graph.zero())).apply(equations.balances().get(prey));
    Node form =
        signs
            .of(slopes[prey][predator])
            .neverPositive()
            .times(signs.ofExpanded(slopes[predator][prey]).neverNegative())
            .times(signs.of(slopes[predator][predator]).neverPositive())
            .times(signs.ofExpanded(Derivative.by(x).of(slopes[prey][prey])).neverPositive());
    return whileRare.ifPositive(form, graph.zero());
  }
}
