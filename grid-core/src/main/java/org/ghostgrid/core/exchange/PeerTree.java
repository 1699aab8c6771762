package org.ghostgrid.core.exchange;

import java.util.stream.IntStream;

/**
 * The peers as a tree under peer 0, along which no peer handles more packets as their number grows.
 */
public final class PeerTree {
  private static final int BRANCHES = 8;

  private PeerTree() {}

  public static int[] childrenOf(int peer, int peers) {
    return IntStream.rangeClosed(BRANCHES * peer + 1, BRANCHES * (peer + 1))
        .filter(child -> child < peers)
        .toArray();
  }

  /** Peer 0 is its own parent. */
  public static int parentOf(int peer) {
    return Math.max(0, peer - 1) / BRANCHES;
  }
}
