/** The unit in which the cells of a layer are stored and travel. */
@NullMarked
package org.ghostgrid.core.layer.tile;

import org.jspecify.annotations.NullMarked;
