package org.ghostgrid.runner.config;

import java.util.List;
import org.ghostgrid.core.space.Tiling;
import org.ghostgrid.net.PeerAddress;

/**
 * The peers: a slice and an address each.
 *
 * @param automatic whether the slices follow from the count alone
 */
public record PeerLayout(Tiling tiling, List<PeerAddress> hosts, boolean automatic) {
  public int peers() {
    return hosts.size();
  }
}
