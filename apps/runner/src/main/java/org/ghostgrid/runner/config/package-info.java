/**
 * From a file and options to a checked {@link org.ghostgrid.runner.config.Config}. A syntax makes
 * located entries, and the readers take those, whatever the syntax was.
 */
@NullMarked
package org.ghostgrid.runner.config;

import org.jspecify.annotations.NullMarked;
