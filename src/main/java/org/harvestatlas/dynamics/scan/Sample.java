package org.harvestatlas.dynamics.scan;

import java.util.List;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.Dynamics;
import org.harvestatlas.dynamics.attractors.Neighbours;
import org.harvestatlas.dynamics.attractors.PhasePortrait;
import org.harvestatlas.dynamics.attractors.Status;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.faces.Coverage;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.ScaledProduct;
import org.harvestatlas.dynamics.stability.Spectrum;
import org.harvestatlas.dynamics.stability.TestFunction;
import org.harvestatlas.dynamics.stability.TestValues;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.SpeciesSet;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/** The system at one value of the scan's parameter, with signatures to compare neighbours by. */
public final class Sample {
  /** Relative steps of the parameter that move a mean by about its error, or by a little more. */
  private static final double SAME_CYCLE = 1e-7;

  private static final double SAME_DEAR_CYCLE = 1e-4;
  private static final double SAME_IRREGULAR = 3e-3;

  private final double at;
  private final PhasePortrait portrait;
  private final SampleRules rules;
  private final @Nullable Attractor main;
  private final List<Equilibrium> equilibria;
  private final Signatures signatures;
  private final boolean marginal;
  private final List<Recurrence> motions;

  /** The same with its own signatures, if it has taken over another's. */
  private final @Nullable Sample own;

  private @Nullable TestValues tests;

  /** The last {@link #crossing}, which is asked for again whenever a scan is cut into regimes. */
  private @Nullable Sample crossedTo;

  private double crossing;

  Sample(double at, PhasePortrait portrait, SampleRules rules) {
    this(at, portrait, rules, null);
  }

  /** Where attractors tie in yield, it follows the one with this regime, if there is one. */
  Sample preferring(SpeciesSet regime) {
    return portrait.attractors().size() > 1 ? new Sample(at, portrait, rules, regime) : this;
  }

  private Sample(
      double at, PhasePortrait portrait, SampleRules rules, @Nullable SpeciesSet preferred) {
    this.at = at;
    this.portrait = portrait;
    this.rules = rules;
    own = null;
    motions = portrait.motions();
    equilibria = listed(portrait.equilibria(), rules);
    boolean onAxis = false;
    for (int k = 0; k < equilibria.size(); k++) {
      Spectrum spectrum = equilibria.get(k).spectrum();
      onAxis |= spectrum.zeros() + spectrum.neutralOscillations() > 0;
    }
    marginal = onAxis;
    main =
        rules.byYield() && portrait.attractors().size() > 1
            ? BestYielding.of(portrait.attractors(), rules.equations(), preferred)
            : portrait.main();
    signatures =
        Signatures.of(
            portrait, equilibria, main, rules.equations().isSeasonal(), !motions.isEmpty());
  }

  private Sample(Sample own, Sample before) {
    this.own = own;
    at = own.at;
    portrait = own.portrait;
    rules = own.rules;
    main = own.main;
    equilibria = own.equilibria;
    marginal = own.marginal;
    motions = own.motions;
    signatures = before.signatures;
  }

  /** With the signatures of the sample before, since it differs only by {@link Depletion}. */
  Sample continuing(Sample before) {
    return new Sample(standingAlone(), before);
  }

  Sample standingAlone() {
    return own == null ? this : own;
  }

  boolean isDepleted() {
    return own != null;
  }

  /** The dynamics, with all orbits that repeat each season as one, whether they move or not. */
  public static Dynamics motionOf(Attractor attractor) {
    boolean seasonal =
        attractor instanceof Attractor.Steady steady && steady.equilibrium().isSeasonal();
    return seasonal ? Dynamics.SEASONAL : attractor.dynamics();
  }

  private static List<Equilibrium> listed(List<Equilibrium> found, SampleRules rules) {
    boolean inOrder = rules.coverage().everyFace();
    for (int k = 1; inOrder && k < found.size(); k++) {
      inOrder = compare(found.get(k - 1), found.get(k)) <= 0;
    }
    // Unstable ones that a search for sinks meets by chance would come and go with no cause.
    return inOrder
        ? found
        : found.stream()
            .filter(one -> rules.coverage().everyFace() || one.attracts())
            .sorted(Sample::compare)
            .toList();
  }

  private static int compare(Equilibrium a, Equilibrium b) {
    int byFace = Long.compare(a.face().bits(), b.face().bits());
    return byFace != 0 ? byFace : Double.compare(volume(a), volume(b));
  }

  /** Orders the equilibria of a face, even those that share some states or mirror each other. */
  private static double volume(Equilibrium equilibrium) {
    double sum = 0;
    for (int i : equilibrium.face().members()) {
      sum += (1 + 0.1 * Math.sqrt(i)) * FastMath.log(equilibrium.measure(i));
    }
    return sum;
  }

  public double at() {
    return at;
  }

  Equations equations() {
    return rules.equations();
  }

  public PhasePortrait portrait() {
    return portrait;
  }

  public Status status() {
    return portrait.status();
  }

  /** The attractor that policies follow: that of the start, or the best-yielding of the richest. */
  public @Nullable Attractor main() {
    return main;
  }

  /** That attractor's yield; NaN if there is none. */
  public double meanYield() {
    Attractor followed = main;
    return followed == null ? Double.NaN : followed.meanYield();
  }

  /** That attractor, if it is a cycle or irregular. */
  public @Nullable Recurrence motion() {
    return main instanceof Attractor.Moving moving ? moving.motion() : null;
  }

  /** Those of all its attractors. */
  List<Recurrence> motions() {
    return motions;
  }

  /** In an order that neighbours with the same {@link #equilibriumSignature} share. */
  public List<Equilibrium> equilibria() {
    return equilibria;
  }

  /** The same for samples with the same equilibria, by face and type. */
  public long equilibriumSignature() {
    return signatures.equilibria();
  }

  /** The same for samples with the same status, main attractor's labels and count of attractors. */
  public long attractorSignature() {
    return signatures.attractors();
  }

  /** The same, but with all motion of the same species as one, and none counted as a rival. */
  public long regimeSignature() {
    return signatures.regime();
  }

  /**
   * The same for samples with the same equilibria that one bifurcation could make the main
   * attractor: those with as many species, and no more than a pair of unstable directions.
   */
  long contenderSignature() {
    return Signatures.ofContenders(equilibria, main, listsAll() ? 2 : 0);
  }

  /** Those of its equilibria and of its attractors in one. */
  public long signature() {
    return signatures.equilibria() ^ signatures.attractors();
  }

  /** The relative width to which changes in its equilibria are placed. */
  public double resolution() {
    return rules.resolution();
  }

  /** Whether its list is sure to hold the unstable equilibria too. */
  public boolean listsAll() {
    return rules.coverage().everyFace() && !rules.equations().isSeasonal();
  }

  /**
   * Whether {@link Contenders} matter. In a plane, orbits from a source find the cycle round it.
   */
  boolean hasContenders() {
    Equations equations = rules.equations();
    return rules.byYield()
        && (equations.size() + (equations.isSeasonal() || equations.isDiscrete() ? 1 : 0) > 2
            || listsOnlySinks());
  }

  boolean listsOnlySinks() {
    return !rules.coverage().everyFace();
  }

  /** Whether it lies on a threshold, to within the tolerance on eigenvalues. */
  boolean marginal() {
    return marginal;
  }

  /** The test functions that mean something for its model. */
  List<TestFunction> testFunctions() {
    return rules.testFunctions();
  }

  /** One of those: a number that passes through zero when an equilibrium changes its type. */
  ScaledProduct test(int equilibrium, TestFunction function) {
    return tests().get(rules.placeOf(equilibrium, function));
  }

  /** All of them, of each equilibrium. */
  TestValues tests() {
    tests = tests == null ? new TestValues(equilibria, testFunctions()) : tests;
    return tests;
  }

  /** Where the line through a test function here and at another sample is zero. */
  double zero(int equilibrium, TestFunction function, Sample other, int there) {
    ScaledProduct here = test(equilibrium, function);
    return Bracket.zero(at, here.fraction(), other.at, other.test(there, function).beside(here));
  }

  /** Where a change lies between this and a neighbour that is very near. */
  double crossing(Sample next) {
    if (!next.equals(crossedTo)) {
      crossing = findCrossing(next);
      crossedTo = next;
    }
    return crossing;
  }

  private double findCrossing(Sample next) {
    for (int k = 0; k < equilibria.size(); k++) {
      int there = next.counterpart(this, k);
      for (TestFunction function : there < 0 ? List.<TestFunction>of() : testFunctions()) {
        if (test(k, function).fraction() * next.test(there, function).fraction() < 0) {
          return zero(k, function, next, there);
        }
      }
    }
    return (at + next.at) / 2;
  }

  /** The position here of another sample's equilibrium; -1 if its face has gained or lost some. */
  int counterpart(Sample other, int index) {
    if (equilibriumSignature() == other.equilibriumSignature()
        && own == null
        && other.own == null) {
      return index;
    }
    long face = other.equilibria.get(index).face().bits();
    int mine = firstFrom(face);
    int theirs = other.firstFrom(face);
    return firstFrom(face + 1) - mine == other.firstFrom(face + 1) - theirs
        ? mine + index - theirs
        : -1;
  }

  private int firstFrom(long face) {
    int index = 0;
    while (index < equilibria.size() && equilibria.get(index).face().bits() < face) {
      index++;
    }
    return index;
  }

  /** How much it holds that a search can miss: motions, and equilibria unless all are listed. */
  int richness() {
    return portrait.attractors().size()
        + (rules.coverage() == Coverage.ALL ? 0 : equilibria.size());
  }

  /** Whether it has anything that another sample could {@link #lacks lack}. */
  boolean hasMissable() {
    return !motions.isEmpty() || rules.coverage() != Coverage.ALL;
  }

  /** Whether a neighbour has something that the search here may have missed. */
  boolean lacks(Sample neighbour) {
    if (status() == Status.INVALID || status() == Status.UNDECIDED || isDepleted()) {
      return false;
    }
    for (int k = 0; k < neighbour.equilibria.size() && rules.coverage() != Coverage.ALL; k++) {
      long face = neighbour.equilibria.get(k).face().bits();
      if (firstFrom(face + 1) - firstFrom(face)
          < neighbour.firstFrom(face + 1) - neighbour.firstFrom(face)) {
        return true;
      }
    }
    return !neighbour.motions.isEmpty()
        && !Neighbours.unmatched(neighbour.motions, motions).isEmpty();
  }

  /**
   * The share of the parameter within which motions cannot be told apart, between this sample and
   * the next; zero unless both have the same ones.
   */
  double shareWithSameMotions(Sample next, boolean coarse) {
    boolean same =
        !motions.isEmpty()
            && kinds().equals(next.kinds())
            && !kinds().contains(Recurrence.Kind.NEUTRAL)
            && Neighbours.unmatched(motions, next.motions).isEmpty();
    if (!same || !coarse) {
      return same ? SAME_CYCLE : 0;
    }
    return kinds().contains(Recurrence.Kind.LIMIT_CYCLE) ? SAME_DEAR_CYCLE : SAME_IRREGULAR;
  }

  private List<Recurrence.Kind> kinds() {
    return motions.stream().map(Recurrence::kind).sorted().toList();
  }

  /** Whether its main attractor moves in this way. */
  public boolean follows(Dynamics dynamics) {
    return main != null && main.dynamics() == dynamics;
  }

  /** Whether it has a cycle whose multipliers are not known. */
  boolean lacksMultipliers() {
    for (Recurrence motion : motions) {
      if (motion.kind() == Recurrence.Kind.LIMIT_CYCLE
          && Double.isNaN(motion.stability().lyapunov())) {
        return true;
      }
    }
    return false;
  }

  /** Whether any attractor here moves in this way. */
  public boolean has(Dynamics dynamics) {
    for (Attractor attractor : portrait.attractors()) {
      if (attractor.dynamics() == dynamics) {
        return true;
      }
    }
    return false;
  }
}
