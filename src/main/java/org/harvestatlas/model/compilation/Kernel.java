package org.harvestatlas.model.compilation;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.Op;
import org.harvestatlas.model.algebra.Pace;
import org.jspecify.annotations.Nullable;

/** Evaluates formulas over columns: one lane per point, and nothing allocated. For one thread. */
public final class Kernel {
  /** The length of every column; a multiple of every vector width. */
  public static final int LANES = 256;

  /**
   * Vector loops hand values to each other in one array, since a loop over many arrays runs out of
   * address registers. An odd number of cache lines apart, its columns spread over the whole cache.
   */
  static final int SCRATCH_STRIDE = LANES + 8;

  /** Up to so many lanes, straight code beats the vector loops. */
  private static final int FEW_LANES = 2;

  /** Up to so many more, it beats the twins, which have a loop for each operation. */
  private static final int LANES_TO_INTERPRET = 64;

  /**
   * The straight code of more passes does not fit the processor's cache, and loses in proportion.
   */
  private static final int PASSES_IN_CACHE = 100;

  private final Pass[] passes;
  private final @Nullable Prelude prelude;
  private final StraightCode straight;
  private final double[] carried;
  private final Map<Node, Integer> named;
  private final double[][] columns;
  private final double[][] dummies;
  private final double[] scratch;
  private final int[] copyTargets;
  private final int[] copySources;
  private final Map<Node, double[]> unread = new HashMap<>();

  /**
   * The passes that have not gone over to their vector loops, and the work since they were told.
   */
  private int waiting;

  private int unreported;

  /** The lanes in a vector, once a loop has run. */
  private int width;

  Kernel(
      Pass[] passes,
      Map<Node, Integer> named,
      Map<Integer, Double> constants,
      Map<Integer, Integer> copies,
      int columnCount,
      int scratchCount,
      @Nullable Prelude prelude) {
    this.passes = passes;
    this.named = named;
    Set<Integer> results = new HashSet<>(named.values());
    results.addAll(copies.values());
    straight = StraightCode.of(List.of(passes), results, constants);
    carried = new double[columnCount];
    waiting = (int) Arrays.stream(passes).filter(pass -> !pass.isLooping()).count();
    columns = newColumns(columnCount);
    dummies = new double[columnCount][];
    Arrays.fill(dummies, new double[LANES]);
    scratch = new double[scratchCount * SCRATCH_STRIDE];
    copyTargets = copies.keySet().stream().mapToInt(Integer::intValue).toArray();
    copySources = copies.values().stream().mapToInt(Integer::intValue).toArray();
    constants.forEach((column, value) -> Arrays.fill(columns[column], value));
    this.prelude = prelude;
    if (prelude != null) {
      prelude.inputs.forEach(input -> prelude.bind(input, column(input)));
      prelude.standIns.forEach((part, standIn) -> bind(standIn, prelude.kernel.column(part)));
    }
  }

  /** Compiles formulas of one graph. */
  public static Kernel of(Collection<Node> outputs) {
    return of(outputs, Map.of());
  }

  /** Compiles one round of an iteration: a run leaves each updated input at its formula's value. */
  public static Kernel of(Collection<Node> outputs, Map<Node, Node> updates) {
    return of(outputs, updates, List.of());
  }

  /** The same, working out some parts of the formulas first, in the order given. */
  public static Kernel of(Collection<Node> outputs, Map<Node, Node> updates, List<Node> first) {
    List<Node> formulas = Stream.concat(outputs.stream(), updates.values().stream()).toList();
    return new Schedule(outputs, updates, first, Prelude.of(formulas, Pace.RUN)).kernel();
  }

  /** Each input with the formula in the same position. */
  public static Map<Node, Node> updates(List<Node> inputs, List<Node> next) {
    Map<Node, Node> updates = new LinkedHashMap<>();
    for (int i = 0; i < inputs.size(); i++) {
      updates.put(inputs.get(i), next.get(i));
    }
    return updates;
  }

  public static double[][] newColumns(int count) {
    return new double[count][LANES];
  }

  /** The column to fill for an input, or to read for an output. Bind inputs first. */
  public double[] column(Node node) {
    Integer index = named.get(node);
    if (index != null) {
      return columns[index];
    }
    if (node.op() != Op.INPUT) {
      throw new IllegalArgumentException("This " + node.op() + " is no output of the kernel");
    }
    return unread.computeIfAbsent(node, key -> new double[LANES]);
  }

  public double[][] columns(List<Node> nodes) {
    return nodes.stream().map(this::column).toArray(double[][]::new);
  }

  /** The columns of every input that is read or has been asked for. */
  public double[][] inputColumns() {
    Set<Node> kept = prelude == null ? Set.of() : new HashSet<>(prelude.standIns.values());
    return Stream.concat(named.keySet().stream(), unread.keySet().stream())
        .filter(node -> node.op() == Op.INPUT && !kept.contains(node))
        .map(this::column)
        .toArray(double[][]::new);
  }

  /** Has an input read from the caller's column. */
  public Kernel bind(Node input, double[] column) {
    if (prelude != null && input.pace() != Pace.RUN) {
      prelude.bind(input, column);
    }
    Integer index = named.get(input);
    if (index == null) {
      unread.put(input, column);
    } else {
      columns[index] = column;
    }
    return this;
  }

  public Kernel bind(List<Node> inputs, double[][] sources) {
    for (int i = 0; i < inputs.size(); i++) {
      bind(inputs.get(i), sources[i]);
    }
    return this;
  }

  /**
   * Computes the outputs of the first lanes. The next few may be computed too, from whatever their
   * inputs hold, but never in part.
   */
  public void run(int lanes) {
    if ((lanes - FEW_LANES) * passes.length
            <= LANES_TO_INTERPRET * Math.min(waiting, PASSES_IN_CACHE)
        && straight.pays(lanes)) {
      runStraight(lanes);
    } else if (waiting < passes.length) {
      int whole = inWholeVectors(lanes);
      runPrelude(whole);
      for (Pass pass : passes) {
        pass.run(columns, scratch, whole);
      }
      copyUpdates(whole);
    } else {
      runScalar(lanes);
    }
    if (waiting > 0 && lanes > FEW_LANES) {
      practise(lanes);
    }
  }

  /** A loop fills its last vector, so the twins beside it must hand it sound values there too. */
  private int inWholeVectors(int lanes) {
    width = width == 0 && passes.length > 0 ? passes[0].width() : Math.max(1, width);
    return (lanes + width - 1) & -width;
  }

  private void runPrelude(int lanes) {
    if (prelude != null) {
      prelude.run(lanes);
    }
  }

  /** Work in so few lanes that no vector loop would take it brings none on. */
  private void practise(int lanes) {
    unreported += lanes;
    if (unreported >= LANES) {
      waiting = 0;
      for (Pass pass : passes) {
        pass.practise(dummies, scratch, unreported);
        waiting += pass.isLooping() ? 0 : 1;
      }
      unreported = 0;
    }
  }

  void runScalar(int lanes) {
    runPrelude(lanes);
    for (Pass pass : passes) {
      pass.runScalar(columns, lanes);
    }
    copyUpdates(lanes);
  }

  /** Runs the straight code that few lanes come to use. */
  void runStraight(int lanes) {
    runPrelude(lanes);
    straight.run(columns, lanes, carried);
    copyUpdates(lanes);
  }

  /** Runs the vector loops of the chosen passes, and the scalar twins of the others. */
  void runVector(int lanes, IntPredicate chosen) {
    int whole = inWholeVectors(lanes);
    runPrelude(whole);
    for (int index = 0; index < passes.length; index++) {
      if (chosen.test(index)) {
        passes[index].runVector(columns, scratch, whole);
      } else {
        passes[index].runScalar(columns, scratch, whole);
      }
    }
    copyUpdates(whole);
  }

  private void copyUpdates(int lanes) {
    for (int copy = 0; copy < copyTargets.length; copy++) {
      System.arraycopy(columns[copySources[copy]], 0, columns[copyTargets[copy]], 0, lanes);
    }
  }
}
