/**
 * What a modeller writes against. Start at {@link org.ghostgrid.model.Model}.
 *
 * <p>This package and {@code org.ghostgrid.Simulation} are the only public API. A model implements
 * {@code Model} and passes lambdas; the engine implements the other types, which may gain methods.
 * Those that came after release 1.0.0 have a default that throws, so that older test doubles
 * compile.
 */
@NullMarked
package org.ghostgrid.model;

import org.jspecify.annotations.NullMarked;
