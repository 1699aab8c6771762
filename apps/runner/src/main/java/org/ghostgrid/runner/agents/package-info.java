/** Agents as CSV, both ways: {@code agents.file} in and {@code agents.csv} out. */
@NullMarked
package org.ghostgrid.runner.agents;

import org.jspecify.annotations.NullMarked;
