/** Shortest ways on a fixed network of lines, which every peer holds whole. */
@NullMarked
package org.ghostgrid.core.route;

import org.jspecify.annotations.NullMarked;
