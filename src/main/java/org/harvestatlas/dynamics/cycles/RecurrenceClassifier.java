package org.harvestatlas.dynamics.cycles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.integration.Integrator;
import org.harvestatlas.model.structure.StateSet;

/**
 * Follows an orbit of three or more states, or one with a season, lap by lap. Whenever it nearly
 * repeats, a {@link ShootingSolver} tries to converge the cycle. If none does, a shadow orbit
 * measures the largest Lyapunov exponent: positive is chaos, and zero within settled bounds is a
 * torus.
 */
final class RecurrenceClassifier {
  /** One that comes back this near is tried again sooner, since it may only be slow. */
  private static final double VERY_NEAR_REPEAT = 1e-4;

  /** The most laps of a cycle that is sought after every lap. Longer ones are sought by block. */
  private static final int LONGEST_LAG = 64;

  /** An orbit that comes back this near, twice running, has settled on a long cycle by itself. */
  private static final double EXACT_REPEAT = 1e-5;

  private static final int BLOCK = 200;
  private static final int MOST_BLOCKS = 36;
  private static final int FEWEST_CHAOTIC_LAPS = 100;
  private static final int FADING_LAPS = 8;

  /** The distance of the shadow orbit, which is reset each lap (Benettin and others 1980). */
  private static final double SHADOW = 3e-5;

  /** Later laps only show where a cycle may be, or add to rough means, and take half the steps. */
  private static final int FINE_LAPS = 4;

  static final double COARSE_FACTOR = 100;

  /** An orbit that comes back to within this share of its swing may be on a cycle. */
  static final double NEAR_REPEAT = 0.02;

  /** On a torus the shadow's distance only wobbles, by less than this logarithm over a block. */
  private static final double NO_GROWTH = 4;

  /** In chaos it grows by more than this over two. */
  private static final double CHAOS = 15;

  /** Bounds that shift by less than this share of their range from block to block have settled. */
  private static final double SETTLED = 0.01;

  /** The laps from which irregular motion that is already known is recognised. */
  private static final int RECOGNISED = 40;

  /** An absent species that grows by this logarithm over half a block is let in at once. */
  private static final double CLEAR_INVASION = 2;

  /** In the first laps, shooting is cheap and skips a transient, so a wider miss will do. */
  private static final double EARLY_REPEAT = 0.3;

  /** The most that one lap adds to the logarithm of the shadow's growth. */
  private static final double MOST_LAP_GROWTH = 5;

  private final Orbit orbit;
  private final List<ReturnArc> laps = new ArrayList<>();
  private int lapCount;
  private int lastAttempt;

  /** Where the shadow ended the last lap, less the orbit, scaled to a length of 1 in that lap. */
  private double[] apart = {};

  /** The logarithm of the shadow's growth, in each lap after the first block. */
  private final List<Double> logGrowth = new ArrayList<>();

  RecurrenceClassifier(Orbit orbit) {
    this.orbit = orbit;
  }

  void from(double[] place) {
    orbit.settings.tolerance = orbit.space.tolerance() * (lapCount < FINE_LAPS ? 1 : COARSE_FACTOR);
    orbit.settings.measuring = lapCount >= BLOCK;
    orbit.settings.exactExtremes = false;
    orbit.poincareMap.integrate(place, 1, this::afterArc);
  }

  private void afterArc(ReturnArc lap) {
    if (!lap.returned()) {
      if (lap.limitSet() != LimitSet.Lost.OUT_OF_BUDGET || !concludeChaosEarly()) {
        orbit.resume(lap);
      }
      return;
    }
    laps.add(lap);
    lapCount++;
    if (laps.size() >= FADING_LAPS) {
      ReturnArc lately = lastLaps(FADING_LAPS);
      if (orbit.dropFading(lately) || skipRecovery(lately)) {
        return;
      }
    }
    if (laps.size() % (BLOCK / 2) == 0) {
      ReturnArc lately = lastLaps(BLOCK / 2);
      if (orbit.invade(lap.endPoint(), i -> lately.end()[i] > CLEAR_INVASION)) {
        return;
      }
    }
    PoincareSection section = new PoincareSection(orbit, lap);
    if (lapCount <= BLOCK) {
      goOn(lap, section);
      return;
    }
    if (apart.length == 0) {
      apart = new double[lap.start().length];
      Arrays.setAll(apart, i -> section.unit(i) / Math.sqrt(section.size()));
    }
    // Each lap has its own units, and the change from one to the next is part of the growth.
    double[] direction = section.offset(new double[apart.length], apart);
    double before = PoincareSection.length(direction);
    orbit.settings.measuring = false;
    orbit.poincareMap.integrate(
        section.moved(lap.start(), direction, SHADOW / before),
        1,
        shadow -> {
          double length = section.distance(lap.end(), shadow.end());
          double growth = 0;
          if (shadow.returned() && length > 0) {
            Arrays.setAll(apart, i -> (shadow.end()[i] - lap.end()[i]) / length);
            // A shadow that grazes the section and misses a crossing is no sign of chaos.
            growth =
                Math.min(MOST_LAP_GROWTH, StrictMath.log(length / SHADOW)) + StrictMath.log(before);
          }
          logGrowth.add(growth);
          goOn(lap, section);
        });
  }

  /**
   * While the others repeat, a species that is too rare to matter gains the same logarithm in each
   * arc. If its return would take two blocks or more, this goes straight there and returns true.
   */
  private boolean skipRecovery(ReturnArc arc) {
    StateSet traces = orbit.species.traces(arc);
    double arcs = Double.POSITIVE_INFINITY;
    for (int i : traces.members()) {
      double gain = arc.end()[i] - arc.start()[i];
      double depth = orbit.space.atScale(i, 1) + Membership.TRACE - arc.highest()[i];
      arcs = gain > ShootingSolver.CLOSED ? Math.min(arcs, Math.floor(depth / gain)) : arcs;
    }
    if (Double.isInfinite(arcs) || arcs * FADING_LAPS < 2 * BLOCK || !orbit.repeats(arc, traces)) {
      return false;
    }
    double[] place = arc.endPoint();
    for (int i : traces.members()) {
      place[i] += arcs * (arc.end()[i] - arc.start()[i]);
    }
    orbit.followTransient(place);
    return true;
  }

  private void goOn(ReturnArc lap, PoincareSection section) {
    int lag = lag(section);
    double miss =
        section.distance(laps.get(laps.size() - lag).start(), lap.end()) / section.swing();
    boolean due =
        lapCount >= 2 * lastAttempt + 2
            && (lapCount < 16
                ? miss < EARLY_REPEAT
                : miss < NEAR_REPEAT
                    && isClosingIn(section, lag)
                    && repeatsThroughout(section, lag));
    if (due && miss < NEAR_REPEAT && orbit.joinsKnown(Recurrence.Kind.LIMIT_CYCLE, lastLaps(lag))) {
      return;
    }
    boolean aperiodic =
        laps.size() >= RECOGNISED && lapCount % (RECOGNISED / 2) == 0 && miss > NEAR_REPEAT / 20;
    if (aperiodic && orbit.joinsKnown(Recurrence.Kind.IRREGULAR, lastLaps(RECOGNISED))) {
      return;
    }
    int longLag = lapCount % BLOCK == 0 ? longLag(section) : 0;
    if (longLag > 0) {
      if (!orbit.joinsKnown(Recurrence.Kind.LIMIT_CYCLE, lastLaps(longLag))) {
        new ShootingSolver(orbit, longLag, this::skipTo).from(lap.endPoint());
      }
    } else if (miss < 100 * Integrator.TOLERANCE && lapCount <= 2 && orbit.space.hasCentre()) {
      new ShootingSolver(orbit, lag, this::skipTo).measure(Recurrence.Kind.NEUTRAL, lap.endPoint());
    } else if (due
        || (miss < VERY_NEAR_REPEAT
            && repeatsThroughout(section, lag)
            && lapCount >= 1.2 * lastAttempt
            && lapCount >= lastAttempt + 2 * lag + 8)) {
      lastAttempt = lapCount;
      new ShootingSolver(orbit, lag, this::skipTo).from(lap.endPoint());
    } else if (lapCount % BLOCK != 0 || !concludeIrregular()) {
      if (lapCount >= MOST_BLOCKS * BLOCK) {
        orbit.end(LimitSet.Lost.OUT_OF_BUDGET);
      } else {
        from(lap.endPoint());
      }
    }
  }

  /** Whether each of the last returns was nearer than the one before. In chaos few are. */
  private boolean isClosingIn(PoincareSection section, int lag) {
    double later = 0;
    for (int back = 0; back < 3 && (back + 1) * lag <= laps.size(); back++) {
      int last = laps.size() - 1 - back * lag;
      double miss = section.distance(laps.get(last - lag + 1).start(), laps.get(last).end());
      // A multiplier that is complex makes the distance wobble as it falls.
      if (miss < 0.7 * later) {
        return false;
      }
      later = miss;
    }
    return 2 * lag <= laps.size();
  }

  /** Whether each of the last laps was like the one a lag before. Chaos comes back by chance. */
  private boolean repeatsThroughout(PoincareSection section, int lag) {
    return IntStream.range(Math.max(lag, laps.size() - lag), laps.size())
        .allMatch(
            k ->
                section.distance(laps.get(k - lag).end(), laps.get(k).end())
                    < EARLY_REPEAT * section.swing());
  }

  /** Early on, a failed attempt has still skipped a transient. Later it would spoil the means. */
  private void skipTo(double[] place) {
    if (lapCount < BLOCK) {
      laps.clear();
      from(place);
    } else {
      from(laps.get(laps.size() - 1).endPoint());
    }
  }

  /** The fewest laps after which the orbit comes back, unless more bring it ten times closer. */
  private int lag(PoincareSection section) {
    double[] now = laps.get(laps.size() - 1).end();
    int best = 1;
    double least = Double.POSITIVE_INFINITY;
    for (int lag = 1; lag <= Math.min(LONGEST_LAG, Math.max(1, laps.size() / 2)); lag++) {
      double distance = section.distance(laps.get(laps.size() - lag).start(), now);
      if (distance < 0.1 * least) {
        best = lag;
        least = distance;
      }
    }
    return best;
  }

  /** The laps of a cycle too long for {@link #lag} that the orbit has settled on, or 0. */
  private int longLag(PoincareSection section) {
    int count = laps.size();
    double[] now = laps.get(count - 1).end();
    double near = EXACT_REPEAT * section.swing();
    for (int lag = 1; 2 * lag <= count; lag++) {
      if (section.distance(laps.get(count - lag).start(), now) < near) {
        boolean twice = section.distance(laps.get(count - 2 * lag).start(), now) < 10 * near;
        return twice && lag > LONGEST_LAG ? lag : 0;
      }
    }
    return 0;
  }

  /**
   * Ends the orbit if two halves of its last laps show chaos or a torus, and says whether they did.
   * Weak chaos and a slow second rhythm need longer halves.
   */
  private boolean concludeIrregular() {
    for (int blocks = 1; 2 * blocks * BLOCK <= Math.min(logGrowth.size(), laps.size()); blocks++) {
      int half = blocks * BLOCK;
      double earlier = growth(2 * half, half);
      double later = growth(half, half);
      boolean chaos = later > NO_GROWTH * blocks && earlier + later > CHAOS;
      boolean neutral = later > 1 - NO_GROWTH && earlier + later > -NO_GROWTH;
      if (chaos || (neutral && hasSettledBounds(blocks))) {
        concludeFromLast(2 * half);
        return true;
      }
    }
    return false;
  }

  /** Where laps are so long that the whole budget has run out, strong chaos is told from fewer. */
  private boolean concludeChaosEarly() {
    int half = Math.min(logGrowth.size(), laps.size()) / 2;
    boolean chaos =
        orbit.poincareMap.spent() >= Integrator.STEP_BUDGET
            && 2 * half >= FEWEST_CHAOTIC_LAPS
            && Math.min(growth(2 * half, half), growth(half, half)) > CHAOS;
    if (chaos) {
      concludeFromLast(2 * half);
    }
    return chaos;
  }

  private void concludeFromLast(int count) {
    ReturnArc measured = lastLaps(count);
    orbit.conclude(Recurrence.Kind.IRREGULAR, measured, growth(count, count) / measured.time());
  }

  /** The logarithm of the shadow's growth over some laps, from so many laps back. */
  private double growth(int back, int count) {
    int first = logGrowth.size() - back;
    return logGrowth.subList(first, first + count).stream().mapToDouble(Double::doubleValue).sum();
  }

  /** Whether the last two halves of so many blocks each met the section within the same bounds. */
  private boolean hasSettledBounds(int blocks) {
    boolean settled = true;
    int count = blocks * BLOCK;
    for (int i : orbit.alongSection()) {
      double[] earlier = bounds(i, laps.size() - 2 * count, count);
      double[] later = bounds(i, laps.size() - count, count);
      double shift = Math.abs(later[0] - earlier[0]) + Math.abs(later[1] - earlier[1]);
      // A state can be the same at every crossing, but for the error of the steps.
      double noise = 100 * orbit.settings.tolerance * (orbit.space.logarithmic(i) ? 1 : later[1]);
      settled &= shift <= SETTLED * (later[1] - later[0]) + noise;
    }
    return settled;
  }

  /** The least and greatest coordinate at which some laps met the section. */
  private double[] bounds(int state, int first, int count) {
    var summary =
        laps.subList(first, first + count).stream()
            .mapToDouble(lap -> lap.end()[state])
            .summaryStatistics();
    return new double[] {summary.getMin(), summary.getMax()};
  }

  private ReturnArc lastLaps(int count) {
    return laps.subList(laps.size() - count, laps.size()).stream()
        .reduce((first, second) -> first.then(second, orbit.settings.present))
        .orElseThrow();
  }
}
