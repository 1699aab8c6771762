/** Exact measures of a number that every agent has: extremes, quantiles and histograms. */
@NullMarked
package org.ghostgrid.core.measure;

import org.jspecify.annotations.NullMarked;
