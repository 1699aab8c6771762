package org.ghostgrid.core.post;

import java.util.stream.IntStream;

/**
 * One peer's place in a tree of all the peers. Peer 0 is the root, and its own parent.
 *
 * @param firstChild the children are the peers from this one to before {@code endChild}
 */
public record Tree(int self, int branches, int firstChild, int endChild) {
  private static final int BRANCHES = 8;

  /** A tree in which no peer handles more letters as the peers grow in number. */
  public static Tree narrow(Post post) {
    return of(post, BRANCHES);
  }

  /** A tree in which no peer waits for another to pass a letter on. */
  public static Tree flat(Post post) {
    return of(post, post.peers());
  }

  private static Tree of(Post post, int branches) {
    int first = (int) Math.min(post.peers(), (long) branches * post.self() + 1);
    return new Tree(post.self(), branches, first, Math.min(post.peers(), first + branches));
  }

  public int parent() {
    return parentOf(self);
  }

  public int[] children() {
    return IntStream.range(firstChild, endChild).toArray();
  }

  /** The next peer on the way to another: a child, or else the parent. */
  public int wayTo(int peer) {
    for (int above = peer; above > self; above = parentOf(above)) {
      if (parentOf(above) == self) {
        return above;
      }
    }
    return parent();
  }

  private int parentOf(int peer) {
    return Math.max(0, peer - 1) / branches;
  }
}
