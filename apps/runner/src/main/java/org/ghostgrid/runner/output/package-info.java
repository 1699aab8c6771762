/** The output folder, which peer 0 fills as the run goes. */
@NullMarked
package org.ghostgrid.runner.output;

import org.jspecify.annotations.NullMarked;
