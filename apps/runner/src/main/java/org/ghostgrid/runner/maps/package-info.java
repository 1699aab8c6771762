/** Shapes from GeoJSON and WKT, and the projection of longitude and latitude to metres. */
@NullMarked
package org.ghostgrid.runner.maps;

import org.jspecify.annotations.NullMarked;
