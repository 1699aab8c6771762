/** Finds the cells in a sight. */
@NullMarked
package org.ghostgrid.core.layer.query;

import org.jspecify.annotations.NullMarked;
