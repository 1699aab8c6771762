package org.ghostgrid.policies.partition;

import com.carrotsearch.hppc.IntArrayList;
import com.esotericsoftware.kryo.io.Input;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostgrid.core.exchange.OutgoingPacket;

/**
 * The vertices of other peers whose values this one needs. An array of values holds those of the
 * own vertices, and then theirs.
 */
final class GhostVertices {
  private static final int RUN = 64;

  private final VertexRanges ranges;
  private final int[] ghosts;

  /** By run of vertices, the first ghost in or after it; and one more for the end. */
  private final int[] firstOfRun;

  /** By peer, the own vertices that are its ghosts. */
  private final int[][] shown;

  /** Takes over a set of vertices, which may include own ones. */
  GhostVertices(VertexRanges ranges, BitSet needed) {
    this.ranges = ranges;
    needed.clear(ranges.first(), ranges.first() + ranges.own());
    ghosts = needed.stream().toArray();
    firstOfRun = new int[needed.length() / RUN + 2];
    IntStream.of(ghosts).forEach(vertex -> firstOfRun[vertex / RUN + 1]++);
    Arrays.parallelPrefix(firstOfRun, Integer::sum);
    OutgoingPacket[] packets = ranges.packets();
    for (int vertex : ghosts) {
      packets[ranges.ownerOf(vertex)].body().writeInt(vertex);
    }
    shown = ranges.swap(packets).stream().map(GhostVertices::readAll).toArray(int[][]::new);
  }

  /** Own ones and ghosts. */
  int places() {
    return ranges.own() + ghosts.length;
  }

  int placeOf(int vertex) {
    return ranges.isOwn(vertex)
        ? vertex - ranges.first()
        : ranges.own()
            + Arrays.binarySearch(
                ghosts, firstOfRun[vertex / RUN], firstOfRun[vertex / RUN + 1], vertex);
  }

  int vertexAt(int place) {
    return place < ranges.own() ? ranges.first() + place : ghosts[place - ranges.own()];
  }

  /** The values of the own vertices, which are not negative, with those of the ghosts added. */
  int[] complete(int[] own) {
    int[] values = Arrays.copyOf(own, places());
    BitSet all = new BitSet();
    all.set(0, ranges.own());
    update(values, all);
    return values;
  }

  /**
   * Passes on the values of the own vertices that have changed, and takes in those of ghosts.
   *
   * <pre>(ghosts to skip | value)*</pre>
   */
  void update(int[] values, BitSet changed) {
    OutgoingPacket[] packets = ranges.packets();
    int first = ranges.first();
    for (int peer = 0; peer < packets.length; peer++) {
      int next = 0;
      for (int k = 0; k < shown[peer].length; k++) {
        if (changed.get(shown[peer][k] - first)) {
          packets[peer].body().writeVarInt(k - next, true);
          packets[peer].body().writeVarInt(values[shown[peer][k] - first], true);
          next = k + 1;
        }
      }
    }
    List<Input> received = ranges.swap(packets);
    for (int peer = 0; peer < packets.length; peer++) {
      int found = Arrays.binarySearch(ghosts, ranges.firstOf(peer));
      int place = ranges.own() + (found < 0 ? ~found : found);
      for (Input in = received.get(peer); !in.end(); place++) {
        place += in.readVarInt(true);
        values[place] = in.readVarInt(true);
      }
    }
  }

  /** The values of some vertices of any peers, given those of the own ones. */
  static int[] lookUp(VertexRanges ranges, int[] vertices, int[] own) {
    BitSet needed = new BitSet();
    IntStream.of(vertices).forEach(needed::set);
    GhostVertices others = new GhostVertices(ranges, needed);
    int[] values = others.complete(own);
    return IntStream.of(vertices).map(vertex -> values[others.placeOf(vertex)]).toArray();
  }

  private static int[] readAll(Input in) {
    IntArrayList numbers = new IntArrayList();
    while (!in.end()) {
      numbers.add(in.readInt());
    }
    return numbers.toArray();
  }
}
