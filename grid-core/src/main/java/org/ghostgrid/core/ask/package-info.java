/** Requests, proposals and messages, which are all <em>asks</em>, as rows of a table. */
@NullMarked
package org.ghostgrid.core.ask;

import org.jspecify.annotations.NullMarked;
