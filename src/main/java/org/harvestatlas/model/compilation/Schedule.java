package org.harvestatlas.model.compilation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.harvestatlas.model.algebra.Elementary;
import org.harvestatlas.model.algebra.Node;
import org.harvestatlas.model.algebra.Op;
import org.harvestatlas.model.algebra.Rule;
import org.jspecify.annotations.Nullable;

/** Puts formulas in order, depth first, gives each value a column, and cuts them into passes. */
final class Schedule {
  /** Of the Vector API, in one pass. From about 160, HotSpot gives up on compiling it. */
  private static final int MOST_CALLS = 100;

  private static final int NEVER = Integer.MAX_VALUE;

  private final Map<Node, Integer> named = new HashMap<>();
  private final Map<Node, Integer> columns = new HashMap<>();
  private final Map<Integer, Double> constants = new HashMap<>();
  private final Map<Node, Integer> lastUse = new HashMap<>();
  private final List<Node> order = new ArrayList<>();
  private final Map<Node, Integer> positions = new HashMap<>();
  private final List<Pass> passes = new ArrayList<>();

  /** For the columns that carry a value from one pass to another: their place in the scratch. */
  private final Map<Integer, Integer> places = new HashMap<>();

  private final Deque<Integer> freeAcross = new ArrayDeque<>();
  private final Deque<Integer> freeWithin = new ArrayDeque<>();

  /** The columns that take another's values after a run, each with its source. */
  private final Map<Integer, Integer> copies = new LinkedHashMap<>();

  private final @Nullable Prelude prelude;
  private int columnCount;

  Schedule(
      Collection<Node> outputs,
      Map<Node, Node> updates,
      List<Node> first,
      @Nullable Prelude prelude) {
    this.prelude = prelude;
    Map<Node, Node> standIns = prelude == null ? Map.of() : prelude.standIns;
    Rule<Node> expanded =
        new Rule<>() {
          @Override
          protected Node derive(Node node) {
            Node standIn = standIns.get(node);
            if (standIn != null) {
              return standIn;
            }
            if (node.op() == Op.CALL) {
              return of(node.function().spelling().apply(node.operand(0)));
            }
            List<Node> operands = new ArrayList<>();
            for (Node operand : node.operands()) {
              operands.add(of(operand));
            }
            return operands.isEmpty() ? node : Elementary.expand(node.graph(), node.op(), operands);
          }
        };
    List<Node> results = new ArrayList<>(outputs);
    results.addAll(updates.values());
    results.addAll(updates.keySet());
    results.replaceAll(expanded::of);
    Set<Node> visited = new HashSet<>();
    first.forEach(part -> visit(expanded.of(part), visited));
    results.forEach(result -> visit(result, visited));
    updates.forEach((input, next) -> overwriteIfSpent(input, expanded.of(next)));
    for (Node result : results) {
      lastUse.put(result, NEVER);
      columns.computeIfAbsent(result, key -> columnCount++);
    }
    for (int start = 0; start < order.size(); ) {
      int end = endOfPass(start);
      addPass(start, end);
      start = end;
    }
    for (Node output : new LinkedHashSet<>(outputs)) {
      int column = column(expanded.of(output));
      if (standIns.containsKey(output)) {
        // A caller may write over an output, but the prelude's own column must last.
        copies.put(columnCount, column);
        column = columnCount++;
      }
      named.put(output, column);
    }
    updates.forEach((input, next) -> copies.put(column(input), column(expanded.of(next))));
    copies.entrySet().removeIf(copy -> copy.getKey().equals(copy.getValue()));
    if (updates.values().stream()
        .anyMatch(
            next -> next.op() == Op.INPUT && !updates.getOrDefault(next, next).equals(next))) {
      throw new IllegalArgumentException("An input cannot be updated to one that is updated too");
    }
  }

  Kernel kernel() {
    return new Kernel(
        passes.toArray(Pass[]::new), named, constants, copies, columnCount, places.size(), prelude);
  }

  /** With a stack of its own, since an elimination is thousands of operations deep. */
  private void visit(Node formula, Set<Node> visited) {
    Deque<Node> open = new ArrayDeque<>(List.of(formula));
    while (!open.isEmpty()) {
      Node node = open.element();
      int next = 0;
      while (next < node.operands().size() && visited.contains(node.operand(next))) {
        next++;
      }
      if (next < node.operands().size()) {
        open.push(node.operand(next));
      } else if (visited.add(open.pop())) {
        append(node);
      }
    }
  }

  private void append(Node node) {
    if (node.op() == Op.CONSTANT) {
      constants.put(columnCount, node.value());
      columns.put(node, columnCount++);
    } else if (node.op() == Op.INPUT) {
      named.put(node, columnCount);
      columns.put(node, columnCount++);
    } else {
      node.operands().forEach(operand -> lastUse.put(operand, order.size()));
      positions.put(node, order.size());
      order.add(node);
    }
  }

  /** An update goes straight to its input's column if nothing reads the old value after it. */
  private void overwriteIfSpent(Node input, Node next) {
    if (!columns.containsKey(next)
        && lastUse.getOrDefault(input, -1) <= positions.getOrDefault(next, -1)) {
      columns.put(next, column(input));
    }
  }

  private int endOfPass(int start) {
    Set<Node> inRegisters = new HashSet<>();
    int[] lastUses = new int[MOST_CALLS + 1];
    int calls = 0;
    for (int end = start; end < order.size(); end++) {
      Node node = order.get(end);
      calls += LoopWriter.calls(node.op());
      for (Node operand : node.operands()) {
        calls += inRegisters.add(operand) ? 1 : 0;
      }
      inRegisters.add(node);
      lastUses[end - start] = lastUse.getOrDefault(node, -1);
      int stores = 0;
      for (int k = 0; k <= end - start; k++) {
        stores += lastUses[k] > end ? 1 : 0;
      }
      if (calls + stores > MOST_CALLS) {
        return end;
      }
    }
    return order.size();
  }

  private void addPass(int start, int end) {
    List<Instruction> instructions = new ArrayList<>();
    Map<Integer, Double> literals = new TreeMap<>();
    Map<Integer, Integer> placed = new TreeMap<>();
    for (int position = start; position < end; position++) {
      Node node = order.get(position);
      boolean stored = lastUse.getOrDefault(node, -1) >= end;
      int target = columns.computeIfAbsent(node, key -> stored ? across() : within());
      int[] sources = node.operands().stream().mapToInt(this::column).toArray();
      instructions.add(new Instruction(node.op(), target, sources, stored));
      placed.computeIfAbsent(target, places::get);
      for (Node operand : new LinkedHashSet<>(node.operands())) {
        int source = column(operand);
        placed.computeIfAbsent(source, places::get);
        if (operand.op() == Op.CONSTANT) {
          literals.put(source, operand.value());
        } else if (operand.op() != Op.INPUT && lastUse.getOrDefault(operand, -1) == position) {
          (places.containsKey(source) ? freeAcross : freeWithin).push(source);
        }
      }
    }
    passes.add(Pass.of(instructions, literals, placed));
  }

  private int across() {
    if (freeAcross.isEmpty()) {
      places.put(columnCount, places.size() * Kernel.SCRATCH_STRIDE);
      return columnCount++;
    }
    return freeAcross.pop();
  }

  private int within() {
    return freeWithin.isEmpty() ? columnCount++ : freeWithin.pop();
  }

  private int column(Node node) {
    return columns.getOrDefault(node, -1);
  }
}
