/** Gives the engine the agents, layers and links of a run's files. */
@NullMarked
package org.ghostgrid.runner.input;

import org.jspecify.annotations.NullMarked;
