/** Starts the peers of a config: joins the mesh, and hands it to the engine with its policies. */
@NullMarked
package org.ghostgrid.runner.run;

import org.jspecify.annotations.NullMarked;
