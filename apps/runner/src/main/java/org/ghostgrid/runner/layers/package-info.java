/**
 * Layers as ESRI ASCII grids, both ways: {@code layer.NAME.file} in and {@code layer-NAME.asc} out.
 */
@NullMarked
package org.ghostgrid.runner.layers;

import org.jspecify.annotations.NullMarked;
