package org.ghostgrid.policies.clock;

import java.util.stream.IntStream;
import org.ghostgrid.core.post.Post;

/**
 * One peer's place in a tree of all the peers, with a fixed number of branches. Peer 0 is the root,
 * and its own parent.
 *
 * @param firstChild the children are the peers from this one to before {@code endChild}
 */
record Tree(int self, int firstChild, int endChild) {
  private static final int BRANCHES = 8;

  static Tree of(Post post) {
    int first = Math.min(post.peers(), BRANCHES * post.self() + 1);
    return new Tree(post.self(), first, Math.min(post.peers(), first + BRANCHES));
  }

  int parent() {
    return parentOf(self);
  }

  int[] children() {
    return IntStream.range(firstChild, endChild).toArray();
  }

  /** The next peer on the way to another: a child, or else the parent. */
  int wayTo(int peer) {
    for (int above = peer; above > self; above = parentOf(above)) {
      if (parentOf(above) == self) {
        return above;
      }
    }
    return parent();
  }

  private static int parentOf(int peer) {
    return Math.max(0, peer - 1) / BRANCHES;
  }
}
