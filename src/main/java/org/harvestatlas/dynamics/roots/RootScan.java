package org.harvestatlas.dynamics.roots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.harvestatlas.model.algebra.Derivative;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.TermSize;
import org.harvestatlas.model.compilation.Kernel;
import org.harvestatlas.model.structure.Batch;

/**
 * Roots of a transcendental equation. A ladder of values around the natural size is searched for
 * changes of sign, for turning points that may hide a close pair, and for edges of the domain.
 */
final class RootScan implements UnivariateSolver {
  /** The relative length of a Newton step at which a root is taken as found. */
  private static final double AT_ROOT = 1e-11;

  private static final double[] LADDER =
      DoubleStream.concat(
              DoubleStream.of(-320, -250, -180, -120, -80, -55, -40, 40, 60),
              IntStream.rangeClosed(-42, 42)
                  .mapToDouble(k -> 0.013 + k * (0.2 + 7e-6 * k * k * Math.abs(k))))
          .sorted()
          .map(StrictMath::exp)
          .toArray();

  private static final int DEEPEST = 120;

  /** A point with more open stretches than this is dividing the noise of rounding. */
  private static final int MOST_OPEN = 2 * LADDER.length;

  /** The equation at one value of the unknown. */
  private record Reading(double at, double value, double slope, boolean nil) {}

  private record Stretch(int lane, Reading low, Reading high, int depth) {}

  private final Batch batch;
  private final IntToDoubleFunction scale;
  private final Kernel kernel;
  private final double[][] parameters;
  private final double[] unknown;
  private final double[][] outputs;

  RootScan(Batch batch, Elimination plan, IntToDoubleFunction scale) {
    this.batch = batch;
    this.scale = scale;
    Node equation = plan.equation();
    List<Node> nodes =
        List.of(equation, Derivative.by(plan.unknown()).of(equation), new TermSize().of(equation));
    kernel = Kernel.of(nodes);
    parameters = kernel.columns(batch.equations().parameters());
    unknown = kernel.column(plan.unknown());
    outputs = kernel.columns(nodes);
  }

  @Override
  public void findRoots(boolean[] pending, RootBuffer roots) {
    List<Stretch> open = new ArrayList<>();
    for (int lane = 0; lane < batch.count(); lane++) {
      if (pending[lane]) {
        pending[lane] = !climb(lane, open);
      }
    }
    while (!open.isEmpty()) {
      List<Stretch> next = new ArrayList<>();
      for (int start = 0; start < open.size(); start += Kernel.LANES) {
        divide(open.subList(start, Math.min(open.size(), start + Kernel.LANES)), next, roots);
      }
      open = next;
      if (open.size() > MOST_OPEN) {
        abandonNoise(open, pending, roots);
      }
    }
  }

  /** Leaves the points whose stretches multiply to another solver. */
  private void abandonNoise(List<Stretch> open, boolean[] pending, RootBuffer roots) {
    int[] counts = new int[batch.count()];
    for (Stretch stretch : open) {
      if (++counts[stretch.lane()] > MOST_OPEN) {
        pending[stretch.lane()] = true;
        roots.discard(stretch.lane());
      }
    }
    open.removeIf(stretch -> pending[stretch.lane()]);
  }

  /** One point's whole ladder is one run of the kernel. False if no rung is defined. */
  private boolean climb(int lane, List<Stretch> open) {
    for (int p = 0; p < parameters.length; p++) {
      Arrays.fill(parameters[p], 0, LADDER.length, batch.parameters()[p][lane]);
    }
    double size = scale.applyAsDouble(lane);
    for (int rung = 0; rung < LADDER.length; rung++) {
      unknown[rung] = size * LADDER[rung];
    }
    kernel.run(LADDER.length);
    boolean defined = false;
    for (int rung = 1; rung < LADDER.length; rung++) {
      defined |= Double.isFinite(outputs[0][rung]);
      if (!(outputs[0][rung - 1] * outputs[0][rung] > 0)
          || outputs[1][rung - 1] * outputs[1][rung] < 0) {
        Stretch stretch = new Stretch(lane, read(rung - 1), read(rung), 0);
        // Two rungs at zero are a line of equilibria, or an asymptote.
        if (!(stretch.low().nil() && stretch.high().nil()) && promising(stretch)) {
          open.add(stretch);
        }
      }
    }
    return defined;
  }

  private Reading read(int slot) {
    double value = Double.isFinite(outputs[0][slot]) ? outputs[0][slot] : Double.NaN;
    return new Reading(
        unknown[slot],
        value,
        outputs[1][slot],
        Math.abs(value) <= TermSize.ZERO * outputs[2][slot]);
  }

  private void divide(List<Stretch> stretches, List<Stretch> next, RootBuffer roots) {
    for (int slot = 0; slot < stretches.size(); slot++) {
      for (int p = 0; p < parameters.length; p++) {
        parameters[p][slot] = batch.parameters()[p][stretches.get(slot).lane()];
      }
      unknown[slot] = inside(stretches.get(slot));
    }
    kernel.run(stretches.size());
    for (int slot = 0; slot < stretches.size(); slot++) {
      Stretch stretch = stretches.get(slot);
      Reading middle = read(slot);
      boolean narrow = stretch.high().at() - stretch.low().at() <= 1e-15 * middle.at();
      boolean crossing = crosses(stretch);
      if (crossing
          && (narrow
              || Math.abs(middle.value()) <= AT_ROOT * Math.abs(middle.slope()) * middle.at())) {
        double step = narrow || middle.value() == 0 ? 0 : middle.value() / middle.slope();
        roots.add(stretch.lane())[0][stretch.lane()] = middle.at() - step;
      } else if (narrow && middle.nil()) {
        roots.add(stretch.lane())[0][stretch.lane()] = middle.at();
      } else if (!narrow && stretch.depth() < DEEPEST) {
        if (!crossing && middle.nil()) {
          // A touch within the tolerance is one double root, on whichever side rounding puts it.
          middle =
              new Reading(
                  middle.at(),
                  Math.copySign(Double.MIN_NORMAL, stretch.low().value()),
                  middle.slope(),
                  true);
        }
        for (Stretch half :
            List.of(
                new Stretch(stretch.lane(), stretch.low(), middle, stretch.depth() + 1),
                new Stretch(stretch.lane(), middle, stretch.high(), stretch.depth() + 1))) {
          if (promising(half)) {
            next.add(half);
          }
        }
      }
    }
  }

  /** Newton's guess from the lower value, if it stays inside; every fourth time, the middle. */
  private static double inside(Stretch stretch) {
    Reading low = stretch.low();
    Reading high = stretch.high();
    Reading nearer = Math.abs(low.value()) < Math.abs(high.value()) ? low : high;
    double guess = nearer.at() - nearer.value() / nearer.slope();
    boolean usable = crosses(stretch) && stretch.depth() % 4 != 3 && high.at() < 4 * low.at();
    return usable && guess >= low.at() && guess <= high.at()
        ? guess
        : Math.sqrt(low.at()) * Math.sqrt(high.at());
  }

  private static boolean crosses(Stretch stretch) {
    double low = stretch.low().value();
    double high = stretch.high().value();
    return (low < 0 && high >= 0) || (low >= 0 && high < 0);
  }

  private static boolean promising(Stretch stretch) {
    Reading low = stretch.low();
    Reading high = stretch.high();
    if (Double.isNaN(low.value()) != Double.isNaN(high.value())) {
      return stretch.depth() < 40;
    }
    double reach = 2 * (Math.abs(low.slope()) + Math.abs(high.slope())) * (high.at() - low.at());
    double side = Math.signum(low.value());
    boolean dips = side * low.slope() < 0 && side * high.slope() >= 0;
    return crosses(stretch)
        || (dips && Math.min(Math.abs(low.value()), Math.abs(high.value())) <= reach);
  }
}
