/** Arithmetic that no order or layout can change: keyed random numbers, ids and exact sums. */
@NullMarked
package org.ghostgrid.core.math;

import org.jspecify.annotations.NullMarked;
