/**
 * The TCP mesh between peers. It moves bytes and knows nothing of agents. Start at {@link
 * org.ghostgrid.net.Listener}.
 *
 * <p>Each peer has one network thread, which owns its sockets and all state here but the mailbox.
 */
@NullMarked
package org.ghostgrid.net;

import org.jspecify.annotations.NullMarked;
