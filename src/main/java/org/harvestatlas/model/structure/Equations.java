package org.harvestatlas.model.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.Time;
import org.harvestatlas.model.algebra.Graph;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.Op;
import org.harvestatlas.model.algebra.Pace;
import org.harvestatlas.model.algebra.Rule;
import org.harvestatlas.model.compilation.Kernel;
import org.harvestatlas.model.structure.Measures.Role;
import org.harvestatlas.model.syntax.Expression;
import org.harvestatlas.model.syntax.Translation;

/** A model as formulas of one graph, from which the kernels of one thread are derived. */
public final class Equations {
  private static final int MOST_STATES_OF_SMALL_MODEL = 4;

  private final Model model;
  private final Graph graph = new Graph();
  private final List<Node> states;
  private final List<Node> parameters;
  private final Node clock;
  private final Map<String, Node> names = new HashMap<>();
  private final Translation translation = new Translation(graph, names);
  private final Rule<Boolean> varying;
  private final Rule<Boolean> ofStates;
  private final RemovableSingularities singularities;
  private final List<Node> plain;
  private final List<Node> written;
  private final List<Node> rates;
  private final List<Node> balances = new ArrayList<>();
  private final List<Node> measures;
  private final int[] speciesMeasures;
  private StateSet multiplicative = StateSet.NONE;
  private final StateSet logarithmicGrowth;
  private int operations;

  public Equations(Model model) {
    this.model = model;
    int n = model.states().size();
    states = graph.inputs(n);
    parameters =
        IntStream.range(0, model.parameters().size())
            .mapToObj(p -> graph.input(isEffort(p) ? Pace.EFFORT : Pace.ECOSYSTEM))
            .toList();
    clock = graph.input();
    names.put(Time.NAME, clock);
    for (int i = 0; i < n; i++) {
      names.put(model.states().get(i).name(), states.get(i));
    }
    for (int i = 0; i < parameters.size(); i++) {
      names.put(model.parameters().get(i).name(), parameters.get(i));
    }
    model
        .chance()
        .noises()
        .forEach(one -> names.put(one.name(), graph.constant(one.form().mean())));
    ofStates = Rule.containsAny(states);
    varying = Rule.containsAny(Stream.concat(states.stream(), Stream.of(clock)).toList());
    singularities = new RemovableSingularities(graph, states, ofStates);

    List<Node> formulas = new ArrayList<>();
    model.states().forEach(state -> formulas.add(of(state.rate())));
    Measures reported = new Measures(model);
    List<Node> catches =
        reported.of(Role.YIELD, Role.CATCH).stream().map(one -> of(one.formula())).toList();
    Landings landings = new Landings(model, states, parameters, List.copyOf(formulas), catches);
    for (Measures.Measure measure : reported.all().subList(n, reported.all().size())) {
      Node formula = of(measure.formula());
      formulas.add(
          switch (measure.role()) {
            case YIELD, CATCH -> landings.ofCatch(formula);
            case PROFIT, OUTPUT -> landings.ofProfit(formula);
            case STATE, LAG, SPECIES -> formula;
          });
    }
    speciesMeasures = Measures.ofAllSpecies(model);
    List<Node> defined = singularities.ofParameters(formulas);
    List<Node> limited = singularities.ofStates(defined);
    plain = changes(defined);
    written = limited.subList(0, n);
    rates = changes(written);
    measures = Stream.concat(states.stream(), limited.stream().skip(n)).toList();
    for (int i = 0; i < n; i++) {
      Optional<Node> perCapita = new PerCapita(states.get(i)).of(rates.get(i));
      balances.add(perCapita.orElse(rates.get(i)));
      multiplicative = perCapita.isPresent() ? multiplicative.with(i) : multiplicative;
    }
    logarithmicGrowth = StateSet.where(n, this::hasLogarithm);
  }

  /** Whether a parameter is the effort, or that of a fleet. */
  private boolean isEffort(int parameter) {
    return model.parameters().get(parameter).name().equals(model.effort())
        || model.fleetEfforts().contains(parameter);
  }

  private List<Node> changes(List<Node> formulas) {
    return IntStream.range(0, states.size())
        .mapToObj(i -> isDiscrete() ? formulas.get(i).minus(states.get(i)) : formulas.get(i))
        .toList();
  }

  /** A formula in the model's names. */
  public Node of(Expression formula) {
    return translation.of(formula);
  }

  public Model model() {
    return model;
  }

  public Graph graph() {
    return graph;
  }

  /** The number of states. */
  public int size() {
    return states.size();
  }

  /** Whether it is held to seconds. A larger model gets the time that an answer needs. */
  public boolean isSmall() {
    return size() <= MOST_STATES_OF_SMALL_MODEL;
  }

  /** A rough count of the arithmetic in one evaluation of the rates, by which work is budgeted. */
  public int operations() {
    operations = operations > 0 ? operations : OperationCount.of(this);
    return operations;
  }

  public List<Node> states() {
    return states;
  }

  public List<Node> parameters() {
    return parameters;
  }

  public boolean isDiscrete() {
    return model.time() instanceof Time.Discrete;
  }

  public boolean isSeasonal() {
    return model.time() instanceof Time.Seasonal;
  }

  /** The time since the season began. Only a seasonal model's formulas hold it. */
  public Node clock() {
    return clock;
  }

  /** The time that one step or one season takes; zero in a model that has neither. */
  public Node stepLength() {
    return model.time() instanceof Time.Seasonal seasonal
        ? of(seasonal.length())
        : graph.constant(isDiscrete() ? 1 : 0);
  }

  /** The rates of change. In discrete time, the changes over one step. */
  public List<Node> rates() {
    return rates;
  }

  /** The rates with no limits spelt out, which keeps their terms plain to see. */
  List<Node> plainRates() {
    return plain;
  }

  /** In discrete time, a state one step later, before it is held at zero. */
  public Node next(int state) {
    return written.get(state);
  }

  /** In discrete time, the factor by which a multiplicative state grows in one step. */
  public Node growthFactor(int state) {
    return new PerCapita(states.get(state)).of(written.get(state)).orElseThrow();
  }

  /** Whether a state's rate has the state as a factor, so that absence lasts. */
  public boolean multiplicative(int state) {
    return multiplicative.has(state);
  }

  /** Whether a state's per-capita rate has a logarithm or a power of the state itself. */
  public boolean growsWithLogarithm(int state) {
    return logarithmicGrowth.has(state);
  }

  private boolean hasLogarithm(int state) {
    Rule<Boolean> ofState = Rule.containsAny(List.of(states.get(state)));
    return multiplicative(state)
        && hasPart(
            balances.get(state),
            node -> (node.op() == Op.LOG || node.op() == Op.POWER) && ofState.of(node.operand(0)));
  }

  private static boolean hasPart(Node formula, Predicate<Node> test) {
    return new Rule<Boolean>() {
      @Override
      protected Boolean derive(Node node) {
        return test.test(node) || node.operands().stream().anyMatch(this::of);
      }
    }.of(formula);
  }

  /** False if the form of a state's rate shows that it is not negative while the state is zero. */
  public boolean mayFallBelowZero(int state) {
    return !multiplicative(state)
        && mayBeNegative(plain.get(state), Map.of(states.get(state), graph.zero()));
  }

  /** False if the form of its equation shows that a state never lands on zero. A switch can. */
  boolean mayReachZero(int state, boolean smooth) {
    return isDiscrete()
        ? !smooth || mayBeNegative(next(state), Map.of())
        : (!smooth && !multiplicative(state)) || mayFallBelowZero(state);
  }

  private boolean mayBeNegative(Node formula, Map<Node, Node> given) {
    Map<Node, Node> values = new HashMap<>(given);
    for (int p = 0; p < parameters.size(); p++) {
      // A parameter that is zero by default, as an effort is, will not stay so.
      double usual = model.parameters().get(p).defaultValue();
      values.put(parameters.get(p), graph.constant(usual == 0 ? 0.5 : usual));
    }
    return !new Signs(this).of(graph.substitution(values).apply(formula)).neverNegative().is(1);
  }

  /** For each state, its per-capita rate if it is multiplicative, else its rate. */
  public List<Node> balances() {
    return balances;
  }

  /** What a result reports, in the order of {@link Measures}. */
  public List<Node> measures() {
    return measures;
  }

  /** The measures but the outputs, which may be undefined where all else is well. */
  public List<Node> decidingMeasures() {
    return measures.subList(0, measures.size() - model.outputs().size());
  }

  public Node yieldRate() {
    return measures.get(Measures.ofYield(size()));
  }

  /** The position of a species among the measures. */
  public int speciesMeasure(int species) {
    return speciesMeasures[species];
  }

  /** Whether a state is a species by itself. */
  boolean isSpecies(int state) {
    return Arrays.stream(speciesMeasures).anyMatch(measure -> measure == state);
  }

  /** Whether time is continuous, the states are the species, and an absent one stays absent. */
  public boolean speciesOnly() {
    return model.time() instanceof Time.Continuous
        && Arrays.stream(speciesMeasures).allMatch(measure -> measure < size())
        && IntStream.range(0, size()).allMatch(state -> isSpecies(state) && multiplicative(state));
  }

  /** For each face, by its bits, the species that are absent there, if {@link #speciesOnly}. */
  public List<SpeciesSet> lostOnFaces() {
    return StateSet.faces(size()).stream()
        .map(
            face ->
                lostSpecies(
                    IntStream.range(0, size()).mapToDouble(i -> face.has(i) ? 1 : 0).toArray()))
        .toList();
  }

  /** Whether a formula changes along an orbit: with the states, or with the time of the season. */
  public boolean varies(Node node) {
    return varying.of(node);
  }

  boolean variesWithStates(Node node) {
    return ofStates.of(node);
  }

  /** Whether a formula has a quotient, a logarithm or a power that a state of zero could upset. */
  public boolean dividesByStates(Node formula) {
    return hasPart(
        formula,
        node ->
            switch (node.op()) {
              case DIVIDE -> vanishesAtOrigin(node.operand(1));
              case LOG, POWER -> vanishesAtOrigin(node.operand(0));
              default -> false;
            });
  }

  private boolean vanishesAtOrigin(Node node) {
    return graph.substitution(states, Collections.nCopies(size(), graph.zero())).apply(node).is(0);
  }

  /** Whether a comparison only chooses between a quotient and its limit. */
  boolean isLimit(Node node) {
    return singularities.isLimit(node);
  }

  /** The species that are absent where the measures have these values. */
  public SpeciesSet lostSpecies(double[] values) {
    long lost = 0;
    for (int s = 0; s < speciesMeasures.length; s++) {
      lost |= values[speciesMeasures[s]] > 0 ? 0 : 1L << s;
    }
    return SpeciesSet.of(lost);
  }

  /** Compiles formulas to read their parameters from the given columns. */
  public Kernel kernel(List<Node> outputs, double[][] parameterColumns) {
    return Kernel.of(outputs).bind(parameters, parameterColumns);
  }
}
