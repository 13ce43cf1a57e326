package org.harvestatlas.dynamics.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.harvestatlas.dynamics.cycles.InitialCondition;
import org.harvestatlas.dynamics.cycles.Recurrence;
import org.harvestatlas.dynamics.integration.PhaseSpace;
import org.harvestatlas.dynamics.roots.Spread;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.Neighbourhood;
import org.harvestatlas.dynamics.stability.Spectrum;
import org.harvestatlas.dynamics.stability.StabilityClass;
import org.harvestatlas.dynamics.systems.DynamicalSystem;
import org.hipparchus.complex.Complex;

/** The places from which the orbits of one point begin. */
record InitialConditions(DynamicalSystem system, int lane, PhaseSpace space) {
  /** The share of the way to the next equilibrium by which an orbit is pushed off a saddle. */
  private static final double PUSH = 1e-3;

  /** Multiples of a state along the ray from a planar focus. Every cycle round it crosses this. */
  private static final double[] RAY = {1.1, 1.4, 2, 4, 0.6, 0.2, 0.01};

  /** The share of its natural size at which a species is added. */
  private static final double TRACE = 1e-5;

  /** The most equilibria whose surroundings a thorough search tries. */
  private static final int MOST_SURROUNDED = 8;

  /** Orbits that leave an equilibrium which could hide a cycle within its face. */
  List<InitialCondition> outOf(Equilibrium source) {
    Optional<Neighbourhood> found = system.fixedPoints().around(lane, source, source.face());
    if (found.isEmpty()) {
      return List.of(search(nudged(source.state(), 0.03)), search(nudged(source.state(), -0.03)));
    }
    Neighbourhood near = found.get();
    Spectrum spectrum = source.spectrum();
    int pair = unstableOscillation(spectrum);
    if (pair < 0) {
      return pushes(InitialCondition.Kind.SEARCH, source, near, spectrum.leading());
    }
    boolean plane = system.isFlow() && near.size() == 2;
    for (int i = 0; i < space.states(); i++) {
      plane &= source.face().has(i) || (space.logarithmic(i) && source.state(i) == 0);
    }
    if (plane) {
      return List.of(InitialCondition.around(source, Math.signum(near.slope(0, 1))));
    }
    Complex[] direction = near.eigenvector(spectrum.real(pair), spectrum.imaginary(pair));
    return List.of(search(near.state(scaled(direction, 0.03 * space.clearance(source)))));
  }

  /** Orbits from each side of an equilibrium, along its leading eigenvector. */
  List<InitialCondition> beside(InitialCondition.Kind kind, Equilibrium source) {
    Optional<Neighbourhood> near =
        Double.isNaN(source.resilience())
            ? Optional.empty()
            : system.fixedPoints().around(lane, source, source.active());
    List<InitialCondition> pushes =
        near.map(rates -> pushes(kind, source, rates, source.spectrum().leading()))
            .orElseGet(() -> around(kind, source, 10 * PUSH));
    return kind == InitialCondition.Kind.START
        ? pushes
        : pushes.stream().map(this::withEverySpecies).toList();
  }

  /** The same start with a trace of whatever it lacks, so that it stops at no other saddle. */
  InitialCondition withEverySpecies(InitialCondition initial) {
    double[] state = initial.state().clone();
    Arrays.setAll(
        state, i -> state[i] > 0 ? state[i] : TRACE * space.naturalSize(i) / (1 + 0.37 * i));
    return InitialCondition.at(initial.kind(), state).like(initial);
  }

  private List<InitialCondition> pushes(
      InitialCondition.Kind kind, Equilibrium source, Neighbourhood near, int eigenvalue) {
    Spectrum spectrum = source.spectrum();
    Complex[] direction =
        near.eigenvector(spectrum.real(eigenvalue), spectrum.imaginary(eigenvalue));
    List<InitialCondition> initials = new ArrayList<>();
    for (double side : new double[] {PUSH, -PUSH}) {
      double[] state = near.state(scaled(direction, side * space.clearance(source)));
      if (Arrays.stream(state).allMatch(value -> value >= 0)) {
        initials.add(InitialCondition.at(kind, state));
      }
    }
    return initials;
  }

  /** Orbits from all round an equilibrium: each state in turn raised or lowered, none absent. */
  List<InitialCondition> around(InitialCondition.Kind kind, Equilibrium source, double distance) {
    double[] natural = space.naturalState();
    List<InitialCondition> initials = new ArrayList<>();
    for (int moved = 0; moved < natural.length; moved++) {
      for (double factor : new double[] {1 + distance, 1 / (1 + distance)}) {
        double[] state = source.state();
        for (int i = 0; i < state.length; i++) {
          double arrival =
              natural[i] * Math.min(0.1, distance) * (i == moved && factor < 1 ? 0.1 : 1);
          state[i] = (state[i] > 0 ? state[i] : arrival) * (i == moved ? factor : 1);
        }
        initials.add(InitialCondition.at(kind, inDomain(state)));
      }
    }
    return initials;
  }

  /** Orbits from ordinary states, off any line of symmetry. */
  List<InitialCondition> ordinary(double... sizes) {
    List<InitialCondition> initials = new ArrayList<>();
    for (double size : sizes) {
      double[] state = space.naturalState();
      Arrays.setAll(state, i -> state[i] * size / (1 + 0.37 * (i % 7)));
      initials.add(search(state));
    }
    return initials;
  }

  /**
   * In a plane with one equilibrium that a cycle could surround, an orbit that begins outside every
   * cycle: the invasion of a saddle on an axis. None if the point is of another kind.
   */
  List<InitialCondition> outermost() {
    if (!system.isPlanar()
        || space.equilibria().stream().filter(PlanarCycles::isCentre).count() != 1) {
      return List.of();
    }
    return space.equilibria().stream()
        .filter(e -> e.stability() == StabilityClass.REPELS && e.face().size() == 1)
        .filter(e -> e.spectrum().unstable() == 1 && e.spectrum().unstableInFace() == 0)
        .flatMap(saddle -> beside(InitialCondition.Kind.SEARCH, saddle).stream())
        .limit(1)
        .toList();
  }

  /** The starts of a thorough search. */
  List<InitialCondition> thorough(Spread spread) {
    List<InitialCondition> initials = new ArrayList<>();
    List<Equilibrium> inner = space.equilibria().stream().filter(PlanarCycles::isCentre).toList();
    if (system.isPlanar() && inner.isEmpty()) {
      // By index theory, a cycle in a plane surrounds an equilibrium that is no saddle.
      return initials;
    }
    // The unstable manifold of a saddle that nothing can invade divides basins, and ends on some.
    space.equilibria().stream()
        .filter(e -> e.stability() == StabilityClass.REPELS && !e.face().isEmpty())
        .sorted(Comparator.comparingInt(e -> e.unstable() - e.spectrum().unstableInFace()))
        .limit(MOST_SURROUNDED)
        .forEach(
            saddle ->
                initials.addAll(
                    beside(InitialCondition.Kind.SEARCH, saddle).stream().limit(4).toList()));
    if (system.isPlanar()) {
      for (Equilibrium centre : inner) {
        for (double multiple : RAY) {
          initials.add(search(new double[] {centre.state(0), multiple * centre.state(1)}));
        }
      }
      return initials;
    }
    int n = space.states();
    double[] sizes = sizes();
    for (int k = 0; k < Math.min(32, 8 + 6 * n); k++) {
      initials.add(search(spread.start(k, k % 3 == 2 ? space.naturalState() : sizes)));
    }
    // A rival often has the same species, and lies round the equilibrium or not far from it.
    List<Equilibrium> rich =
        space.equilibria().stream()
            .filter(e -> !e.face().isEmpty() && e.unstable() == e.spectrum().unstableInFace())
            .sorted(Comparator.comparingInt(e -> -e.face().size()))
            .limit(MOST_SURROUNDED)
            .toList();
    for (int k = 0; k < 12 && !rich.isEmpty(); k++) {
      double[] state = rich.get(k % rich.size()).state();
      double[] shares = spread.start(4 * k, DoubleStream.generate(() -> 1).limit(n).toArray());
      double reach = k < 6 ? 0.6 : 2;
      Arrays.setAll(
          state,
          i ->
              state[i] > 0
                  ? state[i] * StrictMath.exp(reach * (shares[i] - 0.7))
                  : 0.1 * shares[i] * sizes[i]);
      initials.add(search(state));
    }
    return initials;
  }

  /** The largest that each state is at an equilibrium, unless that is nearly nothing. */
  private double[] sizes() {
    double[] sizes = space.naturalState();
    for (int i = 0; i < sizes.length; i++) {
      double largest = 0;
      for (Equilibrium equilibrium : space.equilibria()) {
        largest = Math.max(largest, equilibrium.state(i));
      }
      sizes[i] = largest > 0.01 * sizes[i] ? largest : sizes[i];
    }
    return sizes;
  }

  /** A neighbouring point's motion, pushed a little so that it can break any symmetry. */
  InitialCondition carried(Recurrence motion) {
    return search(nudged(motion.state(), 1e-5));
  }

  private static double[] nudged(double[] state, double share) {
    Arrays.setAll(state, i -> state[i] * (1 + share / (1 + i)));
    return state;
  }

  private InitialCondition search(double[] state) {
    return InitialCondition.at(InitialCondition.Kind.SEARCH, inDomain(state));
  }

  /** A start that lies beyond a pole is drawn in towards the origin. */
  private double[] inDomain(double[] state) {
    for (int tries = 0; tries < 40 && !system.batch().inDomain(lane, state); tries++) {
      Arrays.setAll(state, i -> 0.6 * state[i]);
    }
    return state;
  }

  private static int unstableOscillation(Spectrum spectrum) {
    for (int k = 0; k < spectrum.count(); k++) {
      if (spectrum.oscillates(k) && spectrum.growth(k) >= 0) {
        return k;
      }
    }
    return -1;
  }

  /** Entries that are zero but for rounding stay zero, so that an absent state stays absent. */
  private static double[] scaled(Complex[] direction, double length) {
    return Arrays.stream(direction)
        .mapToDouble(entry -> Math.abs(entry.getReal()) < 1e-12 ? 0 : length * entry.getReal())
        .toArray();
  }
}
