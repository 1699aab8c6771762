/** Reads a model's bytecode for what would make its runs differ. */
@NullMarked
package org.ghostgrid.core.inspect;

import org.jspecify.annotations.NullMarked;
