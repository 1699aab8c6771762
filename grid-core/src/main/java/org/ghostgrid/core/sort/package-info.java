/** Sorts agents in space, and indexes the result. */
@NullMarked
package org.ghostgrid.core.sort;

import org.jspecify.annotations.NullMarked;
