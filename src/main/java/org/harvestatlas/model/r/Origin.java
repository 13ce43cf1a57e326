package org.harvestatlas.model.r;

import java.util.ArrayList;
import java.util.List;
import org.harvestatlas.model.r.Value.Real;
import org.jspecify.annotations.Nullable;

/**
 * How a script came by a number. Two numbers are the same quantity only if they share this object,
 * so the M in {@code c(M = M)} is the M in {@code Z <- M + F}, and an equal 0.2 is not.
 */
final class Origin {
  final List<Real> operands;

  /** Null for a number that is written out. */
  final Arithmetic.@Nullable Operation operation;

  /** What it depends on in ways that no formula gives, such as the test of an {@code if}. */
  final List<Real> deciders = new ArrayList<>(0);

  /** Where it was worked out; 0 if it was written out. */
  final int line;

  private String name = "";
  private boolean byPosition;
  private @Nullable Frame scope;

  Origin() {
    this(List.of(), null, 0);
  }

  Origin(List<Real> operands, Arithmetic.@Nullable Operation operation, int line) {
    this.operands = operands;
    this.operation = operation;
    this.line = line;
  }

  /** Its first name, or nothing. One that a function gave it ends when that function returns. */
  String name() {
    return scope == null || scope.ended ? "" : name;
  }

  /** Whether the script wrote its name, which otherwise is made from its place in a vector. */
  boolean hasOwnName() {
    return !name().isEmpty() && !byPosition;
  }

  /** Whether it is written out where it is used, as the 1 in {@code p[1]} is. */
  boolean isBare() {
    return name().isEmpty() && operands.isEmpty() && deciders.isEmpty();
  }

  void offerName(String offered, boolean isByPosition, Frame frame) {
    if (name().isEmpty()) {
      name = offered;
      byPosition = isByPosition;
      scope = frame;
    }
  }
}
