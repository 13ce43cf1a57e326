package org.harvestatlas.atlas.tables;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.attractors.PhasePortrait;
import org.harvestatlas.dynamics.attractors.Search;
import org.harvestatlas.dynamics.faces.Coverage;
import org.harvestatlas.dynamics.scan.ParameterScan;
import org.harvestatlas.dynamics.scan.ParameterScanner;
import org.harvestatlas.dynamics.scan.Sample;
import org.harvestatlas.dynamics.scan.ScanRange;
import org.harvestatlas.input.Amounts;
import org.harvestatlas.input.Numbers;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.grid.Grid;
import org.harvestatlas.model.Parameter;
import org.harvestatlas.model.compilation.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the search of a job that leaves it open. A seeded sample of the job's points, and of the
 * values that its scans visit, is searched both ways. If the thorough search finds more at any, the
 * whole job is thorough. The choice depends on the job alone.
 */
final class SearchPilot {
  private static final int MOST_POINTS = 1000;
  private static final int MOST_ECOSYSTEMS = 40;

  /** Points are tried in groups, so that a pilot can stop at its first finding. */
  private static final int FIRST_GROUP = 32;

  /** Steps of orbits times the operations in the rates, after which a pilot stops: some seconds. */
  private static final long BUDGET = 90_000_000;

  /** At this cost a point, the first samples of a single scan would overrun the budget. */
  private static final long DEAR_POINT = BUDGET / 10;

  /** The pilot of a few scans may cost this much for each: more would not be saved. */
  private static final long BUDGET_OF_ECOSYSTEM = BUDGET / 8;

  private static final int SAMPLES_IN_GROUP = 4;

  /** The steps that one point is taken to need, until some have been tried. */
  private static final int GUESSED_STEPS = 20_000;

  /** Samples of a scan that are relatively closer than this are tried as one. */
  private static final double APART = 2e-3;

  private final Job job;
  private final AttractorFinder standard;
  private final AttractorFinder thorough;
  private final int operations;
  private long work;
  private int tried;
  private boolean cutShort;
  private @Nullable String finding;

  private SearchPilot(Job job, AttractorFinder standard) {
    this.job = job;
    this.standard = standard;
    operations = standard.batch().equations().operations();
    thorough = new AttractorFinder(job.model(), Search.THOROUGH, job.start());
  }

  /** The job with its search settled, given the scans that its tables need. */
  static Job resolve(Job job, List<ScanRange> scans) {
    if (job.search() != Search.AUTO) {
      return job;
    }
    AttractorFinder standard = new AttractorFinder(job.model(), Search.STANDARD, job.start());
    if (standard.system().onlyEquilibriaAttract()) {
      return job.withSearch(
          Search.STANDARD, "equations of this form have no attractor but their equilibria");
    }
    SearchPilot pilot = new SearchPilot(job, standard);
    pilot.tryPoints(scans.stream().anyMatch(range -> hasFewEcosystems(job, range)));
    scans.forEach(pilot::tryScans);
    if (pilot.finding != null) {
      return job.withSearch(Search.THOROUGH, pilot.finding);
    }
    if (pilot.cutShort) {
      return job.withSearch(Search.THOROUGH, "the job is too small to be worth a longer pilot");
    }
    return job.withSearch(
        Search.STANDARD,
        "a thorough search found nothing more at " + Amounts.count(pilot.tried, "point"));
  }

  /** Up to so many of a grid's points, in a seeded order. */
  static List<double[]> sample(Grid grid, int most) {
    // java.util.Random is specified to the bit.
    Random random = new Random(1);
    List<Long> indices = new ArrayList<>();
    for (long k = 0; k < Math.min(most, grid.size()); k++) {
      // One from each equal part of the grid.
      double part = Math.max(1, (double) grid.size() / most);
      indices.add(
          part == 1 ? k : Math.min(grid.size() - 1, (long) ((k + random.nextDouble()) * part)));
    }
    Collections.shuffle(indices, random);
    double[] cell = new double[1];
    List<double[]> points = new ArrayList<>();
    for (long index : indices) {
      double[] point = new double[grid.settings().size()];
      for (int p = 0; p < point.length; p++) {
        grid.values(p, index, 1, cell);
        point[p] = cell[0];
      }
      points.add(point);
    }
    return points;
  }

  /** The portraits of some points. */
  static List<PhasePortrait> search(AttractorFinder finder, List<double[]> points) {
    List<PhasePortrait> portraits = new ArrayList<>();
    for (int from = 0; from < points.size(); from += Kernel.LANES) {
      int count = Math.min(Kernel.LANES, points.size() - from);
      for (int lane = 0; lane < count; lane++) {
        finder.place(points.get(from + lane), lane);
      }
      finder.skim(count);
      IntStream.range(0, count).mapToObj(finder::portrait).forEach(portraits::add);
    }
    return portraits;
  }

  private static boolean hasFewEcosystems(Job job, ScanRange range) {
    return job.grid().without(range.parameter()).size() <= MOST_ECOSYSTEMS;
  }

  /** With few scans and dear points, the pilot would cost more than it could save. */
  private void tryPoints(boolean fewScans) {
    List<double[]> points = sample(job.grid(), MOST_POINTS);
    int done = 0;
    while (done < points.size() && finding == null && work < BUDGET) {
      long each = done == 0 ? (long) GUESSED_STEPS * operations : 1 + work / done;
      long size = Math.min(Math.max(FIRST_GROUP, done), 2 + (BUDGET - work) / each);
      List<double[]> group = points.subList(done, (int) Math.min(points.size(), done + size));
      List<PhasePortrait> portraits = search(standard, group);
      portraits.forEach(portrait -> charge(portrait.work()));
      done += group.size();
      if (fewScans && work > DEAR_POINT * done) {
        cutShort = true;
        return;
      }
      compare(group, portraits);
    }
    cutShort = done < points.size() && job.grid().size() <= MOST_POINTS;
  }

  /** A rival can live at efforts that the grid does not have. */
  private void tryScans(ScanRange range) {
    Grid grid = job.grid().without(range.parameter());
    List<double[]> ecosystems = sample(grid, MOST_ECOSYSTEMS);
    boolean few = hasFewEcosystems(job, range);
    cutShort |= few && work > DEAR_POINT * tried;
    ParameterScanner scanner = new ParameterScanner(standard, range);
    long limit = work + Math.min(BUDGET / 2, BUDGET_OF_ECOSYSTEM * ecosystems.size());
    int first = tried;
    int done = 0;
    while (done < ecosystems.size()
        && finding == null
        && !cutShort
        && work < limit
        && tried - first < MOST_POINTS) {
      int count = Math.min(ecosystems.size() - done, Math.max(1, done));
      for (int lane = 0; lane < count; lane++) {
        standard.place(ecosystems.get(done + lane), lane);
      }
      List<ParameterScan> scans = scanner.begin(count);
      long before = work;
      while (work < limit && scanner.takeRound(scans)) {
        work = before;
        // The orbits of a scan run one after another, and so cost more.
        scans.forEach(scan -> charge(4 * scan.work()));
      }
      long end = few ? limit : Long.MAX_VALUE;
      scans.stream().filter(ParameterScan::isSound).forEach(scan -> compare(scanner, scan, end));
      done += count;
    }
    cutShort |= done < grid.size() && few;
  }

  /** Cuts the pilot short if its work reaches a limit first. */
  private void compare(ParameterScanner scanner, ParameterScan scan, long limit) {
    List<Sample> spaced = new ArrayList<>();
    List<Sample> samples = scan.samples();
    for (int k = 0; k < samples.size(); k++) {
      double at = samples.get(k).at();
      // Those that close in on a threshold would show only how slowly orbits settle there.
      boolean crowded =
          (k > 0 && at - samples.get(k - 1).at() < APART * Math.abs(at))
              || (k + 1 < samples.size() && samples.get(k + 1).at() - at < APART * Math.abs(at));
      if (!crowded) {
        spaced.add(samples.get(k));
      }
    }
    int size = limit == Long.MAX_VALUE ? spaced.size() : SAMPLES_IN_GROUP;
    for (int from = 0; from < spaced.size() && finding == null && !cutShort; from += size) {
      cutShort = work >= limit;
      if (!cutShort) {
        List<Sample> group = spaced.subList(from, Math.min(spaced.size(), from + size));
        compare(
            group.stream().map(sample -> scanner.point(scan, sample)).toList(),
            group.stream().map(Sample::portrait).toList());
      }
    }
  }

  private void compare(List<double[]> points, List<PhasePortrait> known) {
    List<PhasePortrait> fuller = search(thorough, points);
    for (int k = 0; k < points.size() && finding == null; k++) {
      PhasePortrait more = fuller.get(k);
      PhasePortrait less = known.get(k);
      charge(more.work());
      tried++;
      boolean moreEquilibria =
          standard.system().fixedPoints().coverage() == Coverage.MOST
              && more.equilibria().size() > less.equilibria().size();
      if (more.attractors().size() > less.attractors().size()
          || more.status() != less.status()
          || moreEquilibria) {
        finding = "a standard search misses something at " + describe(points.get(k));
      }
    }
  }

  private void charge(long steps) {
    work += steps * operations;
  }

  /** By the parameters that are not at their defaults. */
  private String describe(double[] point) {
    List<Parameter> parameters = job.model().parameters();
    String values =
        IntStream.range(0, point.length)
            .filter(p -> point[p] != parameters.get(p).defaultValue())
            .limit(8)
            .mapToObj(
                p ->
                    parameters.get(p).name()
                        + " = "
                        + Numbers.text(
                            new BigDecimal(point[p], new MathContext(4)).stripTrailingZeros()))
            .collect(Collectors.joining(", "));
    return values.isEmpty() ? "the model's defaults" : values;
  }
}
