package org.harvestatlas.model.compilation;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a kernel that fits in one vector loop, and the choice between that loop and its
 * scalar twin.
 *
 * <p>Until C2 has compiled it, a vector loop is many times slower than the twin. Both give the same
 * bits, so the clock may choose: once a pass has had some work, the two race now and then on dummy
 * columns, and the loop takes over when it wins. Threads count work without locks, since a lost
 * update only delays a race.
 */
final class Pass {
  /** In lanes: about two milliseconds of the twin. */
  private static final long WORK_BEFORE_RACING = 150_000;

  private static final int RACE_LANES = 32;

  /** Below this, starting a loop costs more than its arithmetic. */
  private static final int FEWEST_LANES_TO_LOOP = 4;

  private static final int MOST_SHARED = 20_000;
  private static final Map<String, Pass> SHARED = new ConcurrentHashMap<>();

  private record Placed(int column, int offset) {}

  private final Instruction[] instructions;
  private final Map<Integer, Double> constants;
  private final Map<Integer, Integer> places;
  private final Placed[] fromScratch;
  private final Placed[] toScratch;
  private volatile @Nullable VectorLoop generated;
  private volatile @Nullable VectorLoop winner;
  private int width = 1;
  private long work;
  private long nextRace;

  private Pass(
      List<Instruction> instructions,
      Map<Integer, Double> constants,
      Map<Integer, Integer> places) {
    this.instructions = instructions.toArray(Instruction[]::new);
    this.constants = constants;
    this.places = places;
    Set<Integer> written = new HashSet<>();
    Set<Integer> read = new HashSet<>();
    for (Instruction instruction : instructions) {
      Arrays.stream(instruction.sources)
          .filter(column -> !written.contains(column))
          .forEach(read::add);
      written.add(instruction.target);
    }
    fromScratch = placed(read);
    toScratch = placed(written);
    nextRace = Vectorisation.enabled() ? WORK_BEFORE_RACING : Long.MAX_VALUE;
  }

  private Placed[] placed(Set<Integer> columns) {
    return places.entrySet().stream()
        .filter(place -> columns.contains(place.getKey()))
        .map(place -> new Placed(place.getKey(), place.getValue()))
        .toArray(Placed[]::new);
  }

  /**
   * Equal passes are one object, so that threads and tasks share what HotSpot has compiled.
   *
   * @param places of the columns that vector loops keep in the kernel's scratch
   */
  static Pass of(
      List<Instruction> instructions,
      Map<Integer, Double> constants,
      Map<Integer, Integer> places) {
    if (SHARED.size() > MOST_SHARED) {
      SHARED.clear();
      StraightCode.forgetAll();
    }
    return SHARED.computeIfAbsent(
        instructions + " " + constants + places, key -> new Pass(instructions, constants, places));
  }

  /** Runs the faster form, among passes that use the scratch. */
  void run(double[][] columns, double[] scratch, int lanes) {
    VectorLoop loop = winner;
    if (loop != null) {
      loop.run(columns, scratch, lanes, width);
    } else {
      runScalar(columns, scratch, lanes);
    }
  }

  int width() {
    return loop().width();
  }

  boolean isLooping() {
    return winner != null;
  }

  /**
   * Notes work that the loop could have done. A pass outlives its kernels, so it keeps none of the
   * arrays that it races on.
   *
   * @param dummies in place of the kernel's columns
   * @param scratch the kernel's own, which holds nothing between runs
   */
  void practise(double[][] dummies, double[] scratch, int lanes) {
    work += lanes;
    if (winner == null && work > nextRace) {
      nextRace = work + WORK_BEFORE_RACING / 2 + work / 64;
      race(dummies, scratch);
    }
    VectorLoop loop = generated;
    // HotSpot drops a method from its queue after 50 ms without a call.
    if (winner == null && loop != null) {
      loop.run(dummies, scratch, 0, 1);
    }
  }

  private synchronized void race(double[][] dummies, double[] scratch) {
    VectorLoop loop = loop();
    width = loop.width();
    // Empty calls bring on C2 for next to nothing. Real ones would box every vector, and would
    // flood its queue with the Vector API's own methods.
    for (int call = 0; call < 3000; call++) {
      loop.run(dummies, scratch, call % 1000 == 999 ? 1 : 0, width);
    }
    long start = System.nanoTime();
    loop.run(dummies, scratch, RACE_LANES, width);
    long middle = System.nanoTime();
    runScalar(dummies, RACE_LANES);
    if (middle - start < Math.min(System.nanoTime() - middle, 40L * instructions.length + 100)) {
      winner = loop;
    }
  }

  List<Instruction> instructions() {
    return List.of(instructions);
  }

  void runScalar(double[][] columns, int lanes) {
    if (lanes >= FEWEST_LANES_TO_LOOP) {
      for (Instruction instruction : instructions) {
        instruction.run(columns, lanes);
      }
      return;
    }
    for (int lane = 0; lane < lanes; lane++) {
      for (Instruction instruction : instructions) {
        columns[instruction.target][lane] = instruction.valueAt(columns, lane);
      }
    }
  }

  /** The twin among vector loops. */
  void runScalar(double[][] columns, double[] scratch, int lanes) {
    for (Placed placed : fromScratch) {
      System.arraycopy(scratch, placed.offset(), columns[placed.column()], 0, lanes);
    }
    runScalar(columns, lanes);
    for (Placed placed : toScratch) {
      System.arraycopy(columns[placed.column()], 0, scratch, placed.offset(), lanes);
    }
  }

  void runVector(double[][] columns, double[] scratch, int lanes) {
    loop().run(columns, scratch, lanes, loop().width());
  }

  private synchronized VectorLoop loop() {
    VectorLoop loop = generated;
    if (loop == null) {
      loop = LoopWriter.generate(List.of(instructions), constants, places);
      generated = loop;
    }
    return loop;
  }
}
