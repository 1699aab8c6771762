/** Typed packets between peers, on top of a transport, and the meter of what they cost. */
@NullMarked
package org.ghostgrid.core.exchange;

import org.jspecify.annotations.NullMarked;
