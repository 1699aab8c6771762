/** The ways to run a model, a class each: clocks and distribution modes. */
@NullMarked
package org.ghostgrid.policies;

import org.jspecify.annotations.NullMarked;
