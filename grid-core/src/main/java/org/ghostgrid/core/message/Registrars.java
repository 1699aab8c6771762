package org.ghostgrid.core.message;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.Outbox;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.store.SpeciesStore;

/**
 * Names the peer that keeps track of an agent for its messages. Ids are cut into blocks, and a
 * block goes to the peer that starts with most of it, so that a message to an agent that has stayed
 * takes one hop. Other ids go by a hash.
 */
final class Registrars {
  private static final Topic TOPIC = new Topic(Topic.Kind.DIRECTORY, 1);

  /** There are at most 2 to this power blocks. */
  private static final int BLOCK_BITS = 16;

  private final int peers;
  private final int shift;

  /** By block, its peer plus one, or 0 for none. */
  private final char[] claims;

  /** Under any clock, all peers make theirs together, once they have their first agents. */
  Registrars(Messenger messenger, List<SpeciesStore> addressees) {
    peers = messenger.peers();
    long highest = initialIds(addressees).max().orElse(0);
    for (Packet packet : tellAll(messenger, highest)) {
      highest = Math.max(highest, packet.body().readVarLong(true));
    }
    shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(highest) - BLOCK_BITS);
    claims = new char[1 + (int) (highest >> shift)];
    int[] counts = new int[claims.length];
    initialIds(addressees).forEach(id -> counts[(int) (id >> shift)]++);
    long[] own =
        LongStream.range(0, counts.length)
            .filter(block -> 2L * counts[(int) block] > 1L << shift)
            .toArray();
    LongStream.of(own).forEach(block -> claim(block, messenger.self()));
    for (Packet packet : tellAll(messenger, own)) {
      while (!packet.body().end()) {
        claim(packet.body().readVarLong(true), packet.from());
      }
    }
  }

  private void claim(long block, int peer) {
    claims[(int) block] = (char) (peer + 1);
  }

  private static LongStream initialIds(List<SpeciesStore> stores) {
    return stores.stream()
        .map(SpeciesStore::live)
        .flatMapToLong(live -> Arrays.stream(live.id, 0, live.size))
        .filter(id -> id < HashKeys.FIRST_BORN_ID);
  }

  private static List<Packet> tellAll(Messenger messenger, long... numbers) {
    Outbox outbox = new Outbox(TOPIC);
    for (int peer = 0; peer < messenger.peers(); peer++) {
      for (int k = 0; peer != messenger.self() && k < numbers.length; k++) {
        outbox.to(peer).writeVarLong(numbers[k], true);
      }
    }
    return messenger.allToAll(outbox).packets();
  }

  int of(long id) {
    long block = id >>> shift;
    int claim = id >= 0 && block < claims.length ? claims[(int) block] : 0;
    return claim == 0 ? HashKeys.registrarOf(id, peers) : claim - 1;
  }
}
