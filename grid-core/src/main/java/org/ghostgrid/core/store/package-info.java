/** A peer's agents and ghosts in sorted primitive arrays, and the neighbour query over them. */
@NullMarked
package org.ghostgrid.core.store;

import org.jspecify.annotations.NullMarked;
