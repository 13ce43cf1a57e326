package org.harvestatlas.atlas.tables;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.attractors.Search;
import org.harvestatlas.dynamics.faces.EquilibriumSolver;
import org.harvestatlas.fishery.projection.Outset;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.Table;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.Time;
import org.harvestatlas.model.structure.Measures;
import org.harvestatlas.model.syntax.Lag;
import org.jspecify.annotations.Nullable;

/** The tables of one job: their columns, and the sweeps that fill them. Threads may share it. */
public final class Tables {
  /** Raised whenever a change can alter any bit of any result. */
  public static final int NUMBERS_VERSION = 15;

  private final Layout layout;
  private final List<Sweep> sweeps = new ArrayList<>();
  private final List<Table> wanted;
  private @Nullable PointOutsets outsets;

  private Tables(Job job, List<Table> wanted) {
    this.wanted = wanted;
    layout = Layout.of(job);
    Map<Descriptor.Kind, List<Table>> together = new EnumMap<>(Descriptor.Kind.class);
    wanted.forEach(
        table ->
            together.computeIfAbsent(pass(table).kind(), kind -> new ArrayList<>()).add(table));
    for (List<Table> group : together.values()) {
      List<Table> tables = List.copyOf(group);
      Descriptor.Pass pass = pass(tables.get(0));
      long size = job.grid().without(pass.scanned()).size();
      sweeps.add(new PooledSweep(tables, size, pass.batch(), () -> pass.rows().apply(tables)));
    }
  }

  private Descriptor.Pass pass(Table table) {
    return Descriptor.of(table, layout).pass();
  }

  public static Tables of(Job job, List<Table> wanted) {
    return new Tables(job, wanted);
  }

  /** How a model's equilibria are found, and whether their list is proven complete. */
  public static String describeMethod(Model model) {
    return new AttractorFinder(model, Search.STANDARD, Map.of()).system().fixedPoints().describe();
  }

  public List<Column> columns(Table table) {
    return Descriptor.of(table, layout).columns().get().cells.columns();
  }

  /** The parameters that one row of a table covers all values of, and so are not in its index. */
  public List<Integer> scanned(Table table) {
    return pass(table).scanned();
  }

  public List<Sweep> sweeps() {
    return List.copyOf(sweeps);
  }

  public Job job() {
    return layout.job();
  }

  /** Which names had to change to become columns, which states are held, and what a table lacks. */
  public List<String> notices() {
    List<String> notices = new ArrayList<>(layout.names().notices);
    notices.addAll(HeldStates.notices(layout.job()));
    int most = EquilibriumSolver.MOST_STATES_FOR_ALL_FACES;
    if (wanted.contains(Table.EQUILIBRIA) && layout.job().model().states().size() > most) {
      notices.add(
          "With more than %d states, equilibria lists only those that the search for attractors meets."
              .formatted(most));
    }
    Model model = layout.job().model();
    if (wanted.contains(Table.POLICIES)
        && model.discount() != null
        && model.time() instanceof Time.Seasonal) {
      notices.add(
          "A model with a season has no steady state, so the columns for its discount are empty.");
    }
    return notices;
  }

  /** The column of a state or, for a lag, of the state that it remembers. */
  public String stateColumn(int state) {
    Model model = layout.job().model();
    return layout
        .names()
        .states
        .get(model.stateIndex(Lag.source(model.states().get(state).name())));
  }

  /**
   * The columns of the states, the species that are formulas and the outputs, by the user's names.
   */
  public Map<String, String> measureColumns() {
    Iterator<String> columns = layout.names().measures().iterator();
    Map<String, String> byName = new LinkedHashMap<>();
    new Measures(job().model())
        .of(Measures.Role.STATE, Measures.Role.SPECIES, Measures.Role.OUTPUT)
        .forEach(measure -> byName.put(measure.name(), columns.next()));
    return byName;
  }

  /** What a point's projections begin from, for an audit that may know no solver. */
  public record Beginning(double[] start, double[] floors, Map<String, Double> references) {}

  public synchronized Beginning beginning(long point) {
    PointOutsets known = outsets == null ? new PointOutsets(layout) : outsets;
    outsets = known;
    Outset outset = known.of(point, 1).get(0);
    Map<String, Double> references = new HashMap<>();
    job()
        .projection()
        .orElseThrow()
        .references()
        .keySet()
        .forEach(name -> references.put(name, outset.references()[references.size()]));
    return new Beginning(outset.start(), outset.floors(), references);
  }

  public List<String> outputColumns() {
    return layout.names().outputs.stream().map(ColumnNames.Named::column).toList();
  }

  public String parameterColumn(int parameter) {
    return layout.names().parameters.get(parameter);
  }
}
