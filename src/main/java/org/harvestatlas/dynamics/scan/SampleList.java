package org.harvestatlas.dynamics.scan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Neighbours;
import org.harvestatlas.dynamics.attractors.Neighbours.Reach;
import org.harvestatlas.dynamics.attractors.PhasePortrait;
import org.harvestatlas.dynamics.attractors.Status;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.integration.Work;
import org.harvestatlas.model.structure.SpeciesSet;
import org.jspecify.annotations.Nullable;

/**
 * The samples of a scan, in order, and those that are wanted. Each new one carries on from its two
 * neighbours, and one that lacks what a neighbour has is searched again from there. So an attractor
 * that any sample finds is followed to where it really ends.
 */
final class SampleList {
  /** A sample is searched again once a neighbour that has more has come this many times nearer. */
  private static final double NEARER = 16;

  /** Relatively nearer than this, dear samples with the same equilibria have the same motions. */
  private static final double BESIDE = 1e-6;

  /** A value to sample, and the samples on either side that it carries on from. */
  record Request(
      double at,
      Reach reach,
      @Nullable Sample left,
      @Nullable Sample right,
      @Nullable Sample earlier) {
    Neighbours neighbours(UnaffectedMotions unaffected, boolean multipliers) {
      Sample same = reach == Reach.NONE && earlier == null ? nearest() : earlier;
      List<Recurrence> measured =
          same != null
              ? same.motions()
              : left == null || right == null ? List.of() : unaffected.between(left, right);
      boolean forMultipliers = reach == Reach.NONE && earlier != null;
      return new Neighbours(portraits(), measured, reach, multipliers || forMultipliers);
    }

    private List<PhasePortrait> portraits() {
      if (earlier == null && left != null && right != null) {
        return List.of(left.portrait(), right.portrait());
      }
      if (earlier == null && left == null && right == null) {
        return List.of();
      }
      return Stream.of(earlier, left, right)
          .filter(Objects::nonNull)
          .map(Sample::portrait)
          .toList();
    }

    /** The steps that it is likely to take: those of the cheaper neighbour. */
    Work.Spent likelyWork() {
      return reach == Reach.NONE || left == null || right == null
          ? Work.Spent.NOTHING
          : (left.portrait().work() < right.portrait().work() ? left : right).portrait().spent();
    }

    /** Whether its neighbours have only equilibria, so that few orbits are needed but a spread. */
    boolean isAmidEquilibria() {
      return Stream.of(left, right)
          .allMatch(one -> one == null || (one.status() == Status.OK && one.motions().isEmpty()));
    }

    Request withoutSpread() {
      return reach == Reach.WIDE ? new Request(at, Reach.NEAR, left, right, earlier) : this;
    }

    /** Whether it took over motions across a change of the equilibria that may have ended them. */
    boolean borrowedInVain(Sample result) {
      Sample lender = nearest();
      return reach == Reach.NONE
          && lender != null
          && left != null
          && right != null
          && left.shareWithSameMotions(right, false) == 0
          && result.equilibriumSignature() != lender.equilibriumSignature();
    }

    private @Nullable Sample nearest() {
      return left == null || (right != null && right.at() - at < at - left.at()) ? right : left;
    }
  }

  final OrderedSamples samples;

  /** For each sample, how it was last searched. */
  private final List<Request> searched = new ArrayList<>(OrderedSamples.FIRST_ROOM);

  private final WantedValues wanted = new WantedValues();

  /** The values searched since {@link #askAgain}. It has nothing new to find beside any other. */
  private final List<Double> recent = new ArrayList<>();

  /** The values that were searched from a spread of starts. */
  private final Set<Double> spread = new HashSet<>();

  /** Whether any sample has something that the search of another could have missed. */
  private boolean missable;

  SampleList() {
    this(new OrderedSamples());
  }

  private SampleList(OrderedSamples samples) {
    this.samples = samples;
  }

  SampleList copy() {
    SampleList copy = new SampleList(new OrderedSamples(samples));
    copy.missable = missable;
    copy.searched.addAll(searched);
    copy.recent.addAll(recent);
    copy.spread.addAll(spread);
    return copy;
  }

  void ask(double value, Reach reach) {
    if (samples.position(value) < 0) {
      wanted.widen(value, reach);
    }
  }

  /** Has a value searched from a spread of starts, even if it has a sample. */
  void searchWidely(double value) {
    wanted.put(value, Reach.WIDE);
  }

  List<Sample> widelySearched() {
    return samples.stream().filter(sample -> spread.contains(sample.at())).toList();
  }

  /** The greatest yield of any sample, or zero. */
  double bestYield() {
    double best = 0;
    for (Sample sample : samples) {
      best = sample.meanYield() > best ? sample.meanYield() : best;
    }
    return best;
  }

  /** Has a sample's irregular motion measured for as long again. */
  void prolong(Sample sample) {
    wanted.put(sample.at(), Reach.ONWARD);
  }

  /** Has each sample's own cycles given the multipliers that they lack, and says if any do. */
  boolean askForMultipliers(List<Sample> some) {
    List<Sample> lacking = some.stream().filter(Sample::lacksMultipliers).toList();
    lacking.forEach(sample -> wanted.put(sample.at(), Reach.NONE));
    return !lacking.isEmpty();
  }

  boolean wantsAny() {
    return wanted.size() > 0;
  }

  void dropWanted() {
    wanted.clear();
  }

  /** Asks again for each sample that may have missed what its neighbour has. */
  void askAgain() {
    for (int k = 0; k < recent.size(); k++) {
      int index = samples.position(recent.get(k));
      compareWithNext(index - 1);
      compareWithNext(index);
    }
    recent.clear();
  }

  private void compareWithNext(int index) {
    if (index >= 0 && index + 1 < samples.size()) {
      askAgain(index, samples.get(index + 1), searched.get(index).right());
      askAgain(index + 1, samples.get(index), searched.get(index + 1).left());
    }
  }

  private void askAgain(int index, Sample neighbour, @Nullable Sample tried) {
    Sample sample = samples.get(index);
    boolean news =
        tried == null
            || neighbour.richness() > tried.richness()
            || NEARER * Math.abs(neighbour.at() - sample.at()) < Math.abs(tried.at() - sample.at());
    if (news && sample.lacks(neighbour)) {
      wanted.put(sample.at(), Reach.NEAR);
    }
  }

  /**
   * What is wanted, each with its neighbours as they are now. A value that only places a change of
   * the equilibria takes over the motions of a sample next to it, if they are the same beyond it or
   * its equilibria turn out to be that sample's.
   *
   * @param coarse whether samples are dear, so that of two such values one waits for the other
   */
  List<Request> takeRequests(boolean coarse) {
    int count = wanted.size();
    List<Request> requests = count == 0 ? List.of() : new ArrayList<>(count);
    wanted.clear();
    for (int k = 0; k < count; k++) {
      request(wanted.value(k), wanted.reach(k), coarse, requests);
    }
    return requests;
  }

  /** Adds a value to a round's requests, or wants it again for the next round. */
  private void request(double value, Reach reach, boolean coarse, List<Request> requests) {
    int index = samples.position(value);
    if (index >= 0 && reach == Reach.NONE) {
      requests.add(new Request(value, reach, null, null, samples.get(index)));
      return;
    }
    Sample left = orNull(index < 0 ? -index - 2 : index - 1);
    Sample right = orNull(index < 0 ? -index - 1 : index + 1);
    double near =
        reach == Reach.NONE && left != null && right != null
            ? Math.max(left.shareWithSameMotions(right, coarse), coarse ? BESIDE : 0)
                * Math.abs(value)
            : 0;
    boolean borrows = lends(left, value, near) || lends(right, value, near);
    if (!borrows
        && coarse
        && requests.stream().anyMatch(other -> Math.abs(other.at() - value) < near)) {
      wanted.put(value, reach);
    } else {
      Reach needed = reach == Reach.NONE && !borrows ? Reach.NEAR : reach;
      requests.add(new Request(value, needed, left, right, orNull(index)));
    }
  }

  private static boolean lends(@Nullable Sample sample, double value, double near) {
    return near > 0
        && sample != null
        && sample.status() == Status.OK
        && Math.abs(sample.at() - value) < near;
  }

  private @Nullable Sample orNull(int index) {
    return index < 0 || index >= samples.size() ? null : samples.get(index);
  }

  /** Keeps a new sample, or one that adds multipliers, a longer run or more finds to the first. */
  void take(Request request, Sample sample) {
    if (request.borrowedInVain(sample)) {
      wanted.put(sample.at(), Reach.NEAR);
      return;
    }
    missable |= sample.hasMissable();
    if (missable) {
      recent.add(sample.at());
    }
    if (request.reach() == Reach.WIDE && sample.hasContenders()) {
      spread.add(sample.at());
    }
    int index = samples.position(sample.at());
    if (index < 0) {
      samples.add(-index - 1, sample);
      searched.add(-index - 1, request);
      return;
    }
    Sample earlier = samples.get(index);
    if (request.reach() == Reach.NONE) {
      samples.set(index, sample.signature() == earlier.signature() ? sample : earlier);
      return;
    }
    searched.set(index, request);
    if (request.reach() == Reach.ONWARD || sample.richness() > earlier.richness()) {
      samples.set(index, sample);
    }
  }

  /**
   * Has every sample break ties by the regime of the first, and returns that. At zero effort all
   * yields tie, so the first breaks its own tie by the second: a little fishing loses no species.
   */
  @Nullable SpeciesSet preferFirstRegime() {
    Attractor second = samples.get(Math.min(1, samples.size() - 1)).main();
    Sample start = second == null ? samples.get(0) : samples.get(0).preferring(second.lost());
    Attractor first = start.main();
    if (first == null) {
      return null;
    }
    samples.replaceAll(sample -> sample.preferring(first.lost()));
    return first.lost();
  }

  void removeFirst() {
    samples.remove(0);
    searched.remove(0);
  }
}
