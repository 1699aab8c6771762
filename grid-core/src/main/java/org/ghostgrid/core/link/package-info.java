/** Keeps the two ends of every link in agreement, whichever peers they are on or move to. */
@NullMarked
package org.ghostgrid.core.link;

import org.jspecify.annotations.NullMarked;
