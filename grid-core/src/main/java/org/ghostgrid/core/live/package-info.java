/**
 * The world as a stage of turns sees it: agents and cells that are read and changed in place, and
 * the indexes, pools and links that keep up with them. Which turn runs when is decided in {@code
 * order}.
 */
@NullMarked
package org.ghostgrid.core.live;

import org.jspecify.annotations.NullMarked;
