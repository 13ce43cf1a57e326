package org.harvestatlas.model.compilation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A whole kernel as straight scalar code, for when only a few lanes are in use: the last slow orbit
 * of a batch, or a single point. Its parts are far longer than a {@link Pass}, so most values never
 * leave the registers. The operations are the same, and so are the bits.
 */
final class StraightCode {
  /** Longer parts are no faster, and HotSpot compiles no method of more than 8,000 bytes. */
  private static final int MOST_OPERATIONS = 150;

  /** In lanes: about what it costs to generate the code. */
  private static final long WORK_BEFORE_WRITING = 4_000;

  private static final int MOST_SHARED = 2_000;
  private static final Map<Key, StraightCode> SHARED = new ConcurrentHashMap<>();

  private record Key(List<Pass> passes, Set<Integer> results) {}

  private final Key key;
  private final Map<Integer, Double> constants;
  private volatile LaneCode @Nullable [] parts;
  private long work;

  private StraightCode(Key key, Map<Integer, Double> constants) {
    this.key = key;
    this.constants = constants;
  }

  /**
   * Equal kernels have one object, so that threads and tasks share what HotSpot has compiled.
   *
   * @param results the columns that are read after a run
   */
  static StraightCode of(List<Pass> passes, Set<Integer> results, Map<Integer, Double> constants) {
    if (SHARED.size() > MOST_SHARED) {
      SHARED.clear();
    }
    return SHARED.computeIfAbsent(
        new Key(passes, results), key -> new StraightCode(key, constants));
  }

  /**
   * Notes that it could take some lanes, and says whether it has had enough to be worth writing.
   */
  boolean pays(int lanes) {
    return parts != null || (work += lanes) > WORK_BEFORE_WRITING;
  }

  /** Runs the first lanes, given room for one value of each column. */
  void run(double[][] columns, int lanes, double[] carried) {
    LaneCode[] code = parts;
    if (code == null) {
      code = write();
    }
    for (int lane = 0; lane < lanes; lane++) {
      for (LaneCode part : code) {
        part.run(columns, lane, carried);
      }
    }
  }

  private synchronized LaneCode[] write() {
    LaneCode[] code = parts;
    if (code == null) {
      List<Instruction> all =
          key.passes().stream().flatMap(pass -> pass.instructions().stream()).toList();
      List<LaneCode> written = new ArrayList<>();
      Set<Integer> carried = new HashSet<>();
      for (int start = 0; start < all.size(); start += MOST_OPERATIONS) {
        int end = Math.min(all.size(), start + MOST_OPERATIONS);
        Set<Integer> needed = readFirst(all.subList(end, all.size()));
        written.add(
            LaneWriter.generate(
                all.subList(start, end), constants, key.results(), needed, carried));
      }
      code = written.toArray(LaneCode[]::new);
      parts = code;
    }
    return code;
  }

  /** The columns that some instructions read before they write them. */
  private static Set<Integer> readFirst(List<Instruction> instructions) {
    Set<Integer> read = new HashSet<>();
    for (int k = instructions.size() - 1; k >= 0; k--) {
      read.remove(instructions.get(k).target);
      for (int source : instructions.get(k).sources) {
        read.add(source);
      }
    }
    return read;
  }
}
