/**
 * Starts JVMs on hosts and talks to them over their standard streams. A {@code ProcessGroup} holds
 * one end, and each JVM's {@code LauncherConnection} the other.
 */
@NullMarked
package org.ghostgrid.cluster.process;

import org.jspecify.annotations.NullMarked;
