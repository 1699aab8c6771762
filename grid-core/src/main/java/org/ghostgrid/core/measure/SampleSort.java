package org.ghostgrid.core.measure;

import com.carrotsearch.hppc.DoubleArrayList;
import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.OutgoingPacket;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;

/**
 * Sorts sets of numbers across the peers. Each set is cut into ranges at values that the peers have
 * sampled, and each range goes to one peer. A set of few distinct values stays whole. All peers
 * call it together.
 */
final class SampleSort {
  private static final Topic SAMPLES = new Topic(Topic.Kind.VALUES, 1);
  private static final Topic RANGES = new Topic(Topic.Kind.VALUES, 2);
  private static final int SAMPLES_PER_PEER = 8;
  private static final int FEW = 256;

  /**
   * One peer's range of a set.
   *
   * @param before how many numbers of the set are below it
   */
  record Range(SortedCounts sorted, long before, long total) {}

  private final Messenger messenger;
  private final int self;
  private final int peers;

  SampleSort(Messenger messenger) {
    this.messenger = messenger;
    self = messenger.self();
    peers = messenger.peers();
  }

  /** Takes this peer's part of each set, and returns its range of each, which may be empty. */
  List<Range> sort(List<SortedCounts> own) {
    if (peers == 1) {
      return own.stream().map(all -> new Range(all, 0, all.total(0, all.size))).toList();
    }
    List<double[]> cuts = cuts(own);
    OutgoingPacket[] packets =
        Stream.generate(() -> new OutgoingPacket(RANGES))
            .limit(peers)
            .toArray(OutgoingPacket[]::new);
    for (int set = 0; set < own.size(); set++) {
      write(own.get(set), cuts.get(set), set, packets);
    }
    IntStream.range(0, peers).forEach(peer -> messenger.send(peer, packets[peer]));
    List<Packet> received = messenger.collect(RANGES, 0, peers);
    List<Range> ranges = new ArrayList<>();
    for (int set = 0; set < own.size(); set++) {
      boolean hasRange = Math.floorMod(self - set, peers) <= cuts.get(set).length;
      ranges.add(read(hasRange ? received : List.of()));
    }
    return ranges;
  }

  private List<double[]> cuts(List<SortedCounts> own) {
    messenger.sendToAll(SAMPLES, false, out -> own.forEach(set -> writeSamples(set, out)));
    List<Packet> packets = messenger.collect(SAMPLES, 0, peers);
    List<double[]> cuts = new ArrayList<>();
    for (int set = 0; set < own.size(); set++) {
      DoubleArrayList samples = new DoubleArrayList();
      for (Packet packet : packets) {
        samples.add(packet.body().readDoubles(packet.body().readVarInt(true)));
      }
      Arrays.sort(samples.buffer, 0, samples.size());
      int ranges = Math.max(1, samples.size() / SAMPLES_PER_PEER);
      cuts.add(
          IntStream.range(1, ranges).mapToDouble(k -> samples.get(k * SAMPLES_PER_PEER)).toArray());
    }
    return cuts;
  }

  /** Each peer samples at other places, or peers with like values would give the same few. */
  private void writeSamples(SortedCounts set, Output out) {
    int count = set.size <= FEW ? 0 : SAMPLES_PER_PEER;
    out.writeVarInt(count, true);
    for (int k = 0; k < count; k++) {
      out.writeDouble(set.values[(int) ((k + (self + 0.5) / peers) / count * set.size)]);
    }
  }

  private void write(SortedCounts part, double[] cuts, int set, OutgoingPacket[] packets) {
    long total = part.total(0, part.size);
    long before = 0;
    int from = 0;
    for (int range = 0; range <= cuts.length; range++) {
      int to = range == cuts.length ? part.size : part.firstAtLeast(cuts[range]);
      Output out = packets[(set + range) % peers].body();
      out.writeVarLong(before, true);
      out.writeVarLong(total, true);
      part.write(out, from, to);
      before += part.total(from, to);
      from = to;
    }
  }

  private static Range read(List<Packet> packets) {
    long before = 0;
    long total = 0;
    List<SortedCounts> parts = new ArrayList<>();
    for (Packet packet : packets) {
      before += packet.body().readVarLong(true);
      total += packet.body().readVarLong(true);
      parts.add(SortedCounts.read(packet.body()));
    }
    return new Range(SortedCounts.merged(parts), before, total);
  }
}
