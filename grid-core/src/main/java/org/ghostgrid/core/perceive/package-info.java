/** The first part of a stage: ghosts are brought up to date, and what will be read is sorted. */
@NullMarked
package org.ghostgrid.core.perceive;

import org.jspecify.annotations.NullMarked;
