/** What model code gets for its turn, and the loops that call it. */
@NullMarked
package org.ghostgrid.core.turn;

import org.jspecify.annotations.NullMarked;
