/**
 * MSY, safe yield, RMY and the extinction effort, in closed form or from a walk along the effort.
 * Imports {@code walk} and what lies above it.
 */
@NullMarked
package org.harvestatlas.policy;

import org.jspecify.annotations.NullMarked;
