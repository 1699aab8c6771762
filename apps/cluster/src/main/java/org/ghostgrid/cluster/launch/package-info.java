/**
 * Runs a process for each peer, on this machine or many, and starts them again when one is lost.
 * {@code Launcher} is one end, and {@code LaunchedPeer} the other.
 */
@NullMarked
package org.ghostgrid.cluster.launch;

import org.jspecify.annotations.NullMarked;
