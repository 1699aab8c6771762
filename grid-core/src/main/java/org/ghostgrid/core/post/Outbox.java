package org.ghostgrid.core.post;

import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One peer's side of an exchange: at most one letter for each other peer. */
public final class Outbox {
  private final Topic topic;
  private final boolean flag;
  private final SortedMap<Integer, Draft> drafts = new TreeMap<>();

  /** By peer, since some callers look one up for each of a million items. */
  private @Nullable Output[] bodies = new Output[0];

  public Outbox(Topic topic) {
    this(topic, false);
  }

  public Outbox(Topic topic, boolean flag) {
    this.topic = topic;
    this.flag = flag;
  }

  public Topic topic() {
    return topic;
  }

  public boolean flag() {
    return flag;
  }

  /** The body of the letter to a peer, begun on first use. */
  public Output to(int peer) {
    if (peer >= bodies.length) {
      bodies = Arrays.copyOf(bodies, peer + 1);
    }
    Output body = bodies[peer];
    return body == null ? begin(peer) : body;
  }

  private Output begin(int peer) {
    Draft draft = new Draft(topic, flag);
    drafts.put(peer, draft);
    bodies[peer] = draft.body();
    return draft.body();
  }

  public SortedMap<Integer, Draft> drafts() {
    return drafts;
  }
}
