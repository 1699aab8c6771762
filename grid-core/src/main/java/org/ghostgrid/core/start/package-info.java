/** The initial population: scattered over regions from the seed, or given agent by agent. */
@NullMarked
package org.ghostgrid.core.start;

import org.jspecify.annotations.NullMarked;
