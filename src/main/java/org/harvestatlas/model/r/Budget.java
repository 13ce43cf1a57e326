package org.harvestatlas.model.r;

import org.harvestatlas.input.Limits;
import org.harvestatlas.input.Place;
import org.harvestatlas.model.r.syntax.NotUnderstood;

/** Bounds the work of reading a script, and knows which line that work is for. */
final class Budget {
  static final String TOO_LONG =
      "the length of a vector is outside the limit of " + Limits.text(Limits.SCRIPT_VECTOR);

  private final Place file;
  private long spent;
  private int line;

  Budget(Place file) {
    this.file = file;
  }

  /** Counts steps: operations, items of vectors and terms of formulas. */
  void spend(int steps) {
    spent += steps;
    if (isSpent()) {
      throw file.onLine(line)
          .error(
              "reading the script passes the limit of %s steps. Keep only the model and its values."
                  .formatted(Limits.text(Limits.SCRIPT_STEPS)));
    }
  }

  boolean isSpent() {
    return spent > Limits.SCRIPT_STEPS;
  }

  long spent() {
    return spent;
  }

  /** Counts the making of a vector, and ends the operation if that is too long to follow. */
  int allocate(double length) {
    if (!(length >= 0 && length <= Limits.SCRIPT_VECTOR)) {
      throw new NotUnderstood(TOO_LONG);
    }
    spend((int) length);
    return (int) length;
  }

  int line() {
    return line;
  }

  void moveTo(int otherLine) {
    line = otherLine;
  }
}
