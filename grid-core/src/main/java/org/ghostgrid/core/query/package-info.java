/** What model code sees of others: the search behind each kind of sight, and lists of links. */
@NullMarked
package org.ghostgrid.core.query;

import org.jspecify.annotations.NullMarked;
