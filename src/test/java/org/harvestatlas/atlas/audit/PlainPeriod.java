package org.harvestatlas.atlas.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.harvestatlas.model.Model;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;

/**
 * Tells a cycle from irregular motion with no section and no shooting: a plain run is periodic if
 * it comes back exactly to where it was, time after time. For ordinary models whose states are
 * populations with sizes and rates of order 1.
 */
public final class PlainPeriod {
  private static final double TOLERANCE = 1e-10;

  /** In the logarithms of all states together. */
  private static final double SAME_PLACE = 1e-5;

  private static final int TRANSIENT_EVALUATIONS = 400_000;
  private static final int WATCHED_EVALUATIONS = 600_000;
  private static final int RETURNS = 3;

  private final PlainModel plain;
  private final int states;

  public PlainPeriod(Model model, Map<String, Double> parameters) {
    states = model.states().size();
    double[] sizes = new double[states];
    Arrays.fill(sizes, 1);
    plain = new PlainModel(new Ecosystem(model, parameters), sizes);
  }

  /** The period that the run from a state soon takes on, if it does. */
  public OptionalDouble from(double[] start) {
    PlainModel.Span span = PlainModel.Span.at(start);
    for (long end = plain.evaluations() + TRANSIENT_EVALUATIONS; plain.evaluations() < end; ) {
      span = plain.runOn(span, 500, TOLERANCE, Integer.MAX_VALUE);
    }
    double[] home = Arrays.copyOf(span.logarithms(), plain.getDimension());
    List<Double> returns = new ArrayList<>();
    var integrator = new DormandPrince853Integrator(0, 100, TOLERANCE, 1e-14);
    integrator.setMaxEvaluations(WATCHED_EVALUATIONS);
    integrator.addStepHandler(step -> timeOfReturn(step, home).ifPresent(returns::add));
    try {
      integrator.integrate(plain, new ODEState(0, home), 1e9);
    } catch (MathRuntimeException watchedLongEnough) {
      // The budget of evaluations is what ends the run.
    }
    if (returns.size() < RETURNS) {
      return OptionalDouble.empty();
    }
    double period = returns.get(0);
    boolean evenly = Math.abs(returns.get(returns.size() - 1) / returns.size() / period - 1) < 1e-4;
    return evenly ? OptionalDouble.of(period) : OptionalDouble.empty();
  }

  /** When, within a step, the orbit passes through a place. */
  private OptionalDouble timeOfReturn(ODEStateInterpolator step, double[] home) {
    UnivariateFunction receding =
        time -> {
          var at = step.getInterpolatedState(time);
          double[] place = at.getPrimaryState();
          double[] rates = at.getPrimaryDerivative();
          double sum = 0;
          for (int i = 0; i < states; i++) {
            sum += (place[i] - home[i]) * rates[i];
          }
          return sum;
        };
    double from = step.getPreviousState().getTime();
    double to = step.getCurrentState().getTime();
    if (from == 0 || !(receding.value(from) < 0 && receding.value(to) > 0)) {
      return OptionalDouble.empty();
    }
    double nearest = new BrentSolver(1e-9).solve(200, receding, from, to);
    double[] place = step.getInterpolatedState(nearest).getPrimaryState();
    double distance = 0;
    for (int i = 0; i < states; i++) {
      distance = Math.hypot(distance, place[i] - home[i]);
    }
    return distance < SAME_PLACE ? OptionalDouble.of(nearest) : OptionalDouble.empty();
  }
}
