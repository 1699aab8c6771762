/** Runs a config in two JVMs side by side, and finds where they first part. */
@NullMarked
package org.ghostgrid.runner.verify;

import org.jspecify.annotations.NullMarked;
