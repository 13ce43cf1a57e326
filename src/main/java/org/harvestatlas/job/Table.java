package org.harvestatlas.job;

import java.util.Locale;

/** The tables that an atlas can hold. */
public enum Table {
  POINTS,
  POLICIES,
  EQUILIBRIA,
  ATTRACTORS,
  THRESHOLDS,
  STRATEGIES,
  BRANCHES;

  /** The name of the table's folder, view and job entry. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
