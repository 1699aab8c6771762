package org.ghostgrid.core.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ghostgrid.core.exchange.Outbox;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FarEndsTest {
  private record End(long target, long source, double weight, int key) {}

  @ParameterizedTest
  @ValueSource(ints = {1, 255, 256, 257, 40_000})
  void eachPeerGetsItsOwnInOrder(int count) {
    Random random = new Random(count);
    FarEnds ends = new FarEnds(Topic.of(Topic.Kind.LINKS), 3);
    List<List<End>> sent = List.of(List.of(), new ArrayList<>(), new ArrayList<>());
    for (int k = 0; k < 2 * count; k++) {
      End end = new End(random.nextLong() >>> 1, k, random.nextGaussian(), random.nextInt());
      ends.add(1 + k % 2, end.target, end.source, end.weight, end.key);
      sent.get(1 + k % 2).add(end);
    }
    Outbox outbox = ends.finish();
    assertThat(outbox.packets()).containsOnlyKeys(1, 2);
    for (int peer = 1; peer <= 2; peer++) {
      List<End> received = new ArrayList<>();
      FarEnds.read(
          Packet.open(0, outbox.packets().get(peer).finish()).body(),
          (target, source, weight, key) -> received.add(new End(target, source, weight, key)));
      assertThat(received).isEqualTo(sent.get(peer));
    }
  }
}
