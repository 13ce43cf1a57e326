package org.harvestatlas.dynamics.cycles;

import static org.assertj.core.api.Assertions.assertThat;

import org.harvestatlas.model.structure.StateSet;
import org.junit.jupiter.api.Test;

class DeparturesTest {
  @Test
  void anOrbitGoesBackToWhereItFirstLostASpeciesThatCanGrow() {
    Departures departures = new Departures();
    double[] place = new double[1];
    for (int species = 0; species < 3; species++) {
      place[0] = species;
      departures.add(StateSet.NONE.with(species), place, StateSet.all(3));
    }

    assertThat(departures.undoFirst(i -> i > 0).orElseThrow().place()).containsExactly(1);
    assertThat(departures.undoFirst(i -> i > 0)).isEmpty();
    assertThat(departures.undoFirst(i -> i == 0).orElseThrow().place()).containsExactly(0);
  }
}
