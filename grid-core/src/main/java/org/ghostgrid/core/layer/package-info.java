/**
 * Layers: making their cells, giving those turns, and writing them out. The packages below hold the
 * rest.
 */
@NullMarked
package org.ghostgrid.core.layer;

import org.jspecify.annotations.NullMarked;
