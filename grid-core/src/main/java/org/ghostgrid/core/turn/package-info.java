/** Runs model code for one agent at a time on each worker, and collects what it leaves behind. */
@NullMarked
package org.ghostgrid.core.turn;

import org.jspecify.annotations.NullMarked;
