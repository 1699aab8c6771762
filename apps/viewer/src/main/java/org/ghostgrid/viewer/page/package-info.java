/** What the live page and the report share: their data, of bounded size, and their HTML. */
@NullMarked
package org.ghostgrid.viewer.page;

import org.jspecify.annotations.NullMarked;
