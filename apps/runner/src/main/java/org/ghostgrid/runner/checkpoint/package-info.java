/** Keeps checkpoints in an output folder, and finds the one that a run can go on from. */
@NullMarked
package org.ghostgrid.runner.checkpoint;

import org.jspecify.annotations.NullMarked;
