package org.harvestatlas.dynamics.cycles;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.harvestatlas.model.structure.StateSet;

/**
 * An orbit as it was each time that species were left out. One that can grow after all was only in
 * a dip. The moment of its return can decide which attractor follows, so the orbit goes back to
 * where it still had it.
 */
final class Departures {
  /** The species that left, and the orbit just before. */
  record Departure(StateSet left, double[] place, StateSet present) {}

  private final List<Departure> all = new ArrayList<>();

  void add(StateSet left, double[] place, StateSet present) {
    all.add(new Departure(left, place.clone(), present));
  }

  void clear() {
    all.clear();
  }

  /** Undoes the first departure of a species that can grow, and all after it. */
  Optional<Departure> undoFirst(IntPredicate grows) {
    for (int k = 0; k < all.size(); k++) {
      Departure departure = all.get(k);
      if (IntStream.of(departure.left().members()).anyMatch(grows)) {
        all.subList(k, all.size()).clear();
        return Optional.of(departure);
      }
    }
    return Optional.empty();
  }
}
