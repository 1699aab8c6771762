package org.ghostgrid.core.post;

import java.util.List;

/** Letters between all peers, as a clock lets them flow. */
public interface Exchange extends Channel {
  /** Sends what is in the outbox, and returns the letters on its topic to act on now. */
  Mail exchange(Outbox outbox);

  /** The letters that have come on a topic where none is due. It never waits. */
  List<Letter> poll(Topic topic);

  /**
   * Whether a peer is keeping up with a topic whose letters supersede one another. While it is not,
   * the sender holds back, and later sends only the newest.
   */
  boolean isReady(Topic topic, int peer);
}
