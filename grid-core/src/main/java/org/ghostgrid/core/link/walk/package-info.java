/** One agent's links, as model code reads them. */
@NullMarked
package org.ghostgrid.core.link.walk;

import org.jspecify.annotations.NullMarked;
