/** The third part of a stage: requests and pairs are judged, alike for local and remote targets. */
@NullMarked
package org.ghostgrid.core.agree;

import org.jspecify.annotations.NullMarked;
