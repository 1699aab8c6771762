/**
 * Picks agents and cells by a test, across all peers: those that get a turn, and those in a pool.
 */
@NullMarked
package org.ghostgrid.core.select;

import org.jspecify.annotations.NullMarked;
