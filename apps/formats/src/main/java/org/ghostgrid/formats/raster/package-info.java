/** ESRI ASCII grids, read and written. */
@NullMarked
package org.ghostgrid.formats.raster;

import org.jspecify.annotations.NullMarked;
