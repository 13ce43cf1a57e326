package org.harvestatlas.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.harvestatlas.atlas.tables.Computed;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.job.Table;

/**
 * The policies of random models, beside thorough searches of single efforts. Those use no scan, and
 * {@link BruteForceComparison} vouches for them.
 */
public final class PolicyComparison {
  /** Efforts from 0.003 to 30, in equal ratios. */
  private static final int EFFORTS = 48;

  /** How far to each side of a reported effort it is tried. */
  private static final double BESIDE = 1e-3;

  /** The same where chaos has the scan place changes roughly. */
  private static final double ROUGHLY = 0.02;

  /** The stated error of a yield at a fold of cycles, where it rises ever more steeply. */
  private static final double AT_FOLD = 2e-4;

  public int policies;
  public int moving;
  public final List<String> wrong = new ArrayList<>();
  public final List<String> unanswered = new ArrayList<>();

  /** What each policy of a model of up to four states took. */
  final List<Double> seconds = new ArrayList<>();

  /** Adds the policy of one model, with the default search. */
  public void add(RandomModel.Kind kind, long seed) {
    String text = RandomModel.fishery(kind, seed);
    Job job = JobFile.parse(text);
    long start = System.nanoTime();
    Computed.Row policy = Computed.tables(job, List.of(Table.POLICIES)).get(Table.POLICIES).get(0);
    if (job.model().states().size() <= 4) {
      seconds.add((System.nanoTime() - start) / 1e9);
    }
    policies++;
    if (!policy.text("status").equals("ok")) {
      unanswered.add("model " + seed + ": " + policy.text("reason"));
      return;
    }
    String effort = job.model().effort();
    List<Computed.Row> followed = followed(text, effort, policy);
    moving += followed.stream().anyMatch(row -> Double.isNaN(row.number("resilience"))) ? 1 : 0;
    faults(policy, followed, effort).forEach(fault -> wrong.add("model " + seed + ": " + fault));
  }

  public String summary() {
    List<Double> sorted = seconds.stream().sorted().toList();
    return "%d policies, %d with motion: %d faults, %d unanswered; %d of up to four states took a median of %.2f s and at most %.1f s"
        .formatted(
            policies,
            moving,
            wrong.size(),
            unanswered.size(),
            sorted.size(),
            sorted.get(sorted.size() / 2),
            sorted.get(sorted.size() - 1));
  }

  private static double[] efforts(Computed.Row policy) {
    DoubleStream beside =
        DoubleStream.of(policy.number("msy_effort"), policy.number("extinction_effort"))
            .filter(at -> at > 0)
            .flatMap(
                at -> DoubleStream.of(-ROUGHLY, -BESIDE, 0, BESIDE).map(share -> at * (1 + share)));
    DoubleStream grid =
        IntStream.range(0, EFFORTS).mapToDouble(k -> 0.003 * Math.pow(1e4, k / (EFFORTS - 1.0)));
    return DoubleStream.concat(DoubleStream.concat(DoubleStream.of(0), grid), beside)
        .sorted()
        .distinct()
        .toArray();
  }

  /** At each effort that has an answer, the best-yielding of the attractors with most species. */
  private static List<Computed.Row> followed(String text, String effort, Computed.Row policy) {
    String values =
        DoubleStream.of(efforts(policy))
            .mapToObj(Double::toString)
            .collect(Collectors.joining(", "));
    Job job =
        JobFile.parse(text + "parameters: {%s: [%s]}\nsearch: thorough".formatted(effort, values));
    Map<Double, List<Computed.Row>> byEffort =
        Computed.tables(job, List.of(Table.ATTRACTORS)).get(Table.ATTRACTORS).stream()
            .filter(row -> row.text("status").equals("ok"))
            .collect(Collectors.groupingBy(row -> row.number(effort)));
    return byEffort.values().stream()
        .map(rows -> followed(rows, job, policy.text("unfished_regime")))
        .sorted(Comparator.comparingDouble(row -> row.number(effort)))
        .toList();
  }

  /** Of rivals that yield alike, the one with the unfished regime. */
  private static Computed.Row followed(List<Computed.Row> rivals, Job job, String unfished) {
    Computed.Row best =
        Collections.min(
            rivals,
            Comparator.comparingInt((Computed.Row row) -> lost(row, job))
                .thenComparingDouble(row -> -row.number("yield")));
    return rivals.stream()
        .filter(row -> row.text("regime").equals(unfished))
        .filter(row -> lost(row, job) == lost(best, job))
        .filter(row -> row.number("yield") >= (1 - 1e-9) * best.number("yield"))
        .findFirst()
        .orElse(best);
  }

  private static int lost(Computed.Row row, Job job) {
    return BruteForceComparison.lost(job.model(), row.text("regime"));
  }

  private static List<String> faults(
      Computed.Row policy, List<Computed.Row> followed, String effort) {
    List<String> faults = new ArrayList<>();
    boolean chaotic = followed.stream().anyMatch(row -> row.text("dynamics").equals("irregular"));
    double msy = policy.number("msy");
    double at = policy.number("msy_effort");
    Computed.Row best =
        followed.stream().max(Comparator.comparingDouble(row -> row.number("yield"))).orElseThrow();
    double allowed = chaotic ? ROUGHLY : best.number(effort) == at ? AT_FOLD : 1e-5;
    if (best.number("yield") > msy * (1 + allowed)) {
      faults.add(
          "an MSY of %g at %g, but %g at %g"
              .formatted(msy, at, best.number("yield"), best.number(effort)));
    }
    if (at > 0 && best.number("yield") < 0.95 * msy && !endsInLoop(policy, followed, effort)) {
      faults.add(
          "an MSY of %g at %g, but no more than %g".formatted(msy, at, best.number("yield")));
    }
    double extinction = policy.number("extinction_effort");
    String unfished = policy.text("unfished_regime");
    followed.stream()
        .filter(row -> row.number("yield") > 0)
        .filter(row -> !(row.number(effort) > extinction * (1 - (chaotic ? ROUGHLY : BESIDE / 2))))
        .filter(row -> hasLost(row.text("regime"), unfished))
        .findFirst()
        .ifPresent(
            row ->
                faults.add(
                    "extinction at %g, but %s at %g"
                        .formatted(extinction, row.text("regime"), row.number(effort))));
    followed.stream()
        .filter(row -> row.number(effort) == extinction * (1 + BESIDE))
        .filter(row -> !chaotic && !hasLost(row.text("regime"), unfished))
        .findFirst()
        .ifPresent(
            row ->
                faults.add(
                    "extinction at %g, but still %s".formatted(extinction, row.text("regime"))));
    return faults;
  }

  /** There the period grows without bound, and no single effort comes near the limit. */
  private static boolean endsInLoop(
      Computed.Row policy, List<Computed.Row> followed, String effort) {
    double at = policy.number("msy_effort");
    DoubleUnaryOperator period =
        share ->
            followed.stream()
                .filter(row -> row.number(effort) == at * (1 - share))
                .mapToDouble(row -> row.number("period"))
                .findFirst()
                .orElse(Double.NaN);
    return policy.text("msy_at").equals("threshold")
        && period.applyAsDouble(BESIDE) > 1.2 * period.applyAsDouble(ROUGHLY);
  }

  private static boolean hasLost(String regime, String unfished) {
    return !unfished.equals("collapse")
        && !regime.equals("coexistence")
        && !regime.equals("persistence")
        && !names(unfished).containsAll(names(regime));
  }

  private static List<String> names(String regime) {
    return List.of(regime.replace("_extinct", "").split("_and_"));
  }
}
