/** The shipped models. They use {@code org.ghostgrid.model} alone, as a user's model would. */
@NullMarked
package org.ghostgrid.models;

import org.jspecify.annotations.NullMarked;
