package org.harvestatlas.equilibrium;

/** Takes the {@link Candidates} that a search proposes. */
interface Judge {
  /** Judges the current candidates, which are all on one face. */
  void classify(int face);
}
