/**
 * Takes pictures of a run, and pauses it. Peer 0's coordinator decides what and when, and every
 * peer's participant acts between steps. While nothing is wanted, nothing is sent.
 */
@NullMarked
package org.ghostgrid.viewer.watch;

import org.jspecify.annotations.NullMarked;
