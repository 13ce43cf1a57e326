package org.harvestatlas.dynamics.scan;

import java.util.List;
import org.harvestatlas.dynamics.faces.Coverage;
import org.harvestatlas.dynamics.stability.TestFunction;
import org.harvestatlas.model.structure.Equations;

/**
 * How the samples of one model are compared.
 *
 * @param byYield whether a sample stands for the best-yielding of its richest attractors
 */
record SampleRules(
    Equations equations, Coverage coverage, boolean byYield, List<TestFunction> testFunctions) {
  /**
   * The relative width to which a change in the equilibria is closed in on. It steps over the
   * tolerance on eigenvalues or, with a season, over the noise of multipliers.
   */
  double resolution() {
    return equations.isSeasonal() ? 4e-7 : 1e-10;
  }

  private static final List<TestFunction> OF_FLOWS =
      List.of(TestFunction.DETERMINANT, TestFunction.PAIRS, TestFunction.DISCRIMINANT);
  private static final List<TestFunction> OF_SEASONS =
      List.of(TestFunction.DETERMINANT, TestFunction.PAIRS, TestFunction.FLIP);
  private static final List<TestFunction> OF_MAPS = List.of(TestFunction.values());

  SampleRules(Equations equations, Coverage coverage, boolean byYield) {
    this(
        equations,
        coverage,
        byYield,
        equations.isSeasonal() ? OF_SEASONS : equations.isDiscrete() ? OF_MAPS : OF_FLOWS);
  }

  /** The place of one equilibrium's test function among a sample's values. */
  int placeOf(int equilibrium, TestFunction function) {
    int place = 0;
    while (testFunctions.get(place) != function) {
      place++;
    }
    return equilibrium * testFunctions.size() + place;
  }
}
