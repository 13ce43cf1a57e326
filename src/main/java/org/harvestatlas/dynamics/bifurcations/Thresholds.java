package org.harvestatlas.dynamics.bifurcations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Dynamics;
import org.harvestatlas.dynamics.attractors.Reason;
import org.harvestatlas.dynamics.attractors.Status;
import org.harvestatlas.dynamics.bifurcations.Threshold.Criticality;
import org.harvestatlas.dynamics.bifurcations.Threshold.Kind;
import org.harvestatlas.dynamics.scan.ParameterScan;
import org.harvestatlas.dynamics.scan.ParameterScanner;
import org.harvestatlas.dynamics.scan.RegimeInterval;
import org.harvestatlas.dynamics.scan.Sample;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.HopfNormalForm;
import org.jspecify.annotations.Nullable;

/** Names what happens at each change along a scan. */
public final class Thresholds {
  /** Changes within this relative width of each other are one threshold. */
  private static final double SHARP = 1e-7;

  /**
   * A cycle that ends with a smaller swing has shrunk into its equilibrium, whose change is listed.
   */
  private static final double SHRUNK = 2e-3;

  private final ParameterScanner scanner;
  private final ParameterScan scan;
  private final double[] sizes;
  private final List<Threshold> found = new ArrayList<>();

  private Thresholds(ParameterScanner scanner, ParameterScan scan) {
    this.scanner = scanner;
    this.scan = scan;
    sizes = new double[scanner.model().states().size()];
    Arrays.setAll(sizes, this::typicalSize);
  }

  /** The thresholds of a complete scan, in order. */
  public static List<Threshold> of(ParameterScanner scanner, ParameterScan scan) {
    return ofEach(scanner, List.of(scan)).get(0);
  }

  /** Those of each scan. The scans are left as they are. */
  public static List<List<Threshold>> ofEach(ParameterScanner scanner, List<ParameterScan> scans) {
    List<ParameterScan> copies = scans.stream().map(ParameterScan::inFull).toList();
    scanner.complete(copies);
    List<ParameterScan> whole = copies.stream().filter(scan -> !scan.exhausted()).toList();
    List<ParameterScan> open = whole;
    for (int round = 0; round < CycleBifurcations.MOST_ROUNDS && !open.isEmpty(); round++) {
      open =
          open.stream()
              .filter(
                  scan ->
                      !scan.exhausted()
                          && new CycleBifurcations(scanner.model(), scan).askForMore())
              .toList();
      scanner.complete(open);
    }
    return copies.stream()
        .map(
            scan ->
                whole.contains(scan)
                    ? name(scanner, scan)
                    : List.of(Threshold.gap(Reason.SCAN_BUDGET, Double.NaN)))
        .toList();
  }

  private static List<Threshold> name(ParameterScanner scanner, ParameterScan scan) {
    List<RegimeInterval> intervals = RegimeInterval.split(scan.samples(), Sample::signature);
    Reason first = intervals.get(0).first().portrait().reason();
    if (first != null && intervals.size() == 1 && first.status() == Status.INVALID) {
      return List.of(Threshold.gap(first, Double.NaN));
    }
    Thresholds thresholds = new Thresholds(scanner, scan);
    RegimeInterval below = null;
    for (RegimeInterval interval : intervals) {
      int known = thresholds.found.size();
      if (below != null) {
        thresholds.cross(below, interval);
      }
      // Equilibria born together on a switch count as one at first, and so arrive in two steps.
      boolean halfway =
          below != null
              && thresholds.found.size() == known
              && interval.width() < SHARP * Math.abs(interval.to());
      below = halfway ? below : interval;
      Reason reason = interval.first().portrait().reason();
      if (reason != null && reason.status() == Status.UNDECIDED && interval.width() > 0) {
        thresholds.found.add(Threshold.gap(reason, interval.from()));
      }
    }
    for (CycleBifurcations.Found one : new CycleBifurcations(scanner.model(), scan).found()) {
      // It explains the change that was seen there.
      thresholds.found.removeIf(
          seen ->
              (seen.kind() == Kind.CYCLE_END || seen.kind() == Kind.OTHER)
                  && seen.value() >= one.from()
                  && seen.value() <= one.to());
      thresholds.found.add(one.threshold());
    }
    thresholds.found.sort(Comparator.comparingDouble(Threshold::value));
    return thresholds.found;
  }

  /** The upper quartile, since a branch may run off to infinity. */
  private double typicalSize(int state) {
    double[] values =
        scan.samples().stream()
            .flatMap(sample -> sample.equilibria().stream())
            .mapToDouble(equilibrium -> equilibrium.measure(state))
            .filter(value -> value > 0)
            .sorted()
            .toArray();
    return values.length == 0 ? 0 : values[3 * values.length / 4];
  }

  private void cross(RegimeInterval below, RegimeInterval above) {
    Attractor before = below.last().main();
    Attractor after = above.first().main();
    boolean relabelled =
        (before != null && after != null)
            ? !before.lost().equals(after.lost())
                || Sample.motionOf(before) != Sample.motionOf(after)
            : before != null || after != null;
    // With one side outside the range, only a change of labels is known to be a change.
    boolean atEnd = below.width() == 0 || above.width() == 0;
    if (atEnd && (!relabelled || before == null || after == null)) {
      return;
    }
    List<Sample> all = scan.samples();
    List<Sample> blur = all.subList(all.indexOf(below.last()), all.indexOf(above.first()) + 1);
    boolean sharp =
        above.first().at() - below.last().at()
            < Math.max(SHARP, 30 * below.last().resolution())
                * RegimeInterval.scale(all, above.from());
    List<RegimeInterval> parts =
        RegimeInterval.split(
            sharp ? List.of(below.last(), above.first()) : blur, Sample::equilibriumSignature);
    int count = found.size();
    boolean born = false;
    for (int index = 1; index < parts.size(); index++) {
      Sample left = parts.get(index - 1).last();
      Sample right = parts.get(index).first();
      double value = atEnd ? above.from() : scan.between(left, right);
      for (Bifurcations.Change change : Bifurcations.between(left, right, sizes)) {
        boolean oscillates =
            List.of(Kind.HOPF, Kind.PERIOD_DOUBLING, Kind.TORUS).contains(change.kind());
        born |= oscillates;
        Criticality criticality = oscillates ? criticality(left, change.equilibrium()) : null;
        found.add(
            new Threshold(null, value, change.kind(), criticality, change.state(), before, after));
      }
    }
    if (below.last().status() == Status.UNDECIDED || above.first().status() == Status.UNDECIDED) {
      return;
    }
    Optional<Attractor> cycle = cycleThatEnds(below.last(), above.first());
    if (cycle.isPresent() && !born) {
      found.add(
          new Threshold(
              null, above.from(), Kind.CYCLE_END, null, means(cycle.get()), before, after));
    } else if (relabelled && found.size() == count) {
      found.add(
          new Threshold(
              null,
              above.from(),
              Kind.OTHER,
              null,
              means(before != null ? before : after),
              before,
              after));
    }
  }

  /** The cycle that is left over once each on the other side is paired with its nearest. */
  private static Optional<Attractor> cycleThatEnds(Sample left, Sample right) {
    List<Attractor.Moving> a = cycles(left);
    List<Attractor.Moving> b = cycles(right);
    List<Attractor.Moving> more = new ArrayList<>(a.size() > b.size() ? a : b);
    for (Attractor.Moving lasting : a.size() > b.size() ? b : a) {
      more.remove(
          Collections.min(
              more,
              Comparator.comparingDouble(other -> lasting.motion().distance(other.motion()))));
    }
    return more.stream()
        .filter(cycle -> cycle.motion().swing() > SHRUNK)
        .<Attractor>map(cycle -> cycle)
        .findFirst();
  }

  private static List<Attractor.Moving> cycles(Sample sample) {
    return sample.portrait().attractors().stream()
        .filter(a -> a.dynamics() == Dynamics.LIMIT_CYCLE)
        .map(Attractor.Moving.class::cast)
        .toList();
  }

  private double[] means(@Nullable Attractor attractor) {
    double[] means = new double[sizes.length];
    Arrays.setAll(means, i -> attractor == null ? Double.NaN : attractor.mean(i));
    return means;
  }

  private @Nullable Criticality criticality(Sample sample, Equilibrium equilibrium) {
    if (equilibrium.face().isEmpty() || equilibrium.spectrum().nearestOscillation() < 0) {
      return null;
    }
    int sign =
        scanner
            .around(scan, sample, equilibrium)
            .map(near -> HopfNormalForm.of(near, equilibrium.spectrum()).sign())
            .orElse(0);
    return sign < 0 ? Criticality.SUPERCRITICAL : sign > 0 ? Criticality.SUBCRITICAL : null;
  }
}
