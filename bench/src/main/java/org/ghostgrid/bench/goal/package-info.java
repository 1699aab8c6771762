/** The figures of {@code docs/performance.md}, from one command. */
@NullMarked
package org.ghostgrid.bench.goal;

import org.jspecify.annotations.NullMarked;
