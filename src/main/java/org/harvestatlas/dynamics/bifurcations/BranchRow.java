package org.harvestatlas.dynamics.bifurcations;

import java.util.ArrayList;
import java.util.List;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.continuation.Branch;
import org.harvestatlas.dynamics.continuation.BranchPoint;

/**
 * A point of a branch, as the table of branches lists it.
 *
 * @param branch its branch's number in its survey
 * @param like an orbit of the same part of the branch that is on no bifurcation, for its labels
 */
public record BranchRow(int branch, int step, BranchPoint point, Attractor like, Type type) {
  /** That of an equilibrium, or of a cycle. */
  public enum Type {
    STABLE_NODE,
    STABLE_SPIRAL,
    SADDLE,
    UNSTABLE_NODE,
    UNSTABLE_SPIRAL,
    NEUTRAL,
    STABLE_CYCLE,
    UNSTABLE_CYCLE
  }

  /** Those of every branch, and then of the equilibria and cycles that only searches have met. */
  public static List<BranchRow> of(Survey survey) {
    List<BranchRow> rows = new ArrayList<>();
    if (survey.failure() != null) {
      return rows;
    }
    for (Branch branch : survey.branches().all()) {
      int number = nextBranch(rows);
      int first = rows.size();
      for (List<BranchPoint> part : branch.parts()) {
        for (BranchPoint point : part) {
          if (rows.size() == first || !rows.get(rows.size() - 1).point().equals(point)) {
            rows.add(of(number, rows.size() - first, point, Branch.typical(part)));
          }
        }
      }
    }
    for (Arc arc :
        survey.stretches().stream().flatMap(one -> one.arcs().stream()).distinct().toList()) {
      int number = nextBranch(rows);
      for (int k = 0; arc.isSampled() && !arc.isRough() && k < arc.points().size(); k++) {
        rows.add(of(number, k, arc.points().get(k), arc.points().get(k)));
      }
    }
    return rows;
  }

  private static int nextBranch(List<BranchRow> rows) {
    return rows.isEmpty() ? 0 : rows.get(rows.size() - 1).branch() + 1;
  }

  private static BranchRow of(int branch, int step, BranchPoint point, BranchPoint typical) {
    Type type =
        typical.orbit() instanceof Attractor.Steady steady
            ? Type.valueOf(steady.equilibrium().type().name())
            : typical.attracts() ? Type.STABLE_CYCLE : Type.UNSTABLE_CYCLE;
    return new BranchRow(branch, step, point, typical.orbit(), type);
  }
}
