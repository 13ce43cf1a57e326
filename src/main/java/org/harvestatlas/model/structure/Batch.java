package org.harvestatlas.model.structure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.Parameter;
import org.harvestatlas.model.algebra.Graph;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.compilation.Kernel;
import org.jspecify.annotations.Nullable;

/** Up to {@link Kernel#LANES} points of one model, a column per parameter. For one thread. */
public final class Batch {
  private final Equations equations;
  private final double[][] parameters;
  private final Kernel check;
  private final double[] valid;
  private final double[] poleFree;
  private final double[] stepLength;
  private final Influence influence;
  private final boolean smooth;
  private final boolean wipesOut;
  private @Nullable Scales scales;
  private @Nullable Domain domain;
  private @Nullable SeasonSchedule schedule;
  private boolean scaled;
  private int count;

  public Batch(Model model) {
    equations = new Equations(model);
    parameters = Kernel.newColumns(model.parameters().size());
    smooth = new Switches(equations).all().isEmpty();
    wipesOut = !StateSet.where(equations.size(), i -> equations.mayReachZero(i, smooth)).isEmpty();
    Node validity = validity();
    Node whole = Domain.whole(equations);
    check = kernel(List.of(validity, whole, equations.stepLength()));
    poleFree = check.column(whole);
    stepLength = check.column(equations.stepLength());
    valid = check.column(validity);
    influence = new Influence(equations, parameters);
  }

  /** Rates are undefined when they are so at small, middling and large states alike. */
  private Node validity() {
    Graph graph = equations.graph();
    Node sum = graph.sum(equations.rates()).plus(graph.sum(equations.decidingMeasures()));
    Node defined = graph.zero();
    for (double size : new double[] {1.3e-9, 0.37, 1.7e9}) {
      List<Node> probe =
          equations.states().stream().map(x -> graph.constant(size / (1 + 0.1 * x.id()))).toList();
      Node value = graph.substitution(equations.states(), probe).apply(sum);
      defined = value.abs().below(Double.POSITIVE_INFINITY, graph.one(), defined);
    }
    for (int p = 0; p < parameters.length; p++) {
      Parameter range = equations.model().parameters().get(p);
      Node value = equations.parameters().get(p);
      // Strict bounds just outside the range, so that NaN fails both.
      defined = graph.constant(Math.nextDown(range.min())).below(value, defined, graph.zero());
      defined = value.below(Math.nextUp(range.max()), defined, graph.zero());
    }
    Node season = equations.stepLength();
    return equations.isSeasonal()
        ? season.inverse().ifPositive(season.ifPositive(defined, graph.zero()), graph.zero())
        : defined;
  }

  public Equations equations() {
    return equations;
  }

  /** The columns to fill before {@link #load}. */
  public double[][] parameters() {
    return parameters;
  }

  /** Takes the first lanes of the parameter columns as the new points. */
  public void load(int points) {
    count = points;
    scaled = false;
    check.run(count);
    influence.run(count);
  }

  /** Whether the rates have no {@code if}, min, max or abs of the states. */
  public boolean smooth() {
    return smooth;
  }

  /** Whether a stock could be wiped out in a finite time, and so even where it can invade. */
  public boolean wipesOut() {
    return wipesOut;
  }

  public int count() {
    return count;
  }

  /** Whether a point's parameters are in range and its rates defined. */
  public boolean valid(int lane) {
    return valid[lane] > 0;
  }

  /** Whether a point's parameters are all in their ranges. */
  public boolean inRange(int lane) {
    List<Parameter> ranges = equations.model().parameters();
    return IntStream.range(0, parameters.length)
        .allMatch(p -> ranges.get(p).allows(parameters[p][lane]));
  }

  /** Whether no divisor in the rates can be zero, so that every state is in the domain. */
  public boolean poleFree(int lane) {
    return poleFree[lane] > 0;
  }

  /** Whether small populations can grow to a state without crossing a pole of the rates. */
  public boolean inDomain(int lane, double[] state) {
    if (poleFree(lane)) {
      return true;
    }
    Domain known = domain == null ? new Domain(equations) : domain;
    domain = known;
    return known.contains(point(lane), state);
  }

  /** The time of one step or season; zero in a model that has neither. */
  public double stepLength(int lane) {
    return stepLength[lane];
  }

  /** The times at which a seasonal model's rates switch, and last the end of the season. */
  public double[] seasonSwitches(int lane) {
    SeasonSchedule known = schedule == null ? new SeasonSchedule(equations) : schedule;
    schedule = known;
    return known.switches(point(lane), stepLength[lane]);
  }

  /** The states that affect no species and no yield. */
  public StateSet idle(int lane) {
    return influence.idle(lane);
  }

  public boolean anyIdle() {
    return influence.anyIdle(count);
  }

  /** Worked out on first use, since most points of a linear model need none. */
  public Scales scales() {
    Scales known = scales;
    if (known == null) {
      known = new Scales(equations, List.of(), parameters);
      scales = known;
    }
    if (!scaled) {
      known.run(count);
      scaled = true;
    }
    return known;
  }

  /** A copy of one point's parameters. */
  public double[] point(int lane) {
    double[] values = new double[parameters.length];
    for (int p = 0; p < values.length; p++) {
      values[p] = parameters[p][lane];
    }
    return values;
  }

  /**
   * Fills the first lanes of other columns with the parameters that all its points share, which on
   * a grid are most. Returns the positions of the rest.
   */
  public int[] fillCommon(double[][] columns, int lanes) {
    int[] varying = new int[parameters.length];
    int found = 0;
    for (int p = 0; p < parameters.length && lanes > 0; p++) {
      Arrays.fill(columns[p], 0, lanes, parameters[p][0]);
      if (!Arrays.equals(parameters[p], 0, count - 1, parameters[p], 1, count)) {
        varying[found++] = p;
      }
    }
    return Arrays.copyOf(varying, found);
  }

  /** Compiles formulas to run on this batch's points. */
  public Kernel kernel(List<Node> outputs) {
    return equations.kernel(outputs, parameters);
  }
}
