/** The distribution modes, which say who owns each agent and who sees it, and their balancers. */
@NullMarked
package org.ghostgrid.policies.distribution;

import org.jspecify.annotations.NullMarked;
