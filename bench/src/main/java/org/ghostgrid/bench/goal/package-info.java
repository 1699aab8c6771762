/** The figures of {@code docs/performance.md}, each beside its goal and from one command. */
@NullMarked
package org.ghostgrid.bench.goal;

import org.jspecify.annotations.NullMarked;
