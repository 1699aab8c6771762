/** What the engine needs from a network: ordered batches of bytes, and word of failure. */
@NullMarked
package org.ghostgrid.core.transport;

import org.jspecify.annotations.NullMarked;
