/** Pseudo-arclength continuation of equilibria and of periodic orbits along one parameter. */
@NullMarked
package org.harvestatlas.dynamics.continuation;

import org.jspecify.annotations.NullMarked;
