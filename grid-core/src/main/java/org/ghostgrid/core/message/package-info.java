/** Finds the peer that has the addressee of a message. */
@NullMarked
package org.ghostgrid.core.message;

import org.jspecify.annotations.NullMarked;
