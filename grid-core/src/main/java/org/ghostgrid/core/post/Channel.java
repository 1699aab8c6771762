package org.ghostgrid.core.post;

import java.util.List;

/** Letters to and from single peers. */
public interface Channel {
  /** Sends a letter, which may be to this peer itself. */
  void send(int peer, Draft draft);

  /**
   * The letters to act on now, on a topic where one is due from each of peers {@code [from, to)}.
   */
  List<Letter> collect(Topic topic, int from, int to);
}
