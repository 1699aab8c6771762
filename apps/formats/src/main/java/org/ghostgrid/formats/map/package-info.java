/** Shapes from GeoJSON and WKT, and the projection of longitude and latitude to metres. */
@NullMarked
package org.ghostgrid.formats.map;

import org.jspecify.annotations.NullMarked;
