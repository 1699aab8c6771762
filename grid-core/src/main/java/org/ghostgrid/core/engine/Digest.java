package org.ghostgrid.core.engine;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.HexFormat;
import java.util.concurrent.atomic.LongAdder;
import org.ghostgrid.core.codec.WordCodec;
import org.ghostgrid.core.codec.WordOutput;
import org.ghostgrid.core.math.Keys;
import org.ghostgrid.core.post.Draft;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.store.Adjacency;
import org.ghostgrid.core.store.Columns;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.core.turn.Ask;
import org.ghostgrid.core.turn.AskTable;
import org.ghostgrid.core.turn.Crew;

/**
 * The hash of all state. Each agent's species, id, position, record and links hash to two 64-bit
 * halves, which are summed over the agents, so neither order nor owner can show. Tiles of layers
 * and undelivered messages are added in the same way.
 */
final class Digest {
  private static final Topic TOPIC = Topic.of(Topic.Kind.DIGEST);

  private static final int GRAIN = 4096;

  private final LongAdder high = new LongAdder();
  private final LongAdder low = new LongAdder();

  /** The digest, and how many undelivered messages went into it. */
  record Whole(String hex, long messages) {}

  private Digest() {}

  /** Sends this peer's part to peer 0. */
  static void send(Crew crew, Post post) {
    Digest digest = new Digest();
    for (SpeciesStore store : crew.stores()) {
      crew.workers()
          .forChunks(store.live().size, GRAIN, (worker, from, to) -> digest.add(store, from, to));
    }
    long messages = 0;
    for (AskTable mail : crew.unsentMail()) {
      messages += mail.size();
      crew.workers()
          .forChunks(
              mail.size(),
              GRAIN,
              (worker, from, to) -> digest.add(mail, from, to, crew.stores().size()));
    }
    Draft draft = new Draft(TOPIC);
    draft.body().writeLong(messages);
    draft.body().writeLong(digest.high.sum());
    draft.body().writeLong(digest.low.sum());
    post.send(0, draft);
  }

  /** On peer 0, joins the parts. */
  static Whole gather(Post post) {
    long messages = 0;
    long high = 0;
    long low = 0;
    for (int peer = 0; peer < post.peers(); peer++) {
      Input in = post.take(TOPIC, peer).body();
      messages += in.readLong();
      high += in.readLong();
      low += in.readLong();
    }
    return new Whole(HexFormat.of().toHexDigits(high) + HexFormat.of().toHexDigits(low), messages);
  }

  private void add(AskTable mail, int from, int to, int firstKind) {
    Output bytes = new WordOutput(64);
    for (int row = from; row < to; row++) {
      Ask message = mail.get(row);
      bytes.reset();
      bytes.writeVarInt(firstKind + message.kind.index(), true);
      bytes.writeLong(message.askerId);
      bytes.writeLong(message.targetId);
      bytes.writeLong(message.sequence);
      message.kind.payload().write(bytes, message.payload);
      add(bytes);
    }
  }

  private void add(SpeciesStore store, int from, int to) {
    Columns live = store.live();
    Output bytes = new WordOutput(256);
    for (int agent = from; agent < to; agent++) {
      if (Tags.isOwned(live.tag[agent])) {
        bytes.reset();
        bytes.writeVarInt(store.species().index(), true);
        bytes.writeLong(live.id[agent]);
        bytes.writeDouble(live.x[agent]);
        bytes.writeDouble(live.y[agent]);
        if (live.deep) {
          bytes.writeDouble(live.z[agent]);
        }
        store.species().codec().write(bytes, live.stateAt(agent));
        for (Adjacency rows : store.lanes()) {
          writeLinks(bytes, rows, live.slot[agent]);
        }
        add(bytes);
      }
    }
  }

  /** Each as its lane, other id and weight. */
  private static void writeLinks(Output bytes, Adjacency rows, int slot) {
    for (int link = rows.start(slot), end = rows.end(slot); link < end; link++) {
      bytes.writeByte(rows.lane());
      bytes.writeLong(rows.otherId(link));
      bytes.writeDouble(rows.weights()[link]);
    }
  }

  private void add(Output bytes) {
    int length = bytes.position();
    // Zeros fill the last word; the length in the keys keeps that unambiguous.
    bytes.writeLong(0);
    long first = Keys.with(1, length);
    long second = Keys.with(2, length);
    for (int offset = 0; offset < length; offset += Long.BYTES) {
      long word = (long) WordCodec.WORDS.get(bytes.getBuffer(), offset);
      first = Keys.with(first, word);
      second = Keys.with(second, ~word);
    }
    high.add(first);
    low.add(second);
  }
}
