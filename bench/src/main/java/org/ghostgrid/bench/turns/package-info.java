/** Models in turns, each beside a plain loop with the same rules and a new order in every step. */
@NullMarked
package org.ghostgrid.bench.turns;

import org.jspecify.annotations.NullMarked;
