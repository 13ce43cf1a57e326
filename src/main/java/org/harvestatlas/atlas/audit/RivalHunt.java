package org.harvestatlas.atlas.audit;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.harvestatlas.model.Model;

/** Tests that a row of {@code points} has not missed an attractor, by {@link BruteForce}. */
record RivalHunt(Ecosystem ecosystem, Row row, boolean hasStart) {
  private static final int STARTS = 12;

  void run(Comparison comparison) {
    // On a threshold a run slows down for ever, and seems to have settled wherever it is.
    if (hasStart
        || !row.has("regime")
        || (row.has("resilience") && row.number("resilience") == 0)) {
      return;
    }
    BruteForce runs = new BruteForce(ecosystem, row.sizes("%s"));
    List<LongRun> ends = runs.attractors(STARTS, new Random(1));
    if (objection(ends).isPresent()) {
      objection(runs.muchLater(ends)).ifPresent(comparison::disagree);
    }
  }

  private Optional<String> objection(List<LongRun> ends) {
    for (LongRun end : ends) {
      if (lostIn(end.regime()) < lostIn(row.text("regime"))) {
        return Optional.of(
            "regime is %s, but plain runs also end in %s. Try search: thorough"
                .formatted(row.text("regime"), end.regime()));
      }
    }
    // Only what is plainly distinct counts: the motions of one regime may be one.
    long distinct =
        ends.stream().filter(LongRun::steady).count()
            + ends.stream().filter(end -> !end.steady()).map(LongRun::regime).distinct().count();
    return distinct > row.number("attractors") && !row.text("dynamics").equals("neutral")
        ? Optional.of(
            "attractors is %s, but plain runs end on %d. Try search: thorough"
                .formatted(row.text("attractors"), distinct))
        : Optional.empty();
  }

  private int lostIn(String regime) {
    List<Model.Species> species = ecosystem.model().species();
    return regime.equals("collapse")
        ? species.size()
        : regime.endsWith("_extinct") ? regime.split("_and_", -1).length : 0;
  }
}
