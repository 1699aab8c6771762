/** The write modes: how a request reaches a target on another peer. */
@NullMarked
package org.ghostgrid.policies.writes;

import org.jspecify.annotations.NullMarked;
