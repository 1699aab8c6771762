/** Graphs and their parts in files: edge lists, Matrix Market and METIS. */
@NullMarked
package org.ghostgrid.formats.graph;

import org.jspecify.annotations.NullMarked;
