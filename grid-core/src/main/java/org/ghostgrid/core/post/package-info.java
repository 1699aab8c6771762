/** Typed letters between peers, on top of a transport, and the meter of what they cost. */
@NullMarked
package org.ghostgrid.core.post;

import org.jspecify.annotations.NullMarked;
