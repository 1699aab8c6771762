/** A peer's ends of links, as compressed rows, and changes to them. */
@NullMarked
package org.ghostgrid.core.link.store;

import org.jspecify.annotations.NullMarked;
