/** The agreement protocol: requests and pairs, judged alike for local and remote targets. */
@NullMarked
package org.ghostgrid.core.agree;

import org.jspecify.annotations.NullMarked;
