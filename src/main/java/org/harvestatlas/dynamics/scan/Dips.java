package org.harvestatlas.dynamics.scan;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.TestFunction;
import org.harvestatlas.dynamics.stability.TestValues;

/** Two thresholds between neighbouring samples cancel, but leave a dip in a test function. */
final class Dips {
  /** A dip below this share of its rim is deep. */
  private static final double DEEP = 0.8;

  /** An equilibrium that moves by more than this share across a dip may have jumped. */
  private static final double JUMP = 0.02;

  private Dips() {}

  /** Asks for the bottom of each dip that a sample and its two neighbours show. */
  static void around(List<Sample> samples, int index, double natural, DoubleConsumer ask) {
    Sample a = samples.get(index - 1);
    Sample b = samples.get(index);
    Sample c = samples.get(index + 1);
    if (b.isDepleted()
        || c.isDepleted()
        || a.equilibriumSignature() != b.equilibriumSignature()
        || b.equilibriumSignature() != c.equilibriumSignature()) {
      return;
    }
    // Next to the end of an equilibrium signature, no sample beyond can show the far side of a dip.
    boolean first =
        index == 1 || samples.get(index - 2).equilibriumSignature() != b.equilibriumSignature();
    boolean last =
        index + 2 == samples.size()
            || samples.get(index + 2).equilibriumSignature() != b.equilibriumSignature();
    TestValues before = a.tests();
    TestValues middle = b.tests();
    TestValues after = c.tests();
    for (int place = 0; place < middle.size(); place++) {
      double own = middle.beside(middle, place);
      double sign = own < 0 ? -1 : 1;
      double v0 = sign * before.beside(middle, place);
      double v1 = sign * own;
      double v2 = sign * after.beside(middle, place);
      boolean inside = v1 < v0 && v1 <= v2;
      if (v0 > 0 && v1 > 0 && v2 > 0 && (inside || (v0 < v2 ? first : last))) {
        Parabola dip = Parabola.through(a.at(), v0, b.at(), v1, c.at(), v2);
        double apart = 10 * b.resolution() * Math.max(Math.abs(b.at()), natural);
        double at = dip.vertex();
        boolean fresh = at > a.at() + apart && at < c.at() - apart && Math.abs(at - b.at()) > apart;
        if (fresh && dip.height() < (inside ? DEEP * v1 : 0)) {
          ask.accept(at);
        } else if (inside
            && v1 < DEEP * Math.max(v0, v2)
            && c.at() - a.at() > 4 * apart
            && isFoldPair(a, c, place)) {
          // Beside a pair of folds the dip is a cusp, which no parabola fits.
          ask.accept((a.at() + b.at()) / 2);
          ask.accept((b.at() + c.at()) / 2);
        }
      }
    }
  }

  /** Whether a dip is that of a determinant, and its equilibrium jumps across it. */
  private static boolean isFoldPair(Sample before, Sample after, int place) {
    List<TestFunction> tests = before.testFunctions();
    int k = place / tests.size();
    return tests.get(place % tests.size()) == TestFunction.DETERMINANT
        && jumps(before.equilibria().get(k), after.equilibria().get(k));
  }

  private static boolean jumps(Equilibrium from, Equilibrium to) {
    double[] before = from.state();
    return IntStream.range(0, before.length)
        .anyMatch(k -> Math.abs(to.state(k) - before[k]) > JUMP * Math.max(before[k], to.state(k)));
  }
}
