/** The choices that the stage loop leaves to the {@code policies} module. */
@NullMarked
package org.ghostgrid.core.policy;

import org.jspecify.annotations.NullMarked;
