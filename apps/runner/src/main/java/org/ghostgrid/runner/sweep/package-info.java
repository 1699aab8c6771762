/**
 * Runs a grid of values and seeds as separate trials, in JVMs of their own, and keeps what is done
 * in a folder from which a later sweep carries on.
 */
@NullMarked
package org.ghostgrid.runner.sweep;

import org.jspecify.annotations.NullMarked;
