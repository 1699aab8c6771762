/**
 * Studies that tell a user which clock and distribution to choose. Start them with {@code bench/run
 * study}.
 */
@NullMarked
package org.ghostgrid.bench.study;

import org.jspecify.annotations.NullMarked;
