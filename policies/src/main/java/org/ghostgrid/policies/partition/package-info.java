/**
 * Cuts a graph into parts of equal weight with few edges between them. Every peer computes the cut
 * alone, so nothing here depends on the time, the JDK or the machine.
 */
@NullMarked
package org.ghostgrid.policies.partition;

import org.jspecify.annotations.NullMarked;
