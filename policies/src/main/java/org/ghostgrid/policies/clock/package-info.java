/**
 * The clocks: {@link org.ghostgrid.policies.clock.StrongClock}, and {@link
 * org.ghostgrid.policies.clock.WindowClock} with all that it needs while time is loose.
 */
@NullMarked
package org.ghostgrid.policies.clock;

import org.jspecify.annotations.NullMarked;
