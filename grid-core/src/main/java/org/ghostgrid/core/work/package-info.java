/** A peer's worker threads, and the primitive collections that they fill. */
@NullMarked
package org.ghostgrid.core.work;

import org.jspecify.annotations.NullMarked;
