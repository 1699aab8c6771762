/** Worlds, layouts and models drawn from a seed, with a taste for the awkward. */
package org.ghostgrid.draw;
