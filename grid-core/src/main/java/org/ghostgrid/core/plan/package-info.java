/** A model's declarations, checked and numbered: what the engine runs. */
@NullMarked
package org.ghostgrid.core.plan;

import org.jspecify.annotations.NullMarked;
