/** Which machines a run may use, and how to start a command on one. No name is looked up here. */
@NullMarked
package org.ghostgrid.cluster.hosts;

import org.jspecify.annotations.NullMarked;
