/**
 * One small model for each kind of work, and a plain loop on arrays to measure it by. The models
 * use only the public API, so that any version of ghostgrid can run them. {@code LearnModel} needs
 * 1.2.0.
 */
@NullMarked
package org.ghostgrid.bench.probe;

import org.jspecify.annotations.NullMarked;
