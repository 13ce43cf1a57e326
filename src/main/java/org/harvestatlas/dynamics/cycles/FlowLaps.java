package org.harvestatlas.dynamics.cycles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.integration.Integrator;

/**
 * The laps of a flow with three or more states, or with a season, and the search among them for a
 * return that a {@link ShootingSolver} could converge.
 */
final class FlowLaps {
  private static final int BLOCK = Tolerances.FLOWS.block();
  private static final double NEAR_REPEAT = Tolerances.FLOWS.nearRepeat();

  /** In the first laps, shooting is cheap and skips a transient, so a wider miss will do. */
  private static final double EARLY_REPEAT = 0.3;

  /** An orbit that comes back this near has settled by itself, as far as coarse laps can show. */
  private static final double EXACT_REPEAT = 3e-5;

  /** The most laps of a cycle that is sought after every lap. Longer ones are sought by block. */
  static final int LONGEST_LAG = 64;

  private static final int MOST_BLOCKS = 36;

  /** The laps that show a trend, and those in which irregular motion shows most of its range. */
  private static final int FEW = 8;

  private static final int MANY = 40;

  private final FlowOrbit orbit;
  private final Shadow shadow = new Shadow();
  private final List<ReturnArc> laps = new ArrayList<>();
  private int count;
  private int lastAttempt;

  /** Set once they have repeated exactly where shooting, with its finer steps, found no cycle. */
  private boolean coarseLapsMislead;

  FlowLaps(FlowOrbit orbit) {
    this.orbit = orbit;
    orbit.irregular.clear();
  }

  /** Later laps only show where a cycle may be, or add to rough means, and so are coarse. */
  void from(double[] place) {
    double tolerance =
        coarseLapsMislead
            ? ShootingSolver.tolerance(orbit.space)
            : orbit.space.tolerance() * (2 * count < FEW ? 1 : Tolerances.COARSE);
    ArcRequest.Detail detail = count < BLOCK ? ArcRequest.Detail.END : ArcRequest.Detail.MEANS;
    orbit.poincareMap.integrate(place, new ArcRequest(1, tolerance, detail), this::afterArc);
  }

  private void afterArc(ReturnArc lap) {
    if (!lap.returned()) {
      boolean spent =
          lap.limitSet() == LimitSet.Lost.OUT_OF_BUDGET
              && orbit.poincareMap.spent() >= Integrator.STEP_BUDGET;
      if (!spent || !orbit.irregular.concludeAtBudget()) {
        orbit.resume(lap);
      }
      return;
    }
    laps.add(lap);
    count++;
    if (orbit.leaveGrazedSection(() -> last(laps.size()))) {
      return;
    }
    PoincareSection section = new PoincareSection(orbit, lap);
    if (count <= BLOCK) {
      classify(lap, section, Double.NaN);
    } else {
      shadow.follow(orbit.poincareMap, lap, section, growth -> classify(lap, section, growth));
    }
  }

  private void classify(ReturnArc lap, PoincareSection section, double growth) {
    ReturnArc lately = laps.size() < FEW ? null : last(FEW);
    if (lately != null && laps.size() % FEW == 0) {
      orbit.poincareMap.forgetDipsBefore(lately);
    }
    if (laps.size() % (BLOCK / 2) == 0 && orbit.readmitClearInvaders(last(BLOCK / 2))) {
      return;
    }
    if (orbit.classify(lap, growth, lately, () -> repeats(lap, section))) {
      return;
    }
    if (count < MOST_BLOCKS * BLOCK) {
      from(lap.endPoint());
    } else {
      orbit.end(LimitSet.Lost.OUT_OF_BUDGET);
    }
  }

  /** Joins a known motion or begins to shoot, if the laps call for it, and says whether they do. */
  private boolean repeats(ReturnArc lap, PoincareSection section) {
    int lag = lag(section);
    double miss = miss(section, laps.size() - 1, lag);
    boolean exact = miss < EXACT_REPEAT;
    // Attempts grow rarer, but a weak cycle must have one before it can pass for a torus.
    boolean waited = count >= 2 * lastAttempt + 2;
    boolean due =
        count < 2 * FEW
            ? waited && miss < EARLY_REPEAT
            : miss < NEAR_REPEAT
                && (((waited || orbit.irregular.hasContracted()) && isClosingIn(section, lag))
                    || (exact
                        && (count % BLOCK == 0
                            || count >= lastAttempt + lastAttempt / 4 + 2 * lag + FEW)))
                && isSteady(section, lag);
    boolean aperiodic = laps.size() >= MANY && 2 * count % MANY == 0 && miss > NEAR_REPEAT / 20;
    if ((due && miss < NEAR_REPEAT && orbit.joinsKnown(Recurrence.Kind.LIMIT_CYCLE, last(lag)))
        || (aperiodic && orbit.joinsKnown(Recurrence.Kind.IRREGULAR, last(MANY)))) {
      return true;
    }
    ShootingSolver solver = new ShootingSolver(orbit, lag, place -> resume(place, exact));
    if (count <= 2 && orbit.isRoundCentre(miss)) {
      solver.measure(Recurrence.Kind.NEUTRAL, lap.endPoint());
      return true;
    }
    // Each step of Newton's method takes a lap for each state, and the orbit may settle in fewer.
    if (due && count >= section.size()) {
      lastAttempt = count;
      solver.from(lap.endPoint());
      return true;
    }
    return false;
  }

  /** How far a lap ends from where the orbit was so many laps before, as a share of the swing. */
  private double miss(PoincareSection section, int lap, int lag) {
    return section.distance(laps.get(lap + 1 - lag).start(), laps.get(lap).end()) / section.swing();
  }

  /** The fewest laps after which the orbit comes back, unless more bring it ten times closer. */
  private int lag(PoincareSection section) {
    int longest = Math.min(count % BLOCK == 0 ? count : LONGEST_LAG, laps.size() / 2);
    int best = 1;
    double least = miss(section, laps.size() - 1, 1);
    for (int lag = 2; lag <= longest; lag++) {
      double miss = miss(section, laps.size() - 1, lag);
      if (miss < least / 10
          && (lag <= LONGEST_LAG || (miss < EXACT_REPEAT && least > EXACT_REPEAT))) {
        best = lag;
        least = miss;
      }
    }
    return best;
  }

  /** Whether each of the last returns was nearer than the one before. In chaos few are. */
  private boolean isClosingIn(PoincareSection section, int lag) {
    double later = 0;
    for (int back = 0; back < 3 && (back + 1) * lag <= laps.size(); back++) {
      double miss = miss(section, laps.size() - 1 - back * lag, lag);
      // A multiplier that is complex makes the distance wobble as it falls.
      if (miss < 0.7 * later) {
        return false;
      }
      later = miss;
    }
    return 2 * lag <= laps.size();
  }

  /** Whether each of the last laps was like the one a lag before. Chaos comes back by chance. */
  private boolean isSteady(PoincareSection section, int lag) {
    return IntStream.range(Math.max(lag, laps.size() - lag), laps.size())
        .allMatch(lap -> miss(section, lap, lag) < EARLY_REPEAT);
  }

  /**
   * Early on, a failed attempt has still skipped a transient. Later it would spoil the means. An
   * orbit can lie exactly on a cycle that repels, if it began on an invariant line, so it is
   * pushed.
   */
  private void resume(double[] place, boolean repeatedExactly) {
    coarseLapsMislead |= repeatedExactly;
    ReturnArc last = laps.get(laps.size() - 1);
    PoincareSection section = new PoincareSection(orbit, last);
    double[] push = new double[section.size()];
    Arrays.setAll(push, k -> section.swing() / (1 + k));
    if (count < BLOCK) {
      laps.clear();
    }
    from(section.moved(count < BLOCK ? place : last.endPoint(), push, Tolerances.LEAST_SWING));
  }

  private ReturnArc last(int many) {
    return ReturnArc.joined(laps.subList(laps.size() - many, laps.size()), orbit.species.present());
  }
}
