/** Surveys of all the attractors along a parameter, and the bifurcations between them. */
@NullMarked
package org.harvestatlas.dynamics.bifurcations;

import org.jspecify.annotations.NullMarked;
