/** The commands, and all that they print. */
@NullMarked
package org.ghostgrid.runner.cli;

import org.jspecify.annotations.NullMarked;
