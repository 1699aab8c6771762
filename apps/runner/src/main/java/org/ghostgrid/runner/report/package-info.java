/** Reads an output folder back, and gives it to the viewer to make {@code report.html}. */
@NullMarked
package org.ghostgrid.runner.report;

import org.jspecify.annotations.NullMarked;
