package org.ghostgrid.policies.partition;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostgrid.core.exchange.OutgoingPacket;
import org.ghostgrid.core.math.HashKeys;

/**
 * Cuts a graph that no peer holds whole into a part for each peer. The peers shrink it together, by
 * clusters, until it is smaller than a share. Peer 0 cuts that with the {@link Partitioner}, and
 * all refine the cut on the way back.
 */
public final class DistributedPartitioner {
  /** Vertices and edges that one peer cuts in a second or two, in about 100 MB. */
  private static final int SMALL = 1 << 20;

  /** An edge that is cut whole takes about four times the memory of a link. */
  private static final int SHARES_PER_PEER = 4;

  /** A cluster weighs at most this many mean vertices of its level. */
  private static final int GROWTH = 12;

  /** With heavier clusters than a part over this, the parts could not be even. */
  private static final int CLUSTERS_PER_PART = 100;

  /** Each level has at most the edges of the last over this, which bounds the memory of all. */
  private static final int SHRINKING = 2;

  /** A sample of fewer edges for each vertex would no longer show where to cut. */
  private static final int LEAST_EDGES = 8;

  private final int parts;
  private final int vertices;
  private final long small;
  private final long seed;

  private DistributedPartitioner(VertexRanges ranges, long small, long seed) {
    parts = ranges.messenger.peers();
    vertices = ranges.all();
    this.small = small;
    this.seed = seed;
  }

  /** The part of each own vertex. All peers call it together. The parts are even within 3%. */
  public static int[] split(DistributedGraph graph, long seed) {
    long share =
        (graph.ranges.all() + graph.edges) / SHARES_PER_PEER / graph.ranges.messenger.peers();
    return split(graph, Math.max(SMALL, share), seed);
  }

  /** The same, where one peer may hold so many vertices and edges. */
  public static int[] split(DistributedGraph graph, long small, long seed) {
    return new DistributedPartitioner(graph.ranges, small, seed).split(graph, true);
  }

  private int[] split(DistributedGraph graph, boolean mayShrink) {
    if (!mayShrink || graph.ranges.all() + graph.edges <= small) {
      return splitOnOnePeer(graph);
    }
    long key = HashKeys.with(seed, graph.ranges.all());
    long maxWeight =
        Math.min(
            (long) GROWTH * vertices / graph.ranges.all(), vertices / CLUSTERS_PER_PART / parts);
    LabelClustering clusters = new LabelClustering(graph, (int) maxWeight, key);
    int[] weights = IntStream.of(clusters.weights()).filter(weight -> weight > 0).toArray();
    VertexRanges coarse = new VertexRanges(graph.ranges.messenger, weights.length);
    int[] coarseOf =
        GhostVertices.lookUp(
            graph.ranges, clusters.labels(), numbers(clusters.weights(), coarse.first()));
    boolean shrinks = coarse.all() < 0.8 * graph.ranges.all();
    long mostEdges =
        Math.max(
            (long) LEAST_EDGES * coarse.all(),
            shrinks ? Math.max(small / 2, graph.edges / SHRINKING) : small);
    int[] coarseParts = split(contract(graph, coarseOf, coarse).build(weights, mostEdges), shrinks);
    return LabelRefiner.refine(
        graph,
        GhostVertices.lookUp(coarse, coarseOf, coarseParts),
        parts,
        Partitioner.limit(vertices, parts),
        key);
  }

  /** Numbers the clusters that have members. */
  private static int[] numbers(int[] weights, int first) {
    int[] numbers = new int[weights.length];
    for (int label = 0, next = first; label < weights.length; label++) {
      numbers[label] = weights[label] > 0 ? next++ : 0;
    }
    return numbers;
  }

  private static DistributedGraph.Builder contract(
      DistributedGraph fine, int[] ownCoarse, VertexRanges coarse) {
    int[] coarseOf = fine.ghosts.complete(ownCoarse);
    DistributedGraph.Builder graph = new DistributedGraph.Builder(coarse);
    for (int v = 0; v < fine.rows.length; v++) {
      for (long arc : fine.rows[v]) {
        graph.arc(
            coarseOf[v], coarseOf[DistributedGraph.target(arc)], DistributedGraph.weight(arc));
      }
    }
    return graph;
  }

  private int[] splitOnOnePeer(DistributedGraph graph) {
    VertexRanges ranges = graph.ranges;
    OutgoingPacket[] rows = ranges.packets();
    write(graph, rows[0].body());
    List<Input> received = ranges.swap(rows);
    OutgoingPacket[] answers = ranges.packets();
    if (ranges.messenger.self() == 0) {
      int[] all = Partitioner.split(read(received, ranges), parts, seed);
      for (int peer = 0; peer < parts; peer++) {
        answers[peer]
            .body()
            .writeInts(
                all, ranges.firstOf(peer), ranges.firstOf(peer + 1) - ranges.firstOf(peer), true);
      }
    }
    return ranges.swap(answers).get(0).readInts(ranges.own(), true);
  }

  /**
   * Writes each edge once.
   *
   * <pre>for each vertex: its weight | (weight | higher neighbour)* | 0</pre>
   */
  private static void write(DistributedGraph graph, Output out) {
    for (int v = 0; v < graph.rows.length; v++) {
      out.writeVarInt(graph.vertexWeights[v], true);
      for (long arc : graph.rows[v]) {
        int other = graph.ghosts.vertexAt(DistributedGraph.target(arc));
        if (other > graph.ranges.first() + v) {
          out.writeVarInt(DistributedGraph.weight(arc), true);
          out.writeVarInt(other, true);
        }
      }
      out.writeVarInt(0, true);
    }
  }

  private static WeightedGraph read(List<Input> byPeer, VertexRanges ranges) {
    WeightedGraph.Builder whole = new WeightedGraph.Builder(ranges.all());
    for (int vertex = 0; vertex < ranges.all(); vertex++) {
      Input in = byPeer.get(ranges.ownerOf(vertex));
      whole.vertexWeight(vertex, in.readVarInt(true));
      for (int weight = in.readVarInt(true); weight > 0; weight = in.readVarInt(true)) {
        whole.edge(vertex, in.readVarInt(true), weight);
      }
    }
    return whole.build();
  }
}
