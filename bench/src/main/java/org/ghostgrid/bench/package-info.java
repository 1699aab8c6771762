/**
 * JMH harnesses, and the same rules in MASON to compare with. Start them with {@code bench/run}.
 */
@NullMarked
package org.ghostgrid.bench;

import org.jspecify.annotations.NullMarked;
