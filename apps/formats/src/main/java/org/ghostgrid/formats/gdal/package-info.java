/** Has GDAL convert the maps and rasters that are not read here, where it is installed. */
@NullMarked
package org.ghostgrid.formats.gdal;

import org.jspecify.annotations.NullMarked;
