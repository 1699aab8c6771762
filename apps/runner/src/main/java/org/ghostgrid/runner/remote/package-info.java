/**
 * Starts JVMs on hosts and talks to them over their standard streams. A {@link
 * org.ghostgrid.runner.remote.Fleet} holds one end, and each JVM's {@link
 * org.ghostgrid.runner.remote.Tether} the other.
 */
@NullMarked
package org.ghostgrid.runner.remote;

import org.jspecify.annotations.NullMarked;
