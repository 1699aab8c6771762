package org.ghostgrid.core.post;

import com.esotericsoftware.kryo.io.Output;
import java.util.SortedMap;
import java.util.TreeMap;

/** One peer's side of an exchange: at most one letter for each other peer. */
public final class Outbox {
  private final Topic topic;
  private final boolean flag;
  private final SortedMap<Integer, Draft> drafts = new TreeMap<>();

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
    return drafts.computeIfAbsent(peer, unused -> new Draft(topic, flag)).body();
  }

  public SortedMap<Integer, Draft> drafts() {
    return drafts;
  }
}
