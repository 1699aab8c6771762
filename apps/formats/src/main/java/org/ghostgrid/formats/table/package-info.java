/** Delimited files, and how a record's components stand in their cells. */
@NullMarked
package org.ghostgrid.formats.table;

import org.jspecify.annotations.NullMarked;
