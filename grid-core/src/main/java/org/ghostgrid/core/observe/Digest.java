package org.ghostgrid.core.observe;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.ghostgrid.core.ask.Ask;
import org.ghostgrid.core.ask.AskTable;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.codec.WordCodec;
import org.ghostgrid.core.codec.WordOutput;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.OutgoingPacket;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.store.SpeciesStore;

/**
 * The hash of all state. Each agent's species, id, position, record and links hash to two 64-bit
 * halves, which are summed over the agents, so neither order nor owner can show. Tiles of layers,
 * globals and undelivered messages are added in the same way.
 */
public final class Digest {
  private static final Topic TOPIC = Topic.of(Topic.Kind.DIGEST);

  private static final int GRAIN = 4096;

  private final LongAdder high = new LongAdder();
  private final LongAdder low = new LongAdder();

  /** The digest, and how many undelivered messages went into it. */
  public record Whole(String hex, long messages) {}

  private Digest() {}

  /** Sends this peer's part to peer 0. */
  public static void send(AgentExecutor executor, List<Record> globals, Messenger messenger) {
    Digest digest = new Digest();
    for (int index = 0; messenger.self() == 0 && index < globals.size(); index++) {
      Output bytes = new WordOutput(64);
      // A negative kind is that of no species or message.
      bytes.writeVarInt(~index, true);
      RecordCodec.encode(bytes, globals.get(index));
      digest.add(bytes);
    }
    for (SpeciesStore store : executor.stores()) {
      executor
          .workers()
          .forChunks(store.live().size, GRAIN, (worker, from, to) -> digest.add(store, from, to));
    }
    long count = 0;
    for (AskTable messages : executor.unsentMessages()) {
      count += messages.size();
      executor
          .workers()
          .forChunks(
              messages.size(),
              GRAIN,
              (worker, from, to) -> digest.add(messages, from, to, executor.stores().size()));
    }
    OutgoingPacket packet = new OutgoingPacket(TOPIC);
    packet.body().writeLong(count);
    packet.body().writeLong(digest.high.sum());
    packet.body().writeLong(digest.low.sum());
    messenger.send(0, packet);
  }

  /** On peer 0, joins the parts. */
  public static Whole gather(Messenger messenger) {
    long messages = 0;
    long high = 0;
    long low = 0;
    for (int peer = 0; peer < messenger.peers(); peer++) {
      Input in = messenger.take(TOPIC, peer).body();
      messages += in.readLong();
      high += in.readLong();
      low += in.readLong();
    }
    return new Whole(HexFormat.of().toHexDigits(high) + HexFormat.of().toHexDigits(low), messages);
  }

  private void add(AskTable messages, int from, int to, int firstKind) {
    Output bytes = new WordOutput(64);
    for (int row = from; row < to; row++) {
      Ask message = messages.get(row);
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
    long first = HashKeys.with(1, length);
    long second = HashKeys.with(2, length);
    for (int offset = 0; offset < length; offset += Long.BYTES) {
      long word = (long) WordCodec.WORDS.get(bytes.getBuffer(), offset);
      first = HashKeys.with(first, word);
      second = HashKeys.with(second, ~word);
    }
    high.add(first);
    low.add(second);
  }
}
