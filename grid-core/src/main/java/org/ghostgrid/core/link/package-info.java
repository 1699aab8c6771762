/**
 * Links: makes the first, and keeps the two ends of each in agreement, whichever peers they are on.
 * The packages below hold the rest.
 */
@NullMarked
package org.ghostgrid.core.link;

import org.jspecify.annotations.NullMarked;
