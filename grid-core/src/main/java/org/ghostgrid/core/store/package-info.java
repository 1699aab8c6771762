/**
 * One species on one peer: its own agents and ghosts, as the stage found them and as they change.
 */
@NullMarked
package org.ghostgrid.core.store;

import org.jspecify.annotations.NullMarked;
