/** The end of a step: the census, and the export and digest of the whole state. */
@NullMarked
package org.ghostgrid.core.observe;

import org.jspecify.annotations.NullMarked;
