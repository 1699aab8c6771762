/** Finds the agents in a sight. */
@NullMarked
package org.ghostgrid.core.query;

import org.jspecify.annotations.NullMarked;
