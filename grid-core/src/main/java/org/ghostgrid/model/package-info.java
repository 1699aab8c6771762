/**
 * What a modeller writes against. Start at {@link org.ghostgrid.model.Model}.
 *
 * <p>This package and {@code org.ghostgrid.Simulation} are the only public API. A model implements
 * {@code Model} and passes lambdas; the engine alone implements the other types, which gain methods
 * from release to release.
 */
@NullMarked
package org.ghostgrid.model;

import org.jspecify.annotations.NullMarked;
