/** Finds a peer's tiles. */
@NullMarked
package org.ghostgrid.core.layer.store;

import org.jspecify.annotations.NullMarked;
