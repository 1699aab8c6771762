package org.ghostgrid.core.link;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import org.ghostgrid.core.codec.WordCodec;
import org.ghostgrid.core.exchange.Outbox;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.work.IntList;

/**
 * The far ends of initial links, on their way to other peers. All are in flight at once, so they go
 * in blocks of words, which take a quarter of the memory and traffic.
 *
 * <pre>block: count (varint) | rows of target id, source id, weight and key</pre>
 */
final class FarEnds {
  private static final int WORDS = 4;
  private static final int BLOCK = 256;

  /** Takes the far end of one link. */
  @FunctionalInterface
  interface Sink {
    void accept(long target, long source, double weight, int key);
  }

  private final Outbox outbox;
  private final IntList wholeBlock = IntList.range(0, BLOCK);

  // By peer, the rows that are yet to be written.
  private final long[][] rows;
  private final int[] counts;

  FarEnds(Topic topic, int peers) {
    outbox = new Outbox(topic);
    rows = new long[peers][WORDS * BLOCK];
    counts = new int[peers];
  }

  void add(int peer, long target, long source, double weight, int key) {
    long[] words = rows[peer];
    int at = WORDS * counts[peer]++;
    words[at] = target;
    words[at + 1] = source;
    words[at + 2] = Double.doubleToRawLongBits(weight);
    words[at + 3] = key;
    if (counts[peer] == BLOCK) {
      flush(peer, wholeBlock);
    }
  }

  Outbox finish() {
    for (int peer = 0; peer < counts.length; peer++) {
      if (counts[peer] > 0) {
        flush(peer, IntList.range(0, counts[peer]));
      }
    }
    return outbox;
  }

  private void flush(int peer, IntList filled) {
    Output out = outbox.to(peer);
    out.writeVarInt(filled.size(), true);
    WordCodec.write(out, rows[peer], WORDS, WORDS, filled);
    counts[peer] = 0;
  }

  static void read(Input in, Sink sink) {
    long[] words = new long[WORDS * BLOCK];
    while (!in.end()) {
      int count = in.readVarInt(true);
      WordCodec.read(in, words, WORDS, WORDS, 0, count);
      runBlock(words, count, sink);
    }
  }

  private static void runBlock(long[] words, int count, Sink sink) {
    for (int at = 0; at < WORDS * count; at += WORDS) {
      sink.accept(
          words[at], words[at + 1], Double.longBitsToDouble(words[at + 2]), (int) words[at + 3]);
    }
  }
}
