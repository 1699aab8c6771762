/** Coordinate systems: how files name them, and how to go from one to another. */
@NullMarked
package org.ghostgrid.formats.crs;

import org.jspecify.annotations.NullMarked;
