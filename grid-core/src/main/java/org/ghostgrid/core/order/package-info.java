/**
 * Runs a stage of turns so that it gives the bits of one loop: in tiles on a peer's threads, and
 * with margins between peers. Start at {@link org.ghostgrid.core.order.TurnStage}.
 */
@NullMarked
package org.ghostgrid.core.order;

import org.jspecify.annotations.NullMarked;
