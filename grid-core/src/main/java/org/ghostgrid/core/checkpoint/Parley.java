package org.ghostgrid.core.checkpoint;

import java.util.HashMap;
import java.util.Map;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.post.Draft;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.core.post.Topic;

/**
 * The words that peers exchange about a checkpoint, as records. Each is heard in the order said.
 */
public final class Parley {
  private static final Topic TOPIC = Topic.of(Topic.Kind.CHECKPOINT);

  private final Post post;
  private final Map<Class<? extends Record>, RecordCodec> codecs = new HashMap<>();

  public Parley(Post post) {
    this.post = post;
  }

  public int self() {
    return post.self();
  }

  public int peers() {
    return post.peers();
  }

  public void tell(int peer, Record word) {
    Draft draft = new Draft(TOPIC);
    codecs.computeIfAbsent(word.getClass(), RecordCodec::of).write(draft.body(), word);
    post.send(peer, draft);
  }

  /** This peer included. */
  public void tellAll(Record word) {
    for (int peer = 0; peer < peers(); peer++) {
      tell(peer, word);
    }
  }

  /** Waits for a peer's next word, whose type the protocol decides. */
  public <T extends Record> T hear(int peer, Class<T> type) {
    return type.cast(
        codecs.computeIfAbsent(type, RecordCodec::of).read(post.take(TOPIC, peer).body()));
  }
}
