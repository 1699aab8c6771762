/**
 * What a checkpoint holds: each peer's part as bytes, and the totals of the run. Where they are
 * kept is the runner's affair.
 */
@NullMarked
package org.ghostgrid.core.checkpoint;

import org.jspecify.annotations.NullMarked;
