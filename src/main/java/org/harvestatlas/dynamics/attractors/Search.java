package org.harvestatlas.dynamics.attractors;

/** How hard to look for attractors that algebra cannot see. */
public enum Search {
  /** From the places that the equilibria point to. */
  STANDARD,
  /** Also from a spread of starts, unless a theorem rules out any other attractor. */
  THOROUGH,
  /** As thorough, but it stops at a point once its orbits leave no room for another attractor. */
  AUTO
}
