/**
 * Makes pictures. Each peer draws what it owns, and peer 0 paints the parts as one PNG. It uses no
 * AWT, which a server may lack.
 */
@NullMarked
package org.ghostgrid.viewer.draw;

import org.jspecify.annotations.NullMarked;
