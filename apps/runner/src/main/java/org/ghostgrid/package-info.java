/**
 * Runs models from Java: see {@link org.ghostgrid.Simulation}. With {@code org.ghostgrid.model},
 * this is all of the public API.
 */
@NullMarked
package org.ghostgrid;

import org.jspecify.annotations.NullMarked;
