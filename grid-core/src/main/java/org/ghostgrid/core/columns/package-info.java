/** Agents as parallel arrays, and the slots that number them whatever their order. */
@NullMarked
package org.ghostgrid.core.columns;

import org.jspecify.annotations.NullMarked;
