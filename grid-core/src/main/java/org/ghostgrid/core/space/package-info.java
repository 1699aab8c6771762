/** Geometry: the world, its wrapping, and its tiling into slices. */
@NullMarked
package org.ghostgrid.core.space;

import org.jspecify.annotations.NullMarked;
