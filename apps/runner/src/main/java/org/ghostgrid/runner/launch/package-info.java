/**
 * Runs a process for each peer, on this machine or many, and starts them again when one is lost.
 * {@link org.ghostgrid.runner.launch.Launcher} is one end, and {@link
 * org.ghostgrid.runner.launch.LaunchedPeer} the other.
 */
@NullMarked
package org.ghostgrid.runner.launch;

import org.jspecify.annotations.NullMarked;
