package org.harvestatlas.random;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.harvestatlas.atlas.audit.BruteForce;
import org.harvestatlas.atlas.audit.LongRun;
import org.harvestatlas.atlas.audit.PlainPeriod;
import org.harvestatlas.atlas.tables.Computed;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.attractors.Search;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.job.Table;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.Time;

/** The product's attractors of random models, beside those that brute force finds. */
public final class BruteForceComparison {
  public static final int STARTS = 24;

  /** Where none of those settles, so many runs get a hundred times as long. */
  private static final int PATIENT_STARTS = 2;

  private static final List<Table> TABLES = List.of(Table.POINTS, Table.ATTRACTORS);

  public int points;
  public int withRivals;
  public int moving;
  public int irregular;
  public final List<String> wrongMain = new ArrayList<>();
  public final List<String> lackingRival = new ArrayList<>();

  /** Of ordinary models: irregular attractors on which a plain run turns out to be periodic. */
  public final List<String> falselyIrregular = new ArrayList<>();

  public final List<String> unanswered = new ArrayList<>();

  /** Points at which no plain run settled, so that any answer would have passed. */
  public final List<String> unjudged = new ArrayList<>();

  /** Adds the points of one model, with the default search. */
  public void add(RandomModel.Kind kind, long seed, int count) {
    Job job = JobFile.parse(RandomModel.job(kind, seed, count));
    add(job, kind + " model " + seed, Computed.tables(job, TABLES));
  }

  /** Adds the point of a {@link StoredModel}. */
  void add(String name) {
    Job job = StoredModel.job(name);
    add(job, name, Computed.tables(job, TABLES));
  }

  private void add(Job job, String name, Map<Table, List<Computed.Row>> tables) {
    for (Computed.Row row : tables.get(Table.POINTS)) {
      List<Computed.Row> listed =
          tables.get(Table.ATTRACTORS).stream()
              .filter(other -> other.cell("point").equals(row.cell("point")))
              .toList();
      compare(job.model(), name + " point " + row.cell("point"), row, listed);
    }
  }

  private void compare(Model model, String name, Computed.Row main, List<Computed.Row> listed) {
    points++;
    if (!main.text("status").equals("ok")) {
      unanswered.add(name + ": " + main.text("reason"));
      return;
    }
    withRivals += listed.size() > 1 ? 1 : 0;
    moving += List.of("limit_cycle", "irregular").contains(main.text("dynamics")) ? 1 : 0;
    Map<String, Double> values = new HashMap<>();
    model.parameters().forEach(p -> values.put(p.name(), main.number(p.name())));
    if (model.time() instanceof Time.Continuous
        && listed.stream().anyMatch(row -> row.text("dynamics").equals("irregular"))) {
      lookForPeriods(model, name, values);
    }
    double[] sizes = new double[model.states().size()];
    Arrays.fill(sizes, 1);
    BruteForce plain = new BruteForce(model, values, sizes);
    List<LongRun> ends = plain.attractors(STARTS, new Random(1));
    if (ends.isEmpty()) {
      ends = plain.patient().patient().attractors(PATIENT_STARTS, new Random(1));
    }
    if (ends.isEmpty()) {
      unjudged.add(name + ": no plain run settled");
    }
    List<LongRun> missed = unlisted(model, plain.muchLater(unlisted(model, ends, listed)), listed);
    Optional<LongRun> better =
        missed.stream().filter(end -> outranks(model, end, main)).findFirst();
    if (better.isPresent()) {
      wrongMain.add(name + ": missed " + describe(better.get()));
    } else if (isFalse(model, main, ends, plain)) {
      wrongMain.add(name + ": its equilibrium does not attract");
    } else if (!missed.isEmpty()) {
      lackingRival.add(name + ": missed " + describe(missed.get(0)));
    }
  }

  private static List<LongRun> unlisted(Model model, List<LongRun> ends, List<Computed.Row> rows) {
    return ends.stream()
        .filter(end -> rows.stream().noneMatch(row -> isListed(model, end, row)))
        .toList();
  }

  /** A row has no state on its attractor, so the point is searched once more. */
  private void lookForPeriods(Model model, String name, Map<String, Double> values) {
    double[] point = model.parameters().stream().mapToDouble(p -> values.get(p.name())).toArray();
    for (Recurrence motion :
        new AttractorFinder(model, Search.THOROUGH, Map.of()).of(point).motions()) {
      if (motion.kind() == Recurrence.Kind.IRREGULAR) {
        irregular++;
        new PlainPeriod(model, values)
            .from(motion.state())
            .ifPresent(period -> falselyIrregular.add(name + ": a period of " + period));
      }
    }
  }

  private static String describe(LongRun end) {
    return end.regime()
        + " from "
        + Arrays.toString(end.min())
        + " to "
        + Arrays.toString(end.max());
  }

  private static double[] states(Model model, Computed.Row row, String suffix) {
    return model.states().stream()
        .mapToDouble(
            s ->
                Double.isNaN(row.number(s.name() + suffix))
                    ? row.number(s.name())
                    : row.number(s.name() + suffix))
        .toArray();
  }

  private static boolean isListed(Model model, LongRun end, Computed.Row row) {
    boolean still = List.of("node", "spiral").contains(row.text("dynamics"));
    // A run can take a spiral that is barely damped for a cycle.
    boolean sameMotion =
        still == end.steady() || !still || row.number("resilience") * end.time() < 0.2;
    return sameMotion
        && end.resembles(
            states(model, row, ""), states(model, row, "_min"), states(model, row, "_max"));
  }

  private static boolean outranks(Model model, LongRun end, Computed.Row main) {
    int more = lost(model, main.text("regime")) - lost(model, end.regime());
    return more > 0 || (more == 0 && end.means()[0] > 1.02 * states(model, main, "")[0]);
  }

  static int lost(Model model, String regime) {
    return regime.equals("collapse")
        ? model.species().size()
        : regime.endsWith("_extinct") ? regime.split("_and_", -1).length : 0;
  }

  /** Whether no run ended on an equilibrium, and one from beside it ends elsewhere. */
  private static boolean isFalse(
      Model model, Computed.Row main, List<LongRun> ends, BruteForce plain) {
    if (!Double.isNaN(main.number("period"))
        || main.text("dynamics").equals("irregular")
        || ends.stream().anyMatch(end -> isListed(model, end, main))) {
      return false;
    }
    double[] beside = Arrays.stream(states(model, main, "")).map(x -> 1.00001 * x + 1e-9).toArray();
    return plain.from(beside).filter(end -> !isListed(model, end, main)).isPresent();
  }

  public String summary() {
    return "%,d points, %,d with rivals, %,d cycling or irregular: %d with a wrong main attractor, %d lacking a rival, %d unanswered, %d at which no plain run settled; %d of %d irregular attractors periodic"
        .formatted(
            points,
            withRivals,
            moving,
            wrongMain.size(),
            lackingRival.size(),
            unanswered.size(),
            unjudged.size(),
            falselyIrregular.size(),
            irregular);
  }
}
