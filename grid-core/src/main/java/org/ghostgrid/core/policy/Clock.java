package org.ghostgrid.core.policy;

import java.util.List;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Mail;
import org.ghostgrid.core.post.Outbox;
import org.ghostgrid.core.post.Topic;

/** Decides whom a peer waits for. */
public interface Clock {
  /** Sends what is in the outbox, and returns the letters on its topic to act on now. */
  Mail exchange(Outbox outbox);

  /**
   * The letters to act on now, on a topic where peers {@code [from, to)} each send one per step.
   */
  List<Letter> collect(Topic topic, int from, int to);
}
