package org.ghostgrid.policies.clock;

import com.esotericsoftware.kryo.io.Input;
import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.core.post.Draft;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Mail;
import org.ghostgrid.core.post.Outbox;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.core.post.Topic;

/**
 * An exchange in which only those with something to say write. Who wrote to whom goes up a tree of
 * the peers and down again, so no peer handles more letters as their number grows.
 *
 * <pre>entry: writer (varint) | addressee (varint)</pre>
 */
final class RollCall {

  private static final Topic UP = Topic.of(Topic.Kind.ROLL_CALL);
  private static final Topic DOWN = Topic.of(Topic.Kind.ROLL);

  private record Entry(int writer, int addressee) {}

  private final Post post;
  private final int self;
  private final Tree tree;

  RollCall(Post post) {
    this.post = post;
    self = post.self();
    tree = Tree.of(post);
  }

  Mail exchange(Outbox outbox) {
    List<Entry> entries = new ArrayList<>();
    outbox.drafts().keySet().forEach(peer -> entries.add(new Entry(self, peer)));
    outbox.drafts().forEach(post::send);
    boolean anyFlag = outbox.flag();
    for (int child : tree.children()) {
      anyFlag |= read(post.take(UP, child), entries);
    }
    if (self != 0) {
      post.send(tree.parent(), draft(UP, anyFlag, entries, tree.parent()));
      anyFlag = read(post.take(DOWN, tree.parent()), entries);
    }
    for (int child : tree.children()) {
      post.send(child, draft(DOWN, anyFlag, entries, child));
    }
    return new Mail(
        entries.stream()
            .filter(entry -> entry.addressee == self)
            .map(Entry::writer)
            .sorted()
            .map(writer -> post.take(outbox.topic(), writer))
            .toList(),
        anyFlag);
  }

  private static boolean read(Letter letter, List<Entry> entries) {
    Input in = letter.body();
    while (!in.end()) {
      entries.add(new Entry(in.readVarInt(true), in.readVarInt(true)));
    }
    return letter.flag();
  }

  private Draft draft(Topic topic, boolean flag, List<Entry> entries, int way) {
    Draft draft = new Draft(topic, flag);
    for (Entry entry : entries) {
      if (entry.addressee != self && tree.wayTo(entry.addressee) == way) {
        draft.body().writeVarInt(entry.writer, true);
        draft.body().writeVarInt(entry.addressee, true);
      }
    }
    return draft;
  }
}
