/** Serves the live page over HTTP, on loopback, to whoever has its address. */
@NullMarked
package org.ghostgrid.viewer.live;

import org.jspecify.annotations.NullMarked;
