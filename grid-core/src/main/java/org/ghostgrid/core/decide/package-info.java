/**
 * The second part of a stage: the workers give each agent its turn, in the model's specialised
 * code.
 */
@NullMarked
package org.ghostgrid.core.decide;

import org.jspecify.annotations.NullMarked;
