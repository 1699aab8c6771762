/**
 * Reads a model's bytecode for what would make its runs differ. Start at {@link
 * org.ghostgrid.core.inspect.ModelInspector}: {@code ModelFlow} first works out which objects each
 * instruction may touch, and {@code SharingCheck} and {@code OrderCheck} then judge that.
 */
@NullMarked
package org.ghostgrid.core.inspect;

import org.jspecify.annotations.NullMarked;
