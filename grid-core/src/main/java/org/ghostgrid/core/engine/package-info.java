/** One peer's run. {@link org.ghostgrid.core.engine.StageLoop} is the place to start reading. */
@NullMarked
package org.ghostgrid.core.engine;

import org.jspecify.annotations.NullMarked;
